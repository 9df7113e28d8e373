"""A model over the field of moduli k, or the proof that there is none.

If the invariants along some axis lie in k, the conjugate with Lam = 1 is a model. That is so
for the axis (y, phi(y)) whenever y lies over a point of the :mod:`.conic` that is rational over
k, and a conic with one point has infinitely many. Conversely, the rational points of a model's
line give points of the conic. So a model exists exactly if the conic has a point, whatever Aut
is. Over a finite field one always exists, by Lang's theorem [Lan1956]_. For the background, and
maps with no model, see [Sil1995]_.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

from sage.all import QQ

from ...algorithms.solver import solve
from ...arithmetic import Extension, kind_of, polynomials
from ...arithmetic.polynomials import subalgebras
from ...closure.definition import least_field
from ...core.types import Element, Polynomial
from ...geometry import pgl
from ...geometry.forms import wronskian
from ...geometry.rational_map import RationalMap
from ...models.small import small_conjugate
from ..anchors import Anchor, anchor_of, polar_axes
from ..finite import lang
from ..invariants import AxisInvariants
from ..twisting.quotients import echelon_pencil
from .conic import Conic
from .conic_basis import Vector
from .scaling import small_twist
from .subfields import Subfield


def model_over(phi: RationalMap, k: Subfield, as_it_stands: bool = True) -> RationalMap | None:
    """Return a map over ``k``, which holds the field of moduli, conjugate to ``phi``, or None.

    Without ``as_it_stands`` a smaller twist is sought, even if ``phi`` is over ``k`` already.
    """
    plain = phi if k.field is phi.field else _as_it_stands(phi, k)
    if phi.field.characteristic():
        return plain or _over_finite_field(phi, k)
    if plain and not as_it_stands and solve(phi, phi).absolute_count() > 1:
        plain = None
    found = plain or _over_number_field(phi, k)
    return found and small_conjugate(found)[0]


def _as_it_stands(phi: RationalMap, k: Subfield) -> RationalMap | None:
    values = list(map(k.section, pgl.normalise(phi.field, phi.entries())))
    if any(x is None for x in values):
        return None
    return phi.with_entries(k.field, kind_of(k.field).integral_multiple(values))


def _over_finite_field(phi: RationalMap, k: Subfield) -> RationalMap:
    if phi.is_purely_inseparable():
        return RationalMap.power_map(k.field, phi.degree)
    found = least_field(phi, phi.frobenius_image(k.field.order()))
    assert found is not None
    extension, m = found
    inclusion = Extension(phi.field, k.inclusion).then(extension).embedding
    return lang.descend(phi.base_change(*extension), m, k.field, inclusion)


def _over_number_field(phi: RationalMap, k: Subfield) -> RationalMap | None:
    if k.field is QQ and (power := _power_map(phi)):
        return power
    anchor = anchor_of(phi)
    phi = anchor.phi
    pi = echelon_pencil(phi)
    # The axis of a rotation gives a far smaller twist than a general axis does.
    for _, poles in sorted(wronskian(*pi).layers().items(), reverse=True):
        if special := list(map(small_twist, _at_rational_axes(polar_axes(phi, poles), k))):
            return min(
                special, key=lambda psi: (sum(map(bool, psi.entries())), len(str(psi.entries())))
            )
    conic = Conic(anchor, pi, k)
    if (plane := conic.plane()) is None:
        return None
    u, v = plane
    if pi[0].degree == 1:
        found = _as_it_stands(phi.conjugate((u[0], v[0], u[1], v[1])), k)
    else:
        found = _over_general_point(conic, u, v)
    assert found is not None
    return found


def _power_map(phi: RationalMap) -> RationalMap | None:
    """Return z^d or z^-d over QQ if it is a model. Their quotients by Aut cost the most."""
    K, monomial = phi.field, [0] * phi.degree + [1]
    for entries in (monomial + monomial[::-1], monomial[::-1] + monomial):
        if solve(phi, phi.with_entries(K, list(map(K, entries)))).exists():
            return phi.with_entries(QQ, entries)
    return None


def _at_rational_axes(axes: Anchor, k: Subfield) -> Iterator[RationalMap]:
    """Yield the conjugates along those of some axes, with simple roots, that are over k."""
    rest = axes.modulus
    while rest.degree() > 0:
        form = AxisInvariants(axes.phi, rest, axes.beta % rest)
        rest //= form.modulus
        parts: list[tuple[Polynomial, list[Element]]] = [(form.modulus, [])]
        for v in form.invariants:
            parts = [
                (polynomials.gcd(S, v - root).monic(), [*values, value])
                for S, values in parts
                for root in polynomials.roots(subalgebras.minimal_polynomial(v % S, S))
                if (value := k.section(root)) is not None
            ]
        yield from (form.model(k.field, values) for _, values in parts)


def _over_general_point(conic: Conic, u: Vector, v: Vector) -> RationalMap | None:
    phi, (top, bottom) = conic.phi, conic.pi
    g, fixed = phi.polynomials()[1], phi.fixed_point_form().poly
    for t in count():
        fibre = top.poly * (u[1] + t * v[1]) - bottom.poly * (u[0] + t * v[0])
        S = polynomials.radical(fibre).monic()
        if S.degree() > 0 and (inverse := subalgebras.inverse(fixed % S, S)):
            break
    return next(_at_rational_axes(Anchor(phi, S, g * inverse % S, 0), conic.k), None)
