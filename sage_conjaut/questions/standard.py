"""Whether a map of the line is conjugate to a standard one, and by which matrix."""

from __future__ import annotations

from collections.abc import Iterator
from math import inf

from ..closure import definition
from ..closure.presentation import present
from ..conversion.problem import Problem
from ..core.limits import TooLargeError
from ..core.types import Element, Field, Moebius
from ..fields import (
    Extension,
    adjoin_root,
    algebraic_kind,
    element_key,
    is_finite_field,
    polynomials,
    shown_extension,
    trivial_extension,
)
from ..geometry import pgl
from ..geometry.forms import Form
from ..geometry.maps import shrunken_pair
from ..moduli import lattes, standard
from . import conjugacy
from .export import over_qqbar


def to_infinity(problem: Problem, points: Form) -> tuple[Field, Moebius]:
    """Return a field of least degree with a matrix that sends infinity to one of the points."""
    K = problem.phi.field
    if points.order_at_infinity():
        return problem.field, pgl.identity(problem.field)
    extension, root = _least_root(points)
    if problem.descended:
        images = algebraic_kind(problem.field).extend(K, problem.outward, extension)
        if (into := next(images, None)) is None:
            return to_infinity(over_qqbar(problem)[1], points)
        L = problem.field
    else:
        L, _, into = present(problem.field, extension)
    return L, pgl.normalise(L, (into(root), L.one(), L.one(), L.zero()))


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


def chebyshev_problems(problem: Problem) -> Iterator[Problem]:
    """Yield the map paired with T_d and with -T_d, where it is conjugate to that over the closure.

    It can be to both: in characteristic p, if d is a power of p, they are z^d and -z^d.
    """
    phi = problem.line
    if standard.polynomial_poles(phi) is not None:
        for psi in standard.chebyshev_maps(phi.field, phi.degree):
            if conjugacy.are_geometrically_conjugate(pair := problem._replace(psi=psi), None):
                yield pair


def to_chebyshev(problem: Problem) -> tuple[Field, Moebius] | None:
    """Return a field of least degree with a conjugation to T_d or -T_d, or None."""
    pairs = list(chebyshev_problems(problem))
    if len(pairs) > 1 and not problem.descended:
        pairs.sort(key=_least_degree)
    found = conjugacy.least_field(pairs[0]) if pairs else None
    return found and (found[0].field, found[1])


def _least_degree(problem: Problem) -> float:
    """Return a number that grows with the degree of the least field, which is finite or a simple
    extension of a function field."""
    try:
        found = definition.least_field(problem.phi, problem.psi)
    except (TooLargeError, NotImplementedError):  # it cannot be found or built
        return inf
    assert found is not None
    return 0 if (L := found[0].field) is problem.phi.field else int(L.degree())


def is_lattes(problem: Problem) -> bool:
    """Return whether the map is a Lattes map, or refuse where that is not defined here."""
    phi = problem.line
    if (p := phi.field.characteristic()) and (p < 5 or not phi.critical_form().poly):
        raise NotImplementedError(
            f"Lattes maps are recognised in characteristic 0, and among separable maps in "
            f"characteristic at least 5, but this map is {'' if p < 5 else 'inseparable, '}in "
            f"characteristic {p}; to test one curve, compare its map by is_conjugate(absolute=True)"
        )
    return lattes.is_lattes(shrunken_pair(phi, phi)[0])
