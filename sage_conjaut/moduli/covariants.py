"""Small binary forms whose roots every conjugation carries along.

A map of degree d has the fixed-point form F of degree d + 1 and the divergence D of degree d - 1.
Their transvectants are covariants. Each is scaled so that, as a polynomial in the coefficients
of F and D, it has coprime integer coefficients. Equivariance is then an identity over ZZ, and
holds in every characteristic.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import islice
from math import comb, gcd, lcm

from ..core.types import Element
from ..fields import polynomial_ring
from ..geometry.forms import Form
from ..geometry.rational_map import RationalMap

#: The largest degree of a covariant. An icosahedral map has none below it. Labels depend on this.
_LARGEST_ORDER = 12

#: For each coefficient of a transvectant, the terms (c, i, j) of the sum of c A_i B_j.
_Table = list[list[tuple[int, int, int]]]


def small_covariants(phi: RationalMap) -> Iterator[Form]:
    """Yield transvectants of degree 2, 4, ..., 12, with (F, D)_k before (F, F)_k, for k >= 1."""
    for order in range(2, min(_LARGEST_ORDER, 2 * phi.degree - 2) + 1, 2):
        yield from islice(transvectants(phi, order), 2)


def transvectants(phi: RationalMap, order: int) -> Iterator[Form]:
    """Yield (F, D), (F, F) and (D, D) of an even degree, where they exist. All have one weight."""
    d, f, g, R = phi.degree, phi.f, phi.g, polynomial_ring(phi.field)
    F = [f[0], *(a - b for a, b in zip(f[1:], g)), -g[d]]
    D = [(i + 1) * f[i + 1] + (d - i) * g[i] for i in range(d)]
    pairs = [(F, D), (F, F), (D, D)] if (d + 1 - order // 2) % 2 == 0 else [(F, D)]
    for A, B in pairs:
        yield Form(R(_evaluate(_table(len(A) - 1, len(B) - 1, order), A, B)), order)


def _evaluate(table: _Table, A: Sequence[Element], B: Sequence[Element]) -> list[Element]:
    return [sum([c * A[i] * B[j] for c, i, j in row if A[i] and B[j]]) for row in table]


@lru_cache(maxsize=256)
def _table(m: int, n: int, order: int) -> _Table:
    """Return the transvectant of forms of degrees m and n, or of one with itself if m = n."""
    k = (m + n - order) // 2
    rows: list[dict[tuple[int, int], Fraction]] = [defaultdict(Fraction) for _ in range(order + 1)]
    for r in range(k + 1):
        # The derivatives of A by X^(k-r) Y^r, and of B by X^r Y^(k-r), at X^u and X^v.
        for u in range(m - k + 1):
            for v in range(n - k + 1):
                i, j = u + k - r, v + r
                top = (-1) ** r * comb(k, r) * comb(m - k, u) * comb(n - k, v)
                pair = (j, i) if m == n and j < i else (i, j)
                rows[u + v][pair] += Fraction(top, comb(m, i) * comb(n, j))
    values = [c for row in rows for c in row.values()]
    scale = Fraction(lcm(*(c.denominator for c in values)), gcd(*(c.numerator for c in values)))
    return [[(int(c * scale), i, j) for (i, j), c in row.items() if c] for row in rows]
