"""Finite extensions of the working fields."""

from __future__ import annotations

from functools import cache, lru_cache
from typing import NamedTuple

from sage.all import GF, QQ, NumberField, exists_conway_polynomial, matrix, pari
from sage.all import vector as sage_vector

from ..core import limits
from ..core.extensions import simple_extension
from ..core.names import polynomial_ring
from ..core.types import Element, Field, FieldMap, Morphism, Polynomial
from . import polynomials
from .kind import element_key, is_number_field

#: A discriminant with more bits than this is not factored to reduce a polynomial fully.
_FACTORED_DISCRIMINANT_BITS = 160


class Extension(NamedTuple):
    """A field, and the embedding into it of the field below."""

    field: Field
    embedding: FieldMap

    def lift(self, poly: Polynomial) -> Polynomial:
        """Return ``poly`` over this field."""
        return polynomial_ring(self.field)([self.embedding(c) for c in poly.list()])

    def then(self, above: Extension) -> Extension:
        """Return ``above``, an extension of this field, as an extension of the field below."""
        return Extension(above.field, lambda x: above.embedding(self.embedding(x)))


def trivial_extension(K: Field) -> Extension:
    """Return ``K`` as an extension of itself."""
    return Extension(K, K)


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
    images = polynomials.roots(polynomial_ring(L)([int(c) for c in K.modulus().list()]))
    return L, K.hom([min(images, key=element_key(L))], L, check=False)


def coordinates(x: Element) -> list[Element]:
    """Return the coordinates of an element of a finite field over the prime field."""
    n = x.parent().degree()
    return [x] if n == 1 else list(x.polynomial().padded_list(n))


def finite_section(K: Field, L: Field, embedding: FieldMap) -> FieldMap:
    """Return the inverse of an embedding of finite fields, defined on its image."""
    basis = K.gen().powers(K.degree())
    images = matrix(K.prime_subfield(), [coordinates(embedding(b)) for b in basis])

    @cache
    def section(x: Element) -> Element:
        solution = images.solve_left(sage_vector(L.prime_subfield(), coordinates(x)))
        return sum((K(c) * b for c, b in zip(solution, basis)), K.zero())

    return section


def adjoin_root(poly: Polynomial, reduced: bool = True) -> tuple[Extension, Element]:
    """Adjoin a root of an irreducible polynomial to an infinite field, and return the root too.

    A number field gives an absolute number field, with a small polynomial if ``reduced``.
    """
    K, poly = poly.base_ring(), poly.monic()
    if poly.degree() == 1:
        return trivial_extension(K), -poly[0]
    if is_number_field(K):
        return _adjoin_algebraic_number(poly, reduced)
    limits.check_field_degree(poly.degree(), limits.EXTENSION_DEGREE)
    L = simple_extension(K, tuple(poly.list()))
    R = L.polynomial_ring()
    return Extension(L, lambda x: L(R([x]))), L.gen()


def _adjoin_algebraic_number(poly: Polynomial, reduced: bool) -> tuple[Extension, Element]:
    K = poly.base_ring()
    limits.check_field_degree(K.degree() * poly.degree(), limits.NUMBER_FIELD_DEGREE)
    x = pari("x")
    if K is QQ:
        T, old, shift = polynomials.to_pari(poly), pari(0), 0
    else:
        T, old, shift = K.pari_polynomial("y").rnfequation(polynomials.to_pari(poly), 1)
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
        image = (x / lead).Mod(T)
    L = NumberField(QQ["x"]([QQ(c) for c in T.Vecrev()]), "b", check=False)
    primitive = polynomials.element_from_pari(L, image)
    if K is QQ:
        return Extension(L, L), primitive
    generator = polynomials.element_from_pari(L, old.lift().subst(x, image))
    embedding = K.hom([generator], L, check=False)
    return Extension(L, embedding), primitive - int(shift) * generator


def minimal_polynomial(K: Field, extension: Extension) -> Polynomial:
    """Return the minimal polynomial over the number field ``K`` of an extension's generator."""
    L = extension.field
    factors = polynomials.factorization(polynomial_ring(K)(L.polynomial().list()))
    return next(factor for factor, _ in factors if not extension.lift(factor)(L.gen()))


def root_coordinates(
    poly: Polynomial, modulus: Polynomial, condition: list[tuple[Polynomial, Polynomial]]
) -> list[Polynomial]:
    """Return the roots of ``poly`` in K[y]/(modulus), as polynomials in y of lower degree.

    ``modulus`` is irreducible, over an infinite field K. Only the roots s are wanted at which the
    sum of A(s) B(y) over the pairs (A, B) in ``condition`` is zero.
    """
    R, K, n = modulus.parent(), modulus.base_ring(), modulus.degree()
    extension, y = adjoin_root(modulus, reduced=False)
    sieve = sum(extension.lift(A) * extension.lift(B)(y) for A, B in condition)
    roots = polynomials.roots(polynomials.gcd(extension.lift(poly), sieve))
    if not is_number_field(K):
        return [R(root.list()) for root in roots]
    if not roots:
        return []
    k = K.degree()
    constants = [extension.embedding(c) for c in K.gen().powers(k)]
    basis = matrix(QQ, [(c * power).list() for power in y.powers(n) for c in constants])
    rows = basis.solve_left(matrix(QQ, [root.list() for root in roots])).rows()
    if K is QQ:
        return [R(list(row)) for row in rows]
    return [R([K(list(row[i * k : i * k + k])) for i in range(n)]) for row in rows]
