"""Arithmetic in a small finite field, on arrays.

An element is its position in the order of ``finite/ordering.py``, so 0 and 1 are themselves, and
arrays compare as canonical forms do. As a point of the line, infinity is q, and so comes last.
"""

from __future__ import annotations

from math import gcd
from typing import Any

import numpy

from ...core.types import Field
from ..finite.ordering import ordering_of

Array = Any


class FieldTables:
    """The tables of one field, with the powers of exponent up to ``top``.

    - ``power[n, x]`` is x^n.
    - ``integer[n]`` is n times 1.
    - ``cosets[n]`` lists the first element of each coset of the nonzero n-th powers.
    - ``scales[n, x]`` lists the lam for which x lam^n is one of those, and then zeros.
    """

    def __init__(self, K: Field, top: int) -> None:
        order = ordering_of(K)
        self.field, self.elements = K, list(order)
        self.size = q = order.size
        position = {order.rank(x): i for i, x in enumerate(self.elements)}

        def encoded(values: Any) -> Array:
            return numpy.array([position[order.rank(x)] for x in values], numpy.int32)

        self.integer = encoded(map(K, range(top + 1)))
        self.negative = encoded(-x for x in self.elements)
        self.power = numpy.array([encoded(x**n for x in self.elements) for n in range(top + 1)])
        self.inverse = numpy.array([q, *encoded(~x for x in self.elements[1:]), 0], numpy.int32)

        exponential = encoded(K.multiplicative_generator().powers(q - 1))
        logarithm = numpy.argsort(exponential)
        self._products = numpy.zeros((q, q), numpy.int32)
        self._sums = numpy.tile(numpy.arange(q, dtype=numpy.int32), (q, 1))
        successor = encoded(x + 1 for x in self.elements)
        for x in range(1, q):
            self._products[x, 1:] = exponential[(logarithm[x - 1] + logarithm) % (q - 1)]
        for x in range(1, q):  # x + y = x (y/x + 1)
            self._sums[x] = self._products[x, successor[self._products[self.inverse[x]]]]

        self.cosets = {}
        self.scales = numpy.zeros((top + 1, q, top), numpy.int32)
        for n in range(1, top + 1):
            multiples = self._products[1:, self.power[n, 1:]]
            least = multiples.min(axis=1, keepdims=True)
            self.cosets[n] = sorted(set(least.ravel().tolist()))
            found = numpy.nonzero(multiples == least)[1] + 1
            self.scales[n, 1:, : gcd(n, q - 1)] = found.reshape(q - 1, -1)

    def plus(self, x: Array, y: Array) -> Array:
        """Return x + y."""
        return self._sums.take(x * self.size + y)

    def minus(self, x: Array, y: Array) -> Array:
        """Return x - y."""
        return self.plus(x, self.negative.take(y))

    def times(self, x: Array, y: Array) -> Array:
        """Return x y."""
        return self._products.take(x * self.size + y)

    def point(self, x: Array, y: Array) -> Array:
        """Return the point (x : y). It is infinity wherever y is 0, even if x is."""
        finite = self.times(x, self.inverse.take(numpy.maximum(y, 1)))
        return numpy.where(y, finite, self.size)
