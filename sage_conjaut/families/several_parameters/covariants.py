"""Covariants of families, of any degree in their coefficients.

They are the fixed-point form, the divergence, and transvectants of covariants. Of each degree and
order only a few are made, which are independent on a variety. They are chosen modulo a large prime,
and computed over the field only if they are used. No proof depends on the choice.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, islice, product
from typing import Callable

from ...arithmetic.ideals.homogenised import HomogenisedIdeal
from ...core.types import Multivariate, T
from ...geometry.covariants import basic_forms, transvectant
from ..family import Family

#: So many more are kept than the dimension of the variety, so that chance seldom makes them
#: dependent at a point.
_SPARE = 4

#: For each that is kept, so many transvectants may be tried.
_ATTEMPTS = 4


class Covariant:
    """Its coefficients for one family, and then for the next. The ``residues`` are normal forms."""

    def __init__(
        self, residues: list[Multivariate], exact: Callable[[], list[Multivariate]]
    ) -> None:
        self.residues, self._exact = residues, exact

    @cached_property
    def coefficients(self) -> list[Multivariate]:
        """Those over the field."""
        return self._exact()


def independent(items: Iterable[T], row_of: Callable[[T], list[Multivariate]]) -> Iterator[T]:
    """Yield the items whose rows are no combination of earlier ones with constant coefficients."""
    echelon: list[tuple[int, Multivariate, list[Multivariate]]] = []
    for item in items:
        row = row_of(item)
        for i, monomial, other in echelon:
            if c := row[i].monomial_coefficient(monomial):
                row = [x - c * y for x, y in zip(row, other)]
        if any(row):
            i = next(i for i, x in enumerate(row) if x)
            echelon.append((i, row[i].lm(), [x / row[i].lc() for x in row]))
            yield item


class Covariants:
    """The same covariants of one or two families of one degree, on the zeros of a ``prime``.

    ``reduction`` is that prime modulo a large one, and ``degree`` is that of the maps.
    """

    def __init__(self, families: list[Family], prime: HomogenisedIdeal) -> None:
        self.degree, self._size = families[0].degree, len(families)
        self._width = prime.dimension() + _SPARE
        F, D = (list(chain(*forms)) for forms in zip(*(basic_forms(f.f, f.g) for f in families)))
        residues, self.reduction = prime.reduced_with([*F, *D])
        residues = list(map(self.reduction.reduce, residues))
        self._known = {
            (1, self.degree + 1): self.some([Covariant(residues[: len(F)], lambda: F)]),
            (1, self.degree - 1): self.some([Covariant(residues[len(F) :], lambda: D)]),
        }

    def some(self, covariants: Iterable[Covariant]) -> list[Covariant]:
        """Return the first few that are independent."""
        return list(islice(independent(covariants, lambda c: c.residues), self._width))

    def of(self, degree: int, order: int) -> list[Covariant]:
        """Return some of one degree in the coefficients, and one order in the variables."""
        if degree > 1 and (degree, order) not in self._known:
            tried = islice(self._transvectants(degree, order), _ATTEMPTS * self._width)
            self._known[degree, order] = self.some(tried)
        return self._known.get((degree, order), [])

    def transvectant(self, A: Covariant, B: Covariant, order: int) -> Covariant:
        """Return that of a given order. For two invariants it is their product."""

        def each(a: list[Multivariate], b: list[Multivariate]) -> list[Multivariate]:
            first, second = self._forms(a), self._forms(b)
            pairs = zip(first, first if A is B else second)
            return [a[0].parent()(c) for x, y in pairs for c in transvectant(x, y, order)]

        residues = list(map(self.reduction.reduce, each(A.residues, B.residues)))
        return Covariant(residues, lambda: each(A.coefficients, B.coefficients))

    def _forms(self, row: list[Multivariate]) -> list[list[Multivariate]]:
        length = len(row) // self._size
        return [row[i : i + length] for i in range(0, len(row), length)]

    def _transvectants(self, degree: int, order: int) -> Iterator[Covariant]:
        """Yield those of the smallest forms first."""
        shapes = [
            (m + n, (a, m), (degree - a, n))
            for a in range(1, degree // 2 + 1)
            for m, n in product(self._orders(a, order), self._orders(degree - a, order))
            if order in range(abs(m - n), m + n + 1, 2) and (a, m) <= (degree - a, n)
        ]
        for total, first, second in sorted(shapes):
            for A in self.of(*first):
                for B in self.of(*second):
                    if A is not B or (total - order) % 4 == 0:  # the others are zero
                        yield self.transvectant(A, B, order)

    def _orders(self, degree: int, wanted: int) -> Iterable[int]:
        """Return the orders among which a factor of this degree is looked for."""
        d, top = self.degree, degree * (self.degree + 1)
        if degree == 1:
            return d - 1, d + 1
        return range(2 - top % 2, min(top, max(wanted, 2 * d)) + 1, 2)
