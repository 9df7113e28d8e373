"""Reduction to finite fields, without maximal orders and without factoring a resultant.

A place here is a homomorphism to a finite field from a subring that holds the coefficients.
Each extends to a valuation ring of the algebraic closure, which is all the reduction lemma needs.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count, islice
from typing import NamedTuple

from sage.all import GF, QQ, next_prime, pari, previous_prime

from ..core.names import polynomial_ring
from ..core.types import Element, Field, FieldMap
from ..fields import polynomials
from ..fields.extensions import finite_extension
from ..fields.kind import is_finite_field, is_function_field, is_number_field
from .rational_map import RationalMap
from .word import FIRST_PRIME


class Place(NamedTuple):
    """A residue ``field`` and the map to it, which raises ZeroDivisionError at its poles.

    ``root`` is the residue of the generator of a number field.
    """

    field: Field
    residue: FieldMap
    root: int = 0

    def integers(self, values: Sequence[Element]) -> list[int]:
        """Return the residues in a prime field as Python integers."""
        return [int(self.residue(x)) for x in values]

    def reduce(self, phi: RationalMap) -> RationalMap | None:
        """Return the reduction of ``phi`` if it is a map of the same degree, else None."""
        f, g = ([self.residue(c) for c in form] for form in (phi.f, phi.g))
        reduced = RationalMap(self.field, f, g)
        if not (reduced.f[-1] or reduced.g[-1]):
            return None
        return reduced if polynomials.gcd(*reduced.polynomials()).degree() == 0 else None


def _place_above(K: Field, p: int) -> Place | None:
    """Return a place of the number field ``K`` with residue field GF(p), if there is one.

    Primes that divide the discriminant of its polynomial are left out, so that no algebraic
    integer has ``p`` in a denominator.
    """
    F = GF(p)
    if K is QQ:
        return Place(F, F)
    T = K.polynomial().change_ring(F)
    roots = polynomials.roots(T) if T.gcd(T.derivative()).degree() == 0 else []
    if not roots:
        return None
    root = min(map(int, roots))
    powers = F(root).powers(K.degree())
    return Place(F, lambda x: sum(F(c) * r for c, r in zip(x.list(), powers)), root)


def places_from(K: Field, start: int) -> Iterator[Place]:
    """Yield places of degree one of a number field, above the primes from ``start`` upwards."""
    p = start - 1
    while True:
        p = int(next_prime(p))
        if place := _place_above(K, p):
            yield place


def _specialise(K: Field, below: Place, values: Sequence[Element]) -> Place:
    """Extend a place of the constants of a function field by giving its variables ``values``."""

    def evaluate(poly: Element) -> Element:
        return below.field(poly.map_coefficients(below.residue, below.field)(*values))

    return Place(below.field, lambda x: evaluate(x.numerator()) / evaluate(x.denominator()))


def large_places(K: Field) -> Iterator[Place]:
    """Yield places with large residue fields; none if ``K`` is finite or of an unknown kind.

    In characteristic 0 the residue fields are GF(p), for primes p from 2^31 downwards.
    """
    if is_number_field(K):
        p = FIRST_PRIME
        while True:
            if place := _place_above(K, p):
                yield place
            p = int(previous_prime(p))
    elif is_function_field(K) and is_number_field(K.base_ring()):
        for n, below in enumerate(large_places(K.base_ring())):
            values = [below.field(1234577 + n) ** (2 * i + 3) for i in range(K.ngens())]
            yield _specialise(K, below, values)
    elif is_function_field(K) and is_finite_field(k := K.base_ring()):
        degree = next(e for e in count(1) if k.order() ** e > 2**12)
        F, embedding = finite_extension(k, degree)
        seed = F.gen() + 2
        for n in count(5):
            values = [seed ** (n * (i + 1) + i * i) for i in range(K.ngens())]
            yield _specialise(K, Place(F, embedding), values)


@lru_cache(maxsize=64)
def word_places(K: Field) -> tuple[tuple[int, Place], ...]:
    """Return the first few large places in characteristic 0, each after its prime."""
    places = islice(large_places(K), 16 if K is QQ else 3)
    return tuple((int(place.field.order()), place) for place in places)


def degree_pattern(place: Place, coefficients: Sequence[Element]) -> tuple[int, ...] | None:
    """Return the degrees of the factors of a reduced form, or None if it is not squarefree."""
    try:
        poly = polynomial_ring(place.field)([place.residue(c) for c in coefficients])
    except ZeroDivisionError:
        return None
    at_infinity = len(coefficients) - 1 - poly.degree()
    if not poly or at_infinity > 1:
        return None
    if place.field.degree() == 1:
        lifted = pari([int(c) for c in poly.list()]).Polrev()
        factors = list(zip(*lifted.factormod(place.field.order(), 1)))
    else:
        factors = [(factor.degree(), e) for factor, e in poly.factor()]
    if any(e > 1 for _, e in factors):
        return None
    return tuple(sorted([1] * at_infinity + [int(degree) for degree, _ in factors]))
