"""Number fields, with PARI.

The working field is an absolute field with a monic integral polynomial. Euclid's algorithm swells
coefficients there, so gcds are PARI's modular ones.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import count
from operator import mul
from typing import Any, Callable

from sage.all import GF, QQ, NumberField, PariError, lcm, matrix, next_prime, pari, previous_prime

from ....core import limits
from ....core.limits import FIRST_PRIME
from ....core.types import Element, Field, FieldMap, Morphism, Polynomial
from ... import polynomials
from ...kind import Kind, element_key, serves
from ...rings.homomorphisms import Extension, Identification, Place
from ...rings.pari_polynomials import (
    element_from_pari,
    from_coordinates,
    from_pari,
    integer_norm,
    to_pari,
)
from ...rings.recognition import is_infinite_algebraic, is_number_field

#: A discriminant with more bits than this is not factored to reduce a polynomial fully.
_FACTORED_DISCRIMINANT_BITS = 160

#: Up to this degree of the field, lattice reduction is quick enough to be spent on one vector.
_LATTICE_DEGREE = 16

#: Above this degree of the field the inverse is PARI's modular one. It stops early on a quotient
#: of short numbers, where Sage's takes 10 times as long in degree 32.
_MODULAR_INVERSE_DEGREE = 12

#: So it is from degree 3 on for a denominator of more bits than this, which marks such a quotient.
_MODULAR_INVERSE_BITS = 2000

#: A polynomial whose denominator has at most this many bits is simply multiplied by it, in a
#: seventh of the time of a lattice.
_DENOMINATOR_BITS = 64


@serves(is_number_field)
class NumberFields(Kind):
    """A number field."""

    field: Any
    is_hashable = True

    @cached_property
    def key(self) -> Callable[[Element], Any]:
        below = element_key(self.field.base_ring())
        return lambda x: tuple(below(c) for c in reversed(x.list()))

    def inverse(self, x: Element) -> Element:
        K = self.field
        is_long = K.is_absolute() and (K.degree() > _MODULAR_INVERSE_DEGREE or _is_long_fraction(x))
        if is_long and self.identification.field is K:  # else PARI has another generator
            return element_from_pari(K, x.__pari__() ** -1)
        return ~x

    def integral_multiple(self, values: Sequence[Element]) -> Sequence[Element]:
        scale = _denominator(values)
        return [x * scale for x in values]

    def small_multiple(self, values: Sequence[Element]) -> Sequence[Element]:
        K = self.field
        if K is QQ or K.degree() > _LATTICE_DEGREE:
            return self.integral_multiple(values)
        scale = _small_denominator(K, values)
        return [x * scale for x in values]

    def primitive(self, poly: Polynomial) -> Polynomial:
        poly = poly.monic()
        if _denominator(poly.list()).bit_length() > _DENOMINATOR_BITS:
            # One combination of the coefficients has nearly the denominator of them all.
            sample = sum((i + 1) * c for i, c in enumerate(poly.list()))
            poly *= _small_denominator(self.field, [sample, self.field.one()])
        return poly * _denominator(poly.list())

    def at_linear(self, poly: Polynomial, a: Element, b: Element) -> Polynomial | None:
        """Between two scalings this is a shift by 1, which FLINT does for each coordinate."""
        K, values = self.field, poly.list()
        if b and values:
            R, length = QQ["y"], len(values)
            rows = zip(*[x.list() for x in map(mul, values, b.powers(length))])
            columns = [R(R(list(row))(R([1, 1]))).padded_list(length) for row in rows]
            values, a = [from_coordinates(K, list(x)) for x in zip(*columns)], a * self.inverse(b)
        return poly.parent()(list(map(mul, values, a.powers(len(values)))))

    def gcd(self, a: Polynomial, b: Polynomial) -> Polynomial:
        return self.primitive(from_pari(self.field, to_pari(a).gcd(to_pari(b))))

    def roots(self, poly: Polynomial) -> list[Element]:
        try:
            found = self.field.pari_polynomial("y").nfroots(to_pari(polynomials.radical(poly)))
        except PariError:
            return [-h[0] / h[1] for h, _ in self._factors_by_norms(poly) if h.degree() == 1]
        return [element_from_pari(self.field, r) for r in found]

    def factors(self, poly: Polynomial) -> Iterable[tuple[Polynomial, int]]:
        try:
            factors, exponents = self.field.pari_polynomial("y").nffactor(to_pari(poly))
        except PariError:
            return self._factors_by_norms(poly)
        return [(from_pari(self.field, factor), e) for factor, e in zip(factors, exponents)]

    def _factors_by_norms(self, poly: Polynomial) -> Iterator[tuple[Polynomial, int]]:
        """Trager's method [Tra1976]_ is exact throughout. PARI 2.17's own runs out of
        precision if roots of the field's polynomial lie very close together."""
        y, a = poly.parent().gen(), self.field.gen()
        for e, layer in polynomials.squarefree_layers(poly).items():
            norms = ((k, integer_norm(layer(y + k * a))) for k in count())
            k, norm = next(pair for pair in norms if pair[1].issquarefree())
            for factor in norm.factor()[0]:
                yield self.gcd(layer, from_pari(self.field, factor)(y - k * a)), e

    @cached_property
    def identification(self) -> Identification:
        K = self.field
        if K.absolute_degree() == 1:
            return Identification(QQ, QQ, K)
        T = K.absolute_polynomial().monic()
        scale, n = T.denominator(), T.degree()
        if K.is_absolute() and scale == 1 and K.polynomial() == T:
            return Identification(K, K, K)
        generator = K.gen() if K.is_absolute() else K.absolute_generator()
        powers = (scale * generator).powers(n)
        W = NumberField(QQ["x"]([c * scale ** (n - i) for i, c in enumerate(T)]), "w", check=False)

        def inward(x: Element) -> Element:
            # polynomial() gives coordinates in the absolute generator, in a relative field too.
            return W([c / scale**i for i, c in enumerate(x.polynomial().padded_list(n))])

        def outward(x: Element) -> Element:
            return sum((c * power for c, power in zip(x.list(), powers)), K.zero())

        return Identification(W, inward, outward)

    def adjoin_root(self, poly: Polynomial, reduced: bool) -> tuple[Extension, Element]:
        """The extension is an absolute number field, with a small polynomial if ``reduced``."""
        K = self.field
        limits.NUMBER_FIELD_DEGREE.check(K.degree() * poly.degree())
        x = pari("'x")
        if K is QQ:
            T, old, shift = to_pari(poly), pari(0), 0
        else:
            T, old, shift = K.pari_polynomial("y").rnfequation(to_pari(poly), 1)
        # Here x = root + shift * old is a root of T, and `image` is x in the final generator.
        T = T / T.content()
        if reduced:
            T, image = T.polredbest(1)
            if int(T.poldisc()).bit_length() <= _FACTORED_DISCRIMINANT_BITS:
                T, again = T.polredabs(1)
                image = image.lift().subst(x, again)
        else:
            lead = T.pollead()
            T = T.subst(x, x / lead) * lead ** (T.poldegree() - 1)
            image = x / lead  # of lower degree than T, as is all that it is put into
        L = NumberField(QQ["x"]([QQ(c) for c in T.Vecrev()]), "b", check=False)
        primitive = element_from_pari(L, image)
        if K is QQ:
            return Extension(L, L), primitive
        generator = element_from_pari(L, old.lift().subst(x, image))
        embedding = K.hom([generator], L, check=False)
        return Extension(L, embedding), primitive - int(shift) * generator

    def inclusion(self, L: Field) -> Morphism:
        K = self.field
        return K.hom([L(K.gen())], L, check=False) if K.is_absolute() else super().inclusion(L)

    def embeddings(self, L: Field) -> Sequence[FieldMap]:
        algebraic = is_number_field(L) or is_infinite_algebraic(L)
        return self.field.embeddings(L) if algebraic and not L.characteristic() else []

    def places(self) -> Iterator[Place]:
        return places_from(self.field, FIRST_PRIME, previous_prime)


def _is_long_fraction(x: Element) -> bool:
    return bool(x.parent().degree() > 2 and x.denominator().nbits() > _MODULAR_INVERSE_BITS)


def _denominator(values: Sequence[Element]) -> int:
    return int(lcm([c.denominator() for x in values for c in x.list()]))


def _small_denominator(K: Field, values: Sequence[Element]) -> Element:
    """Return a nonzero number whose products with ``values`` are small and have no denominators.

    An integer that clears them is the norm of such a number, and [K : QQ] times as long.
    """
    if (modulus := _denominator(values)) == 1:
        return K.one()
    # The multipliers that clear the denominators are a lattice, and so are their products.
    products = pari(matrix([row for x in values for row in (K(x) * modulus).matrix().columns()]))
    kernel = products.matkermod(modulus)
    lattice = kernel.mathnfmodid(modulus) if len(kernel) else pari.matid(K.degree()) * modulus
    return K([QQ(c) for c in lattice * (products * lattice / modulus).qflll()[0]])


def place_above(K: Field, p: int) -> Place | None:
    """Return a place of the number field ``K`` with residue field GF(p), if there is one.

    Primes that divide the discriminant of its polynomial are left out, so that no algebraic
    integer has ``p`` in a denominator.
    """
    if K is QQ:
        return Place(GF(p), GF(p))
    roots = _simple_roots(K, p)
    return _place(K, p, min(roots)) if roots else None


def places_from(K: Field, p: int, step: Callable[[int], int] = next_prime) -> Iterator[Place]:
    """Yield such places above the primes from ``p`` on, upwards unless another step is given."""
    p = int(next_prime(p - 1))
    while True:
        if place := place_above(K, p):
            yield place
        p = int(step(p))


def split_places(K: Field, p: int) -> list[Place]:
    """Return all such places of a field other than QQ if ``p`` splits completely, else none."""
    roots = _simple_roots(K, p)
    return [_place(K, p, root) for root in roots] if len(roots) == K.degree() else []


def _simple_roots(K: Field, p: int) -> list[int]:
    T = K.pari_polynomial("y")
    roots = [int(r.lift()) for r in T.polrootsmod(p)]
    return roots if roots and (T * pari(1).Mod(p)).issquarefree() else []


def _place(K: Field, p: int, root: int) -> Place:
    F = GF(p)
    powers = F(root).powers(K.degree())
    return Place(F, lambda x: sum(map(mul, map(F, x.list()), powers)), root)
