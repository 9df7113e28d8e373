"""A small map with a given moduli point, over the field K of the point or a quadratic extension.

A pair or a longer record gives a map over some extension, and :mod:`..descent.models` takes it down
to K if there is a model. If there is none, K is a number field, and the conic of
:mod:`..descent.conic` has no point over it.

1. A vector field q over K vanishes at two points of the conic, which are conjugate over
   L = K(sqrt(disc q)). The points of the line above them are two orbits of Aut.
2. Galois swaps the two orbits. So the same coefficients vanish along all their polar axes, and the
   :mod:`..invariants` along those axes have a record over K.
3. The invariants are constant on each orbit, so their values lie in L. The map that has these
   values, scaled to Lam = 1 as in :mod:`..invariants`, is a model over L.

At a real place the discriminant is negative definite if the conic has no point there, and else has
the signature (2, 1). So there is a real model just if some q of an orthogonal basis gives a real L.
"""

from __future__ import annotations

from typing import Callable

from ...arithmetic import (
    Extension,
    adjoin_root,
    is_finite_field,
    is_number_field,
    polynomial_ring,
    trivial_extension,
    without_powers,
)
from ...arithmetic.polynomials.subalgebras import Subalgebra
from ...core.types import Element, Field
from ...geometry.forms import discriminant_pairing
from ...geometry.rational_map import RationalMap
from ...models.small import small_conjugate
from ..anchors import anchor_of, polar_axes
from ..descent.conic import Conic
from ..descent.models import model_over
from ..descent.subfields import Subfield, as_subfield, generated_subfield
from ..finite.canonical import canonical_form
from ..invariants import AxisInvariants
from ..twisting.quotients import echelon_pencil
from .quadratic import quadratic_map
from .records import checked_map, map_from_record

#: Whether the square root of a number is welcome, as that of a positive one is over the reals.
Preference = Callable[[Element], bool]


def small_map(K: Field, point: list[Element], prefer: Preference) -> tuple[Extension, RationalMap]:
    """Return the working field ``K``, or a quadratic extension if it must be, and a map over it."""
    if len(point) == 2 and not (is_number_field(K) or is_finite_field(K)):
        return quadratic_map(K, *point)  # a normal form, which is about as long as its point
    # Over the field that the entries generate a model is found sooner, and is smaller.
    fields = [Subfield(K, K, K)]
    if is_number_field(K) and (least := generated_subfield(K, point)).field is not K:
        fields.insert(0, least)
    for k in fields:
        values = list(map(k.section, point))
        if len(point) == 2:
            extension, phi = quadratic_map(k.field, *values)
        else:
            extension, phi = checked_map(k.field, values)
        below = as_subfield(k.field, extension)
        if model := model_over(phi, below, as_it_stands=False):
            model = canonical_form(model)[0] if is_finite_field(K) else model
            return trivial_extension(K), model.base_change(K, k.inclusion)
    return _over_quadratic_extension(phi, below, prefer)


def _over_quadratic_extension(
    phi: RationalMap, k: Subfield, prefer: Preference
) -> tuple[Extension, RationalMap]:
    anchor = anchor_of(phi)
    conic = Conic(anchor, echelon_pencil(anchor.phi), k)
    squares = [(k.section(discriminant_pairing(q, q)), q) for q in conic.orthogonal_basis()]
    square, q = next((pair for pair in squares if prefer(pair[0])), squares[0])
    extension, _ = adjoin_root(polynomial_ring(k.field)([-without_powers(square, 2)[0], 0, 1]))
    axes = polar_axes(anchor.phi, conic.points_above(q))
    form = AxisInvariants(axes.phi, axes.modulus, axes.beta)
    record = map(k.section, Subalgebra(form.modulus, form.invariants).record)
    psi = map_from_record(extension, phi.degree, form.support, record)[1]
    return extension, small_conjugate(psi)[0]
