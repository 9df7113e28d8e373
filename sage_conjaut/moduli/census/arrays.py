"""Forms and maps over a small finite field, many at a time.

The last axis of an array runs over the items. The one before runs over the coefficients of a form,
constant term first, and the one before that over the two forms of a *pair*, such as a map.

**Coprimality.** Give each of two forms a nominal degree, at first d. They have a common zero on the
line just if their resultant for those degrees is 0. If both leading coefficients are 0, it is.
Otherwise let A have a nonzero leading coefficient, and be the one of lower degree if both have.
Subtract from the other, B, the multiple of A that makes its leading coefficient 0, and lower its
degree by 1. The resultant changes by a nonzero factor. A form of degree -1 is zero, and then the
other has no zero just if it is a nonzero constant. So the forms are coprime just if 2d + 1 steps
can be made and leave the degrees 0 and -1.
"""

from __future__ import annotations

import numpy

from .field_tables import Array, FieldTables


def first_nonzero(columns: Array) -> Array:
    """Return the first nonzero entry of each column, or 0 if it has none."""
    return columns[(columns != 0).argmax(axis=0), numpy.arange(columns.shape[1])]


def lowest_terms(pairs: Array) -> Array:
    """Return the first coefficients, at the same power in both forms, that are not both 0."""
    return pairs[:, pairs.any(axis=0).argmax(axis=0), numpy.arange(pairs.shape[2])]


def values(T: FieldTables, pairs: Array, points: Array) -> Array:
    """Return the values of the forms, with the axis of ``points`` for that of the coefficients."""
    found, finite = pairs[:, -1:], points[:, None] % T.size
    for k in reversed(range(pairs.shape[1] - 1)):
        found = T.plus(T.times(finite, found), pairs[:, k, None])
    found[:, points == T.size] = pairs[:, -1:]
    return found


def product(T: FieldTables, first: Array, second: Array) -> Array:
    """Return the products of two arrays of forms."""
    found = numpy.zeros((len(first) + len(second) - 1, first.shape[1]), first.dtype)
    for k, coefficient in enumerate(first):
        part = found[k : k + len(second)]
        part[:] = T.plus(part, T.times(coefficient, second))
    return found


def derivative(T: FieldTables, forms: Array) -> Array:
    """Return the derivatives by X."""
    return T.times(T.integer[1 : len(forms), None], forms[1:])


def expanded(T: FieldTables, pairs: Array, points: Array) -> Array:
    """Return each pair in the variable z - y for its point y, or in 1/z if that is infinity."""
    found, finite = numpy.where(points == T.size, pairs[:, ::-1], pairs), points % T.size
    for start in reversed(range(pairs.shape[1] - 1)):
        found[:, start:-1] = T.plus(found[:, start:-1], T.times(finite, found[:, start + 1 :]))
    return found


def moved_to_zero(T: FieldTables, maps: Array, points: Array) -> Array:
    """Return each map in the coordinate z - y for its point y, or in 1/z if that is infinity."""
    found = expanded(T, numpy.where(points == T.size, maps[::-1], maps), points)
    found[0] = T.minus(found[0], T.times(points % T.size, found[1]))
    return found


def along(T: FieldTables, maps: Array, starts: Array, ends: Array) -> Array:
    """Return a conjugate of each map in which its start is 0, and its end infinity."""
    q = T.size
    beta = numpy.where(ends == q, 0, T.inverse[T.minus(ends % q, starts % q)])
    flipped = moved_to_zero(T, maps, starts)[::-1, ::-1]
    return moved_to_zero(T, flipped, numpy.where(starts == q, ends, beta))[::-1, ::-1]


def are_coprime(T: FieldTables, pairs: Array) -> Array:
    """Return whether the two forms of each pair have no common zero over the closure."""
    A, B = pairs[:, ::-1]  # leading coefficients first, and zeros after the constant terms
    m = n = numpy.full(pairs.shape[2], len(A) - 1)
    coprime = numpy.ones(pairs.shape[2], bool)
    for _ in range(2 * len(A) - 1):
        swap = (B[0] != 0) & ((A[0] == 0) | (n < m))
        A, B = numpy.where(swap, B, A), numpy.where(swap, A, B)
        m, n = numpy.where(swap, n, m), numpy.where(swap, m, n) - 1
        coprime &= (A[0] != 0) & (n >= -1)
        factor = T.negative[T.point(B[0], A[0]) % T.size]
        B[:-1] = T.plus(B[1:], T.times(factor, A[1:]))
        B[-1] = 0
    return coprime
