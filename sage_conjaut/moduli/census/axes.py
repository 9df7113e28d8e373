"""The axes along which the conjugates of a candidate compete with it, as in :doc:`moduli`.

Those of a fixing candidate are all pairs of its rational fixed points. A moving candidate is not
canonical if it has two of those, or if it moves a rational point whose level is lower than that of
0. Otherwise its axes go from each moved rational point of that level to its image.

The level is the value of the invariant function I. The first two frame coefficients are a_1 = D, of
weight 1, and b_1 = -W, of weight 2. So I = -W/D^2, unless those two forms are linearly dependent.
The map is then called *exceptional*, and its axes are not found here.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy

from .arrays import derivative, expanded, lowest_terms, product, values
from .field_tables import Array, FieldTables


class Axes(NamedTuple):
    """Three parallel arrays: the number of a map, and two distinct points."""

    owners: Array
    starts: Array
    ends: Array


def fixed_points(T: FieldTables, maps: Array) -> Array:
    """Return whether each rational point, in a row, is fixed by each map, in a column."""
    forms = T.minus(*(numpy.pad(maps[i], [(i, 1 - i), (0, 0)]) for i in (0, 1)))
    return values(T, forms[None], numpy.arange(T.size + 1, dtype=maps.dtype))[0] == 0


def fixing_axes(T: FieldTables, maps: Array) -> Axes:
    """Return the axes of fixing candidates."""
    owners, points = numpy.nonzero(fixed_points(T, maps).T)
    steps = range(1, numpy.bincount(owners).max(initial=2))
    pairs = [(numpy.flatnonzero(owners[k:] == owners[:-k]), k) for k in steps]
    one = numpy.concatenate([part for i, k in pairs for part in (i, i + k)])
    other = numpy.concatenate([part for i, k in pairs for part in (i + k, i)])
    return Axes(owners[one], points[one], points[other])


def invariant_functions(T: FieldTables, maps: Array) -> Array:
    """Return the pairs (-W, D^2)."""
    f, g = maps
    # The derivatives by Y are those by X of the reversed forms. The terms of degree 2d - 1 cancel.
    D = T.plus(derivative(T, f), derivative(T, g[::-1])[::-1])
    top = T.minus(product(T, derivative(T, g), f), product(T, derivative(T, f), g))[:-1]
    return numpy.array([top, product(T, D, D)])


def are_exceptional(T: FieldTables, functions: Array) -> Array:
    """Return whether the two forms of each pair are linearly dependent."""
    a, b = lowest_terms(functions)
    return (T.times(b, functions[0]) == T.times(a, functions[1])).all(axis=0)


def moving_axes(T: FieldTables, maps: Array, functions: Array) -> Axes:
    """Return the axes of those moving candidates that the points do not rule out.

    Most are ruled out early, so the points are taken in blocks of growing size.
    """
    left, own = numpy.arange(maps.shape[2]), T.point(*lowest_terms(functions))
    fixed, found, start = numpy.zeros_like(left), [], 0
    while start <= T.size:
        points = numpy.arange(start, min(2 * start + 8, T.size + 1), dtype=maps.dtype)
        images = T.point(*values(T, maps.take(left, axis=2), points))
        levels = _levels(T, functions.take(left, axis=2), points)
        moved = images != points[:, None]
        rows, columns = numpy.nonzero(moved & (levels == own[left]))
        found.append([left[columns], points[rows], images[rows, columns]])
        fixed[left] += (~moved).sum(axis=0)
        left = left[(fixed[left] < 2) & ~(moved & (levels < own[left])).any(axis=0)]
        start += len(points)
    axes = numpy.concatenate(found, axis=1)
    return Axes(*axes[:, numpy.isin(axes[0], left)])


def _levels(T: FieldTables, functions: Array, points: Array) -> Array:
    """Return the values at the points of the quotients, taken in lowest terms."""
    found = values(T, functions, points)
    rows, columns = numpy.nonzero((found[0] | found[1]) == 0)
    found[:, rows, columns] = lowest_terms(expanded(T, functions[:, :, columns], points[rows]))
    return T.point(*found)
