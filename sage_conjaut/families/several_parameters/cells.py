"""The group at the generic point of a variety of parameters, and where it may change.

The variety gets some closed *walls*. On the rest of it, its *cell*, the group is constant. Lemmas
F9 and F16 to F18 of ``doc/algorithms/families.rst`` have the proofs.
"""

from __future__ import annotations

from typing import NamedTuple

from sage.all import matrix, prime_divisors

from ...algorithms.solver import solve
from ...arithmetic import Place, polynomial_ring
from ...arithmetic.ideals.homogenised import HomogenisedIdeal
from ...core.types import Multivariate
from ...geometry import pgl
from ...geometry.forms import Form
from ...geometry.rational_map import RationalMap
from ..family import Family, GroupType, Namer, group_of, group_order
from . import generic_members, incidence, minors
from .covariants import Covariants
from .minors import Rotation
from .points import samples

#: On a variety of higher dimension with a cyclic group, elimination is quicker than the minors.
_CYCLIC_DIMENSION = 3


class Wall(NamedTuple):
    """Its ``equations``. If they hold at all members of some variety that have a ``rotation``, then
    each component of those members has at least the ``dimension``."""

    equations: list[Multivariate]
    rotation: Rotation | None = None
    dimension: int = 0


class Cell(NamedTuple):
    """A variety, its generic group, and its walls."""

    prime: HomogenisedIdeal
    group: GroupType
    walls: list[Wall]


def cell_of(
    family: Family, prime: HomogenisedIdeal, origin: Wall, divisor: int, name: Namer
) -> Cell:
    """Return the cell of a component of the wall ``origin``.

    ``divisor`` is the lcm of the generic orders of some varieties that hold this one.
    """
    p = prime.field.characteristic()
    if p and (p <= family.degree + 1 or prime.is_finite()):
        walls = [] if prime.is_finite() else _eliminated(family, prime)
        _, (phi,) = next(samples(prime, [family], [wall.equations for wall in walls]))
        return Cell(prime, group_of(phi, name, 1), walls)
    group = _generic_group(family, prime, origin, divisor, name)
    walls = (
        [] if prime.is_finite() else _of_minors(family, prime, group) or _eliminated(family, prime)
    )
    return Cell(prime, group, walls)


def _generic_group(
    family: Family, prime: HomogenisedIdeal, origin: Wall, divisor: int, name: Namer
) -> GroupType:
    """It embeds in the group at each sample, so it is named from one that has the right order."""
    point, (phi,) = next(stream := samples(prime, [family]))
    order = group_order(phi)
    if order != divisor and not _persists(prime, origin, point, phi):
        order = generic_members.count(family, family, prime, order)
    while group_order(phi) != order:
        _, (phi,) = next(stream)
    return group_of(phi, name, order)


def _persists(prime: HomogenisedIdeal, origin: Wall, point: Place, phi: RationalMap) -> bool:
    """Return whether Lemma F18 applies to a sample. It does where the generic field is largest."""
    if prime.dimension() != origin.dimension or not _has_just(phi, origin.rotation):
        return False
    try:
        rows = [list(map(point.residue, poly.gradient())) for poly in origin.equations]
    except ZeroDivisionError:
        return False
    return bool(matrix(point.field, rows).rank() == prime.ring.ngens() - prime.dimension())


def _has_just(phi: RationalMap, rotation: Rotation | None) -> bool:
    """Return whether such a rotation generates the group. Only the order 2 has several types."""
    if rotation is None or group_order(phi) != rotation.order:
        return False
    if rotation.order > 2:
        return True
    ((a, b, c, d),) = (m for m in solve(phi, phi).listed() if not pgl.is_identity(m))
    axis = Form(polynomial_ring(phi.field)([-b, d - a, c]), 2)
    return axis.gcd(phi.fixed_point_form()).degree == rotation.fixed


def _of_minors(family: Family, prime: HomogenisedIdeal, group: GroupType) -> list[Wall]:
    """Return walls from covariants, or none if those do not cut the variety."""
    is_large = prime.dimension() > _CYCLIC_DIMENSION and group.name.startswith("Cyclic")
    if not minors.apply_to(family) or (is_large and group.order > 1):
        return []
    d, covariants, own = family.degree, Covariants([family], prime), prime.generators()
    if group.order > 1:
        equations = minors.of_larger_groups(covariants, group.order)
        return [Wall(own + equations)] if equations else []
    walls = []
    for rotation in (Rotation(n, e) for e in range(3) for n in prime_divisors(d + 1 - e)):
        if not (equations := minors.of_rotation(covariants, rotation)):
            return []
        walls.append(Wall(own + equations, rotation, prime.dimension() - rotation.codimension(d)))
    return walls


def _eliminated(family: Family, prime: HomogenisedIdeal) -> list[Wall]:
    return [Wall(prime.generators() + polys) for polys in incidence.symmetry_walls(family, prime)]
