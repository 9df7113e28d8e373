"""Finite fields."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, cached_property, lru_cache
from typing import Any, Callable

from sage.all import GF, ZZ, exists_conway_polynomial, matrix, pari
from sage.all import vector as sage_vector

from ...compat import finite_field_index
from ...core.names import polynomial_ring
from ...core.types import Element, Field, FieldMap, Morphism, Polynomial
from .. import polynomials
from ..kind import Kind, element_key, serves
from ..recognition import is_finite_closure, is_finite_field

#: Below this size Sage keeps an element as a logarithm, and is quick to give its index.
_TABULATED = 2**16


@serves(is_finite_field)
class FiniteFields(Kind):
    """A field GF(q)."""

    is_hashable = True

    def elements(self) -> Iterator[Element]:
        return (x for _, x in zip(range(self.field.order()), super().elements()))

    @cached_property
    def key(self) -> Callable[[Element], Any]:
        return int if self.field.degree() == 1 else finite_field_index

    def gcd(self, a: Polynomial, b: Polynomial) -> Polynomial:
        return a.gcd(b)

    def product_over_roots(self, monic: Polynomial, poly: Polynomial) -> Element:
        if self.field.degree() > 1 or self.field.order() == 2 or poly.degree() == 0:
            return super().product_over_roots(monic, poly)
        return monic.resultant(poly)

    def roots(self, poly: Polynomial) -> list[Element]:
        K = self.field
        if K.degree() == 1:
            lifted = pari([int(c) for c in poly.list()]).Polrev()
            return [K(int(r.lift())) for r in lifted.polrootsmod(K.order())]
        split = poly.gcd(polynomials.frobenius_power(poly, K.order()) - poly.parent().gen())
        return [-factor[0] for factor, _ in polynomials.factorization(split)]

    def embeddings(self, L: Field) -> Sequence[FieldMap]:
        K = self.field
        if L.characteristic() != K.characteristic():
            return []
        if not (is_finite_field(L) or is_finite_closure(L)):
            return []
        F, inclusion = L.subfield(K.degree()) if is_finite_closure(L) else (L, L)

        def embedding(root: Element) -> FieldMap:
            return lambda x: inclusion(F(x.polynomial()(root)))

        return [embedding(root) for root in _images_of_generator(K, F)]


def _images_of_generator(K: Field, L: Field) -> list[Element]:
    modulus = polynomial_ring(L)([int(c) for c in K.modulus().list()])
    return sorted(polynomials.roots(modulus), key=element_key(L))


@lru_cache(maxsize=256)
def finite_extension(K: Field, degree: int, shown: bool = False) -> tuple[Field, Morphism]:
    """Return the extension of the given degree of a finite field, with a fixed embedding.

    A field that is ``shown`` to the user has Sage's usual modulus, whose table is slow to load.
    """
    if degree == 1:
        return K, K.Hom(K).identity()
    p, n = K.characteristic(), K.degree() * degree
    modulus = "conway" if shown and exists_conway_polynomial(p, n) else "adleman-lenstra"
    if K.degree() > 1 and hasattr(K, "_prefix") and modulus == "conway":
        L = GF(p**n, prefix=K._prefix)  # Sage coerces between its unnamed fields
        return L, K.hom([L(K.gen())], L)
    L = GF(p**n, "b", modulus=modulus)
    if K.degree() == 1:
        return L, K.hom(L)
    return L, K.hom(_images_of_generator(K, L)[:1], L, check=False)


def coordinates(x: Element) -> list[Element]:
    """Return the coordinates of an element of a finite field over the prime field."""
    n = x.parent().degree()
    return [x] if n == 1 else list(x.polynomial().padded_list(n))


def integer_coordinates(x: Element) -> Sequence[int]:
    """Return the same as Python integers, for a field that is not prime."""
    K = x.parent()
    if K.characteristic() == 2 or K.order() < _TABULATED:
        return _digits(finite_field_index(x), int(K.characteristic()), int(K.degree()))
    return list(map(int, x.polynomial().padded_list(K.degree())))


@lru_cache(maxsize=4096)
def _digits(index: int, p: int, length: int) -> tuple[int, ...]:
    return tuple(map(int, ZZ(index).digits(p, padto=length)))


def finite_section(K: Field, L: Field, embedding: FieldMap) -> FieldMap:
    """Return the inverse of an embedding of finite fields, defined on its image."""
    basis = K.gen().powers(K.degree())
    images = matrix(K.prime_subfield(), [coordinates(embedding(b)) for b in basis])

    @cache
    def section(x: Element) -> Element:
        solution = images.solve_left(sage_vector(L.prime_subfield(), coordinates(x)))
        return sum((K(c) * b for c, b in zip(solution, basis)), K.zero())

    return section
