"""Sage's own methods of the line, for the input that this package does not cover."""

from __future__ import annotations

from copy import copy
from typing import Any

from sage.dynamics.arithmetic_dynamics.projective_ds import DynamicalSystem_projective_field

from ..conversion.coefficients import on_the_line, read_map
from ..conversion.problem import Problem, pose
from ..conversion.systems import is_on_a_space
from ..core.types import System

# Taken at import, which is before install() can have replaced them. Sage 9.5 lacks the last two.
ORIGINALS: dict[str, Any] = {
    name: getattr(DynamicalSystem_projective_field, name, None)
    for name in (
        *("minimal_model", "all_minimal_models", "is_PGL_minimal", "reduced_form"),
        *("resultant", "primes_of_bad_reduction", "sigma_invariants", "reduce_base_field"),
        *("normal_form", "is_polynomial", "is_newton", "is_chebyshev", "is_Lattes"),
    )
}


def pose_on_the_line(system: System) -> Problem:
    """Return the problem for a map of P^1 of degree at least 2, and refuse any other."""
    problem = pose(on_the_line(read_map(system)))
    if problem.phi.degree < 2:
        raise ValueError(
            "this needs a map of degree at least 2, and the map has degree "
            f"{problem.phi.degree} in lowest terms; is_conjugate() compares maps of any degree"
        )
    return problem


def by_sage(system: System, name: str, *args: Any, **keywords: Any) -> Any:
    """Return the answer of Sage's method, which may change its argument, for a copy."""
    if (method := ORIGINALS[name]) is None:
        pose_on_the_line(system)
        raise AssertionError("a map of the line of degree at least 2 is not handed over")
    try:
        result = method(copy(system), *args, **keywords)
        if isinstance(result, Exception):  # Sage's reduced_form returns its error on P^N
            raise result
    except Exception as error:
        if len(system._polys) == 2 and is_on_a_space(system):
            raise
        reason = str(error.__cause__ or error) or type(error).__name__  # it may call one of ours
        raise NotImplementedError(
            f"{name}() is supported for maps of the projective line, and Sage's own method fails "
            f"on this map of {system.domain()} ({reason}); groups and conjugacy work in every "
            "dimension"
        ) from error
    return result
