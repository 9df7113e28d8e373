"""Equations in the parameters alone, which hold where members are conjugate or gain symmetry.

Each is a minor of a matrix whose rows are covariants. Lemma F16 of ``doc/algorithms/families.rst``
has the proofs.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, combinations, islice, product
from typing import NamedTuple

from ...arithmetic.ideals.homogenised import HomogenisedIdeal
from ...core.types import Multivariate, Rows
from ...geometry.rational_map import RationalMap
from ...moduli.point import quadratic_invariants
from ..family import Family
from .covariants import Covariant, Covariants, independent

#: The degrees of the covariants that are used, in the coefficients of a map.
_DEGREES = range(2, 11)

#: A rotation is tested on covariants of an order below this.
_ORDERS = 8

#: The minors of a matrix are taken from so many of its columns.
_COLUMNS = 6


#: A family with a higher degree in its parameters would give minors that Singular cannot hold.
_PARAMETER_DEGREE = 500


class Rotation(NamedTuple):
    """A type of automorphism: its prime ``order``, and how many ends of its axis are ``fixed``."""

    order: int
    fixed: int

    def exponents(self, d: int, degree: int, order: int) -> range:
        """Return those of z in a covariant, if the axis is (0, infinity). A lone fixed end is 0."""
        lowest = degree * bool(self.fixed) - (degree * (d + 1) - order) // 2
        return range(lowest % self.order, order + 1, self.order)

    def codimension(self, d: int) -> int:
        """Return that of the maps of degree d that have such an automorphism."""
        return 2 * d - len(self.exponents(d, 1, d + 1)) - len(self.exponents(d, 1, d - 1))


class _Minor(NamedTuple):
    rows: Sequence[Covariant]
    columns: Sequence[int]
    residue: Multivariate


def apply_to(family: Family) -> bool:
    """Return whether the minors can be computed."""
    return bool(max(c.degree() for c in family.f + family.g) <= _PARAMETER_DEGREE)


def of_multipliers(phi: Family, psi: Family) -> list[Multivariate]:
    """Return the equations of the conjugacy locus in degree 2."""
    rows = [quadratic_invariants(RationalMap(f.ring, f.f, f.g)) for f in (phi, psi)]
    return [_determinant(rows, columns) for columns in combinations(range(3), 2)]


def of_conjugacy(covariants: Covariants) -> list[Multivariate]:
    """Return equations that hold where two members are conjugate. There may be none."""
    known: dict[int, list[Covariant]] = {}

    def batch(degree: int) -> Iterator[_Minor]:
        # A product ties the factor between the invariants of this degree to the earlier ones.
        pairs = chain(*(product(known[a], known[degree - a]) for a in range(2, degree // 2 + 1)))
        products = [covariants.transvectant(A, B, 0) for A, B in islice(pairs, 2)]
        known[degree] = covariants.some(products + covariants.of(degree, 0))
        return _minors(covariants.reduction, known[degree], 2)

    return _enough(covariants.reduction, map(batch, _DEGREES), 1)


def of_rotation(covariants: Covariants, rotation: Rotation) -> list[Multivariate]:
    """Return equations that hold where a member has such an automorphism."""
    exponents = partial(rotation.exponents, covariants.degree)

    def batch(degree: int) -> Iterator[_Minor]:
        for order in range(min(2 * rotation.order - 1, _ORDERS)):
            if not exponents(degree, order):
                yield from _minors(covariants.reduction, covariants.of(degree, order), 1)
            for i in range(1, degree // 2 + 1) if order else []:
                if len(own := exponents(i, order)) == 1 and own == exponents(degree - i, order):
                    for pair in product(covariants.of(i, order), covariants.of(degree - i, order)):
                        yield from _minors(covariants.reduction, pair, 2)

    # In even degree, the minors of degree 8 often add nothing, and those of degree 10 much.
    return _enough(covariants.reduction, map(batch, _DEGREES), 2)


def of_larger_groups(covariants: Covariants, size: int) -> list[Multivariate]:
    """Return equations that hold where a member has at least twice so many automorphisms."""

    def batch(degree: int) -> list[_Minor]:
        for order in range(size, 2 * size + 2):
            rows, rank = covariants.of(degree, order), order // (2 * size) + 1
            if found := list(_minors(covariants.reduction, rows, rank + 1)):
                return found
        return []

    return _enough(covariants.reduction, map(batch, _DEGREES), 1)


def _enough(
    ideal: HomogenisedIdeal, batches: Iterator[Iterable[_Minor]], patience: int
) -> list[Multivariate]:
    """Return the equations that add to an ideal, until so many batches in a row cut nothing off."""
    taken: list[_Minor] = []
    idle = 0
    for batch in filter(None, map(list, batches)):
        before = ideal.dimension(), ideal.degree()
        while new := _some_new(ideal, batch):
            ideal, taken = ideal.plus(minor.residue for minor in new), taken + new
            batch = batch[batch.index(new[-1]) + 1 :]
        idle = idle + 1 if taken and (ideal.dimension(), ideal.degree()) == before else 0
        if idle == patience or ideal.is_empty():
            break
    return [_determinant([row.coefficients for row in rows], columns) for rows, columns, _ in taken]


def _some_new(ideal: HomogenisedIdeal, minors: list[_Minor]) -> list[_Minor]:
    """A basis is quickest with several equations for each dimension, and no more."""
    new = independent(minors, lambda minor: [ideal.reduce(minor.residue)])
    return list(islice(new, 1 + 4 * ideal.dimension()))


def _minors(reduction: HomogenisedIdeal, rows: Sequence[Covariant], size: int) -> Iterator[_Minor]:
    """Yield some that do not vanish on the variety."""
    used = [j for j, column in enumerate(zip(*(row.residues for row in rows))) if any(column)]
    for some, columns in product(combinations(rows, size), combinations(used[:_COLUMNS], size)):
        if residue := reduction.reduce(_determinant([row.residues for row in some], columns)):
            yield _Minor(some, columns, residue)


def _determinant(rows: Rows, columns: Sequence[int]) -> Multivariate:
    top, *others = rows
    if not others:
        return top[columns[0]]
    rests = ([k for k in columns if k != j] for j in columns)
    terms = (top[j] * _determinant(others, rest) for j, rest in zip(columns, rests))
    return sum(-term if i % 2 else term for i, term in enumerate(terms))
