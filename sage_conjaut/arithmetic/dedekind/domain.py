"""A Dedekind domain, and arithmetic modulo an ideal that is used as if it were prime."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

from ...core.types import Element, Field, Rows
from ..polynomials.subresultants import trimmed

#: A nonzero ideal, as its domain holds it. In a principal one that is a generator.
Ideal = Any


#: Below this length of a polynomial, converting it for a library's gcd costs more than it saves.
LONG_POLYNOMIAL = 16


class Divisor(Exception):
    """A proper divisor of the modulus has come to light. It is the argument."""


class Domain(ABC):
    """The integers of a ``field``. Their elements mix with Python's integers.

    A polynomial is the list of its coefficients, constant term first. A *norm* is an element of
    ZZ or of k[t].
    """

    field: Field
    is_principal = True

    @abstractmethod
    def integral(self, values: Sequence[Element]) -> Sequence[Element]:
        """Return a multiple of a map's coefficients, coprime if the domain is principal."""

    @abstractmethod
    def to_field(self, x: Element) -> Element:
        """Return ``x`` as an element of the field."""

    def to_output(self, values: Sequence[Element]) -> Sequence[Element]:
        """Return a vector in the field, scaled by the unit that reads best at its end."""
        return list(map(self.to_field, values))

    @abstractmethod
    def resultant(self, a: Sequence[Element], b: Sequence[Element]) -> Element:
        """Return it up to sign, for two polynomials that do not end in 0, and are not both
        constant."""

    def resultant_of_forms(self, f: Sequence[Element], g: Sequence[Element]) -> Element:
        """Return it up to sign, for two coprime forms of one degree."""
        a, b = sorted((trimmed(f), trimmed(g)), key=len)
        return self.resultant(b, a) * b[-1] ** (len(b) - len(a))

    @abstractmethod
    def characteristic_polynomial(self, rows: Rows) -> list[Element]:
        """Return that of a matrix."""

    @abstractmethod
    def common_norm(self, values: Sequence[Element], norm: Element = 0) -> Element:
        """Return a norm that lies in each prime which holds ``norm`` and all of ``values``.

        It is zero only if they all are.
        """

    def common_norms(self, groups: Iterable[Sequence[Element]]) -> list[Element]:
        """Return such a norm for as many groups as are worth their cost, or none for no group.

        Divisors of it may follow, which help to split it.
        """
        norm: Element = 0
        for values in islice(groups, 2):
            if self.is_small(norm := self.common_norm(values, norm)):
                break
        return [norm] if norm else []

    def is_small(self, norm: Element) -> bool:
        """Return whether a nonzero norm is not worth making smaller."""
        return bool(norm < 2**20)

    @abstractmethod
    def moduli(self, norms: Sequence[Element], bound: int) -> list[Modulus]:
        """Return coprime moduli that hold all primes of some nonzero norms, the smallest last.

        The integers from 1 to ``bound`` are units modulo each one that is not known to be prime.
        """

    @abstractmethod
    def primes(self, ideal: Ideal) -> list[Modulus]:
        """Return the prime factors of an ideal, whatever that costs."""

    def pieces(self, ideals: list[Ideal]) -> list[Modulus]:
        """Return coprime moduli that have the same prime factors as these ideals."""
        coprime: list[Ideal] = []
        while ideals:
            n = ideals.pop()
            if n != self.one:
                n = self.root(n)
                other = next((m for m in coprime if self.gcd(m, n) != self.one), None)
                if other is None:
                    coprime.append(n)
                else:
                    coprime.remove(other)
                    common = self.gcd(n, other)
                    ideals += [common, self._without(n, common), self._without(other, common)]
        return [modulus for n in coprime for modulus in self.modulus_or_primes(n)]

    def _without(self, n: Ideal, divisor: Ideal) -> Ideal:
        while self.gcd(n, divisor) == divisor:
            n = self.quotient(n, divisor)
        return n

    #: The whole ring.
    one: Ideal = 1

    @abstractmethod
    def gcd(self, a: Ideal, b: Ideal) -> Ideal:
        """Return the sum of two ideals, in a normal form. One may be given by an element."""

    def quotient(self, a: Ideal, b: Ideal) -> Ideal:
        """Return a/b, where b divides a."""
        return a // b

    @abstractmethod
    def root(self, n: Ideal) -> Ideal:
        """Return a divisor that has the same primes, and is quickly found."""

    @abstractmethod
    def modulus_or_primes(self, n: Ideal) -> list[Modulus]:
        """Return the primes of an ideal if it is easy to factor, and else the ideal alone."""


class Modulus(ABC):
    """An ``ideal`` of a ``domain``, and a ``generator`` of it at each of its primes."""

    #: All the residues, if trying each is the quickest way to the roots of a polynomial.
    few_residues: Sequence[Element] = ()

    #: Whether a library takes gcds of long polynomials modulo the ideal, and finds all their roots.
    has_library = False

    def __init__(self, domain: Any, ideal: Ideal, is_prime: bool) -> None:
        self.domain, self.ideal, self.is_prime = domain, ideal, is_prime

    @property
    def generator(self) -> Element:
        """In a principal domain the ideal is held as that."""
        return self.ideal

    @property
    @abstractmethod
    def characteristic(self) -> int:
        """That of the residue field of a prime."""

    def reduced(self, values: Sequence[Element]) -> list[Element]:
        """Return small representatives. That of an element of the ideal is zero."""
        n = self.ideal
        return [c % n for c in values]

    def centred(self, c: Element) -> Element:
        """Return the smallest representative of a reduced element."""
        return c

    def is_unit(self, c: Element) -> bool:
        """Return whether a reduced element is a unit. If not it is zero, or :class:`Divisor` is
        raised."""
        domain = self.domain
        if c and not self.is_prime and (common := domain.gcd(c, self.ideal)) != domain.one:
            raise Divisor(common)
        return bool(c)

    @abstractmethod
    def inverse(self, c: Element) -> Element:
        """Return that of a unit."""

    def gcd(self, a: list[Element], b: Sequence[Element]) -> list[Element]:
        """Return the monic gcd modulo the ideal of a monic or zero polynomial and any other."""
        while True:
            b = self.reduced(b)
            while a and len(b) >= len(a):
                if lead := b.pop():
                    [lead] = self.reduced([lead])
                for i, c in enumerate(a[:-1] if lead else (), len(b) - len(a) + 1):
                    b[i] -= lead * c
            b = self.reduced(b)
            while b and not self.is_unit(b[-1]):
                b.pop()
            if not b:
                return a
            inverse = self.inverse(b[-1])
            a, b = self.reduced([c * inverse for c in b]), a

    @abstractmethod
    def roots(self, monic: Sequence[Element]) -> list[Element]:
        """Return the roots modulo a prime.

        Without a library return one residue, which is the root if there is just one in the closure.
        """

    def power(self, exponent: int) -> Modulus:
        """Return a power of a prime."""
        return type(self)(self.domain, self.ideal**exponent, False)

    def primitive(self, values: Sequence[Element]) -> tuple[Sequence[Element], int]:
        """Take the ideal out of a nonzero vector as often as it goes, and return that number too.

        The result is an integral multiple that has content 1 at each prime of the ideal, unless
        :class:`Divisor` is raised.
        """
        values, exponent = self.divided(values)
        if not self.is_prime:
            self.is_unit(next(filter(None, self.reduced(values))))
        return values, exponent

    @abstractmethod
    def divided(self, values: Sequence[Element]) -> tuple[Sequence[Element], int]:
        """Do the division for :meth:`primitive`."""

    def valuation(self, x: Element) -> int:
        """Return that of a nonzero element at a prime."""
        return self.divided([x])[1]

    def split(self, divisor: Divisor) -> list[Modulus]:
        """Return smaller coprime moduli that have the primes of this one."""
        part = divisor.args[0]
        return self.domain.pieces([part, self.domain.quotient(self.ideal, part)])
