"""Coordinates in which a map with one or two critical points has few terms.

Any change of coordinates keeps the answers, so nothing here needs a proof. It matters where no
prime can be lifted from: in characteristic p, and over function fields.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ..core.types import Element, Moebius, Polynomial
from ..fields import Extension, is_finite_field, is_function_field, kind_of, polynomials
from ..fields.linear_algebra import null_space
from ..fields.residues import large_residues
from . import moebius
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
        right = moebius.adjugate(tuple(map(extension.embedding, self.target)))
        return [moebius.compose(extension.field, moebius.product(left, m), right) for m in found]


@lru_cache(maxsize=2)
def straightened(phi: RationalMap, psi: RationalMap) -> Straight | None:
    """Move the critical points to infinity and 0, if they are that few and not there already."""
    K = phi.field
    if phi.degree <= _LOW_DEGREE or not (is_finite_field(K) or is_function_field(K)):
        return None
    source = _matrix(phi)
    target = source if psi is phi else _matrix(psi)
    if source is None and target is None:
        return None
    first = _moved(phi, source)
    second = first if psi is phi else _moved(psi, target)
    return Straight(first, second, source or moebius.identity(K), target or moebius.identity(K))


def _moved(phi: RationalMap, m: Moebius | None) -> RationalMap:
    if m is None:
        return phi
    K = phi.field
    entries = moebius.normalise(K, phi.conjugate(m).entries())
    return phi.with_entries(K, kind_of(K).integral_multiple(entries))


def _matrix(phi: RationalMap) -> Moebius | None:
    K = phi.field
    if not is_finite_field(K):  # a reduction says "no" far more cheaply
        places = (r.place for r in large_residues(K).first(3) if phi.words(r))
        reduced = next(map(phi.reduction, places), None)
        if reduced is None or not _critical_points(reduced):
            return None
    points = _critical_points(phi)
    if not points or (not points[-1][1] and not any(x for x, _ in points[:-1])):
        return None
    if len(points) == 1:
        points.insert(0, (K.one(), K.zero()))
    (b, d), (a, c) = (kind_of(K).integral_multiple(point) for point in points)
    return a, b, c, d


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
