"""Purely inseparable maps A o z^q and B o z^q over k(t), for a finite field k.

Write a conjugation m with coprime polynomial entries of degree at most h. Then adj(A) m B is a
polynomial times m^(q), whose entries are coprime, so (q - 1) h is at most deg A + deg B. Hence m is
determined by its value at one place of degree above 2h, where :mod:`.frobenius` lists the possible
values.

If A and B are both diagonal, or both antidiagonal, no equation holds entries from both diagonals of
m. So m stays a solution if either diagonal is set to zero, and for one of them it stays invertible.
The least field of a conjugation is then that of some z -> rz or z -> r/z.

A map with a rational fixed point is a z^q + e, once that point is at infinity. With another fixed
point x and a v with a v^(q-1) = 1, the map z -> vz + x conjugates it to z^q, whose group is
PGL2(F_q). A permutation of the fixed points that commutes with that group is trivial, so the field
of the group is that of the fixed points. These are the roots of an additive polynomial plus e.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations, count, islice, product
from math import gcd

from sage.all import ZZ, matrix, vector

from ....arithmetic import (
    Extension,
    elements,
    finite_extension,
    prime_field_coordinates,
)
from ....arithmetic.fields.additive_polynomials import affine_roots
from ....compat.arithmetic import rational_reconstruction
from ....core.types import Element, LinePoint, Moebius, Polynomial
from ....geometry import pgl, square
from ....geometry.lowering import lowered
from ....geometry.rational_map import RationalMap
from ...common.moved import Normalised
from ...conj import Declined, OverExtension, Solve
from ..axis.coordinates import Axis, through
from ..axis.cosets import cosets_of
from ..axis.fields import OverFunctionField
from .frobenius import Iterated, Semilinear

#: How many places are tried.
_PLACES_TRIED = 12

#: How many points are tried for a cycle.
_POINTS_TRIED = 16


def offer(phi: RationalMap, psi: RationalMap, solve: Solve) -> FrobeniusLifts | None:
    """Return Conj over such a field, if both maps are purely inseparable."""
    applies = phi.is_purely_inseparable() and psi.is_purely_inseparable()
    return FrobeniusLifts(phi, psi, solve) if applies else None


class FrobeniusLifts(Iterated):
    """Conj for two such maps."""

    def __init__(self, phi: RationalMap, psi: RationalMap, solve: Solve) -> None:
        super().__init__(phi, psi, solve)
        k, q = phi.field.base_ring(), phi.degree
        self.left, self.right = phi.matrix(), psi.matrix()
        sizes = [max(c.numerator().degree() for c in m) for m in (self.left, self.right)]
        self.height = sum(sizes) // (q - 1)
        # Where a place splits the twists it has a whole PGL2 of solutions, so others are tried.
        for tried, found in enumerate(islice(self._places(), _PLACES_TRIED)):
            degree, self.place, self.local = found
            is_split = any(len(basis) == 4 for basis in self.local.bases)
            if not is_split or self.local.subfield_size < 4 or (not tried and self._is_untwisted):
                break
        L, into = self.place
        self._basis = k.gen().powers(k.degree())
        products = (into(b) * power for power in L.gen().powers(degree) for b in self._basis)
        self._inverse = ~matrix(k.prime_subfield(), list(map(prime_field_coordinates, products)))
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
        digits, n = list(vector(prime_field_coordinates(x)) * self._inverse), len(self._basis)
        parts = (zip(digits[i : i + n], self._basis) for i in range(0, len(digits), n))
        return self.phi.field.ring()([sum(c * b for c, b in part) for part in parts])

    def _fraction(self, x: Element) -> Element:
        """Return the one fraction within the bound that can have the value ``x``."""
        top, bottom = rational_reconstruction(self._preimage(x), self._modulus, self.height)
        return self.phi.field(top) / bottom

    def __iter__(self) -> Iterator[Moebius]:
        for values in self.local:
            m = tuple(map(self._fraction, values))
            image = pgl.product(self.left, tuple(x**self.phi.degree for x in m))
            if pgl.determinant(m) and square.are_parallel(image, pgl.product(m, self.right)):
                yield m

    def count(self) -> int:
        size = self.local.subfield_size
        if self.local.count() == size**3 - size and size > 2 and self._is_untwisted:
            return size**3 - size
        return sum(1 for _ in self)

    def least_field(self, any_will_do: bool) -> OverExtension | None:
        pair = self.phi, self.psi
        if any(map(lowered, pair)):
            raise Declined  # it is asked again in the lower coordinate
        for ends in (_fixed_pairs, _cycles):
            source, target = (_monomial(f, ends(f)) for f in pair)
            if source and target:
                cosets = cosets_of(source, target)
                return OverFunctionField(*pair, self.solve, cosets).least_field(any_will_do)
        raise Declined

    def splitting_field(self) -> OverExtension:
        phi, K, q = self.phi, self.field, self.phi.degree
        if lowered(phi) or not (points := phi.fixed_point_form().rational_points()):
            raise Declined
        u, w = points[-1]
        move = (K(u), K.one(), K(w), K.zero()) if w else pgl.identity(K)
        extension, (v, *_), x, unity = affine_roots(
            phi.conjugate(move).fixed_point_form().poly, q - 1
        )

        def group() -> Iterator[Moebius]:
            zero, one = extension.field.zero(), extension.field.one()
            left = pgl.product(tuple(map(extension.embedding, move)), (v, x, zero, one))
            right, values = pgl.adjugate(left), [zero, *unity.powers(q - 1)]
            for top in [*((one, b) for b in values), (zero, one)]:
                for m in ((*top, *bottom) for bottom in product(values, repeat=2)):
                    if pgl.determinant(m):
                        yield pgl.product(pgl.product(left, m), right)

        return extension, Normalised(extension.field, group())


def _fixed_pairs(phi: RationalMap) -> Iterator[Sequence[LinePoint]]:
    return combinations(phi.fixed_point_form().rational_points(), 2)


def _cycles(phi: RationalMap) -> Iterator[Sequence[LinePoint]]:
    """Yield cycles of length 2 through a few simple points, where a low coordinate has them."""
    one = phi.field.one()
    points = [(one, one * 0), *((x, one) for x in islice(elements(phi.field), _POINTS_TRIED))]
    return ((x, y) for x in points if square.are_parallel(phi(y := phi(x)), x))


def _monomial(phi: RationalMap, pairs: Iterator[Sequence[LinePoint]]) -> Axis | None:
    """Move the first pair of distinct points to 0 and infinity."""
    return next((through(phi, ends) for ends in pairs if not square.are_parallel(*ends)), None)
