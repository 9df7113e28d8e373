"""The first frame equations modulo a prime, on lists of integers. Twin: ``kernel_c.pyx``.

The notation is that of :mod:`sage_conjaut.algorithms.frames.coefficients`. The twins return equal
values on all input.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from sage.all import GF, PolynomialRing

from ..core.types import Polynomial, Ring

#: Where the search for a base point starts. Small numbers are too often special points.
FIRST_BASE_POINT = 1234567891

#: How many base points are tried.
BASE_POINTS = 8


@lru_cache(maxsize=64)
def _ring(p: int) -> Ring:
    return PolynomialRing(GF(p), "y", implementation="FLINT")


def has_good_reduction(f: Sequence[int], g: Sequence[int], p: int) -> bool:
    """Return whether two integral forms of one degree have no common root modulo ``p``."""
    if f[-1] % p == 0 and g[-1] % p == 0:
        return False
    R = _ring(p)
    return bool(R([c % p for c in f]).gcd(R([c % p for c in g])).degree() == 0)


def _low_weights(top: Sequence[int], bottom: Sequence[int], p: int) -> tuple[Polynomial, ...]:
    """Return f, g, fix, a_1, b_1, a_2 and b_2 modulo ``p``."""
    R, d = _ring(p), len(top) - 1
    taylor = []
    for form in (top, bottom):
        c = [x % p for x in form]
        taylor += [
            R(c),
            R([i * c[i] for i in range(1, d + 1)]),
            R([i * (i - 1) // 2 * c[i] for i in range(2, d + 1)]),
        ]
    f, f1, f2, g, g1, g2 = taylor
    fix, slope, b1 = f - g.shift(1), f1 - g1.shift(1), f * g1 - g * f1
    a2 = (d * (d - 1) // 2 * g + (d - 1) * slope) * g + (f2 - g2.shift(1)) * fix
    b2 = (d - 1) * g * b1 + (f * g2 - g * f2) * fix
    return f, g, fix, d * g + slope, b1, a2, b2


def sole_candidate(
    f: Sequence[int], g: Sequence[int], F: Sequence[int], G: Sequence[int], p: int
) -> tuple[int, ...] | None:
    """Bound Conj(f/g, F/G) over the algebraic closure of GF(p).

    Both maps must have the same degree, at least 2, and good reduction at ``p``. The result is

    - ``()`` if the set is empty;
    - ``(a, b, c, d)``, with first nonzero entry 1, if no other matrix can be in it;
    - ``None`` if the equations of lowest weight show neither.
    """
    d = len(f) - 1
    source = _low_weights(f, g, p)
    target = source if F is f and G is g else _low_weights(F, G, p)
    for step in range(BASE_POINTS):
        x = (FIRST_BASE_POINT + step) % p
        top, bottom, moved, t1, *values = (poly(x) for poly in target)
        if moved and t1:
            break
    else:
        return None
    fix, a1 = source[2:4]
    square = a1 * a1
    # lam = t1/a1 turns lam^w c = t into an equation in y alone, a form of degree w(d - 1).
    h = fix.parent().zero()
    at_infinity = bool(fix[d + 1] and a1[d - 1])
    for index, (weight, c, t) in enumerate(zip((2, 2, 3), source[4:], values)):
        equation = c * t1**weight - (square if weight == 2 else square * a1) * t
        at_infinity = at_infinity and not equation[weight * (d - 1)]
        h = h.gcd(equation)
        if index == 1 and h and h.degree() <= 1 and not at_infinity:
            break
    if not a1:
        return ()
    if not h or at_infinity:
        return None
    excluded = fix * a1
    while (common := h.gcd(excluded % h)).degree() > 0:
        h //= common
        excluded = common * common
    if h.degree() != 1:
        return () if h.degree() == 0 else None
    y = -h[0] / h[1]
    scale = t1 / a1(y)
    u, v = scale * source[0](y), scale * source[1](y)
    m = u - y * bottom, y * top - u * x, v - bottom, top - v * x
    inverse = ~(m[0] or m[1])
    return tuple([int(inverse * entry) for entry in m])
