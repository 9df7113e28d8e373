"""The default algorithm on P^N, for maps of degree at least 2.

Over a finite field it matches fixed points (:mod:`.finite`). Over a number field it does so modulo
a prime, and lifts (:mod:`.lifted`). Whatever those cannot prove is left to Groebner bases
(:mod:`.eliminated`). The proof that each is complete is in ``doc/algorithms/space.rst``.

The functions are those of :mod:`..frames`. A count may be ``Infinity``.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from math import prod
from operator import methodcaller
from typing import Any

from sage.all import Infinity, matrix

from ...core import limits
from ...core.types import Element, Polynomial, Projectivity
from ...fields import Extension, is_finite_field, is_number_field
from ...fields.zeros import Points
from ...geometry import pgl
from ...geometry.galois_orbit import GaloisOrbit
from ...geometry.projective_map import ProjectiveMap
from .elimination import Eliminated
from .elimination.extension import eliminated
from .lifting import Lifted, Unfit
from .matching import from_fixed_points
from .parameters import specialisation
from .parameters.power_series import Expanded
from .solutions import Listed, Solutions

#: Up to this many conjugations, a witness is the first of their list.
_FEW = 200

#: Up to this many conjugations, their scheme is found from them.
_SCHEME = 500


def _solve(phi: ProjectiveMap, psi: ProjectiveMap) -> Solutions:
    limits.check_fixed_points(phi.size - 1, phi.degree)
    if is_number_field(phi.field):
        return Lifted(phi, psi, lambda: _solutions(psi, psi))
    if is_finite_field(phi.field):
        return from_fixed_points(phi, psi) or eliminated(phi, psi)
    if not specialisation.has_constants(phi.field):
        return specialisation.settle(phi, psi) or Eliminated(phi, psi)
    if (pair := specialisation.over_constants(phi, psi)) and absolute_count(*pair) < Infinity:
        return specialisation.Constant(phi, psi, partial(_ask, *pair))
    return specialisation.settle(phi, psi) or Expanded(phi, psi, _ask)


def _solutions(phi: ProjectiveMap, psi: ProjectiveMap) -> Solutions:
    if psi not in phi.memo:
        phi.memo[psi] = _solve(phi, psi)
    found: Solutions = phi.memo[psi]
    return found


def _ask(phi: ProjectiveMap, psi: ProjectiveMap, question: str) -> Any:
    try:
        return methodcaller(question)(_solutions(phi, psi))
    except Unfit:
        phi.memo[psi] = Eliminated(phi, psi)
        return methodcaller(question)(phi.memo[psi])


def conjugations(phi: ProjectiveMap, psi: ProjectiveMap) -> list[Projectivity]:
    """Return Conj(phi, psi) over the base field. It must be finite."""
    found: list[Projectivity] = _ask(phi, psi, "listed")
    return found


def witness(phi: ProjectiveMap, psi: ProjectiveMap) -> Projectivity | None:
    """Return one conjugation over the base field, the same on every run, or None."""
    m: Projectivity | None = _ask(phi, psi, "witness")
    if m and _ask(phi, psi, "is_finite") and 1 < count(phi, psi) <= _FEW:
        return pgl.in_order(phi.field, conjugations(phi, psi))[0]
    return m


def count(phi: ProjectiveMap, psi: ProjectiveMap) -> Element:
    """Return the number of conjugations over the base field."""
    return _ask(phi, psi, "count")


def is_finite(phi: ProjectiveMap, psi: ProjectiveMap) -> bool:
    """Return whether there are finitely many conjugations over the algebraic closure."""
    return is_frobenius(phi) or bool(_ask(phi, psi, "is_finite"))


def is_frobenius(phi: ProjectiveMap) -> bool:
    """Return whether the map is x -> A x^q, for A invertible and q a power of the characteristic.

    By Lang's theorem it is conjugate over the closure to x -> x^q, whose group is PGL(F_q).
    """
    p, n, q = phi.field.characteristic(), phi.size, phi.degree
    if not p or p ** q.bit_length() % q or any(q not in e for form in phi.forms for e in form):
        return False
    powers = [tuple(q * (i == j) for j in range(n)) for i in range(n)]
    return bool(matrix(phi.field, [[form.get(e, 0) for e in powers] for form in phi.forms]).det())


def absolute_count(phi: ProjectiveMap, psi: ProjectiveMap) -> Element:
    """Return the number of conjugations over the algebraic closure."""
    if any(kinds := [is_frobenius(phi), is_frobenius(psi)]):
        q, n = phi.degree, phi.size
        return prod(q**n - q**i for i in range(n)) // (q - 1) if all(kinds) else 0
    return _ask(phi, psi, "absolute_count")


def are_geometrically_conjugate(phi: ProjectiveMap, psi: ProjectiveMap) -> bool:
    """Return whether there is a conjugation over the algebraic closure."""
    if is_frobenius(phi) or is_frobenius(psi):
        return bool(absolute_count(phi, psi))
    return bool(_ask(phi, psi, "exists"))


def irrational_orbits(phi: ProjectiveMap, psi: ProjectiveMap) -> list[GaloisOrbit]:
    """Return the Galois orbits over an infinite field that are not rational, the smallest first.

    Of an infinite set only some are given; see :func:`has_all_fields`.
    """
    return _irrational(_ask(phi, psi, "orbits"))


def as_reduced_scheme(phi: ProjectiveMap, psi: ProjectiveMap) -> list[Points] | None:
    """Return all Galois orbits, or None unless Conj is a reduced scheme with few points."""
    if len(psi.vector_fields) > 1 or absolute_count(phi, psi) > _SCHEME:
        return None
    if is_finite_field(phi.field) and not isinstance(_solutions(phi, psi), Listed):
        return Eliminated(phi, psi).orbits()
    return list(_ask(phi, psi, "orbits"))


def has_all_fields(phi: ProjectiveMap, psi: ProjectiveMap) -> bool:
    """Return whether each field that has a conjugation has a rational one, or one of the orbits."""
    return bool(_ask(phi, psi, "has_all_fields"))


def generating_orbits(phi: ProjectiveMap) -> list[GaloisOrbit]:
    """Return orbits that, with the rational elements, generate a finite group of automorphisms."""
    return _irrational(_ask(phi, phi, "generating_orbits"))


def _irrational(orbits: Iterable[Points]) -> list[GaloisOrbit]:
    def matrix_at(entries: list[Polynomial], root: Element, extension: Extension) -> Projectivity:
        return pgl.normalise(extension.field, [extension.lift(x)(root) for x in entries])

    found = (GaloisOrbit(h, partial(matrix_at, entries)) for h, entries in orbits if h.degree() > 1)
    return sorted(found, key=lambda orbit: orbit.modulus.degree())


def field_degrees(phi: ProjectiveMap, psi: ProjectiveMap) -> Iterable[int]:
    """Return degrees over a finite field to try in turn, for the least field of a conjugation."""
    return (degree for degree in _ask(phi, psi, "field_degrees") if degree > 1)


def splitting_degrees(phi: ProjectiveMap) -> Iterable[int]:
    """Return degrees over a finite field to try in turn, for the least field of a finite group."""
    return field_degrees(phi, phi)
