"""Small binary forms whose roots every conjugation carries along.

A map of degree d has the fixed-point form F of degree d + 1 and the divergence D of degree d - 1.
Their transvectants are covariants. Each is scaled so that, as a polynomial in the coefficients
of F and D, it has coprime integer coefficients. Equivariance is then an identity over ZZ, and
holds in every characteristic.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice
from operator import sub

from sage.all import QQ, ZZ
from sage.arith.functions import LCM_list
from sage.rings.integer import GCD_list

from ..arithmetic import polynomial_ring
from ..core.types import Element
from .forms import Form
from .rational_map import RationalMap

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
    d, R, (F, D) = phi.degree, polynomial_ring(phi.field), basic_forms(phi.f, phi.g)
    pairs = [(F, D), (F, F), (D, D)] if (d + 1 - order // 2) % 2 == 0 else [(F, D)]
    for A, B in pairs:
        yield Form(R(transvectant(A, B, order)), order)


def first_covariant(phi: RationalMap) -> tuple[list[Element], list[Element], list[Element]]:
    """Return the coefficients of F, of D and of the first of the :func:`small_covariants`."""
    F, D = basic_forms(phi.f, phi.g)
    return F, D, transvectant(F, D, 2)


def small_invariants(f: Sequence[Element], g: Sequence[Element]) -> Iterator[Element]:
    """Yield a few invariants of low degree in the coefficients of f/g. They may all be zero."""
    F, D = basic_forms(f, g)
    if len(F) % 2:
        yield from (transvectant(A, A, 0)[0] for A in (F, D))
    for A, B in [(F, D)] if len(F) % 2 else [(F, D), (F, F), (D, D)]:
        c, b, a = transvectant(A, B, 2)
        yield b * b - 4 * a * c


def further_invariants(F: Sequence[Element], D: Sequence[Element]) -> Iterator[Element]:
    """Yield those of covariants of degrees 4 and 6, for a map of degree above 4. A regular solid
    has few small invariants that are not zero, or none."""
    for B in (D, F) if len(F) % 2 else (D,):
        e, d, c, b, a = transvectant(F, B, 4)
        yield 72 * a * c * e + 9 * b * c * d - 27 * (a * d * d + b * b * e) - 2 * c**3
    for B in (D,) if len(F) % 2 else (D, F):
        sextic = transvectant(F, B, 6)
        yield transvectant(sextic, sextic, 0)[0]


def short_covariants(f: Sequence[Element], g: Sequence[Element]) -> Iterator[list[Element]]:
    """Yield the coefficients of (F, D) of degree 2 and of degree 4, for f/g of degree above 2."""
    F, D = basic_forms(f, g)
    for order in (2, 4):
        yield transvectant(F, D, order)


def balanced_invariants(f: Sequence[Element], g: Sequence[Element]) -> Iterator[Element]:
    """Yield invariants of f/g, of odd degree above 4, that are zero if F and D are multiples of
    powers of XY. Each is a combination of two that have the same degrees in F and in D."""
    F, D = basic_forms(f, g)
    middles = ([int(2 * i + 1 == len(A)) for i in range(len(A))] for A in (F, D))
    for (x, y), (u, v) in zip(_alike_invariants(F, D), _alike_invariants(*middles)):
        yield x * v - y * u


def _alike_invariants(F: list[Element], D: list[Element]) -> Iterator[tuple[Element, Element]]:
    def of_quartic(A: list[Element], B: list[Element]) -> Element:
        e, d, c, b, a = transvectant(A, B, 4)
        return 12 * a * e - 3 * b * d + c * c

    c, b, a = transvectant(F, D, 2)
    [of_F], [of_D] = transvectant(F, F, 0), transvectant(D, D, 0)
    mixed = b * b - 4 * a * c
    yield of_F * of_D, mixed
    yield of_F**2, of_quartic(F, F)
    yield of_quartic(F, D), mixed
    further = further_invariants(F, D)
    yield next(further) ** 2, mixed**3
    yield next(further), of_F**3
    yield next(further), mixed


def basic_forms(f: Sequence[Element], g: Sequence[Element]) -> tuple[list[Element], list[Element]]:
    """Return the coefficients of F and of D, for the map f/g."""
    d = len(f) - 1
    F = [f[0], *map(sub, f[1:], g), -g[d]]
    return F, [(i + 1) * f[i + 1] + (d - i) * g[i] for i in range(d)]


def transvectant(A: Sequence[Element], B: Sequence[Element], order: int) -> list[Element]:
    """Return the coefficients of that of any two forms, given its degree."""
    table = _table(len(A) - 1, len(B) - 1, order, A is B)
    return [sum([c * A[i] * B[j] for c, i, j in row if A[i] and B[j]]) for row in table]


@lru_cache(maxsize=256)
def _table(m: int, n: int, order: int, is_square: bool) -> _Table:
    """Return the transvectant of forms of degrees m and n, or of one with itself."""
    k = (m + n - order) // 2
    rows: list[dict[tuple[int, int], Element]] = [defaultdict(QQ) for _ in range(order + 1)]
    of_k, of_m, of_n, of_u, of_v = map(_binomials, (k, m, n, m - k, n - k))
    for r in range(k + 1):
        # The derivatives of A by X^(k-r) Y^r, and of B by X^r Y^(k-r), at X^u and X^v.
        for u in range(m - k + 1):
            for v in range(n - k + 1):
                i, j = u + k - r, v + r
                pair = (j, i) if is_square and j < i else (i, j)
                rows[u + v][pair] += (-1) ** r * of_u[u] * of_v[v] * (of_k[r] / of_m[i]) / of_n[j]
    values = [c for row in rows for c in row.values()]
    scale = LCM_list([c.denominator() for c in values]) / GCD_list([c.numerator() for c in values])
    return [[(int(c * scale), i, j) for (i, j), c in row.items() if c] for row in rows]


def _binomials(n: int) -> list[Element]:
    return list((ZZ["x"]([1, 1]) ** n).list())
