"""Polynomials over k(t1, ..., tn), computed in k[t1, ..., tn, y] where nothing swells."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from sage.all import PolynomialRing, lcm

from .fields import elements, polynomial_ring
from .types import Element, Field, Polynomial, Ring

#: Singular's gcd and factorization stop at this characteristic.
SINGULAR_CHARACTERISTIC = 2**29


def singular_applies(K: Field) -> bool:
    """Return whether Singular can take gcds and factor over the constants of ``K``."""
    return bool(K.characteristic() < SINGULAR_CHARACTERISTIC)


def clear_denominators(values: Sequence[Element]) -> list[Element]:
    """Return a nonzero multiple of a vector of fractions, as polynomials."""
    common = lcm([x.denominator() for x in values])
    return [x.numerator() * (common // x.denominator()) for x in values]


@lru_cache(maxsize=64)
def _flat_ring(K: Field) -> Ring:
    return PolynomialRing(K.base_ring(), K.ngens() + 1, "flat")


def flatten(poly: Polynomial) -> Polynomial:
    """Return a multiple of ``poly`` in k[t1, ..., tn, y]."""
    K = poly.base_ring()
    terms = {}
    for j, c in enumerate(clear_denominators(poly.list())):
        for e, value in c.dict().items():
            terms[(e, j) if K.ngens() == 1 else (*e, j)] = value
    return _flat_ring(K)(terms)


def unflatten(K: Field, poly: Polynomial) -> Polynomial:
    """Return the polynomial over ``K`` that the element ``poly`` of k[t1, ..., tn, y] is."""
    rows: list[dict[Element, Element]] = [{} for _ in range(poly.degrees()[-1] + 1)]
    for exponents, value in poly.dict().items():
        *e, j = exponents
        rows[j][e[0] if K.ngens() == 1 else tuple(e)] = value
    return polynomial_ring(K)([K(K.ring()(row)) for row in rows])


def roots_by_lifting(poly: Polynomial) -> list[Element]:
    """Return the roots in k(t) of a separable polynomial, for a large finite field k.

    At a value of t that keeps the degree and separability, every root in k(t) specialises to a
    simple root in k, which has one lift to k[[t]]. A root times the leading coefficient is a
    polynomial of degree at most that of the coefficients, so that much precision finds it.
    """
    K = poly.base_ring()
    A, k = K.ring(), K.base_ring()
    rows = clear_denominators(poly.list())
    for t0 in elements(k):
        special = polynomial_ring(k)([c(t0) for c in rows])
        if rows[-1](t0) and special.is_squarefree():
            break
    precision = max(c.degree() for c in rows) + 1
    shifted = polynomial_ring(A)([c(A.gen() + t0) for c in rows])
    slope, lead = shifted.derivative(), shifted.leading_coefficient()
    found = []
    for start in special.roots(multiplicities=False):
        root, known = A(start), 1
        while known < precision:
            known *= 2
            root = (root - shifted(root) * slope(root).inverse_series_trunc(known)).truncate(known)
        candidate = K((root * lead).truncate(precision)(A.gen() - t0)) / rows[-1]
        if not poly(candidate):
            found.append(candidate)
    return found
