"""Integral models of a map over QQ, and the elementary changes between them."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from math import gcd
from operator import mul
from typing import NamedTuple

from sage.all import QQ, ZZ

from ...core.types import Moebius
from ...geometry import pgl
from ...geometry.rational_map import RationalMap

INTEGER_POLYNOMIALS = ZZ["Y"]

#: A height and a sum of squares, or a lower bound for that pair in lexicographic order.
Size = tuple[int, int]


class Model(NamedTuple):
    """Coefficients with no common factor, and the ``matrix`` that conjugates the given map to them.

    All are Python integers, and the constant terms come first.
    """

    f: Sequence[int]
    g: Sequence[int]
    matrix: Moebius

    @classmethod
    def of(cls, phi: RationalMap) -> Model:
        """Return a map as its own model."""
        return cls(phi.f, phi.g, (1, 0, 0, 1))

    @property
    def degree(self) -> int:
        """The degree of the map."""
        return len(self.f) - 1

    def result(self) -> tuple[RationalMap, Moebius]:
        """Return the map, with a positive leading coefficient below, and the normalised matrix."""
        sign = 1 if next(c for c in reversed(self.g) if c) > 0 else -1
        f, g = ([sign * c for c in form] for form in (self.f, self.g))
        return RationalMap(QQ, f, g), pgl.normalise(QQ, self.matrix)

    def size(self) -> Size:
        """Return the height, and the sum of the squares of the coefficients."""
        values = [*self.f, *self.g]
        return max(map(abs, values)), sum(map(mul, values, values))

    def fixed_point_form(self) -> list[int]:
        """Return the coefficients of f - z g."""
        return [self.f[0], *[a - b for a, b in zip(self.f[1:], self.g)], -self.g[-1]]

    def flipped(self) -> Model:
        """Return the conjugate by 1/z."""
        a, b, c, d = self.matrix
        return Model(self.g[::-1], self.f[::-1], (b, a, d, c))

    def reflected(self) -> Model:
        """Return the conjugate by -z."""
        a, b, c, d = self.matrix
        f = [x if i % 2 else -x for i, x in enumerate(self.f)]
        return Model(f, [-x if i % 2 else x for i, x in enumerate(self.g)], (-a, b, -c, d))

    def shifted(self, t: int) -> Model:
        """Return the conjugate by z + t."""
        a, b, c, d = self.matrix
        top = [x - t * y for x, y in zip(self.f, self.g)]
        return Model(shift(top, t), shift(self.g, t), (a, a * t + b, c, c * t + d))

    def scaled(self, n: int) -> tuple[Model, int]:
        """Return the conjugate by n z, and the content that was taken out of f(nz)/(n g(nz))."""
        a, b, c, d = self.matrix
        powers = [n**i for i in range(len(self.f) + 1)]
        f, g = [x * y for x, y in zip(self.f, powers)], [x * y for x, y in zip(self.g, powers[1:])]
        content = gcd(*f, *g)
        f, g = [x // content for x in f], [x // content for x in g]
        return Model(f, g, (a * n, b, c * n, d)), content


def shift(coefficients: Sequence[int], t: int) -> list[int]:
    """Return the coefficients of P(z + t), given those of P."""
    if not t:
        return list(coefficients)
    values, shifted = list(coefficients[::-1]), []
    while values:
        values = list(accumulate(values) if t == 1 else accumulate(values, lambda a, b: a * t + b))
        shifted.append(values.pop())
    return shifted
