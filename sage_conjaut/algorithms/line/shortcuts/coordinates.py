"""Coordinates in which a map has few terms, if it has two critical points or an axis.

Those points are moved to infinity and 0, and the solver is asked again. If s and t conjugate the
two maps to new ones, then m -> s m t^-1 is a bijection from the new Conj to the old, over every
field. So the choice of the points needs no proof.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import comb

from ....core.types import Element, Field, Moebius, Polynomial
from ....fields import (
    LOW_DEGREE,
    Extension,
    is_finite_field,
    kind_of,
    polynomial_ring,
    polynomials,
    trivial_extension,
)
from ....fields.linear_algebra import null_space
from ....geometry import pgl
from ....geometry.diagonal import rotation_order
from ....geometry.forms import Form, wronskian
from ....geometry.rational_map import RationalMap
from ...conj import Above, Declined, Shortcut, Solve

#: Up to this degree, an extension of a function field is found in the given coordinate. So it is up
#: to twice the degree, for a group of at most this order. The fields in answers depend on both.
_KEPT_DEGREE = 11
_KEPT_ORDER = 6


def offer(phi: RationalMap, psi: RationalMap, solve: Solve) -> Moved | None:
    """Return Conj if either map has such points, and they are not there already."""
    source = _matrix(phi)
    target = source if psi is phi else _matrix(psi)
    return Moved(phi, psi, solve, source, target) if source or target else None


class Moved(Shortcut[RationalMap]):
    """Conj as that of the conjugates by ``source`` and by ``target``."""

    def __init__(
        self,
        phi: RationalMap,
        psi: RationalMap,
        solve: Solve,
        source: Moebius | None,
        target: Moebius | None,
    ) -> None:
        super().__init__(phi, psi, solve)
        first, one = _moved(phi, source), pgl.identity(self.field)
        self.inner = solve(first, first if psi is phi else _moved(psi, target))
        self._sides = source or one, pgl.adjugate(target or one)

    def _back(self, extension: Extension, found: Iterable[Moebius]) -> Above:
        left, right = (tuple(map(extension.embedding, side)) for side in self._sides)
        return extension, (pgl.compose(extension.field, pgl.product(left, m), right) for m in found)

    def listed(self) -> list[Moebius]:
        return list(self._back(trivial_extension(self.field), self.inner.listed())[1])

    def count(self) -> Element:
        return self.inner.count()

    def absolute_count(self) -> Element:
        return self.inner.absolute_count()

    def _keeps_its_coordinate(self) -> bool:
        """Over an infinite field the coordinate decides the polynomial of an extension."""
        phi = self.phi
        if is_finite_field(self.field) or phi.degree > 2 * _KEPT_DEGREE:
            return False
        return phi.degree <= _KEPT_DEGREE or self.solve(phi, phi).absolute_count() <= _KEPT_ORDER

    def least_field(self, any_will_do: bool) -> Above | None:
        if self._keeps_its_coordinate():
            raise Declined
        found = self.inner.least_field(any_will_do)
        return found and self._back(*found)

    def splitting_field(self) -> Above:
        """A field of high degree is never found in the given coordinate."""
        extension, group = self.inner.splitting_field()
        if self._keeps_its_coordinate() and _tower_degree(self.field, extension.field) < LOW_DEGREE:
            raise Declined
        return self._back(extension, group)


def _tower_degree(K: Field, L: Field) -> int:
    """Return the degree of a tower of simple extensions of a function field."""
    return 1 if L is K else int(L.degree()) * _tower_degree(K, L.base_ring())


def _moved(phi: RationalMap, m: Moebius | None) -> RationalMap:
    if m is None:
        return phi
    return phi.over(phi.field, pgl.normalise(phi.field, phi.conjugate(m).entries()))


def _matrix(phi: RationalMap) -> Moebius | None:
    if is_finite_field(phi.field):
        return _through(phi, _critical_points(phi))
    # A reduction says "no" far more cheaply.
    if (reduced := phi.good_reduction()) is None:
        return None
    if _critical_points(reduced):
        return _through(phi, _critical_points(phi))
    if rotation_order(_moved(reduced, _through(reduced, _axis(reduced)))) > 2:
        points = _axis(phi)
        parts = [part for x, _ in points for part in (x.numerator(), x.denominator())]
        if not all(part.is_constant() for part in parts):
            return _through(phi, points)
    return None


def _through(phi: RationalMap, points: list[tuple[Element, Element]]) -> Moebius | None:
    """Return a matrix that sends 0 and infinity to one or two points, unless they are there."""
    K = phi.field
    if not points or (not points[-1][1] and not any(x for x, _ in points[:-1])):
        return None
    if len(points) == 1:
        points.insert(0, (K.one(), K.zero()))
    (b, d), (a, c) = (kind_of(K).integral_multiple(point) for point in points)
    return a, b, c, d


def _axis(phi: RationalMap) -> list[tuple[Element, Element]]:
    """Return the rational roots of a quadratic covariant. Rotations above order 2 fix them.

    It is the last transvectant of the fixed point form and the divergence.
    """
    K, d = phi.field, phi.degree
    if 0 < K.characteristic() <= d + 1:
        return []
    fix = [c / comb(d + 1, i) for i, c in enumerate(phi.fixed_point_form().poly.padded_list(d + 2))]
    divergence = phi.divergence().poly.padded_list(d)[::-1]
    c, b, a = (sum((-1) ** i * fix[i + k] * v for i, v in enumerate(divergence)) for k in range(3))
    return Form(polynomial_ring(K)([c, 2 * b, a]), 2).rational_points() if b * b != a * c else []


def _critical_points(phi: RationalMap) -> list[tuple[Element, Element]]:
    """Return the critical points of the separable part, if they are rational and at most two."""
    (f, g), q = polynomials.deflated(*phi.polynomials())
    critical = wronskian(Form(f, phi.degree // q), Form(g, phi.degree // q))
    (poly,), power = polynomials.deflated(critical.poly)
    radical, at_infinity = _short_radical(poly), bool(critical.order_at_infinity())
    if radical is None or radical.degree() + at_infinity > 2:
        return []
    inflated = radical.parent()({i * q * power: c for i, c in radical.dict().items()})
    points = Form(inflated, inflated.degree() + at_infinity).rational_points()
    return points if len(points) == radical.degree() + at_infinity else []


def _short_radical(poly: Polynomial) -> Polynomial | None:
    """Return the denominator of poly'/poly if its degree is at most 2. A few terms decide it."""
    R, slope, start = poly.parent(), poly.derivative(), max(min(poly.dict()) - 1, 0)
    for n in range(3):
        columns = [slope.shift(i) for i in range(n + 1)] + [poly.shift(i) for i in range(n)]
        rows = [[column[i] for column in columns] for i in range(start, start + 2 * n + 2)]
        for solution in null_space(R.base_ring(), rows, 2 * n + 1):
            bottom, top = R(list(solution[: n + 1])), R(list(solution[n + 1 :]))
            if bottom and not slope * bottom + poly * top:
                return polynomials.primitive(bottom)
    return None
