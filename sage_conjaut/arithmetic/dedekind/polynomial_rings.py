"""k[t], for a number field or a finite field k. An ideal is its monic generator."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import Any

from sage.all import lcm, matrix

from ...core.types import Element, Field, Polynomial, Rows
from .. import polynomials
from ..polynomials import subalgebras
from ..polynomials.flat_polynomials import clear_denominators
from ..polynomials.subresultants import last_subresultant
from ..rings.variables import polynomial_ring
from .domain import LONG_POLYNOMIAL, Domain, Modulus


class PolynomialDomain(Domain):
    """The polynomials in a field k(t)."""

    def __init__(self, K: Field) -> None:
        self.field, self.constants = K, K.base_ring()
        self.ring: Any = polynomial_ring(self.constants)
        self.one = self.ring.one()
        # Two of Sage's own rings over a prime field convert without a list of coefficients.
        self._is_sages = self.constants.degree() == 1

    def element(self, x: Polynomial) -> Element:
        """Return one of Sage's polynomials in t as an element."""
        return self.ring(x if self._is_sages else x.list())

    def integral(self, values: Sequence[Element]) -> Sequence[Element]:
        rows = list(map(self.element, clear_denominators(values)))
        content = self.common_norm(rows)
        return [c // content for c in rows]

    def to_field(self, x: Element) -> Element:
        x = self.ring(x)
        return self.field(self.field.ring()(x if self._is_sages else x.list()))

    def to_output(self, values: Sequence[Element]) -> Sequence[Element]:
        scale = ~next(filter(None, reversed(values))).leading_coefficient()
        if not self.constants.characteristic():
            numbers = [q for x in values for c in x.list() for q in (c * scale).list()]
            scale *= lcm([q.denominator() for q in numbers])
        return [self.to_field(x * scale) for x in values]

    def resultant(self, a: Sequence[Element], b: Sequence[Element]) -> Element:
        last = last_subresultant(list(map(self.ring, a)), list(map(self.ring, b)))
        return last[0] if len(last) == 1 else self.ring.zero()

    def characteristic_polynomial(self, rows: Rows) -> list[Element]:
        entries = [[self.to_field(x).numerator() for x in row] for row in rows]
        found = matrix(self.field.ring(), entries).charpoly(algorithm="df")
        return list(map(self.element, found.list()))

    def common_norm(self, values: Sequence[Element], norm: Element = 0) -> Element:
        return reduce(self.gcd, sorted(values, key=lambda x: x.degree()), self.ring(norm))

    def is_small(self, norm: Element) -> bool:
        return bool(norm.degree() == 0)

    def moduli(self, norms: Sequence[Element], bound: int) -> list[Modulus]:
        return self.pieces(list(norms))

    def primes(self, ideal: Element) -> list[Modulus]:
        return [_Modulus(self, p, True) for p, _ in polynomials.factorization(ideal)]

    def gcd(self, a: Element, b: Element) -> Element:
        common = polynomials.gcd(self.ring(a), self.ring(b))
        return common.monic() if common else common

    def root(self, n: Element) -> Element:
        return polynomials.radical(n).monic()

    def modulus_or_primes(self, n: Element) -> list[Modulus]:
        is_easy = self.constants.characteristic() or n.degree() == 1
        return self.primes(n) if is_easy else [_Modulus(self, n, False)]


class _Modulus(Modulus):
    domain: PolynomialDomain

    def __init__(self, domain: PolynomialDomain, ideal: Element, is_prime: bool) -> None:
        super().__init__(domain, ideal, is_prime)
        self.has_library = ideal.degree() == 1

    @property
    def characteristic(self) -> int:
        return int(self.domain.constants.characteristic())

    def reduced(self, values: Sequence[Element]) -> list[Element]:
        return super().reduced(list(map(self.domain.ring, values)))

    def inverse(self, c: Element) -> Element:
        return subalgebras.inverse(c, self.ideal)

    def gcd(self, a: list[Element], b: Sequence[Element]) -> list[Element]:
        if not self.has_library or max(len(a), len(b)) < LONG_POLYNOMIAL:
            return super().gcd(a, b)
        common = self.domain.gcd(self._over_constants(a), self._over_constants(b))
        return self.reduced(common.list())

    def _over_constants(self, values: Sequence[Element]) -> Polynomial:
        return self.domain.ring([c[0] for c in self.reduced(values)])

    def roots(self, monic: Sequence[Element]) -> list[Element]:
        """With one root s it is (z^q - s^q)^m, for a power q of the characteristic, prime to m.

        Frobenius permutes the finite residue field, so s is a power of s^q.
        """
        if self.has_library:
            return self.reduced(polynomials.roots(self._over_constants(monic)))
        p, m, q = self.characteristic, len(monic) - 1, 1
        while p and m % p == 0:
            m, q = m // p, q * p
        value = monic[-1 - q] * ~self.domain.constants(-m)
        if q == 1:
            return [value]
        size = int(self.domain.constants.order() ** self.ideal.degree())
        exponent = pow(q, -1, size - 1) + size - 1
        return [subalgebras.power(value, exponent, self.ideal)]

    def divided(self, values: Sequence[Element]) -> tuple[Sequence[Element], int]:
        probe = next(filter(None, values))
        while True:  # the power in one entry is tried on all, and a remainder holds a lower one
            exponent = _multiplicity(self.ideal, probe)
            power = self.ideal**exponent
            pairs = [c.quo_rem(power) for c in values]
            if not (rests := [rest for _, rest in pairs if rest]):
                return [quotient for quotient, _ in pairs], exponent
            probe = sum(rests) or rests[0]


def _multiplicity(n: Polynomial, x: Polynomial) -> int:
    """Return how often ``n`` divides a nonzero polynomial."""
    if x % n:
        return 0
    exponent = 2 * _multiplicity(n * n, x)
    return exponent + (not x % n ** (exponent + 1))
