"""The pairs of a member and a conjugation, as zero sets in the parameters and a matrix.

Eliminating the matrix by a Groebner basis is the general method for both loci.

An automorphism of order n, prime to the characteristic, is e + z (1 - e) for a projector e and a
root of unity z. One whose order is the characteristic is unipotent. Lemma F7, Theorem F8 and Lemma
F9 of ``doc/algorithms/families.rst`` have the proofs.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from sage.all import ZZ

from ...arithmetic import terms_of
from ...arithmetic.ideals import Ideal, ring_of_unknowns
from ...arithmetic.ideals.projections import Projection, with_new_variables
from ...arithmetic.singular import standard_basis
from ...core.types import Element, Multivariate, Terms
from ...geometry.equations import both_sides
from ..family import Family


def conjugacy_image(phi: Family, psi: Family, prime: Ideal) -> list[Multivariate]:
    """Return equations whose good zeros are the points of a variety with conjugate members."""
    return _projection(_conjugations(phi, psi), prime).image


def symmetry_walls(family: Family, prime: Ideal) -> Iterator[list[Multivariate]]:
    """Yield the equations of closed sets, outside which the group is constant on a variety."""
    for system in _automorphisms(family):
        projection = _projection(system, prime)
        if any(map(prime.reduce, projection.image)):
            yield projection.image
        else:
            yield from projection.leading.values()


def _projection(system: list[Multivariate], prime: Ideal) -> Projection:
    S = system[0].parent()
    unknowns = S.ngens() - prime.ring.ngens()
    polys = [with_new_variables(poly, unknowns) for poly in prime.generators()]
    return Projection(standard_basis(S, polys + system, "slimgb"), range(unknowns, S.ngens()))


def _conjugations(phi: Family, psi: Family) -> list[Multivariate]:
    """Return the equations of the conjugations of determinant 1, with five new variables."""
    factor, a, b, c, d = _unknowns(phi, 5)
    return [a * d - b * c - 1, *_commuting(phi, psi, (a, b, c, d), 1, factor)]


def _automorphisms(family: Family) -> Iterator[list[Multivariate]]:
    """Yield systems, with four new variables, for all automorphisms of prime power order."""
    d, p = family.degree, family.ring.characteristic()
    z, a, b, c = _unknowns(family, 4)
    orders = [n for n in range(2, d + 2) if ZZ(n).is_prime_power() and (not p or n % p)]
    m = z + (1 - z) * a, (1 - z) * b, (1 - z) * c, 1 - (1 - z) * a
    for n in orders:
        for left in [1] * (d % n < 2) + [z] * ((d + 1) % n == 0):
            polys = _commuting(family, family, m, left, 1)
            yield [z, a * (1 - a) - b * c, *(q for poly in polys for q in _by_powers(poly, n))]
    if 0 < p <= d + 1:  # here z is the inverse of an entry, which leaves the identity out
        polys = [a * a + b * c, *_commuting(family, family, (1 + a, b, c, 1 - a), 1, 1)]
        yield [z * c - 1, *polys]
        yield [z * b - 1, a, c, *polys]


def _by_powers(poly: Multivariate, n: int) -> list[Multivariate]:
    """Return the coefficients of the powers of the first variable, once its n-th power is 1."""
    parts: dict[int, Terms] = defaultdict(lambda: defaultdict(int))
    for (i, *e), c in terms_of(poly).items():
        parts[i % n][(0, *e)] += c
    return [poly.parent()(dict(part)) for part in parts.values()]


def _unknowns(family: Family, number: int) -> Sequence[Multivariate]:
    return ring_of_unknowns(family.ring.base_ring(), number + family.ring.ngens()).gens()[:number]


def _commuting(
    phi: Family, psi: Family, m: Sequence[Multivariate], left: Element, right: Element
) -> list[Multivariate]:
    """Return the coefficients of left (phi o m) - right (m o psi)."""
    number = m[0].parent().ngens() - phi.ring.ngens()
    first, second = (
        [[with_new_variables(c, number) for c in form] for form in (f.f, f.g)] for f in (phi, psi)
    )
    top, bottom, upper, lower = both_sides(first, second, m)
    return [c for u, v in ((top, upper), (bottom, lower)) for c in (u * left - v * right) if c]
