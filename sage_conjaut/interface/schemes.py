"""Conj and Aut as schemes in P^3, over any commutative ring."""

from __future__ import annotations

from itertools import combinations
from typing import Any

from sage.all import ZZ, ProjectiveSpace, matrix

from ..compat import coordinate_ring
from ..conversion.coefficients import Coefficients
from ..conversion.problem import pose
from ..conversion.rings import common_ring, field_of
from ..core.names import fresh_name
from ..core.types import Ring
from ..geometry.equations import both_sides, conjugation_equations
from .saturation import is_native, saturate


def conjugating_scheme(first: Coefficients, second: Coefficients, closed: bool) -> Any:
    """Return Conj as a closed subscheme of P^3, or as the paper's subscheme of PGL2."""
    ring = common_ring([first.ring, second.ring], domains_only=False)
    if not ring.is_exact():
        field_of(ring)  # raises the error that all methods give
    P = ProjectiveSpace(coordinate_ring(ring, 4, _entry_names(ring)))
    if closed and ring.is_field() and not is_native(ring):
        problem = pose(first, second)
        if (K := problem.phi.field) is not ring:
            # The closure commutes with extension of the field, so the working field will do.
            maps = [Coefficients(K, f.f, f.g, "x") for f in (problem.phi, problem.psi)]
            found = conjugating_scheme(maps[0], maps[1], True).defining_polynomials()
            terms = [{e: problem.outward(c) for e, c in poly.dict().items()} for poly in found]
            return P.subscheme([P.coordinate_ring()(poly) for poly in terms])
    phi, psi = (_forms(source, ring) for source in (first, second))
    a, b, c, d = m = P.gens()
    determinant = a * d - b * c
    same_degree = len(phi[0]) == len(psi[0])
    equations = conjugation_equations(phi, psi, m) if same_degree else list(m)
    if not closed:
        return P.subscheme([determinant]).complement(P.subscheme(equations))
    if same_degree and (ring.is_field() or _has_unit_resultant(phi, psi, ring)):
        # Two pairs of forms without common roots define one map only if they are proportional.
        # These equations hold on the same part of PGL2, and on far fewer singular matrices.
        sides = [side.padded_list(len(phi[0])) for side in both_sides(phi, psi, m)]
        pairs = zip(sides[0] + sides[1], sides[2] + sides[3])
        equations += [u * y - v * x for (u, v), (x, y) in combinations(pairs, 2)]
    equations = saturate([e for e in equations if e], determinant)
    # Sage gives the empty scheme its dimension -1 only when the ideal is the irrelevant one.
    empty = any(e.is_constant() and e.is_unit() for e in equations)
    return P.subscheme(m if empty else equations)


def _entry_names(ring: Ring) -> list[str]:
    """Return a, b, c, d, or m0, ..., m3 if the base ring has one of those."""
    for names in (["a", "b", "c", "d"], ["m0", "m1", "m2", "m3"]):
        if all(fresh_name(ring, name) == name for name in names):
            return names
    return [fresh_name(ring, f"entry{i}_") for i in range(4)]


def _forms(source: Coefficients, ring: Ring) -> list[list[Any]]:
    """Return the two forms over ``ring``, in lowest terms if it is a field or ZZ."""
    forms = [[ring(c) for c in form] for form in (source.f, source.g)]
    if ring is ZZ or ring.is_field():
        problem = pose(Coefficients(ring, source.f, source.g, source.variable))
        if ring is ZZ or problem.phi.degree < len(source.f) - 1:
            K, reduced = problem.phi.field, (problem.phi.f, problem.phi.g)
            forms = [[ring(problem.outward(K(c))) for c in form] for form in reduced]
    return forms


def _has_unit_resultant(phi: list[list[Any]], psi: list[list[Any]], ring: Ring) -> bool:
    def resultant(forms: list[list[Any]]) -> Any:
        d = len(forms[0]) - 1
        rows = [[0] * i + form + [0] * (d - 1 - i) for form in forms for i in range(d)]
        return matrix(ring, 2 * d, 2 * d, rows).determinant()

    return bool(resultant(phi).is_unit() and resultant(psi).is_unit())
