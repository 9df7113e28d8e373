"""Count the conjugations z -> rz and z -> r/z over the closure, in any characteristic.

For maps c z^s that are not purely inseparable there are no others, since 0 and infinity are the
only points of local degree |s|.
"""

from __future__ import annotations

from ...core.types import Element
from ...geometry.rational_map import RationalMap
from ...geometry.straight import rotation_order, weighted_terms


def is_monomial(phi: RationalMap) -> bool:
    """Return whether the map is c z^s."""
    return len(weighted_terms(phi)) == 2


def count(phi: RationalMap, psi: RationalMap) -> int:
    """Return the number of such conjugations, for maps of degree at least 2."""
    n, new, kinds = rotation_order(psi), weighted_terms(psi), 0
    for old in map(weighted_terms, (phi, phi.flipped())):
        if old.keys() == new.keys():
            ratios = [(key[0], phi.field(new[key]) / old[key]) for key in sorted(old)]
            kinds += common_power(ratios, n) is not None
    p = int(phi.field.characteristic())
    while p and n % p == 0:
        n //= p
    return kinds * n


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
