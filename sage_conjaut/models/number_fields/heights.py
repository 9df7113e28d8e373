"""Heights of models over a number field, and a descent on them by elementary matrices.

All of this is floating point, and only chooses among exact conjugates.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy
from sage.all import pari

from ...arithmetic.dedekind.infinite_places import bits, logs
from ...core.types import Element
from ..integral import Model
from .units import Units

#: The descent stops after this many steps. Only a special map has a longer run.
_DESCENT_STEPS = 64

#: It shifts by this many short integers, and their negatives.
_SHIFTS_TRIED = 40

#: Above this degree it tries no shifts. One that helps cancels more bits than a float has.
_SHIFTED_DEGREE = 100

#: Longer integers are no shifts. Their squares would not fit a float.
_SHIFT_BITS = 500

#: The weight of the Euclidean length beside the largest coefficient. It breaks ties.
_LENGTH_WEIGHT = 1e-6

#: A smaller difference of logarithms is taken for an error of rounding.
_NOISE = 1e-11


class Heights:
    """The search with some units. With none, its matrices have determinant 1."""

    def __init__(self, units: Units) -> None:
        self.units, self.order, self.places = units, units.order, units.places
        basis = self.order.from_columns(self.order.one)
        sums = (x + sign * y for x, y in combinations(basis[:12], 2) for sign in (1, -1))
        shifts = [*basis, *sums]
        shifts = [x for x in shifts if bits(self.places.values([x])) < _SHIFT_BITS]
        values = numpy.array([list(map(complex, c)) for c in self.places.values(shifts)]).T
        lengths = abs(values) ** 2 @ self.places.weights
        chosen = numpy.argsort(lengths, kind="stable")[:_SHIFTS_TRIED]
        self._shifts = [sign * shifts[i] for sign in (1, -1) for i in chosen]
        self._values = numpy.concatenate([values[chosen], -values[chosen]])[:, :, None]

    def _table(self, model: Model) -> tuple[Any, Any]:
        """Return the logarithms of the coefficients, and them over the largest, at each place."""
        columns = self.places.values(model.entries())
        largest = (column.abs().vecmax() for column in columns)
        scaled = [list(map(complex, column / top)) for column, top in zip(columns, largest)]
        return numpy.array(list(map(logs, columns))), numpy.array(scaled)

    def _size(self, sizes: Any) -> Any:
        """Return the height for tables of logarithms, which are on the last two axes."""
        top = sizes.max(axis=-1)
        with numpy.errstate(all="ignore"):
            length = numpy.log(numpy.exp(2 * (sizes - top[..., None])).sum(axis=-1)) / 2
        height = (top + _LENGTH_WEIGHT * length) @ self.places.weights
        return numpy.nan_to_num(height, nan=numpy.inf)

    def height(self, model: Model) -> float:
        """Return the logarithm of the height, times the degree of the field."""
        norm = self.order.nf.idealnorm(self.order.content(model.entries()))
        return float(self._size(self._table(model)[0])) - logs(pari([norm]))[0]

    def descended(self, model: Model) -> Model:
        """Return a conjugate with the same content, which no single step makes smaller."""
        best, least = model, numpy.inf
        for _ in range(_DESCENT_STEPS):
            sizes, values = self._table(model)
            if not (size := self._size(sizes)) < least - _NOISE:
                break
            best, least = model, size
            with numpy.errstate(all="ignore"):
                found = numpy.concatenate(list(self._neighbours(sizes, values)))
            if not found.min() < least - _NOISE:
                break
            model = self._neighbour(model, int(found.argmin()))
        return best

    def _neighbours(self, sizes: Any, values: Any) -> Iterator[Any]:
        """Yield the heights after each shift, each shift of 1/z, and each scaling by a unit."""
        d = sizes.shape[1] // 2 - 1
        for f, g in (numpy.hsplit(values, 2), numpy.hsplit(values[:, ::-1], 2)):
            if d > _SHIFTED_DEGREE:
                yield numpy.full(len(self._shifts), numpy.inf)
                continue
            top, bottom = self._shifted(f), self._shifted(g)
            moved = abs(numpy.concatenate([top - self._values * bottom, bottom], axis=2))
            yield self._size(numpy.log(moved) + sizes.max(axis=1)[:, None])
        weights = [*range(d + 1), *range(1, d + 2)]
        for row in self.units.logs:
            step = numpy.outer(row, weights)
            yield self._size(numpy.array([sizes + step, sizes - step]))

    def _shifted(self, form: Any) -> Any:
        found = numpy.zeros((len(self._shifts), *form.shape), complex)
        for column in form.T[::-1]:
            found = found * self._values + numpy.roll(found, 1, axis=2)
            found[:, :, 0] += column
        return found

    def _neighbour(self, model: Model, index: int) -> Model:
        kind, i = divmod(index, len(self._shifts))
        if kind == 0:
            return model.shifted(self._shifts[i])
        if kind == 1:
            return model.flipped().shifted(self._shifts[i]).flipped()
        i, is_inverse = divmod(index - 2 * len(self._shifts), 2)
        return model.scaled(self.units.elements[i] ** (-1 if is_inverse else 1))

    def balanced(self, model: Model) -> Model:
        """Return the multiple by a unit whose sizes at all places are most alike."""
        unit = self.units.nearest(list(-self._table(model)[0].max(axis=1)))
        return model.with_entries([c * unit for c in model.entries()])


def readable(model: Model, roots: list[Element], turns: bool) -> Model:
    """Return the model times a root of unity, with a leading coefficient below that is near 1.

    With ``turns`` it is first conjugated by 1/z and by a root of unity, which keep the height, to
    be as like a monic polynomial as it can.
    """

    def last(form: Any) -> int:
        return max(i for i, c in enumerate(form) if c)

    if turns:
        model = min(model, model.flipped(), key=lambda m: last(m.g))
        i, j = last(model.f), last(model.g)
        ratio = model.f[i] / model.g[j]
        model = model.scaled(max(roots, key=lambda root: (ratio * root ** (i - j - 1)).trace()))
    lead = model.g[last(model.g)]
    root = max(roots, key=lambda root: (lead * root).trace())
    return model.with_entries([c * root for c in model.entries()])
