"""Coordinates in which a map has few terms, if it has two critical points or an axis.

Any change of coordinates keeps the answers, so nothing here needs a proof. It matters where no
prime can be lifted from: in characteristic p, and over function fields.
"""

from __future__ import annotations

from functools import lru_cache
from math import comb, gcd
from typing import NamedTuple

from ..core.types import Element, Moebius, Polynomial
from ..fields import Extension, is_finite_field, is_function_field, kind_of, polynomials
from ..fields.linear_algebra import null_space
from ..fields.residues import large_residues
from ..fields.rings import polynomial_ring
from . import pgl
from .forms import Form, wronskian
from .rational_map import RationalMap

#: Up to this degree the coordinate hardly matters.
_LOW_DEGREE = 6


class Straight(NamedTuple):
    """Two maps after conjugation by ``source`` and by ``target``."""

    phi: RationalMap
    psi: RationalMap
    source: Moebius
    target: Moebius

    def back(self, found: list[Moebius], extension: Extension) -> list[Moebius]:
        """Turn conjugations of these maps over an extension into those of the given ones."""
        left = tuple(map(extension.embedding, self.source))
        right = pgl.adjugate(tuple(map(extension.embedding, self.target)))
        return [pgl.compose(extension.field, pgl.product(left, m), right) for m in found]


@lru_cache(maxsize=2)
def straightened(phi: RationalMap, psi: RationalMap) -> Straight | None:
    """Move those points to infinity and 0, if there are such and they are not there already."""
    K = phi.field
    if phi.degree <= _LOW_DEGREE or not (is_finite_field(K) or is_function_field(K)):
        return None
    source = _matrix(phi)
    target = source if psi is phi else _matrix(psi)
    if source is None and target is None:
        return None
    first = _moved(phi, source)
    second = first if psi is phi else _moved(psi, target)
    return Straight(first, second, source or pgl.identity(K), target or pgl.identity(K))


def _moved(phi: RationalMap, m: Moebius | None) -> RationalMap:
    if m is None:
        return phi
    K = phi.field
    entries = pgl.normalise(K, phi.conjugate(m).entries())
    return phi.with_entries(K, kind_of(K).integral_multiple(entries))


def _matrix(phi: RationalMap) -> Moebius | None:
    if is_finite_field(phi.field):
        return _through(phi, _critical_points(phi))
    # A reduction says "no" far more cheaply.
    places = (r.place for r in large_residues(phi.field).first(3) if phi.words(r))
    if (reduced := next(map(phi.reduction, places), None)) is None:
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


def weighted_terms(phi: RationalMap) -> dict[tuple[int, int], Element]:
    """Return the nonzero coefficients by weight and side. z -> rz multiplies one by r^weight."""
    forms = enumerate((phi.f, phi.g))
    return {(i - 1 + side, side): c for side, form in forms for i, c in enumerate(form) if c}


def rotation_order(phi: RationalMap) -> int:
    """Return the largest n such that the map is z times a function of z^n."""
    weights = [weight for weight, _ in weighted_terms(phi)]
    return gcd(*[weight - weights[0] for weight in weights])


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
