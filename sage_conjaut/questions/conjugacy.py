"""Internal. Which algorithm answers which question, over which field."""

from __future__ import annotations

from functools import partial

from sage.all import AA, QQ, ZZ, Infinity, QQbar, parent
from sage.categories.map import Map

from ..algorithms import crt, exhaustive, fixed_points, frames, groebner, invariant_sets, low_degree
from ..closure import definition, points
from ..closure.presentation import Presentation, present
from ..conversion.problem import Problem
from ..core import limits
from ..core.types import Element, Field, FieldMap, Moebius, Morphism
from ..fields.kind import is_finite_closure, is_finite_field, is_number_field
from ..geometry import moebius
from ..geometry.rational_map import base_change_pair

ALGORITHMS: dict[str, points.Algorithm] = {
    "frames": frames.conjugations,
    "fixed_points": fixed_points.conjugations,
    "CRT": crt.conjugations,
    "invariant_sets": invariant_sets.conjugations,
    "exhaustive": exhaustive.conjugations,
    "groebner": groebner.conjugations,
}


def check_name(name: str | None) -> None:
    """Refuse an unknown name of an algorithm."""
    if name is not None and (not isinstance(name, str) or name not in ALGORITHMS):
        raise ValueError(f"unknown algorithm {name!r}; use None or one of {_listed(ALGORITHMS)}")


def _listed(names: Element) -> str:
    return ", ".join(map(repr, names))


def _obstacle(name: str, K: Field, pair: bool) -> str | None:
    """Return why an algorithm does not apply, or None if it does."""
    if name == "fixed_points" and pair:
        return "finds automorphisms, not conjugations of two maps"
    if name == "CRT" and not is_number_field(K):
        return "needs QQ or a number field"
    if name == "exhaustive" and not is_finite_field(K):
        return "needs a finite field"
    if name == "exhaustive" and K.order() > limits.EXHAUSTIVE_FIELD_SIZE:
        return (
            f"cannot walk PGL2 over a field of more than {limits.EXHAUSTIVE_FIELD_SIZE} elements "
            "(the default has no such limit)"
        )
    if name == "groebner" and not groebner.applies(K):
        return f"needs Singular to work over {K}"
    return None


def choose(
    name: str | None, K: Field, pair: bool, starting_prime: int = 5
) -> points.Algorithm | None:
    """Return the named algorithm, or None for the default."""
    if name is None or name == "frames":
        return None
    check_name(name)
    if reason := _obstacle(name, K, pair):
        usable = [other for other in ALGORITHMS if _obstacle(other, K, pair) is None]
        raise NotImplementedError(f"algorithm={name!r} {reason}; these apply: {_listed(usable)}")
    if name == "CRT":
        if starting_prime not in ZZ:
            raise TypeError(f"starting_prime must be an integer, not {starting_prime!r}")
        return partial(crt.conjugations, starting_prime=starting_prime)
    return ALGORITHMS[name]


def _export(field: Field, outward: FieldMap, found: list[Moebius]) -> list[Moebius]:
    """Move normalised matrices to the user's field, and put them in order."""
    if field is not QQ and found and parent(found[0][0]) is not field:
        found = [moebius.base_change(m, field, outward) for m in found]
    return found if len(found) < 2 else moebius.in_order(field, found)


def conjugating_set(problem: Problem, algorithm: points.Algorithm | None = None) -> list[Moebius]:
    """Return Conj over the user's field, in order. In degree 0 or 1 return one element of it."""
    field, phi, psi, outward, descended = problem
    if phi.degree != psi.degree:
        return []
    if phi.degree < 2:
        return [m] if (m := witness(problem)) else []
    if descended:
        return points.points_over(field, outward, phi, psi, algorithm)
    return _export(field, outward, (algorithm or frames.conjugations)(phi, psi))


def witness(problem: Problem, algorithm: points.Algorithm | None = None) -> Moebius | None:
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
    return m and _export(field, outward, [m])[0]


def is_algebraically_closed(field: Field) -> bool:
    """Return whether ``field`` is one of Sage's algebraically closed fields."""
    return field is QQbar or is_finite_closure(field)


def names_closure(R: Element) -> bool:
    """Return whether ``R`` is an algebraically closed field, or an embedding into one."""
    return is_algebraically_closed(R.codomain() if isinstance(R, Map) else R)


def is_conjugate(problem: Problem, algorithm: points.Algorithm | None) -> bool:
    """Return whether the maps are conjugate over the user's field."""
    if problem.descended and is_algebraically_closed(problem.field):
        return are_geometrically_conjugate(problem, algorithm)
    return witness(problem, algorithm) is not None


def are_geometrically_conjugate(problem: Problem, algorithm: points.Algorithm | None) -> bool:
    """Return whether the maps are conjugate over the algebraic closure."""
    _, phi, psi, _, _ = problem
    if phi.degree != psi.degree:
        return False
    if phi.degree < 2:
        return low_degree.are_geometrically_conjugate(phi, psi)
    if algorithm is None:
        return psi is phi or frames.absolute_count(phi, psi) > 0
    # The other algorithms work over a given field, so they are handed the one that matters.
    found = definition.least_field(phi, psi)
    return bool(algorithm(*(base_change_pair(phi, psi, *found[0]) if found else (phi, psi))))


def automorphisms(problem: Problem, algorithm: points.Algorithm | None = None) -> list[Moebius]:
    """Return Aut over the user's field, in order."""
    if problem.phi.degree > 1:
        return conjugating_set(problem, algorithm)
    _require_finite_group(problem, absolute=False)
    return _export(problem.field, problem.outward, low_degree.automorphisms(problem.phi))


def _require_finite_group(problem: Problem, absolute: bool) -> None:
    if problem.phi.degree < 2 and group_order(problem, absolute) is Infinity:
        raise NotImplementedError(
            f"a map of degree {problem.phi.degree} has infinitely many automorphisms over an "
            "infinite field, so they cannot be listed; automorphism_scheme() describes them"
        )


def group_order(problem: Problem, absolute: bool) -> Element:
    """Return the order of Aut over the user's field or its closure."""
    field, phi, _, _, descended = problem
    if phi.degree < 2:
        return Infinity if absolute or descended else low_degree.group_order(phi)
    if absolute or is_algebraically_closed(field):
        return ZZ(frames.absolute_count(phi, phi))
    return ZZ(len(conjugating_set(problem)) if descended else frames.count(phi, phi))


def _unchanged(field: Field) -> Presentation:
    return Presentation(field, field.Hom(field).identity(), field)


def _over_qqbar(problem: Problem) -> tuple[Presentation, Problem]:
    """Return QQbar as the extension of a subfield such as AA, and the problem over it."""
    moved = problem._replace(field=QQbar, outward=lambda x: QQbar(problem.outward(x)))
    embedding = AA.hom(QQbar) if problem.field is AA else QQbar.coerce_map_from(problem.field)
    return Presentation(QQbar, embedding, QQbar), moved


def absolute_automorphisms(
    problem: Problem, algorithm: points.Algorithm | None = None
) -> tuple[Presentation, list[Moebius]]:
    """Return the least field over which the absolute group is defined, and its elements."""
    _require_finite_group(problem, absolute=True)
    field, phi, _, _, descended = problem
    if descended:
        found = conjugating_set(problem, algorithm)
        if is_algebraically_closed(field) or len(found) == frames.absolute_count(phi, phi):
            return _unchanged(field), found
        presentation, problem = _over_qqbar(problem)
        return presentation, conjugating_set(problem, algorithm)
    extension, found = definition.splitting_field(phi)
    if algorithm is not None:
        found = algorithm(*base_change_pair(phi, phi, *extension))
    presentation = present(field, extension)
    return presentation, _export(presentation.field, presentation.outward, found)


def group_in_one_field(
    problem: Problem, absolute: bool
) -> tuple[Field, list[Moebius], Morphism | None]:
    """Return a field, the group over it, and the embedding into it if Sage knows none.

    Over QQbar all the entries are made in one number field, where products are cheap.
    """
    algorithm = frames.conjugations if problem.field is QQbar else None
    if not absolute:
        return problem.field, automorphisms(problem, algorithm), None
    (L, embedding, _), group = absolute_automorphisms(problem, algorithm)
    return L, group, None if L.has_coerce_map_from(problem.field) else embedding


def least_field(problem: Problem) -> tuple[Presentation, Moebius] | None:
    """Return an extension of least degree with a conjugation over it, or None if none has one."""
    field, phi, psi, _, descended = problem
    if phi.degree != psi.degree:
        return None
    if descended:
        presentation, m = _unchanged(field), witness(problem)
        if m is None and not is_algebraically_closed(field):
            presentation, problem = _over_qqbar(problem)
            m = witness(problem)
        return None if m is None else (presentation, m)
    found = definition.least_field(phi, psi)
    if found is None:
        return None
    presentation = present(field, found[0])
    return presentation, _export(presentation.field, presentation.outward, [found[1]])[0]
