"""The lists of coefficients among which are all canonical forms that are not purely inseparable.

A canonical form is the least of some lists g_d, g_(d-1), f_d, ..., g_0, f_1, f_0. That is the list
by weight, f_0, f_1, g_0, ..., g_d, of its conjugate by 1/z, and the arrays of this package hold
that conjugate. Its axis starts at 0 and ends at infinity, and it has one of two shapes.

- *Fixing*: 0 and infinity are fixed. So f_0 = g_d = 0, and g_0 is not 0.
- *Moving*: 0 goes to infinity. So g_0 = 0, and f_0 is not 0.

The first nonzero entry is 1. Let it have weight v, and let x be the first nonzero entry of a higher
weight w. There is one, or every z -> lam z would be an automorphism. That conjugation keeps the
shape and all entries before x, and multiplies x by lam^(w - v). So in the least list x is the first
of its coset of (w - v)-th powers. The *candidates* are the lists with these properties.

A moving candidate with f_1 = 1 has, in general, the level g_1 at 0. These are by far the most
numerous, and few of a high level are canonical. So they come last, one level after the other.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import prod

import numpy

from ..coefficients import weight
from .field_tables import Array, FieldTables

#: About the number of entries in the largest array that is made from one batch of candidates.
#: With half as many a census takes a tenth longer, and twice as many gain less than that.
_ENTRIES = 2**19


def candidates(T: FieldTables, d: int) -> Iterator[Array]:
    """Yield all candidates, as the columns of arrays that each hold one shape."""
    length = _ENTRIES // (T.size + 8 * d * d)
    for choices in _patterns(T, d):
        total = prod(map(len, choices))
        for start in range(0, total, length):
            numbers = numpy.arange(start, min(start + length, total))
            lists = numpy.empty((len(choices), len(numbers)), numpy.int32)
            for row, choice in zip(lists[::-1], choices[::-1]):
                numbers, digits = numpy.divmod(numbers, len(choice))
                row[:] = choice.take(digits)
            yield lists


def _patterns(T: FieldTables, d: int) -> Iterator[list[Array]]:
    """Yield the choices at each position, for products that partition the candidates."""
    field, zero, one = numpy.arange(T.size), numpy.array([0]), numpy.array([1])

    def tails(length: int, v: int) -> Iterator[list[Array]]:
        """These go from position 3 on, and hold x."""
        for k in range(3, length):
            cosets = numpy.array(T.cosets[weight(k) - v])
            yield [zero] * (k - 3) + [cosets] + [field] * (length - k - 1)

    for tail in tails(2 * d + 1, 1):
        yield [zero, zero, one, *tail, zero]
        yield [zero, one, field[1:], *tail, zero]
    for tail in tails(2 * d + 2, 0):
        yield [one, zero, zero, *tail]
    for level in field[:, None]:
        yield [one, one, zero, field, level] + [field] * (2 * d - 3)


def as_maps(lists: Array) -> Array:
    """Return the maps that have these lists by weight."""
    return lists[_positions(len(lists) // 2 - 1), :]


def as_lists(maps: Array) -> Array:
    """Return the lists by weight of some maps."""
    lists = numpy.empty((2 * maps.shape[1], maps.shape[2]), maps.dtype)
    lists[_positions(maps.shape[1] - 1), :] = maps
    return lists


def _positions(d: int) -> Sequence[list[int]]:
    return [[0, *range(1, 2 * d, 2)], [*range(2, 2 * d + 1, 2), 2 * d + 1]]
