"""Taylor's formula in every characteristic: P(y + t) is the sum of P[j](y) t^j."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, count
from math import comb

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
