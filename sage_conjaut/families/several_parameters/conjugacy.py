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

#: On a variety of higher dimension, elimination is quicker than the invariants. So it is over a
#: finite field, where its coefficients cannot swell.
_INVARIANTS_DIMENSION = 4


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
            is_small = not A.characteristic() and prime.dimension() <= _INVARIANTS_DIMENSION
            if (
                has_minors
                and is_small
                and (new := minors.of_conjugacy(Covariants([phi, psi], prime)))
            ):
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
