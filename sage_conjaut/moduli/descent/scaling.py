"""A small twist of a map over a number field that commutes with rotations about 0 and infinity.

If the weights of the coefficients differ by multiples of n, the conjugate by z t^(1/n) is over the
field for each t. At every prime the total valuation of its coprime coefficients is a convex
function of that of t. So t is improved greedily, by factors that gcds of coefficients reveal, and
by their square and cube roots.
"""

from __future__ import annotations

from itertools import combinations
from math import gcd

from ...arithmetic import kind_of, without_powers
from ...core.types import Element
from ...geometry.rational_map import RationalMap

#: Factors are taken from this many coefficients of the lowest weights, which make up Lam.
_SAMPLE = 5


def small_twist(phi: RationalMap) -> RationalMap:
    """Return such a conjugate, with coefficients that are no longer."""
    K, size, entries = phi.field, phi.degree + 1, phi.entries()
    weights = {i: i if i < size else i - size + 1 for i, c in enumerate(entries) if c}
    support = sorted(weights, key=weights.__getitem__)
    gaps = [weights[i] - weights[support[0]] for i in support]
    n = gcd(*gaps)

    def coprime(values: list[Element]) -> list[Element]:
        return list(map(K, kind_of(K).small_multiple(kind_of(K).normalised(values))))

    def length(values: list[Element]) -> int:
        return sum(int(c.numerator()).bit_length() for x in values for c in x.list())

    values, before = coprime([K(entries[i]) for i in support]), None
    while values is not before:
        before = values
        factors = [x for pair in combinations(values[:_SAMPLE], 2) for x in coprime(list(pair))]
        factors += [without_powers(x, e)[1] for x in dict.fromkeys(factors) for e in (2, 3)]
        for factor in dict.fromkeys([*factors, K(2), K(3), K(5)]):
            for t in (factor, ~factor):
                moved = coprime([x * t ** (gap // n) for x, gap in zip(values, gaps)])
                values = min(values, moved, key=length)
    found = dict(zip(support, values))
    return phi.over(K, [found.get(i, K.zero()) for i in range(2 * size)])
