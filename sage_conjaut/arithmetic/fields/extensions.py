"""Finite extensions of the working fields, and roots in them."""

from __future__ import annotations

from typing import Any

from sage.all import QQ, gcd, matrix, pari, prod

from ...core.types import Element, Field, FieldMap, Polynomial
from .. import polynomials
from ..kind import kind_of
from ..rings.homomorphisms import Extension, trivial_extension
from ..rings.pari_polynomials import element_from_pari, from_coordinates
from ..rings.recognition import is_number_field
from ..rings.variables import polynomial_ring

#: An extension of a number field gets a reduced polynomial up to this degree, or over QQ twice it.
#: Each doubling of the degree makes the reduction six to nine times as slow.
LOW_DEGREE = 16

#: The primes below this are tried as factors. PARI's table always has them, and its
#: ``idealredmodpower`` can crash with a bound beyond that.
_TRIAL_DIVISION = 2**16

#: Below this the ring of integers is found at once.
_MAXIMAL_ORDER_DISCRIMINANT = 2**100


def adjoin_root(poly: Polynomial, reduced: bool = True) -> tuple[Extension, Element]:
    """Adjoin a root of an irreducible polynomial, and return the root too.

    A number field gives an absolute number field, with a small polynomial if ``reduced``.
    """
    K, poly = poly.base_ring(), poly.monic()
    if poly.degree() == 1:
        return trivial_extension(K), -poly[0]
    return kind_of(K).adjoin_root(poly, reduced)


def relative_polynomial(K: Field, extension: Extension) -> Polynomial:
    """Return the minimal polynomial over ``K`` of the generator of an extension.

    Both are number fields, or both are finite.
    """
    L, R = extension.field, polynomial_ring(K)
    T = R(L.polynomial().list())
    if K.degree() == 1:
        return T
    # A polynomial in x^n is far quicker to factor as one in x, and that is often enough.
    for n in (gcd(list(T.dict())), 1):
        factors = polynomials.factorization(R(T.list()[::n]))
        found = next(h for h, _ in factors if not extension.lift(h)(L.gen() ** n))
        if found.degree() * n * K.degree() == L.degree():
            break
    return R({n * i: c for i, c in found.dict().items()})


def extended_constants(K: Field, below: Extension) -> tuple[Extension, FieldMap]:
    """Return the compositum of a function field with an extension of its constants, and the map
    from that extension into it."""
    k, L = K.base_ring(), below.field
    if L is k:
        return trivial_extension(K), K
    R, minimal = polynomial_ring(k), relative_polynomial(k, below)
    extension, _ = adjoin_root(polynomial_ring(K)(minimal.list()))
    A: Any = extension.field
    return extension, lambda x: A((R(x.polynomial().list()) % minimal).list())


def integral_scale(monic: Polynomial) -> int:
    """Return a small s such that s times the roots have a polynomial without denominators."""
    n, scale = monic.degree(), 1
    for i in reversed(range(n)):
        coordinates = QQ["x"](monic[i] if monic.base_ring() is QQ else monic[i].polynomial())
        while (rest := (coordinates * scale ** (n - i)).denominator()) > 1:
            scale *= prod(base.perfect_power()[0] for base, _ in rest.factor(limit=_TRIAL_DIVISION))
    return scale


def _power_basis(K: Field, extension: Extension, root: Element) -> Any:
    """Return the rational matrix of the products of the powers of a root and of K's generator."""
    constants = extension.embedding(K.gen()).powers(K.degree())
    powers = root.powers(extension.field.degree() // K.degree())
    return matrix(QQ, [(c * power).list() for power in powers for c in constants])


def values_at_root(polys: list[Polynomial], extension: Extension, root: Element) -> list[Element]:
    """Evaluate many polynomials over a number field, of lower degree than a root that generates
    the extension. That is one product of rational matrices."""
    K, L = polys[0].base_ring(), extension.field
    n = L.degree() // K.degree()
    rows = matrix(QQ, [[t for c in poly.padded_list(n) for t in c.list()] for poly in polys])
    return [from_coordinates(L, list(row)) for row in rows * _power_basis(K, extension, root)]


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
    if not (roots and is_number_field(K)):
        return [R(root.list()) for root in roots]
    k, basis = K.degree(), _power_basis(K, extension, y)
    rows = basis.solve_left(matrix(QQ, [root.list() for root in roots])).rows()
    if K is QQ:
        return [R(list(row)) for row in rows]
    return [R([K(list(row[i * k : i * k + k])) for i in range(n)]) for row in rows]


def power_scale(K: Field, nf: Element, ideal: Element, n: int) -> Element:
    """Return an s for which s^n times an ideal is small. ``nf`` is PARI's form of ``K``."""
    scale = nf.nfbasistoalg(pari.idealredmodpower(nf, ideal, n, _TRIAL_DIVISION))
    return element_from_pari(K, scale.lift().simplify())


def without_powers(x: Element, n: int) -> tuple[Element, Element]:
    """Write a nonzero number of a number field as c s^n, and return c, which is small, and s.

    This only makes later work lighter, so nothing large is factored.
    """
    K = x.parent()
    s = K.one()
    if K is not QQ and K.polynomial().discriminant().height() < _MAXIMAL_ORDER_DISCRIMINANT:
        s /= power_scale(K, K.pari_nf(), x, n)
    content = QQ(gcd((x / s**n).list()))
    for part, sign in ((content.numerator(), 1), (content.denominator(), -1)):
        for prime, e in part.abs().factor(limit=_TRIAL_DIVISION):
            root, k = prime.perfect_power()
            s *= root ** (sign * e * k // n if root < _TRIAL_DIVISION else sign * (e * k // n))
    return x / s**n, s
