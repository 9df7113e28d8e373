"""The conjugations z -> rz and z -> r/z, in any characteristic.

For maps c z^s that are not purely inseparable there are no others, since 0 and infinity are the
only points of local degree |s|.
"""

from __future__ import annotations

from collections.abc import Iterator

from sage.all import xgcd

from ....core.types import Element, Moebius
from ....fields import is_finite_field, polynomials
from ....fields.rings import polynomial_ring
from ....geometry import pgl
from ....geometry.rational_map import RationalMap
from ....geometry.straight import rotation_order, weighted_terms
from .frobenius import is_purely_inseparable


def are_monomials(phi: RationalMap, psi: RationalMap) -> bool:
    """Return whether both maps are of the form c z^s, and neither is purely inseparable."""
    return all(len(weighted_terms(f)) == 2 and not is_purely_inseparable(f) for f in (phi, psi))


def count(phi: RationalMap, psi: RationalMap) -> int:
    """Return the number of such conjugations, for maps of degree at least 2."""
    n, p = rotation_order(psi), int(phi.field.characteristic())
    while p and n % p == 0:
        n //= p
    return n * len(list(_powers(phi, psi)))


def rational(phi: RationalMap, psi: RationalMap) -> list[Moebius]:
    """Return those that are defined over the base field."""
    K, n = phi.field, rotation_order(psi)
    return [
        pgl.normalise(K, (0, 1, r, 0) if flips else (r, 0, 0, 1))
        for flips, power in _powers(phi, psi)
        for r in _radicals(power, n)
    ]


def _radicals(c: Element, n: int) -> list[Element]:
    """Return the n-th roots of a nonzero element. In GF(q), only gcd(n, q - 1) matters."""
    K = c.parent()
    if is_finite_field(K):
        n, u, _ = xgcd(n, K.order() - 1)
        if c ** ((K.order() - 1) // n) != 1:
            return []
        c **= u
    return polynomials.roots(polynomial_ring(K)({n: 1, 0: -c}))


def _powers(phi: RationalMap, psi: RationalMap) -> Iterator[tuple[int, Element]]:
    """Yield (0, r^n) if some z -> rz conjugates, and (1, r^n) if some z -> 1/(rz) does."""
    n, new = rotation_order(psi), weighted_terms(psi)
    for flips, old in enumerate(map(weighted_terms, (phi, phi.flipped()))):
        if old.keys() == new.keys():
            ratios = [(key[0], phi.field(new[key]) / old[key]) for key in sorted(old)]
            if (power := common_power(ratios, n)) is not None:
                yield flips, power


def common_power(ratios: list[tuple[int, Element]], n: int) -> Element | None:
    """Return r^n, if there is an r such that each ratio is one constant times r^weight.

    The weights are in order, and n is the gcd of their differences.
    """
    steps = [(k - j, b / a) for (j, a), (k, b) in zip(ratios, ratios[1:])]
    known, power = 0, ratios[0][1].parent().one()
    for gap, value in steps:
        while gap:  # Euclid's algorithm on the exponents
            known, power, gap, value = gap, value, known % gap, power / value ** (known // gap)
        if value != 1:
            return None
    assert known == n
    return power
