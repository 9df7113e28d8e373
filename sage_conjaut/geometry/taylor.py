"""Taylor's formula in every characteristic: P(y + t) is the sum of P[j](y) t^j."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, count, repeat
from math import comb
from operator import mul

from ..core.types import Element, Polynomial


def taylor_values(coefficients: Sequence[Element], y: Element) -> Iterator[Element]:
    """Yield the Hasse derivatives at ``y``, by repeated synthetic division."""
    values = list(coefficients)
    for j in range(len(values)):
        if y:
            for i in range(len(values) - 2, j - 1, -1):
                values[i] += y * values[i + 1]
        yield values[j]


def shift(coefficients: Sequence[Element], t: Element) -> list[Element]:
    """Return the coefficients of P(z + t), given those of P."""
    if not t:
        return list(coefficients)
    values, shifted = list(coefficients[::-1]), []
    while values:
        values = list(accumulate(values) if t == 1 else accumulate(values, lambda a, b: a * t + b))
        shifted.append(values.pop())
    return shifted


def transformed(values: Sequence[Polynomial], m: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the coefficients of F(az + b, cz + d), given those of a form F over k[t].

    Horner's rule would multiply each long coefficient by a whole long power. Two shifts do not:
    with w = cz + d, the form is F(aw + bc - ad, cw) over a power of c, so c should be short.
    """
    a, b, c, d = m
    if min(a.degree(), b.degree()) < min(c.degree(), d.degree()):
        return transformed(values[::-1], (c, d, a, b))
    if d.degree() < c.degree():
        return transformed(values, (b, a, d, c))[::-1]

    def scaled(row: Sequence[Polynomial], x: Polynomial) -> list[Polynomial]:
        steps = [i for i, u in enumerate(row) if u]
        found, power = list(row), x.parent().one()
        for before, i in zip([0, *steps], steps):
            if i:
                power *= x ** (i - before)
            found[i] *= power
        return found

    if not c:
        return scaled(shift(scaled(values[::-1], d)[::-1], b), a)
    inner = scaled(shift(scaled(values[::-1], c)[::-1], a), b * c - a * d)
    powers = accumulate(repeat(c), mul, initial=c.parent().one())
    return [u // power for u, power in zip(shift(inner[::-1], d)[::-1], powers)][::-1]


def hasse_coefficients(coefficients: Sequence[Element], j: int) -> list[Element]:
    """Return the coefficients of the j-th Hasse derivative, given those of the polynomial."""
    return [comb(i, j) * c for i, c in enumerate(coefficients[j:], j)]


def hasse_derivatives(poly: Polynomial, coefficients: Sequence[Element]) -> Iterator[Polynomial]:
    """Yield endlessly the Hasse derivatives of a polynomial, given with its coefficients."""
    R = poly.parent()
    p = int(R.characteristic())
    for j in count(1):
        yield poly
        if p:
            row = [c * (comb(i, j) % p) if c else c for i, c in enumerate(coefficients[j:], j)]
            poly = R(row if any(row) else [])
        else:
            poly = poly.derivative() if j == 1 else poly.derivative() * ~R.base_ring()(j)
