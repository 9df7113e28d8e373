"""The conjugations z -> rz and z -> r/z, read off the coefficients in any characteristic."""

from __future__ import annotations

from math import gcd

from ..core.types import Element, Field
from .rational_map import RationalMap

#: The nonzero coefficients of a map, by weight and side: z^i has the weight i - 1 in the numerator,
#: which is side 0, and i in the denominator. Conjugation by z -> rz multiplies each by r^weight.
Weighted = dict[tuple[int, int], Element]


def weighted_terms(phi: RationalMap) -> Weighted:
    """Return the terms of a map."""
    forms = enumerate((phi.f, phi.g))
    return {(i - 1 + side, side): c for side, form in forms for i, c in enumerate(form) if c}


def order_of_terms(terms: Weighted) -> int:
    """Return the largest n such that the map is z times a function of z^n."""
    first, _ = next(iter(terms))
    return gcd(*[weight - first for weight, _ in terms])


def separable_part(n: int, K: Field) -> int:
    """Return the number of n-th roots of unity over the closure of ``K``."""
    p = int(K.characteristic())
    while p and n % p == 0:
        n //= p
    return n


def power_of_scale(old: Weighted, new: Weighted) -> Element | None:
    """Return r^n, if some z -> rz takes the old terms to a multiple of the new ones.

    Here n is their order. The terms must be elements of one field, and not Python's integers.
    """
    if old.keys() != new.keys():
        return None
    ratios = [(key[0], new[key] / old[key]) for key in sorted(old)]
    known, power = 0, ratios[0][1].parent().one()
    for (j, a), (k, b) in zip(ratios, ratios[1:]):
        gap, value = k - j, b / a
        while gap:  # Euclid's algorithm on the exponents
            known, power, gap, value = gap, value, known % gap, power / value ** (known // gap)
        if value != 1:
            return None
    return power


def count(phi: RationalMap, psi: RationalMap) -> int:
    """Return the number of such conjugations, for maps of degree at least 2."""
    K = phi.field
    new = {key: K(c) for key, c in weighted_terms(psi).items()}
    cosets = sum(bool(power_of_scale(weighted_terms(f), new)) for f in (phi, phi.flipped()))
    return cosets * separable_part(order_of_terms(new), K)


def twisted(phi: RationalMap, c: Element, n: int) -> RationalMap:
    """Return the conjugate of z times a function of z^n by z -> rz, where r^n = c."""
    weighted = [*enumerate(phi.f), *enumerate(phi.g, 1)]
    return phi.over(phi.field, [x and x * c ** (k // n) for k, x in weighted])
