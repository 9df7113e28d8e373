"""Whether a map of the line is conjugate to a standard one, and by which matrix."""

from __future__ import annotations

from ..closure.definition import shown_extension
from ..closure.presentation import present
from ..conversion.problem import Problem
from ..core.types import Element, Field, Moebius
from ..fields import (
    Extension,
    adjoin_root,
    algebraic_kind,
    element_key,
    is_finite_field,
    polynomials,
    trivial_extension,
)
from ..geometry import moebius
from ..geometry.forms import Form
from ..geometry.pairs import shrunken_pair
from ..moduli import lattes, standard
from . import conjugacy
from .export import over_qqbar


def to_infinity(problem: Problem, points: Form) -> tuple[Field, Moebius]:
    """Return a field of least degree with a matrix that sends infinity to one of the points."""
    K = problem.phi.field
    if points.order_at_infinity():
        return problem.field, moebius.identity(problem.field)
    extension, root = _least_root(points)
    if problem.descended:
        images = algebraic_kind(problem.field).extend(K, problem.outward, extension)
        if (into := next(images, None)) is None:
            return to_infinity(over_qqbar(problem)[1], points)
        L = problem.field
    else:
        L, _, into = present(problem.field, extension)
    return L, moebius.normalise(L, (into(root), L.one(), L.one(), L.zero()))


def _least_root(points: Form) -> tuple[Extension, Element]:
    K = points.poly.base_ring()
    if points.degree > 1 and not polynomials.roots(points.poly):
        factor = polynomials.factorization(points.poly)[0][0]
        if not is_finite_field(K):
            return adjoin_root(factor)
        extension = shown_extension(K, factor.degree())
    else:
        extension, factor = trivial_extension(K), points.poly
    roots = polynomials.roots(extension.lift(factor))
    return extension, min(roots, key=element_key(extension.field))


def chebyshev_problem(problem: Problem) -> Problem | None:
    """Return the pair of the map and T_d or -T_d, if it is conjugate to one over the closure."""
    phi = problem.phi
    if standard.polynomial_poles(phi) is None:
        return None
    pairs = (problem._replace(psi=psi) for psi in standard.chebyshev_maps(phi.field, phi.degree))
    return next((pair for pair in pairs if conjugacy.are_geometrically_conjugate(pair, None)), None)


def is_lattes(problem: Problem) -> bool:
    """Return whether the map is a Lattes map, or refuse where that is not defined here."""
    phi = problem.phi
    if (p := phi.field.characteristic()) and (p < 5 or not phi.critical_form().poly):
        raise NotImplementedError(
            f"Lattes maps are recognised in characteristic 0, and among separable maps in "
            f"characteristic at least 5, but this map is {'' if p < 5 else 'inseparable, '}in "
            f"characteristic {p}; to test one curve, compare its map by is_conjugate(absolute=True)"
        )
    return lattes.is_lattes(shrunken_pair(phi, phi)[0])
