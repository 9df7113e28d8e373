"""Guess the axis of a map. Any guess gives a conjugate, so nothing here needs a proof.

Three kinds of point are tried, first on a reduction, where a failure costs far less.

- The critical points, if there are at most two.
- The roots of a small covariant. A rotation multiplies it by a scalar, so if its degree is below
  the order of the rotation, it has no root off the axis.
- Fixed points and their preimages, in small characteristic, where most covariants vanish.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, islice

from ....arithmetic import is_finite_field, is_number_field, kind_of, polynomial_ring, polynomials
from ....core.types import Element, LinePoint, Polynomial
from ....geometry import pgl
from ....geometry.covariants import small_covariants
from ....geometry.forms import Form, wronskian
from ....geometry.rational_map import Conjugate, RationalMap
from ... import thresholds
from ..reduction.one_place import settle
from .coordinates import Axis, about, given_axis, through

#: How many rational points of a form are tried as an end of an axis.
_ENDS_TRIED = 6

#: How many covariants are tried in small characteristic.
_COVARIANTS_TRIED = 3


def other_axis(phi: RationalMap) -> Axis | None:
    """Return a likely axis that is not at 0 and infinity, or None, which says nothing."""
    is_exact = is_number_field(phi.field)
    least = thresholds.AXIS_DEGREE_OVER_NUMBER_FIELDS if is_exact else thresholds.AXIS_DEGREE
    return phi.remembered(_search, _search) if phi.degree >= least else None


def moved_to_axis(phi: RationalMap) -> Conjugate | None:
    """Return the conjugate that has such an axis at 0 and infinity, and the matrix."""
    axis = other_axis(phi)
    return (axis.phi, axis.matrix) if axis and not axis.delta else None


def sparse_conjugate(phi: RationalMap) -> Conjugate:
    """Return that or the map itself, for a question whose answer has no coordinate.

    A map is not moved if one place shows that its group is trivial, nor over k(t).
    """
    K, moved = phi.field, None
    if phi.degree >= thresholds.AXIS_DEGREE and (is_number_field(K) or is_finite_field(K)):
        moved = None if settle(phi, phi) else moved_to_axis(phi)
    return moved or (phi, pgl.identity(K))


def _search(phi: RationalMap) -> Axis | None:
    K, d = phi.field, phi.degree
    if (reduced := phi.good_reduction()) is None:
        return None
    if (critical := _critical_points(reduced)) and reduced is not phi:
        critical = _critical_points(phi)
    if critical or given_axis(phi).order > 2:
        return critical and about(phi, critical)
    if d > thresholds.COVARIANT_DEGREE and 2 * len(given_axis(phi).terms) < d:
        return None
    if is_number_field(K):  # an irrational axis is of use here, and a reduction may not show it
        return None if settle(phi, phi) else _by_covariants(phi)
    searches = [_by_covariants]
    if _has_small_characteristic(phi):
        searches.append(_by_fixed_points)
    for search in searches:
        if axis := search(reduced):
            return axis if reduced is phi else search(phi)
    return None


def _has_small_characteristic(phi: RationalMap) -> bool:
    return bool(0 < phi.field.characteristic() <= phi.degree + 1)


def _critical_points(phi: RationalMap) -> Form | None:
    """Return the form of the critical points of the separable part, if they are at most two."""
    (f, g), q = polynomials.deflated(*phi.polynomials())
    critical = wronskian(Form(f, phi.degree // q), Form(g, phi.degree // q))
    (poly,), power = polynomials.deflated(critical.poly)
    radical, at_infinity = _short_radical(poly), bool(critical.order_at_infinity())
    if radical is None or not 0 < radical.degree() + at_infinity <= 2:
        return None
    inflated = radical.parent()({i * q * power: c for i, c in radical.dict().items()})
    return Form(inflated, inflated.degree() + at_infinity)


def _short_radical(poly: Polynomial) -> Polynomial | None:
    """Return the denominator of poly'/poly, if that has at most two roots besides 0.

    It gives the recurrence of the power series of the quotient, so four terms decide it.
    """
    R, k = poly.parent(), min(poly.dict())
    P = poly.shift(-k)
    s: list[Element] = []
    unit = kind_of(R.base_ring()).inverse(P[0])
    for j in range(4):
        s.append(((j + 1) * P[j + 1] - sum(x * P[j - i] for i, x in enumerate(s))) * unit)
    a, b, c, d = s
    options = [a * c - b * b, b * c - a * d, b * d - c * c], [a, -b], [1]
    bottom = polynomials.primitive(R(next(option for option in options if option[0])))
    top = R([(bottom * R(s))[i] for i in range(bottom.degree())])
    return bottom.shift(1 if R(k) else 0) if P.derivative() * bottom == P * top else None


def _by_covariants(phi: RationalMap) -> Axis | None:
    """The first covariant with more than one root decides."""
    tried = _COVARIANTS_TRIED if _has_small_characteristic(phi) else None
    roots = (form.radical() for form in islice(small_covariants(phi), tried) if form.poly)
    form = next((form for form in roots if form.degree > 1), None)
    axis = about(phi, form) if form and form.degree == 2 else None
    return axis if axis and axis.order > 2 else None


def _by_fixed_points(phi: RationalMap) -> Axis | None:
    return next((axis for ends in _ends(phi) if (axis := through(phi, ends)).order > 2), None)


def _ends(phi: RationalMap) -> Iterator[tuple[LinePoint, LinePoint]]:
    """Yield pairs of fixed points. If the order divides d, one end goes to the other instead."""
    fixed = phi.fixed_point_form().rational_points()[:_ENDS_TRIED]
    yield from combinations(fixed, 2)
    for u, v in fixed:
        preimages = phi.preimage(Form(polynomial_ring(phi.field)([-u, v]), 1)).rational_points()
        yield from (((x, y), (u, v)) for x, y in preimages[:_ENDS_TRIED] if x * v != y * u)
