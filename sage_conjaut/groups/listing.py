"""Internal. From normalised tuples to the shapes that Sage's methods return."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from sage.all import QQ, ZZ, MatrixSpace, PolynomialRing

from ..algorithms import choice
from ..conversion.coefficients import Coefficients
from ..conversion.problem import pose
from ..core.names import fresh_name
from ..core.types import Element, Field, Matrix, Moebius, Ring
from ..fields.kind import is_finite_field
from ..geometry.moebius import normalise
from ..questions import symmetries
from .isomorphism_type import isomorphism_type


@lru_cache(maxsize=256)
def _matrix_space(K: Field) -> Ring:
    return MatrixSpace(K, 2)


def to_matrix(K: Field, m: Moebius) -> Matrix:
    """Return ``m`` as an immutable Sage matrix."""
    return _IDENTITY if K is QQ and m == (1, 0, 0, 1) else _immutable(K, m)


def _immutable(K: Field, m: Moebius) -> Matrix:
    result = _matrix_space(K)(list(m))
    result.set_immutable()
    return result


#: Most answers over QQ hold nothing else, and building a matrix costs more than finding that out.
_IDENTITY = _immutable(QQ, (1, 0, 0, 1))


def to_function(ring: Ring, m: Moebius) -> Element:
    """Return ``m`` as a rational function in the variable of ``ring``."""
    return ring([m[1], m[0]]) / ring([m[3], m[2]])


def to_matrices(K: Field, maps: Sequence[Moebius]) -> list[Matrix]:
    """Return each of ``maps`` as an immutable Sage matrix."""
    return [to_matrix(K, m) for m in maps]


def over_the_rationals(source: Coefficients) -> Coefficients:
    """Return the same map with QQ as its base ring, if it has rational coefficients."""
    if source.ring is QQ or source.ring is ZZ:
        return source
    _, phi, _, outward, _ = pose(source)
    values = [outward(phi.field(c)) for c in normalise(phi.field, [*phi.f, *phi.g])]
    if phi.field.characteristic() or not all(c in QQ for c in values):
        raise TypeError(
            f"the coefficients in {source.ring} are not all rational; use automorphism_group"
        )
    entries = normalise(QQ, values)
    return Coefficients(QQ, entries[: phi.degree + 1], entries[phi.degree + 1 :], "x")


def automorphism_group(
    source: Coefficients,
    name: str | None = None,
    absolute: bool = False,
    iso_type: bool = False,
    return_functions: bool = False,
    starting_prime: int = 5,
) -> Any:
    """Return the automorphism group, by the algorithm ``name``, in the shape that Sage gives."""
    problem = pose(source)
    algorithm = choice.choose(name, problem.phi.field, False, starting_prime)
    if absolute:
        (K, _, _), group = symmetries.absolute_automorphisms(problem, algorithm)
    else:
        K, group = problem.field, symmetries.automorphisms(problem, algorithm)
    if absolute or return_functions:
        variable = "w" if absolute else source.variable if is_finite_field(K) else "x"
        ring = PolynomialRing(K, fresh_name(K, variable))
    result = [to_function(ring, m) for m in group] if return_functions else to_matrices(K, group)
    if absolute:
        result = [ring, result]
    return (result, isomorphism_type(K, group)) if iso_type else result
