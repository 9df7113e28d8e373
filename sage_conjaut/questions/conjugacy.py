"""Questions about two maps: whether, how and over which field they are conjugate."""

from __future__ import annotations

from ..algorithms import frames, low_degree
from ..algorithms.choice import Algorithm
from ..closure import counting, definition, points
from ..closure.presentation import Presentation, present
from ..conversion.problem import Problem
from ..core.types import Moebius
from ..fields import is_algebraically_closed
from ..geometry import moebius
from ..geometry.rational_map import base_change_pair, shrunken_pair
from .export import export, over_qqbar, unchanged


def conjugating_set(problem: Problem, algorithm: Algorithm | None = None) -> list[Moebius]:
    """Return Conj over the user's field, in order. In degree 0 or 1 return one element of it."""
    field, phi, psi, outward, descended = problem
    if phi.degree != psi.degree:
        return []
    if phi.degree < 2:
        return [m] if (m := witness(problem)) else []
    if descended:
        return points.points_over(field, outward, phi, psi, algorithm)
    return export(field, outward, (algorithm or frames.conjugations)(phi, psi))


def witness(problem: Problem, algorithm: Algorithm | None = None) -> Moebius | None:
    """Return one conjugation over the user's field, or None."""
    field, phi, psi, outward, descended = problem
    if phi.degree != psi.degree:
        return None
    if algorithm is not None and phi.degree > 1:
        return next(iter(conjugating_set(problem, algorithm)), None)
    if psi is phi:
        return moebius.identity(field)
    if descended:
        return points.witness_over(field, outward, phi, psi)
    m = (low_degree if phi.degree < 2 else frames).witness(phi, psi)
    return m and export(field, outward, [m])[0]


def is_conjugate(problem: Problem, algorithm: Algorithm | None) -> bool:
    """Return whether the maps are conjugate over the user's field."""
    field, phi, psi, outward, descended = problem
    if descended and is_algebraically_closed(field):
        return are_geometrically_conjugate(problem, algorithm)
    if descended and psi is not phi and (algorithm is None or phi.degree < 2):
        return phi.degree == psi.degree and counting.exists_over(field, outward, phi, psi)
    return witness(problem, algorithm) is not None


def are_geometrically_conjugate(problem: Problem, algorithm: Algorithm | None) -> bool:
    """Return whether the maps are conjugate over the algebraic closure."""
    _, phi, psi, _, _ = problem
    if phi.degree != psi.degree:
        return False
    if phi.degree < 2:
        return low_degree.are_geometrically_conjugate(phi, psi)
    if algorithm is None:
        return psi is phi or frames.absolute_count(*shrunken_pair(phi, psi)) > 0
    # The other algorithms work over a given field, so they are handed the one that matters.
    found = definition.least_field(phi, psi)
    return bool(algorithm(*(base_change_pair(phi, psi, *found[0]) if found else (phi, psi))))


def least_field(problem: Problem) -> tuple[Presentation, Moebius] | None:
    """Return an extension of least degree with a conjugation over it, or None if none has one."""
    field, phi, psi, _, descended = problem
    if phi.degree != psi.degree:
        return None
    if descended:
        presentation, m = unchanged(field), witness(problem)
        if m is None and not is_algebraically_closed(field):
            presentation, problem = over_qqbar(problem)
            m = witness(problem)
        return None if m is None else (presentation, m)
    found = definition.least_field(phi, psi)
    if found is None:
        return None
    presentation = present(field, found[0])
    return presentation, export(presentation.field, presentation.outward, [found[1]])[0]
