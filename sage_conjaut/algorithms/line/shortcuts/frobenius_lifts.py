"""Purely inseparable maps A o z^q and B o z^q over k(t), for a finite field k.

Write a conjugation m with coprime polynomial entries of degree at most h. Then m^(q) is a divisor
of adj(A) m B, so (q - 1) h is at most deg A + deg B. Hence m is determined by its value at one
place of degree above 2h, where :mod:`.frobenius` lists the possible values.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import count, islice
from math import gcd

from sage.all import ZZ, matrix, vector

from ....core import limits
from ....core.types import Element, Moebius, Polynomial
from ....fields import Extension, coordinates, finite_extension, polynomials
from ....geometry import pgl, square
from ....geometry.rational_map import RationalMap
from ...conj import Shortcut, Solve
from .frobenius import Semilinear

#: The witness is the first of the list up to this many elements. Certificates depend on it.
_FEW = 400

#: How many places are tried.
_PLACES = 12


def offer(phi: RationalMap, psi: RationalMap, solve: Solve) -> FrobeniusLifts | None:
    """Return Conj over such a field, if both maps are purely inseparable."""
    applies = phi.is_purely_inseparable() and psi.is_purely_inseparable()
    return FrobeniusLifts(phi, psi, solve) if applies else None


class FrobeniusLifts(Shortcut[RationalMap]):
    """Conj for two such maps."""

    def __init__(self, phi: RationalMap, psi: RationalMap, solve: Solve) -> None:
        super().__init__(phi, psi, solve)
        k, q = phi.field.base_ring(), phi.degree
        self.left, self.right = phi.matrix(), psi.matrix()
        sizes = [max(c.numerator().degree() for c in m) for m in (self.left, self.right)]
        self.height = sum(sizes) // (q - 1)
        # Where a place splits the twists it has a whole PGL2 of solutions, so others are tried.
        for tried, found in enumerate(islice(self._places(), _PLACES)):
            degree, self.place, self.local = found
            is_split = any(len(basis) == 4 for basis in self.local.bases)
            if not is_split or self.local.subfield_size < 4 or (not tried and self._is_untwisted):
                break
        L, into = self.place
        self._basis = k.gen().powers(k.degree())
        rows = [
            coordinates(into(b) * power) for power in L.gen().powers(degree) for b in self._basis
        ]
        self._inverse = ~matrix(k.prime_subfield(), rows)
        self._modulus = phi.field.ring().gen() ** degree - self._preimage(L.gen() ** degree)

    def _places(self) -> Iterator[tuple[int, Extension, Semilinear]]:
        """Yield good places of degree above 2h, each after its degree and with its solutions."""
        k = self.field.base_ring()
        # A degree prime to that of GF(q) adds no solutions of z^q = z.
        exponent = int(ZZ(self.phi.degree).exact_log(k.characteristic()))
        for degree in count(2 * self.height + 2):
            if gcd(degree, exponent) == 1:
                place = finite_extension(k, degree)
                first, second = self._reduced(self.phi, place), self._reduced(self.psi, place)
                if pgl.determinant(first.matrix()) and pgl.determinant(second.matrix()):
                    yield degree, place, Semilinear(first, second, self.solve)

    @cached_property
    def _is_untwisted(self) -> bool:
        """With three rational fixed points a map is z^q."""
        return all(len(f.fixed_point_form().rational_points()) > 2 for f in (self.phi, self.psi))

    @staticmethod
    def _reduced(phi: RationalMap, place: Extension) -> RationalMap:
        L = place.field
        values = [place.lift(c.numerator())(L.gen()) if c else L.zero() for c in phi.entries()]
        return phi.with_entries(L, values)

    def _preimage(self, x: Element) -> Polynomial:
        """Return the polynomial of low degree that has the value ``x`` at the place."""
        digits, n = list(vector(coordinates(x)) * self._inverse), len(self._basis)
        parts = (zip(digits[i : i + n], self._basis) for i in range(0, len(digits), n))
        found: Polynomial = self.phi.field.ring()([sum(c * b for c, b in part) for part in parts])
        return found

    def _fraction(self, x: Element) -> Element:
        """Return the one fraction within the bound that can have the value ``x``."""
        top, bottom = polynomials.fraction(self._preimage(x), self._modulus, self.height)
        return self.phi.field(top) / bottom

    def __iter__(self) -> Iterator[Moebius]:
        for values in self.local:
            m = tuple(map(self._fraction, values))
            image = pgl.product(self.left, tuple(x**self.phi.degree for x in m))
            if pgl.determinant(m) and square.are_parallel(image, pgl.product(m, self.right)):
                yield m

    def listed(self) -> list[Moebius]:
        limits.check_list_length(self.count())
        return list(self)

    def witness(self) -> Moebius | None:
        found = self if self.count() > _FEW else pgl.in_order(self.field, self.whole.listed())
        return next(iter(found), None)

    def count(self) -> int:
        size = self.local.subfield_size
        if self.local.count() == size**3 - size and size > 2 and self._is_untwisted:
            return size**3 - size
        return sum(1 for _ in self)
