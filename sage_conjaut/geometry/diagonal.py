"""The conjugations z -> rz and z -> r/z, read off the coefficients in any characteristic."""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd

from ..core.types import Element
from .rational_map import RationalMap


def weighted_terms(phi: RationalMap) -> dict[tuple[int, int], Element]:
    """Return the nonzero coefficients by weight and side. z -> rz multiplies one by r^weight."""
    forms = enumerate((phi.f, phi.g))
    return {(i - 1 + side, side): c for side, form in forms for i, c in enumerate(form) if c}


def rotation_order(phi: RationalMap) -> int:
    """Return the largest n such that the map is z times a function of z^n."""
    weights = [weight for weight, _ in weighted_terms(phi)]
    return gcd(*[weight - weights[0] for weight in weights])


def count(phi: RationalMap, psi: RationalMap) -> int:
    """Return the number of such conjugations, for maps of degree at least 2."""
    n, p = rotation_order(psi), int(phi.field.characteristic())
    while p and n % p == 0:
        n //= p
    return n * len(list(powers(phi, psi)))


def powers(phi: RationalMap, psi: RationalMap) -> Iterator[tuple[int, Element]]:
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
