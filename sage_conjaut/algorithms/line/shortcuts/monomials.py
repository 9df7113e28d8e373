"""Two maps c z^s that are not purely inseparable, in any characteristic.

The points 0 and infinity are the only ones of local degree abs(s). So every conjugation is z -> rz
or z -> r/z, and the coefficients give a power of r.
"""

from __future__ import annotations

from sage.all import xgcd

from ....core.types import Element, Moebius
from ....fields import (
    has_one_variable,
    is_finite_field,
    is_number_field,
    polynomial_ring,
    polynomials,
)
from ....geometry import diagonal, pgl
from ....geometry.rational_map import RationalMap
from ....geometry.verification import conjugations_among
from ...conj import Declined, Shortcut, Solve


def offer(phi: RationalMap, psi: RationalMap, solve: Solve) -> Monomials | None:
    """Return Conj if both maps are of that kind."""
    for f in (phi, psi):
        if len(diagonal.weighted_terms(f)) > 2 or f.is_purely_inseparable():
            return None
    return Monomials(phi, psi, solve)


class Monomials(Shortcut[RationalMap]):
    """Conj for two such maps."""

    def absolute_count(self) -> int:
        return diagonal.count(self.phi, self.psi)

    def listed(self) -> list[Moebius]:
        K = self.field
        if not (is_finite_field(K) or is_number_field(K) or has_one_variable(K)):
            raise Declined  # elsewhere a binomial may have to be factored, as a locus is
        candidates = (
            pgl.normalise(K, (0, 1, r, 0) if flips else (r, 0, 0, 1))
            for flips, power in diagonal.powers(self.phi, self.psi)
            for r in _radicals(power, diagonal.rotation_order(self.psi))
        )
        return conjugations_among(self.phi, self.psi, candidates)


def _radicals(c: Element, n: int) -> list[Element]:
    """Return the n-th roots of a nonzero element. In GF(q), only gcd(n, q - 1) matters."""
    K = c.parent()
    if is_finite_field(K):
        n, u, _ = xgcd(n, K.order() - 1)
        if c ** ((K.order() - 1) // n) != 1:
            return []
        c **= u
    return polynomials.roots(polynomial_ring(K)({n: 1, 0: -c}))
