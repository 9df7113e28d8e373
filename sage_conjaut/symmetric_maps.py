"""All maps of one degree that have a given symmetry."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from sage.all import QQ, PolynomialRing
from sage.groups.matrix_gps.matrix_group import MatrixGroup_base
from sage.structure.element import Matrix as SageMatrix

from .arithmetic import fresh_name
from .closure.presentation import present_or_embed
from .conversion.integers import read_integer
from .conversion.matrix_groups import read_generators
from .conversion.parameters import variable_names
from .conversion.systems import new_system
from .core import limits
from .core.guard import gap_guard, guarded
from .core.types import Field, System, Terms
from .dynamical_system import DynamicalSystem
from .families.equivariants import equivariants
from .families.rotation_groups import families_with
from .geometry import square
from .groups.abstract_groups import rotation_group
from .groups.symmetry_group import SymmetryGroup


@guarded
def maps_with_symmetry(group: Any, degree: Any, names: Any = "t") -> list[System]:
    """Return families that hold all maps of some degree whose group contains ``group``.

    INPUT:

    - ``group`` -- an abstract group: a name as ``structure_description()`` gives it, a label as
      ``iso_type`` gives it, or a Sage group. Or matrices: a matrix group, a list of generators, or
      the ``symmetry_group()`` of a map of P^N with N >= 2.
    - ``degree`` -- an integer, at least 2
    - ``names`` -- the stem of the parameters' names, or a list with enough names for each family.
      Families that are to be compared by ``conjugacy_locus`` need different names.

    OUTPUT:

    A list of dynamical systems, the largest family first. One parameter is named ``t``, and
    several ``t1``, ``t2`` and so on. With no parameter a family is a map over a field.

    For an abstract group they are maps of the line over QQ, one family for each component in
    moduli space, in as many parameters as its dimension. Their good members are, up to conjugacy
    over the closure, all maps in characteristic 0 with that symmetry.

    For matrices there is one family for each character that a map of this degree has, over a field
    that holds the character. It is a vector space with its coordinates as parameters, or one map
    if the dimension is 1. The members are all maps that commute with the matrices.

    EXAMPLES::

        sage: from sage_conjaut import maps_with_symmetry
        sage: [f.defining_polynomials() for f in maps_with_symmetry("C3", 4)]
        [(X^4 + t1*X*Y^3, t2*X^3*Y + Y^4)]
        sage: maps_with_symmetry("C3", 4, names="s")[0].base_ring().gens()
        (s1, s2)
        sage: f, = maps_with_symmetry("A5", 11); f.defining_polynomials()
        (X^11 + 66*X^6*Y^5 - 11*X*Y^10, -11*X^10*Y - 66*X^5*Y^6 + Y^11)
        sage: maps_with_symmetry(AlternatingGroup(4), 4)
        []

    The quadratic maps of the plane that commute with every permutation of the coordinates::

        sage: G = MatrixGroup([g.matrix() for g in SymmetricGroup(3).gens()])
        sage: [f[0] for f in maps_with_symmetry(G, 2)]
        [t1*X0^2 + t2*X0*X1 + t3*X1^2 + t2*X0*X2 + t4*X1*X2 + t3*X2^2,
         t1*X0*X1 + t2*X1^2 + (-t1)*X0*X2 + (-t2)*X2^2]
    """
    degree, names = read_integer(degree, "degree", 2), variable_names(names, "names")
    if isinstance(group, SymmetryGroup) and len(group.one().matrix().list()) > 4:
        group = [group.one(), *group.gens()]
    elif isinstance(group, MatrixGroup_base):
        if not hasattr(group, "gens"):
            raise ValueError(f"{group} has no generators; give a finite group, or a list of them")
        with gap_guard():
            group = [g.matrix() for g in group.gens() or [group.one()]]
    if isinstance(group, (list, tuple, SageMatrix)):
        return _commuting([group] if isinstance(group, SageMatrix) else group, degree, names)
    if (found := rotation_group(group, max(60, 2 * degree + 2))) is None:
        return []
    limits.check_family_coefficients(2, degree)
    families = []
    for vectors in sorted(families_with(found, degree), key=len, reverse=True):
        members: list[list[Terms]] = [
            [{(i, degree - i): c for (r, i), c in v.items() if r == row} for row in (0, 1)]
            for v in vectors
        ]
        families.append(_family(QQ, members[0], members[1:], names))
    return families


def _commuting(matrices: Any, degree: int, names: list[str]) -> list[System]:
    field, K, outward, generators = read_generators(matrices)
    limits.check_family_coefficients(size := square.size(generators[0]), degree)
    families = []
    for extension, basis in equivariants(K, generators, degree):
        L, _, into = present_or_embed(field, K, outward, extension)
        basis = [[{e: into(c) for e, c in form.items()} for form in forms] for forms in basis]
        first, others = ([{}] * size, basis) if basis[1:] else (basis[0], [])
        families.append(_family(L, first, others, names))
    return families


def _family(K: Field, first: list[Terms], others: list[list[Terms]], names: list[str]) -> System:
    """Return ``first`` plus each of the ``others`` times a parameter."""
    if len(names) == 1 < len(others):
        names = [f"{names[0]}{i + 1}" for i in range(len(others))]
    if len(names) < len(others):
        raise ValueError(
            f"a family has {len(others)} parameters, and names has {len(names)}; give more, or one "
            "stem such as names='s'"
        )
    A = PolynomialRing(K, [fresh_name(K, name) for name in names[: len(others)]]) if others else K
    forms: list[Terms] = [defaultdict(A.zero) for _ in first]
    for factor, member in zip([A.one(), *A.gens()], [first, *others]):
        for total, form in zip(forms, member):
            for e, c in form.items():
                total[e] += factor * K(c)
    return DynamicalSystem._adopt(new_system(A, forms))
