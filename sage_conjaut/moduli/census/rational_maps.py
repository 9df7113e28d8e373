"""The canonical forms of all maps of degree d >= 2 over GF(q), by orderly generation.

**Claim.** :func:`batches` gives each canonical form once, and nothing else.

1. The purely inseparable maps are the twists of z^d, whose canonical forms are listed first. Any
   other canonical form occurs once among the candidates of ``candidates.py``.
2. A candidate is a canonical form just if its forms are coprime, it is not purely inseparable, its
   own axis is among its axes, and no conjugate along one of those has a smaller list. Along one
   axis the least list is a candidate, so only the scalings that give a candidate are tried. The
   exceptional maps of ``axes.py`` are compared with their canonical forms instead.
3. A matrix is an axis and a scaling, and an automorphism takes the candidate's own axis to one of
   its axes. So the conjugates in step 2 that equal a canonical form number #Aut.
4. There are q^(2d-1) (q^2 - 1) maps of degree d, and (q^3 - q)/#Aut in a class. So the 1/#Aut of
   all classes sum to q^(2d-2). Once those that were found do, no class is left.

By step 4 the search ends at the last level that has a class, which is usually one of the first.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

import numpy

from ...algorithms.solver import solve
from ...core.types import Element, Field
from ...geometry.rational_map import RationalMap
from ..coefficients import weight
from ..finite import inseparable
from ..finite.canonical import canonical_form
from . import axes
from .arrays import along, are_coprime, first_nonzero
from .batch import Batch
from .candidates import as_lists, as_maps, candidates
from .field_tables import Array, FieldTables


def batches(K: Field, d: int) -> Iterator[Batch]:
    """Yield the canonical forms. Their masses under PGL2 sum to q^(2d-2)."""
    missing = Fraction(int(K.order()) ** (2 * d - 2))
    for batch in _search(K, d):
        yield batch
        if not (missing := missing - batch.mass):
            return
    raise AssertionError("the masses of all classes sum to q^(2d-2)")


def _search(K: Field, d: int) -> Iterator[Batch]:
    T, power = FieldTables(K, d + 1), RationalMap.power_map(K, d)
    if has_inseparable := power.is_purely_inseparable():
        twists = inseparable.twists(power)
        mass = sum((Fraction(1, _order(phi)) for phi in twists), Fraction())
        yield Batch([phi.entries() for phi in twists], mass)
    for lists in candidates(T, d):
        maps = as_maps(lists)
        if has_inseparable:
            maps = maps.compress(maps[:, 1:-1].any(axis=(0, 1)), axis=2)
        if lists[0, 0]:
            orders = _moving_orders(T, maps)
        else:
            orders = _orders(T, maps, axes.fixing_axes(T, maps), 1)
        counts = enumerate(numpy.bincount(orders).tolist())
        mass = sum((Fraction(count, order) for order, count in counts if order), Fraction())
        yield Batch(_entries(T, maps[:, :, orders > 0]), mass)


def _moving_orders(T: FieldTables, maps: Array) -> Array:
    """Return :func:`_orders` for moving candidates."""
    functions = axes.invariant_functions(T, maps)
    exceptional = axes.are_exceptional(T, functions)
    usual, rest = numpy.flatnonzero(~exceptional), numpy.flatnonzero(exceptional)
    found = axes.moving_axes(T, maps.take(usual, axis=2), functions.take(usual, axis=2))
    orders = _orders(T, maps, found._replace(owners=usual[found.owners]), 0)
    if len(rest):
        few = axes.fixed_points(T, maps[:, :, rest]).sum(axis=0) < 2
        rest = rest[few & are_coprime(T, maps[:, :, rest])]
    for i, entries in zip(rest, _entries(T, maps[:, :, rest])):
        phi = RationalMap(T.field, entries[: maps.shape[1]], entries[maps.shape[1] :])
        if canonical_form(phi)[0].entries() == entries:
            orders[i] = _order(phi)
    return orders


def _orders(T: FieldTables, maps: Array, found: axes.Axes, v: int) -> Array:
    """Return #Aut for each candidate that is canonical, and 0 for the others.

    Those with no axes are not. The first nonzero entry of each list has the weight ``v``.
    """
    size = maps.shape[2]
    is_map = numpy.bincount(found.owners, minlength=size) > 0
    is_map[is_map] = are_coprime(T, maps.compress(is_map, axis=2))
    owners, starts, ends = (row[is_map[found.owners]].astype(maps.dtype) for row in found)
    lists = as_lists(along(T, maps.take(owners, axis=2), starts, ends))
    lists = T.times(T.inverse[first_nonzero(lists)], lists)

    gaps = numpy.maximum(weight(numpy.arange(len(lists))) - v, 0)
    later = lists[gaps > 0]
    scales = T.scales[gaps[gaps > 0][(later != 0).argmax(axis=0)], first_nonzero(later)]
    rows, columns = numpy.nonzero(scales)
    scaled = T.times(lists.take(rows, axis=1), T.power[gaps].take(scales[rows, columns], axis=1))

    owners = owners[rows]
    differences = first_nonzero(scaled - as_lists(maps).take(owners, axis=1))
    orders = numpy.bincount(owners[differences == 0], minlength=size)
    orders[owners[differences < 0]] = 0
    return orders


def _order(phi: RationalMap) -> int:
    return int(solve(phi, phi).count())


def _entries(T: FieldTables, maps: Array) -> list[list[Element]]:
    """Return the coefficients, in the field, of the conjugates by 1/z."""
    rows = numpy.concatenate(maps[::-1, ::-1]).T.tolist()
    return [[T.elements[x] for x in row] for row in rows]
