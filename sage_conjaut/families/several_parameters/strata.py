"""The loci of families over k[t1, ..., tn], by elimination.

The systems of :mod:`.incidence` give each irreducible variety some closed *walls*. On the rest of
it, its *cell*, the group is constant. The components of the walls are treated in the same way.
Theorem F8, Lemma F9 and Theorem F10 of ``doc/algorithms/families.rst`` have the proofs.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, islice
from math import lcm
from random import Random
from typing import NamedTuple

from sage.all import ZZ

from ...arithmetic import Place, elements, is_finite_field
from ...arithmetic.ideals import Ideal
from ...arithmetic.ideals.prime_ideals import minimal_primes
from ...arithmetic.ideals.projections import Projection, with_new_variables
from ...arithmetic.ideals.zeros import Points, all_zeros
from ...arithmetic.polynomials.multivariate import evaluate
from ...arithmetic.singular import standard_basis
from ...core.progress import Progress
from ...core.types import Element, Multivariate
from . import incidence
from ..family import Family, GroupType, Namer, Piece, group_of, root_field


class _System:
    """Equations in some unknowns and then the parameters, and the good components of the image."""

    def __init__(self, family: Family, equations: list[Multivariate], bad: Multivariate) -> None:
        S = equations[0].parent()
        self._unknowns = S.ngens() - family.ring.ngens()
        self._basis = standard_basis(S, equations, "slimgb")
        self._projection = Projection(self._basis, range(self._unknowns, S.ngens()))
        self.components = minimal_primes(Ideal(family.ring, self._projection.image), bad)

    def covers(self, prime: Ideal) -> bool:
        """Return whether the zeros of a good prime lie in the closure of the image."""
        return any(map(prime.holds, self.components))

    def walls(self, prime: Ideal) -> list[Ideal]:
        """Return those that this system gives to a good prime."""
        if not self.covers(prime):
            return [prime.plus(other.generators()) for other in self.components]
        projection, size = self._projection, self._unknowns
        if polys := [with_new_variables(poly, size) for poly in prime.generators()]:
            S = polys[0].parent()
            basis = standard_basis(S, self._basis + polys, "slimgb")
            projection = Projection(basis, range(size, S.ngens()))
            # The image of a unipotent chart is not closed, so it may miss the generic point.
            if (image := prime.plus(projection.image)) is not prime:
                return [image]
        return [prime.plus(values) for values in projection.leading.values()]


def conjugate_members(phi: Family, psi: Family, progress: Progress) -> list[list[Element]]:
    """Return the generators of each component of the conjugacy locus."""
    systems = progress.over([incidence.conjugations(phi, psi)])
    (system,) = (_System(phi, polys, phi.resultant * psi.resultant) for polys in systems)
    return [_generators(prime) for prime in sorted(system.components, key=_rank)]


class _Cell(NamedTuple):
    prime: Ideal
    group: GroupType


def strata(family: Family, name: Namer, progress: Progress) -> list[Piece]:
    """Return the strata, by falling dimension and then by rising order.

    A cell is listed if its group is not that of the last stratum that holds it. A later stratum
    may still cross it, and where that could hide its group, the crossing gets cells of its own.
    """
    A, bad = family.ring, family.resultant
    equations = list(incidence.automorphisms(family))
    systems = {_System(family, polys, bad): n for n, polys in progress.over(equations)}
    known, listed = [Ideal(A)], list[_Cell]()
    covered: list[tuple[_Cell, int]] = []  # each cell, with the number of strata that it has seen
    for dimension in range(A.ngens(), -1, -1):
        layer, walls = [], []
        for prime in progress.over([P for P in known if P.dimension() == dimension]):
            own = [wall for system in systems for wall in system.walls(prime)] if dimension else []
            point = _point_of_cell(prime, [[bad], *(wall.generators() for wall in own)])
            orders = [n for system, n in systems.items() if system.covers(prime)]
            orders += [cell.group.order for cell in listed if prime.holds(cell.prime)]
            layer.append(_Cell(prime, group_of(family.member(point), name, lcm(*orders))))
            walls += own
        for cell in sorted(layer, key=lambda cell: (cell.group, _rank(cell.prime))):
            above = [i for i, stratum in enumerate(listed) if cell.prime.holds(stratum.prime)]
            if not above or listed[above[-1]].group != cell.group:
                above.append(len(listed))
                listed.append(cell)
            covered.append((cell, above[-1] + 1))
        if dimension:
            walls += [wall for cell, seen in covered for wall in _crossings(cell, listed[seen:])]
            covered = [(cell, len(listed)) for cell, _ in covered]
        for wall in progress.over(walls):
            for prime in minimal_primes(wall, bad):
                if not any(prime.holds(other) and other.holds(prime) for other in known):
                    known.append(prime)
    return [(_generators(cell.prime), cell.group) for cell in listed]


def _crossings(cell: _Cell, later: list[_Cell]) -> Iterator[Ideal]:
    """Yield where later strata may meet the cell. Reduction loses only a p-group of theirs."""
    p = cell.prime.field.characteristic()
    for prime, group in later:
        tame = ZZ(group.order).prime_to_m_part(p) if p else group.order
        if group != cell.group and cell.group.order % tame == 0:
            yield prime.plus(cell.prime.generators())


def _generators(prime: Ideal) -> list[Multivariate]:
    return sorted((poly / poly.lc() for poly in prime.generators()), key=lambda poly: poly.lm())


def _rank(prime: Ideal) -> tuple[int, list[tuple[int, str]]]:
    return -prime.dimension(), [(poly.degree(), str(poly)) for poly in _generators(prime)]


def _point_of_cell(prime: Ideal, walls: list[list[Multivariate]]) -> Place:
    """Return a closed point of a variety, at which each wall has a nonzero equation."""
    for piece in _slices(prime):
        if piece.is_finite():
            orbits = [o for points in all_zeros(piece, prime.ring.gens()) for o in points.orbits()]
            for point in map(_place, sorted(orbits, key=lambda orbit: orbit.modulus.degree())):
                if all(any(map(point.residue, wall)) for wall in walls):
                    return point
    raise AssertionError("the slices are dense")


def _slices(prime: Ideal) -> Iterator[Ideal]:
    """Give values to the independent variables, from ever larger sets."""
    k, rng = prime.field, Random(0)
    free = [prime.ring.gens()[i] for i in prime.independent_variables()]
    for attempt in count():
        if not (free and is_finite_field(k)):
            pool = list(islice(elements(k), 8 + 4 * attempt))
            yield prime.plus([x - rng.choice(pool) for x in free])
        else:  # the first is a root of a random polynomial, and the others are polynomials in it
            *powers, top = free[0].powers(2 + attempt // 2)
            tops = [top, *free[1:]]
            yield prime.plus([x - sum(k.random_element() * y for y in powers) for x in tops])


def _place(orbit: Points) -> Place:
    extension, root = root_field(orbit.modulus)
    L, values = extension.field, [extension.lift(x)(root) for x in orbit.coordinates]
    return Place(L, lambda poly: L(evaluate(poly, values, extension.embedding)))
