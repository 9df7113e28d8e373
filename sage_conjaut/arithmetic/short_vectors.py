"""The short vectors of a lattice whose norm has algebraic values, found by intervals alone.

Two norms can be equal, and no interval would show it. So norms are not compared. The *level* of a
norm N is the integer nearest to 16 log N, and the *short* vectors are the nonzero ones of least
level. By Lindemann's theorem the logarithm of an algebraic number is 0 or irrational. So 16 log N
is never half an odd integer, and a narrow enough interval gives the level.

The search writes the norm as a sum of squares, of which the i-th holds the coordinates from the
i-th on, and bounds one coordinate after another. In interval arithmetic each range holds the true
one, so no vector is missed. LLL only chooses the basis.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from typing import Any, Callable

from sage.all import QQ, ZZ, matrix, pari, vector

from ..core.types import Element

#: Levels for each unit of the logarithm. Labels depend on this.
_LEVELS = 16

#: The squares must be known to so many bits, which keeps the ranges near the true ones.
_ACCURACY = 32


class Imprecise(Exception):
    """The intervals are too wide."""


def short_vectors(basis: Any, gram: Callable[[int], Any]) -> list[Any]:
    """Return those in the span of the rows of a rational matrix, with both signs.

    ``gram`` gives for each precision a matrix of complex balls, whose real part is that of the
    norm, or it raises ``Imprecise``.
    """
    for precision in (64 << k for k in count(1)):
        try:
            reduced = _reduction(basis * gram(precision) * basis.transpose(), precision) * basis
            found = _search(_squares(reduced * gram(precision) * reduced.transpose()))
        except Imprecise:
            continue
        break
    return [sign * vector(x) * reduced for x in found for sign in (1, -1)]


def _reduction(gram: Any, precision: int) -> Any:
    """Return the matrix of LLL, for an integral form that is surely positive."""
    values, size = [x.real() for x in gram.list()], gram.nrows()
    if not all(x.is_finite() for x in values):
        raise Imprecise
    middles, radii = [x.mid().exact_rational() for x in values], [QQ(x.rad()) for x in values]
    error = max(*radii, max(middles) / 2**precision)
    rounded = matrix(ZZ, size, [(x / error).round() for x in middles]) + 2 * size
    return pari(rounded).qflllgram().sage().transpose()


def _squares(gram: Any) -> list[list[Element]]:
    """Return q with N(x) = the sum of q_ii (x_i + the sum of q_ij x_j over j > i)^2."""
    q = [[x.real() for x in row] for row in gram.rows()]
    for i, row in enumerate(q):
        if not (row[i] > 0 and row[i].accuracy() >= _ACCURACY):
            raise Imprecise
        if i and not 2 * row[i] > q[i - 1][i - 1]:  # LLL saw too little, and ranges would be long
            raise Imprecise
        for j in range(i + 1, len(q)):
            factor = row[j] / row[i]
            q[j][j:] = [x - factor * y for x, y in zip(q[j][j:], row[j:])]
            row[j] = factor
    return q


def _search(q: list[list[Element]]) -> list[list[int]]:
    """Return the short vectors whose last nonzero coordinate is positive."""
    balls, size = q[0][0].parent(), len(q)
    level, x = _level(q[0][0]), [0] * size
    found: list[list[int]] = []
    bound = balls(QQ((2 * level + 1, 2 * _LEVELS))).exp()

    def norms(i: int, used: Element) -> Iterator[Element]:
        """Set the coordinates up to the i-th in each way, and yield the norm."""
        if i < 0:
            yield used
            return
        terms = [q[i][j] * x[j] for j in range(i + 1, size) if x[j]]
        centre, radius = -sum(terms, balls.zero()), ((bound - used) / q[i][i]).sqrtpos()
        if not centre.rad() < 1:
            raise Imprecise
        least = (centre - radius).lower().ceil() if terms else 0
        for x[i] in range(least, (centre + radius).upper().floor() + 1):
            yield from norms(i - 1, used + q[i][i] * (x[i] - centre) ** 2)

    for norm in norms(size - 1, balls.zero()):
        if any(x) and (own := _level(norm)) <= level:
            level, found = own, [*(found if own == level else []), list(x)]
            bound = balls(QQ((2 * level + 1, 2 * _LEVELS))).exp()
    return found


def _level(norm: Element) -> int:
    value = (norm.log() * 2 * _LEVELS + 1) / 2
    if not value.is_finite() or value.lower().floor() != value.upper().floor():
        raise Imprecise
    return int(value.lower().floor())
