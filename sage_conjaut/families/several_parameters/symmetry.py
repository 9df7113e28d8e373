"""The strata of a family over k[t1, ..., tn], by their groups.

The whole space has a cell, and so has each component of a wall in turn (:mod:`.cells`). Theorem F10
of ``doc/algorithms/families.rst`` has the proof that the list is right.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import lcm

from sage.all import ZZ

from ...arithmetic.ideals.homogenised import HomogenisedIdeal
from ...arithmetic.ideals.prime_ideals import minimal_primes
from ...core.progress import Progress
from ..family import Family, Namer, Piece
from .cells import Cell, Wall, cell_of
from .points import rank


def strata(family: Family, name: Namer, progress: Progress) -> list[Piece]:
    """Return the strata, by falling dimension and then by rising order.

    A cell is listed if its group is not that of the last stratum that holds it. A later stratum
    may still cross it, and where that could hide its group, the crossing gets cells of its own.
    """
    A, bad = family.ring, family.bad_factors()
    known, listed = {HomogenisedIdeal(A): Wall([])}, list[Cell]()
    covered: list[tuple[Cell, int]] = []  # each cell, with the number of strata that it has seen
    for dimension in range(A.ngens(), -1, -1):
        layer = []
        for prime in progress.over([P for P in known if P.dimension() == dimension]):
            divisor = lcm(*(cell.group.order for cell in listed if prime.holds(cell.prime)))
            layer.append(cell_of(family, prime, known[prime], divisor, name))
        for cell in sorted(layer, key=lambda cell: (cell.group, rank(cell.prime))):
            above = [i for i, stratum in enumerate(listed) if cell.prime.holds(stratum.prime)]
            if not above or listed[above[-1]].group != cell.group:
                above.append(len(listed))
                listed.append(cell)
            covered.append((cell, above[-1] + 1))
        walls = [wall for cell in layer for wall in cell.walls]
        if dimension:
            walls += [wall for cell, seen in covered for wall in _crossings(cell, listed[seen:])]
            covered = [(cell, len(listed)) for cell, _ in covered]
        for wall in progress.over(walls):
            for prime in minimal_primes(A, wall.equations, bad):
                if not any(prime.holds(other) and other.holds(prime) for other in known):
                    known[prime] = wall
    return [(cell.prime.reduced_basis, cell.group) for cell in listed]


def _crossings(cell: Cell, later: list[Cell]) -> Iterator[Wall]:
    """Yield where later strata may meet the cell. Reduction loses only a p-group of theirs."""
    p = cell.prime.field.characteristic()
    for prime, group, _ in later:
        tame = ZZ(group.order).prime_to_m_part(p) if p else group.order
        if group != cell.group and cell.group.order % tame == 0:
            yield Wall(prime.generators() + cell.prime.generators())
