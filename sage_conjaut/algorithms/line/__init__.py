"""The default algorithm: moving frames.

A conjugation is determined by the image y of one base point, because it must also carry the next
point of the orbit along and match the coefficients of the two maps there. The possible y are the
roots of a gcd of a few polynomials of degree O(d) (:mod:`.coefficients`, :mod:`.locus`).

The answer is complete because each polynomial is a necessary condition, and correct because each
candidate is checked against the definition. Over the algebraic closure the candidates are counted
instead, once they are proved to be conjugations: by all the equations, or by :mod:`.quotient`.

Most maps need none of this exact work. One place settles a general map (:mod:`.modular`), a few
settle a group over the base field (:mod:`.reductions`), and one radical gives a cyclic or dihedral
group over the closure (:mod:`.cosets`).
"""

from __future__ import annotations

from functools import lru_cache, partial
from itertools import count as count_from
from math import lcm

from sage.all import QQ, divisors

from ...core import limits
from ...core.types import Moebius
from ...fields import (
    finite_extension,
    finite_section,
    is_finite_field,
    is_function_field,
    is_number_field,
    polynomials,
    trivial_extension,
)
from ...geometry import pgl
from ...geometry.galois_orbit import GaloisOrbit
from ...geometry.pairs import Map, base_change_pair
from ...geometry.rational_map import RationalMap
from ...geometry.straight import straightened
from ...geometry.verification import conjugations_among
from .frames import quotient
from .frames.base_points import base_frames
from .frames.locus import Locus
from .shortcuts import fibres, frobenius, monomials, reductions, small_primes
from .shortcuts.cosets import Cosets, cosets_of
from .shortcuts.frobenius_lifts import FunctionSolutions
from .shortcuts.one_place import settle

#: Up to this many times the degree, a finite field is small enough to try all its points.
_SMALL_FIELD = 16

#: Up to this product of the degrees of a map and its number field, a locus costs little.
_SHORT = 16

#: Above this product, lifting from primes to a field other than QQ costs more than a radical.
_LONG = 100

#: Up to this many conjugations over an infinite field are listed, to show the least.
_LISTED = 400


def conjugations(phi: RationalMap, psi: RationalMap) -> list[Moebius]:
    """Return Conj(phi, psi) over the base field."""
    settled = settle(phi, psi)
    if settled is not None:
        return settled
    if constants := _over_the_constants(phi, psi):
        return [pgl.base_change(m, phi.field, phi.field) for m in conjugations(*constants)]
    if solutions := _inseparable_solutions(phi, psi):
        limits.check_list_length(solutions.count())
        return list(solutions)
    if straight := straightened(phi, psi):
        return straight.back(conjugations(straight.phi, straight.psi), trivial_extension(phi.field))
    K = phi.field
    unlifted = is_finite_field(K) or fibres.applies(K)
    if unlifted and monomials.are_monomials(phi, psi):
        return conjugations_among(phi, psi, monomials.rational(phi, psi))
    long = K is not QQ and is_number_field(K) and K.degree() * phi.degree > _LONG
    for method in (_by_radicals, _by_reduction) if long else (_by_reduction, _by_radicals):
        if (found := method(phi, psi)) is not None:
            return found
    locus = _start(phi, psi)
    L = locus.phi.field
    if is_finite_field(L) and L.order() <= _SMALL_FIELD * phi.degree and phi.degree > _SMALL_FIELD:
        locus.cut(locus.generic.y ** L.order() - locus.generic.y)
        locus.refine()
        locus.refine()
    while not locus.is_ready():
        locus.refine()
    candidates = list(locus.rational_candidates())
    if L is not K:
        # A normalised matrix is defined over K exactly if Frobenius fixes its entries.
        section = finite_section(K, *finite_extension(K, L.degree() // K.degree()))
        q = K.order()
        candidates = [tuple(map(section, m)) for m in candidates if all(x**q == x for x in m)]
    return conjugations_among(phi, psi, candidates)


def _by_radicals(phi: RationalMap, psi: RationalMap) -> list[Moebius] | None:
    cosets = large_cosets(phi, psi)
    return None if cosets is None else cosets.rational()


def _by_reduction(phi: RationalMap, psi: RationalMap) -> list[Moebius] | None:
    if small_primes.applies(phi):
        return reductions.conjugations(phi, psi, small_primes.places)
    if fibres.applies(phi.field):
        return reductions.conjugations(phi, psi, partial(fibres.places, conjugations))
    return small_primes.in_prime_field(phi, psi)


def witness(phi: RationalMap, psi: RationalMap) -> Moebius | None:
    """Return one conjugation over the base field, the same on every run, or None."""
    solutions = _inseparable_solutions(phi, psi)
    if solutions and (is_finite_field(phi.field) or solutions.count() > _LISTED):
        return next(iter(solutions), None)
    found = conjugations(phi, psi)
    return pgl.in_order(phi.field, found)[0] if found else None


def count(phi: RationalMap, psi: RationalMap) -> int:
    """Return the number of conjugations over the base field."""
    phi, psi = _over_the_constants(phi, psi) or (phi, psi)
    solutions = _inseparable_solutions(phi, psi)
    return solutions.count() if solutions else len(conjugations(phi, psi))


def absolute_count(phi: RationalMap, psi: RationalMap) -> int:
    """Return the number of conjugations over the algebraic closure."""
    settled = settle(phi, psi)
    if settled is not None:
        return len(settled)
    phi, psi = _over_the_constants(phi, psi) or (phi, psi)
    inseparable = [frobenius.is_purely_inseparable(f) for f in (phi, psi)]
    if any(inseparable):
        return phi.degree**3 - phi.degree if all(inseparable) else 0
    if straight := straightened(phi, psi):
        return absolute_count(straight.phi, straight.psi)
    if monomials.are_monomials(phi, psi):
        return monomials.count(phi, psi)
    if cosets := large_cosets(phi, psi):
        return cosets.size()
    return exact_locus(phi, psi).form().point_count()


def large_cosets(phi: RationalMap, psi: RationalMap) -> Cosets | None:
    """Return Conj as :mod:`.cosets` does, where that is likely to be faster than a locus."""
    K = phi.field
    return cosets_of(phi, psi) if is_number_field(K) and K.degree() * phi.degree > _SHORT else None


def are_geometrically_conjugate(phi: RationalMap, psi: RationalMap) -> bool:
    """Return whether there is a conjugation over the algebraic closure."""
    return absolute_count(phi, psi) > 0


def is_finite(phi: RationalMap, psi: RationalMap) -> bool:
    """Return whether Conj is finite over the algebraic closure, as on the line it always is."""
    return True


has_all_fields = is_finite


def irrational_orbits(phi: RationalMap, psi: RationalMap) -> list[GaloisOrbit]:
    """Return the Galois orbits over an infinite field that are not rational, the smallest first."""
    return [] if settle(phi, psi) is not None else exact_locus(phi, psi).irrational_orbits()


def field_degrees(phi: RationalMap, psi: RationalMap) -> list[int]:
    """Return degrees over a finite field to try in turn, for the least field of a conjugation."""
    degrees, exact = _finite_degrees(phi, psi)
    return sorted(degrees) if exact else list(divisors(lcm(*degrees))[1:])


def splitting_degrees(phi: RationalMap) -> list[int]:
    """Return degrees over a finite field to try in turn, for the least field of the group."""
    degrees, exact = _finite_degrees(phi, phi)
    return [lcm(*degrees)] if exact else list(divisors(lcm(*degrees))[1:])


def _finite_degrees(phi: RationalMap, psi: RationalMap) -> tuple[set[int], bool]:
    """Return degrees over whose compositum all of Conj is defined.

    The flag says that they are the very degrees of its points.
    """
    if frobenius.is_purely_inseparable(phi):
        # A conjugation is determined by what it does to three of the q + 1 fixed points.
        types = [f.fixed_point_form().factorization_type() for f in (phi, psi)]
        return {degree for pairs in types for degree, _ in pairs}, False
    locus = exact_locus(phi, psi)
    below = int(locus.phi.field.degree() // phi.field.degree())
    return {below * degree for degree, _ in locus.form().factorization_type()}, below == 1


@lru_cache(maxsize=1)  # a question about the closure asks for the count, and then for the field
def exact_locus(phi: RationalMap, psi: RationalMap) -> Locus:
    """Return a locus each of whose roots gives a conjugation.

    Over a finite field with no base point it is a locus of the maps over an extension.
    """
    locus = _start(phi, psi)
    tested = None
    while not locus.is_exhausted():
        locus.refine()
        # A test that failed is repeated when the bound has improved, or the weight has doubled.
        if locus.is_ready() and (state := (locus.h.degree(), locus.weight.bit_length())) != tested:
            tested = state
            if _prove_exact(locus):
                break
    return locus


def _prove_exact(locus: Locus) -> bool:
    """Make the locus exact if its roots are all rational, or try to prove that it is."""
    if locus.base.y and 2 < locus.h.degree() == monomials.count(locus.phi, locus.psi):
        return True  # these send the base point to as many finite points as there are roots
    if locus.h.degree() > 2 and quotient.applies(locus):
        return quotient.is_exact(locus)
    if not _splits(locus):
        return quotient.applies(locus) and quotient.is_exact(locus)
    exact = locus.h.parent().one()
    for m in conjugations_among(locus.phi, locus.psi, locus.rational_candidates()):
        u, v = pgl.apply(m, (locus.base.y, 1))
        if v:
            exact *= exact.parent()([-u, v])
    locus.h = exact
    return True


def _splits(locus: Locus) -> bool:
    """Return whether the roots are known to be rational, where that is cheap to find out."""
    h = locus.h
    K = h.base_ring()
    if h.degree() <= 1 or (h.degree() == 2 and locus.psi is locus.phi and h(locus.base.y) == 0):
        return True
    return is_finite_field(K) and len(polynomials.roots(h)) == polynomials.distinct_root_count(h)


@lru_cache(maxsize=2)
def _inseparable_solutions(
    phi: RationalMap, psi: RationalMap
) -> frobenius.Solutions | FunctionSolutions | None:
    K = phi.field
    if not all(map(frobenius.is_purely_inseparable, (phi, psi))):
        return None
    if is_function_field(K) and K.ngens() == 1 and is_finite_field(K.base_ring()):
        return FunctionSolutions(phi, psi)
    return frobenius.Solutions(phi, psi) if is_finite_field(K) else None


def _over_the_constants(phi: RationalMap, psi: RationalMap) -> tuple[Map, Map] | None:
    """Return constant maps over k(t) as maps over k. Conj is finite, so its points are constant."""
    K = phi.field
    if not is_function_field(K) or not (is_finite_field(k := K.base_ring()) or is_number_field(k)):
        return None
    entries = [x for f in (phi, psi) for x in f.entries()]
    if not all(x.numerator().is_constant() and x.denominator().is_one() for x in entries):
        return None
    return base_change_pair(phi, psi, k, lambda x: x.numerator().constant_coefficient())


def _start(phi: RationalMap, psi: RationalMap) -> Locus:
    """Return a locus with no equation used yet, over the least field that has a base point."""
    pair = phi, psi
    for degree in count_from(2):
        if base := next(base_frames(pair[1]), None):
            break
        pair = base_change_pair(phi, psi, *finite_extension(phi.field, degree))
    assert base is not None
    return Locus(*pair, base)
