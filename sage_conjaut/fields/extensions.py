"""Finite extensions of the infinite working fields, and roots in them."""

from __future__ import annotations

from sage.all import QQ, gcd, matrix

from ..core.names import polynomial_ring
from ..core.types import Element, Field, Polynomial
from . import polynomials
from .homomorphisms import Extension, trivial_extension
from .kind import kind_of
from .recognition import is_number_field

#: The primes below this are tried as factors.
_TRIAL_DIVISION = 2**16


def adjoin_root(poly: Polynomial, reduced: bool = True) -> tuple[Extension, Element]:
    """Adjoin a root of an irreducible polynomial to an infinite field, and return the root too.

    A number field gives an absolute number field, with a small polynomial if ``reduced``.
    """
    K, poly = poly.base_ring(), poly.monic()
    if poly.degree() == 1:
        return trivial_extension(K), -poly[0]
    return kind_of(K).adjoin_root(poly, reduced)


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
    sieve: Element = sum(extension.lift(A) * extension.lift(B)(y) for A, B in condition)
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


def without_powers(x: Element, n: int) -> tuple[Element, Element]:
    """Write a nonzero number of a number field as c s^n, and return c, which is small, and s.

    This only makes later work lighter, so nothing large is factored.
    """
    K = x.parent()
    coordinates = x.list()
    content = QQ(coordinates[0]) if K is QQ else gcd(coordinates)
    s = QQ.one()
    for part, sign in ((content.numerator(), 1), (content.denominator(), -1)):
        for prime, e in part.abs().factor(limit=_TRIAL_DIVISION):
            root, k = prime.perfect_power()
            s *= root ** (sign * e * k // n if root < _TRIAL_DIVISION else sign * (e * k // n))
    return x / s**n, K(s)
