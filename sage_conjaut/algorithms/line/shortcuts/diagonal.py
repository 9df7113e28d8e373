"""Maps whose symmetries all keep the pair 0, infinity. They cost by their terms, not their degree.

A map is known to be so in three cases.

- It is c z^s, and not purely inseparable. Only those two points have local degree abs(s).
- The characteristic does not divide d^3 - d, and so not the order of the group, and a rotation
  z -> rz has order above 5. Then the group is cyclic or dihedral, about that axis.
- Reduction at a place is injective, and leaves no more symmetries than those of the forms z -> rz
  and z -> r/z. It is injective in such a characteristic, or if the reduced map has no vector field.

Every conjugation of two such maps has one of those forms if both are of the first kind, or if one
conjugation has. It has too if either map has a rotation of order above 2, since that can only go to
a rotation. The coefficients then give a power of r.
"""

from __future__ import annotations

from collections.abc import Iterator

from ....core.types import Element, Field, Moebius
from ....fields import (
    adjoin_root,
    has_one_variable,
    is_finite_field,
    is_number_field,
    polynomial_ring,
    polynomials,
)
from ....fields.binomials import binomial_field, radicals
from ....geometry import diagonal, pgl
from ....geometry.projective_map import ProjectiveMap
from ....geometry.rational_map import RationalMap
from ....geometry.verification import conjugations_among
from ...common.moved import is_plain
from ...conj import Above, Declined, Shortcut, Solve

#: Above this degree or this order, the fields of definition over k(t) are built here.
_PLAIN = 22, 12


def offer(phi: RationalMap, psi: RationalMap, solve: Solve) -> Diagonal | None:
    """Return Conj if it is known to have only such elements."""
    maps = [phi] if psi is phi else [phi, psi]
    if not all(map(_is_monomial, maps)):
        orders = list(map(diagonal.rotation_order, maps))
        if min(orders) < 2 or any(not phi.field(n) for n in orders):
            return None
        if max(orders) < 3 and not diagonal.count(phi, psi):
            return None
        for f, n in zip(maps, orders):
            if not ((n > 5 and _is_tame(f)) or _is_all_at_a_place(f, solve)):
                return None
    return Diagonal(phi, psi, solve)


def _is_monomial(phi: RationalMap) -> bool:
    return len(diagonal.weighted_terms(phi)) <= 2 and not phi.is_purely_inseparable()


def _is_tame(phi: RationalMap) -> bool:
    return bool(phi.field(phi.degree**3 - phi.degree))


def _is_all_at_a_place(phi: RationalMap, solve: Solve) -> bool:
    if (reduced := phi.good_reduction()) is None or reduced is phi:
        return False
    if solve(reduced, reduced).absolute_count() != diagonal.count(phi, phi):
        return False
    forms = ProjectiveMap(reduced.field, reduced.terms())
    return _is_tame(reduced) or len(forms.deformations()) == 1


class Diagonal(Shortcut[RationalMap]):
    """Conj for two such maps."""

    def absolute_count(self) -> int:
        return diagonal.count(self.phi, self.psi)

    def listed(self) -> list[Moebius]:
        K = self.field
        if not (is_finite_field(K) or is_number_field(K) or has_one_variable(K)):
            raise Declined  # elsewhere a binomial may have to be factored, as a locus is
        candidates = (
            _matrix(K, flips, r)
            for flips, power in diagonal.powers(self.phi, self.psi)
            for r in radicals(power, diagonal.rotation_order(self.psi))
        )
        return conjugations_among(self.phi, self.psi, candidates)

    def _order_for_fields(self) -> int:
        """Return that of the rotations, if fields of definition are built here."""
        K, n = self.field, diagonal.rotation_order(self.psi)
        if not (has_one_variable(K) and K(n)) or is_plain(self.phi, self.solve, *_PLAIN):
            raise Declined
        return n

    def least_field(self, any_will_do: bool) -> Above | None:
        n, R = self._order_for_fields(), polynomial_ring(self.field)
        orbits = [
            (polynomials.factorization(R({n: 1, 0: -power}))[0][0], flips)
            for flips, power in diagonal.powers(self.phi, self.psi)
        ]
        if not orbits:
            return None
        factor, flips = min(orbits, key=lambda orbit: orbit[0].degree())
        extension, r = adjoin_root(factor)
        return extension, [_matrix(extension.field, flips, r)]

    def splitting_field(self) -> Above:
        n = self._order_for_fields()
        power = dict(diagonal.powers(self.phi, self.phi)).get(1)
        extension, units, r = binomial_field(power or self.field.one(), n)

        def group() -> Iterator[Moebius]:
            for x in units:
                yield _matrix(extension.field, 0, x)
                if power:
                    yield _matrix(extension.field, 1, r * x)

        return extension, group()


def _matrix(K: Field, flips: int, r: Element) -> Moebius:
    return pgl.normalise(K, (0, 1, r, 0) if flips else (r, 0, 0, 1))
