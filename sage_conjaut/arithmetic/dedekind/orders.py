"""The ring of integers of a number field. Its elements and ideals are PARI's.

An element is a polynomial in y modulo that of the field, and an ideal is its Hermite form.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count
from math import gcd, prod
from random import Random
from typing import Any

from sage.all import pari

from ...core.types import Element, Field, Rows
from ..rings.pari_polynomials import element_from_pari
from .domain import LONG_POLYNOMIAL, Domain, Ideal, Modulus
from .integers import EASY_BITS, INTEGERS
from .resultants import modular_resultant

_coordinates = pari("(nf, v) -> Mat([nfalgtobasis(nf, c) | c <- v])")
_rounded_quotient = pari("(a, b) -> a \\/ b")
_divided = pari("(a, b) -> my(q = a \\ b); [q, a - q * b]")
_residues = pari("(nf, v, p) -> Polrev([if(c, nfmodpr(nf, c, p)) | c <- v]) * nfmodpr(nf, 1, p)")
_lifts = pari("(nf, v, p) -> [if(c, nfbasistoalg(nf, nfmodprlift(nf, c, p))) | c <- v]")

#: Up to this degree a resultant is the determinant of Bezout's matrix, taken without divisions.
#: With long coefficients that is about five times as fast as PARI's own.
_BEZOUT_DEGREE = 10

#: For longer polynomials than this, a resultant is quicker modulo primes.
_MODULAR_LENGTH = 24


class Order(Domain):
    """The maximal order of a working field other than QQ."""

    is_principal = False

    def __init__(self, K: Field) -> None:
        self.field, self.degree = K, int(K.degree())
        self.polynomial = K.pari_polynomial("y")
        self.nf = self.polynomial.nfinit()
        self.one = pari.matid(self.degree)
        self._basis = self.nf.nf_get_zk()

    # Elements

    def element(self, x: Element) -> Element:
        """Return an element of the field, or an integer, as PARI's."""
        return pari(self.field(x).list()).Polrev("y").Mod(self.polynomial)

    def columns(self, values: Sequence[Element]) -> Element:
        """Return the matrix of the coordinates in the integral basis."""
        return _coordinates(self.nf, list(values))

    def from_columns(self, columns: Element) -> list[Element]:
        """Return the elements that have the columns of a matrix as their coordinates."""
        return list((self._basis * columns).Mod(self.polynomial))

    def integral(self, values: Sequence[Element]) -> Sequence[Element]:
        found = list(map(self.element, values))
        scale = next(self.short_elements(self.nf.idealinv(self.content(found))))
        return [c * scale for c in found]

    def to_field(self, x: Element) -> Element:
        return element_from_pari(self.field, pari(x))

    def resultant(self, a: Sequence[Element], b: Sequence[Element]) -> Element:
        a, b = sorted((a, b), key=len, reverse=True)
        n, gap = len(a) - 1, len(a) - len(b)
        if len(b) > _MODULAR_LENGTH:
            found = modular_resultant(self.nf, self.columns(a), self.columns(b))
            if found is not None:
                return found
        if n > _BEZOUT_DEGREE:
            return pari(a).Polrev().polresultant(pari(b).Polrev())
        b, row, entries = [*b, *[0] * gap], [0] * n, []
        for x, y in zip(a[:-1], b):
            row = [c + x * v - y * u for c, u, v in zip([*row[1:], 0], a[1:], b[1:])]
            entries += row
        return pari.matrix(n, n, entries).charpoly(flag=3).polcoef(0) / a[-1] ** gap

    def characteristic_polynomial(self, rows: Rows) -> list[Element]:
        m = pari.matrix(len(rows), len(rows), [x for row in rows for x in row])
        return list(m.charpoly(flag=3).Vecrev())

    def common_norm(self, values: Sequence[Element], norm: int = 0) -> int:
        for x in filter(None, values):
            if norm == 1:
                break
            if norm:
                [x] = self.from_columns(self.columns([x]) % norm)
            norm = gcd(norm, int(self.nf.nfeltnorm(x)))
        return norm

    def common_norms(self, groups: Iterable[Sequence[Element]]) -> list[int]:
        """Work modulo a long ideal is slow here. So this goes on until the norm is seen to be made
        of powers, as of the determinant of a conjugation. What each group takes off shows them."""
        norms: list[int] = []
        for values in groups:
            before = norms[0] if norms else 0
            norm = self.common_norm(values, before)
            norms = [norm, *(gcd(n, norm) for n in [*norms[1:], before // norm])]
            if self.is_small(norm):
                break
            if before:
                hard = prod(n.ideal for n in INTEGERS.moduli(norms, 1) if not n.is_prime)
                if hard**3 <= norm:
                    break
        return norms

    # Ideals

    def content(self, values: Sequence[Element]) -> Ideal:
        """Return the fractional ideal of a nonzero vector."""
        scale = self.columns(values).denominator()
        values = [c * scale for c in values if c]
        found = self.one * self.common_norm(values[:3])
        while found != self.one and values:  # a sum of ideals costs far more than a membership
            found = self.gcd(values[0], self.gcd(sum(values), found))
            inverse, denominator = _over_denominator(found**-1)
            rests = inverse * self.columns(values) % denominator
            values = [c for c, rest in zip(values, rests) if rest]
        return found / scale

    def short_basis(self, ideal: Ideal) -> Element:
        """Return an LLL-reduced basis of a fractional ideal, as a matrix."""
        return ideal * (self.nf[4][2] * ideal / ideal.content()).qflll()

    def short_elements(self, ideal: Ideal) -> Iterator[Element]:
        """Yield nonzero elements of a fractional ideal endlessly, from short ones on."""
        if ideal == self.one * ideal[0, 0]:
            yield self.element(1) * ideal[0, 0]
        for column in combinations_of(self.short_basis(ideal)):
            yield self.from_columns(column)[0]

    def generator_at(self, ideal: Ideal, where: Ideal) -> Element:
        """Return a short element of an ideal that generates it at the primes of another."""
        nf, inverse = self.nf, self.nf.idealinv(ideal)
        found = self.short_elements(ideal)
        return next(x for x in found if nf.idealadd(nf.idealmul(x, inverse), where) == self.one)

    def moduli(self, norms: Sequence[int], bound: int) -> list[Modulus]:
        found: list[Modulus] = []
        for n in INTEGERS.moduli(norms, bound):
            ideal = self.one * n.ideal
            found += self.primes(ideal) if n.is_prime else [_Modulus(self, ideal, False)]
        return found

    def primes(self, ideal: Ideal) -> list[Modulus]:
        nf, below = self.nf, INTEGERS.primes(int(ideal[0, 0]))
        above = (prime for p in below for prime in nf.idealprimedec(p.ideal))
        return [_Prime(self, prime) for prime in above if nf.idealval(ideal, prime)]

    def gcd(self, a: Ideal, b: Ideal) -> Ideal:
        if a.type() != "t_MAT":
            a = self.columns([a]) % b[0, 0]
            a = a[0] if a else 0
        return self.nf.idealadd(a, b)

    def quotient(self, a: Ideal, b: Ideal) -> Ideal:
        return self.nf.idealdiv(a, b)

    def root(self, n: Ideal) -> Ideal:
        return self.nf.idealadd(n, INTEGERS.root(int(n[0, 0])))

    def modulus_or_primes(self, n: Ideal) -> list[Modulus]:
        is_easy = int(n[0, 0]).bit_length() <= EASY_BITS
        return self.primes(n) if is_easy else [_Modulus(self, n, False)]


def combinations_of(basis: Element) -> Iterator[Element]:
    """Yield the columns of a matrix, and then nonzero combinations that slowly grow, as matrices.

    Every class modulo a sublattice of finite index comes in time.
    """
    yield from (column.Mat() for column in basis)
    rng = Random(0)
    for tried in count():
        size = 1 + tried // 100
        if any(scalars := [rng.randint(-size, size) for _ in range(len(basis))]):
            yield (basis * pari(scalars).Col()).Mat()


class _Modulus(Modulus):
    domain: Order

    @property
    def characteristic(self) -> int:
        return int(self.ideal[0, 0])

    @cached_property
    def generator(self) -> Element:
        return self.domain.generator_at(self.ideal, self.ideal)

    @cached_property
    def _division(self) -> tuple[Element, Element]:
        """The matrix that multiplies by a local generator of the inverse, over a denominator."""
        order = self.domain
        x = order.generator_at(order.nf.idealinv(self.ideal), self.ideal)
        return _over_denominator(order.columns([x * b for b in order.from_columns(order.one)]))

    @cached_property
    def _lattice(self) -> tuple[Element, Element, Element]:
        basis = self.domain.short_basis(self.ideal)
        return basis, *_over_denominator(basis**-1)

    def reduced(self, values: Sequence[Element]) -> list[Element]:
        if not (nonzero := [c for c in values if c]):
            return list(values)
        basis, inverse, denominator = self._lattice
        columns = self.domain.columns(nonzero)
        nearest = basis * _rounded_quotient(inverse * columns, denominator)
        found = iter(self.domain.from_columns(columns - nearest))
        return [c and next(found) for c in values]

    def is_unit(self, c: Element) -> bool:
        if c and not self.is_prime and self.domain.common_norm([c], int(self.ideal[0, 0])) == 1:
            return True
        return super().is_unit(c)

    def inverse(self, c: Element) -> Element:
        nf, r = self.domain.nf, int(self.ideal[0, 0])
        if gcd(norm := int(nf.nfeltnorm(c)), r) == 1:
            return self.reduced([norm / c * pow(norm, -1, r)])[0]
        return self.reduced([nf.nfbasistoalg(nf.idealaddtoone(c, self.ideal)[0]) / c])[0]

    def roots(self, monic: Sequence[Element]) -> list[Element]:
        raise AssertionError("roots are taken modulo a prime")

    def power(self, exponent: int) -> Modulus:
        return _Modulus(self.domain, self.domain.nf.idealpow(self.ideal, exponent), False)

    def divided(self, values: Sequence[Element]) -> tuple[Sequence[Element], int]:
        first = next(filter(None, values))
        if any(self.reduced([first])) or any(self.reduced(values)):
            return values, 0
        (m, denominator), columns = self._division, self.domain.columns(values)
        probe = self.domain.columns([first])[0]
        while True:  # the power in one entry is tried on all, and those that fail hold a lower one
            exponent = 0
            while not (product := m * probe) % denominator:
                probe, exponent = product / denominator, exponent + 1
            quotients, rests = _divided(m**exponent * columns, denominator**exponent)
            if not rests:
                return self.domain.from_columns(quotients), exponent
            failed = [column for column, rest in zip(columns, rests) if rest]
            probe = pari([failed[0], sum(failed)]).Mat()


def _over_denominator(m: Element) -> tuple[Element, Element]:
    denominator = m.denominator()
    return m * denominator, denominator


class _Prime(_Modulus):
    has_library = True

    def __init__(self, order: Order, prime: Any) -> None:
        super().__init__(order, order.nf.idealhnf(prime), True)
        self._prime = prime

    @cached_property
    def _residue_field(self) -> Element:
        return self.domain.nf.nfmodprinit(self._prime)

    def _polynomial(self, values: Sequence[Element]) -> Element:
        return _residues(self.domain.nf, list(values), self._residue_field)

    def _lifted(self, residues: Element) -> list[Element]:
        return self.reduced(list(_lifts(self.domain.nf, residues, self._residue_field)))

    def gcd(self, a: list[Element], b: Sequence[Element]) -> list[Element]:
        if max(len(a), len(b)) < LONG_POLYNOMIAL or not a:
            return super().gcd(a, b)
        common = self._polynomial(a).gcd(self._polynomial(b))
        return self._lifted((common / common.pollead()).Vecrev())

    def roots(self, monic: Sequence[Element]) -> list[Element]:
        return self._lifted(self._polynomial(monic).polrootsmod())

    def valuation(self, x: Element) -> int:
        return int(self.domain.nf.nfeltval(x, self._prime))
