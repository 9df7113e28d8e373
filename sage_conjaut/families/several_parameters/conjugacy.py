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

#: On a variety of higher dimension, elimination is quicker than the invariants.
_INVARIANTS_DIMENSION = 4

#: So it is if the degree is this many times the number of terms. Small invariants then see little.
_SPARSITY = 2


def conjugate_members(phi: Family, psi: Family, progress: Progress) -> list[list[Element]]:
    """Return the generators of each component."""
    A, bad = phi.ring, list(dict.fromkeys(phi.bad_factors() + psi.bad_factors()))
    has_minors = minors.apply_to(phi) and minors.apply_to(psi)
    found: list[HomogenisedIdeal] = []
    # Each candidate comes with the equations of the whole locus that have led to it.
    pending: list[tuple[HomogenisedIdeal, list[Multivariate]]] = [(HomogenisedIdeal(A), [])]
    while pending:
        pending.sort(key=lambda pair: pair[0].dimension())
        ((prime, equations),) = progress.over([pending.pop()])
        if phi.degree == 2 and has_minors:
            found = minimal_primes(A, minors.of_multipliers(phi, psi), bad, is_determinantal=True)
        elif any(map(prime.holds, found)):
            continue
        elif _is_inside(phi, psi, prime, equations):
            found.append(prime)
        elif not prime.is_finite():
            if has_minors and (new := _of_invariants(phi, psi, prime)):
                pending += [
                    (P, equations + new) for P in minimal_primes(A, prime.generators() + new, bad)
                ]
            else:
                found += minimal_primes(A, incidence.conjugacy_image(phi, psi, prime), bad)
    components: list[HomogenisedIdeal] = []
    for prime in sorted(found, key=rank):
        if not any(map(prime.holds, components)):
            components.append(prime)
    return [prime.reduced_basis for prime in components]


def _of_invariants(phi: Family, psi: Family, prime: HomogenisedIdeal) -> list[Multivariate]:
    """Return their equations, or none if elimination should be quicker.

    Over a finite field it is, as its coefficients cannot swell.
    """
    terms = max(sum(c.number_of_terms() for c in f.f + f.g) for f in (phi, psi))
    is_small = prime.dimension() <= _INVARIANTS_DIMENSION and phi.degree < _SPARSITY * terms
    if prime.field.characteristic() or not is_small:
        return []
    return minors.of_conjugacy(Covariants([phi, psi], prime))


def _is_inside(
    phi: Family, psi: Family, prime: HomogenisedIdeal, equations: list[Multivariate]
) -> bool:
    """Return whether the members at the generic point are conjugate."""
    if all(prime.has(x - y) for x, y in zip(phi.f + phi.g, psi.f + psi.g)):
        return True
    point, members = next(samples(prime, [phi, psi]))
    if not (bound := int(solve(*members).absolute_count())):
        return False
    is_expected = prime.dimension() == prime.ring.ngens() - (2 * phi.degree - 2)
    if is_expected and generic_members.is_transversal(prime, equations, point):
        return True
    return generic_members.count(phi, psi, prime, bound) > 0
