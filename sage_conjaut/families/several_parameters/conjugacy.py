"""The conjugacy locus of two families over k[t1, ..., tn].

A variety lies in the locus if its generic members are conjugate. Otherwise the locus meets it in a
smaller closed set. Invariants bound that set, and the components of the bound are treated in the
same way, or else elimination finds it. Theorem F8 of ``doc/algorithms/families.rst`` has the proof.
"""

from __future__ import annotations

from ...algorithms.solver import solve
from ...arithmetic.ideals.homogenised import HomogenisedIdeal
from ...arithmetic.ideals.prime_ideals import minimal_primes
from ...core.progress import Progress
from ...core.types import Element, Multivariate
from ..family import Family
from . import generic_members, incidence, minors
from .covariants import Covariants
from .points import rank, samples

#: Elimination swells unless the families have few terms. The invariants do in many variables, and
#: see little of a map with far fewer terms than its degree. So they are used in characteristic 0,
#: if the degree is below twice the number of terms. By dimension, these are the least such numbers.
_TERMS_FOR_INVARIANTS = {1: 0, 2: 0, 3: 16, 4: 16}


def conjugate_members(phi: Family, psi: Family, progress: Progress) -> list[list[Element]]:
    """Return the generators of each component."""
    A, bad = phi.ring, list(dict.fromkeys(phi.bad_factors() + psi.bad_factors()))
    has_minors = minors.apply_to(phi) and minors.apply_to(psi)
    found: list[HomogenisedIdeal] = []
    pending = [HomogenisedIdeal(A)]
    while pending:
        pending.sort(key=HomogenisedIdeal.dimension)
        (prime,) = progress.over([pending.pop()])
        if phi.degree == 2 and has_minors:
            found = minimal_primes(A, minors.of_multipliers(phi, psi), bad, is_determinantal=True)
        elif any(map(prime.holds, found)):
            continue
        elif _is_inside(phi, psi, prime):
            found.append(prime)
        elif prime.is_finite():
            continue
        elif has_minors and (equations := _of_invariants(phi, psi, prime)):
            pending += minimal_primes(A, prime.generators() + equations, bad)
        else:
            found += minimal_primes(A, incidence.conjugacy_image(phi, psi, prime), bad)
    components: list[HomogenisedIdeal] = []
    for prime in sorted(found, key=rank):
        if not any(map(prime.holds, components)):
            components.append(prime)
    return [prime.reduced_basis for prime in components]


def _of_invariants(phi: Family, psi: Family, prime: HomogenisedIdeal) -> list[Multivariate]:
    """Return their equations, or none if elimination should be quicker."""
    terms = max(sum(c.number_of_terms() for c in f.f + f.g) for f in (phi, psi))
    least = _TERMS_FOR_INVARIANTS.get(prime.dimension())
    if prime.field.characteristic() or least is None or terms < least or 2 * terms <= phi.degree:
        return []
    return minors.of_conjugacy(Covariants([phi, psi], prime))


def _is_inside(phi: Family, psi: Family, prime: HomogenisedIdeal) -> bool:
    """Return whether the members at the generic point are conjugate."""
    if all(prime.has(x - y) for x, y in zip(phi.f + phi.g, psi.f + psi.g)):
        return True
    _, members = next(samples(prime, [phi, psi]))
    bound = int(solve(*members).absolute_count())
    return bound > 0 and generic_members.count(phi, psi, prime, bound) > 0
