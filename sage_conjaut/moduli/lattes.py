"""Whether a map is a Lattes map: the quotient of an affine map of an elliptic curve.

The quotient is by a cyclic group of order n = 2, 3, 4 or 6. So the curve is w^n = P(z) for a form
P of degree 2n with no root of multiplicity n, and the map multiplies dz^n/P by a constant:

    P(f, g) = c W^n P,        W = f' g - f g'.

Conversely let this hold. At a point of local degree e it says that n minus the multiplicity in P
is e times that at the image. Far back in any orbit the multiplicity is 0, so these numbers divide
n, and w^n = P(z) has genus 1. The identity lifts the map to that curve. The argument holds for
separable maps in characteristic at least 5 too.

A map is Lattes just if an iterate is. Above degree 6 some point has local degree n, which gives
n, and P is the only form of degree 2n for which W^n divides P(f, g). That is a linear system.
"""

from __future__ import annotations

from ..core.types import Polynomial
from ..fields import is_finite_field, polynomials
from ..fields.linear_algebra import null_space
from ..geometry.forms import Form, wronskian
from ..geometry.rational_map import RationalMap
from ..geometry.taylor import hasse_derivatives
from .residues import reduction_of


def is_lattes(phi: RationalMap) -> bool:
    """Return whether a separable map, in characteristic 0 or at least 5, is a Lattes map."""
    reduced = phi if is_finite_field(phi.field) else reduction_of(phi)
    # No lower iterate can have five critical values.
    if reduced and _has_five_critical_values(*_iterate(reduced, 8 if phi.degree == 2 else 4)[:2]):
        return False
    f, g, d = _iterate(phi, 7)
    W = wronskian(Form(f, d), Form(g, d))
    n = _largest_multiplicity(W, 6) + 1
    if n not in (2, 3, 4, 6):
        return False
    P = _only_candidate(f, g, W, n)
    if P is None or _largest_multiplicity(P, n) == n:
        return False
    return polynomials.are_proportional(P.substitute(f, g), W.power(n).times(P).poly)


def _iterate(phi: RationalMap, least: int) -> tuple[Polynomial, Polynomial, int]:
    """Return the first iterate whose degree is at least ``least``, and that degree."""
    (f, g), d = phi.polynomials(), phi.degree
    while d < least:
        top, bottom = phi.forms()
        f, g, d = top.substitute(f, g), bottom.substitute(f, g), d * phi.degree
    return f, g, d


def _has_five_critical_values(f: Polynomial, g: Polynomial) -> bool:
    """Return True only if W divides Q(f, g) for no quartic form Q.

    It does for a Lattes map, whose iterates have at most four critical values, and by Gauss's
    lemma then for each reduction.
    """
    W = f.derivative() * g - f * g.derivative()
    if not W:
        return False
    a, b, c = f * f % W, f * g % W, g * g % W
    echelon: dict[int, Polynomial] = {}
    for x in (a * a % W, a * b % W, a * c % W, b * c % W, c * c % W):
        while (row := echelon.get(x.degree())) is not None:
            x %= row
        if not x:
            return False
        echelon[x.degree()] = x
    return True


def _largest_multiplicity(form: Form, cap: int) -> int:
    """Return the largest multiplicity of a root, or ``cap`` if that is smaller."""
    common, found = form.poly.parent().zero(), 0
    for derivative in hasse_derivatives(form.poly, form.poly.list()):
        common = polynomials.gcd(common, derivative)
        if common.degree() == 0 or found == cap:
            break
        found += 1
    return min(cap, max(found, form.order_at_infinity()))


def _only_candidate(f: Polynomial, g: Polynomial, W: Form, n: int) -> Form | None:
    """Return the only P that may have P(f, g) = W^n Q, from the first terms of both sides."""
    R, size, length = f.parent(), 2 * n + 1, 4 * n + 6
    while True:
        powers = [[R.one()], [R.one()], [R.one()]]
        for row, base, top in zip(powers, (f, g, W.poly), (2 * n, 2 * n, n)):
            for _ in range(top):
                row.append(polynomials.product(row[-1], base.truncate(length)).truncate(length))
        columns = [polynomials.product(a, b) for a, b in zip(powers[0], powers[1][::-1])]
        columns += [powers[2][n].shift(i) for i in range(size)]
        rows = [[column[i] for column in columns] for i in range(length)]
        kernel = null_space(R.base_ring(), rows, 2 * size)
        if len(kernel) == 1 and (P := R(kernel[0][:size])):
            return Form(polynomials.primitive(P), 2 * n)
        if len(kernel) <= 1 or length > n * (W.degree + 2):
            return None
        length *= 2
