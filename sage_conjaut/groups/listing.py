"""An automorphism group as a list, in the shapes that Sage's method returns."""

from __future__ import annotations

from typing import Any

from sage.all import PolynomialRing

from ..algorithms import choice
from ..conversion.coefficients import Coefficients, Source
from ..conversion.matrices import to_function, to_matrices
from ..conversion.problem import pose
from ..core.warning import warn_ignored
from ..fields import fresh_name, is_finite_field
from ..questions import symmetries
from .isomorphism_type import isomorphism_type


def automorphism_group(
    source: Source,
    name: str | None = None,
    absolute: bool = False,
    iso_type: bool = False,
    return_functions: bool = False,
    starting_prime: int = 5,
) -> Any:
    """Return the automorphism group, by the algorithm ``name``, in the shape that Sage gives."""
    problem = pose(source)
    algorithm = choice.choose(name, problem.phi, False, starting_prime)
    if return_functions and not isinstance(source, Coefficients):
        warn_ignored("return_functions")
        return_functions = False
    if absolute:
        (K, _, _), group = symmetries.absolute_automorphisms(problem, algorithm)
    else:
        K, group = problem.field, symmetries.automorphisms(problem, algorithm)
    if absolute or return_functions:
        variable = "w" if absolute else "x"
        if isinstance(source, Coefficients) and is_finite_field(K) and not absolute:
            variable = source.variable
        ring = PolynomialRing(K, fresh_name(K, variable))
    result = [to_function(ring, m) for m in group] if return_functions else to_matrices(K, group)
    if absolute:
        result = [ring, result]
    return (result, isomorphism_type(K, group)) if iso_type else result
