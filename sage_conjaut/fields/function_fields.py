"""Polynomials over k(t1, ..., tn), computed in k[t1, ..., tn, y] where nothing swells."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import islice
from typing import Callable

from sage.all import PolynomialRing, lcm

from ..core.names import polynomial_ring
from ..core.types import Element, Field, Polynomial, Ring
from .kind import elements, is_finite_field, is_number_field

#: Singular's gcd and factorization stop at this characteristic.
SINGULAR_CHARACTERISTIC = 2**29

#: How many values of t are tried for lifting roots before the polynomial is factored instead.
_SPECIALISATIONS = 32


def singular_applies(K: Field) -> bool:
    """Return whether Singular can take gcds and factor over the constants of ``K``."""
    k = K.base_ring()
    return is_number_field(k) or (
        is_finite_field(k) and k.characteristic() < SINGULAR_CHARACTERISTIC
    )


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
    terms, univariate = {}, K.ngens() == 1
    for j, c in enumerate(clear_denominators(poly.list())):
        for e, value in c.dict().items():
            terms[(e, j) if univariate else (*e, j)] = value
    return _flat_ring(K)(terms)


def unflatten(K: Field, poly: Polynomial) -> Polynomial:
    """Return the polynomial over ``K`` that the element ``poly`` of k[t1, ..., tn, y] is."""
    rows: list[dict[Element, Element]] = [{} for _ in range(poly.degrees()[-1] + 1)]
    for exponents, value in poly.dict().items():
        *e, j = exponents
        rows[j][e[0] if len(e) == 1 else tuple(e)] = value
    return polynomial_ring(K)([K(K.ring()(row)) for row in rows])


def roots_by_lifting(
    poly: Polynomial,
    gcd: Callable[[Polynomial, Polynomial], Polynomial],
    roots: Callable[[Polynomial], list[Element]],
) -> list[Element] | None:
    """Return the roots in k(t) of a squarefree polynomial, given ``gcd`` and ``roots`` over k.

    At a value of t that keeps the degree and separability, every root in k(t) specialises to a
    simple root in k, which has one lift to k[[t]]. A root times the leading coefficient is a
    polynomial of degree at most that of the coefficients, so that much precision finds it.
    If no such value of t turns up, as may be for a small k, the result is None.
    """
    K = poly.base_ring()
    A, k = K.ring(), K.base_ring()
    rows = clear_denominators(poly.list())
    for t0 in islice(elements(k), _SPECIALISATIONS):
        special = polynomial_ring(k)([c(t0) for c in rows])
        if rows[-1](t0) and gcd(special, special.derivative()).degree() == 0:
            break
    else:
        return None
    precision = max(c.degree() for c in rows) + 1
    shifted = [A(c(A.gen() + t0)) for c in rows]
    found = []
    for start in roots(special):
        root, known = A(start), 1
        while known < precision:
            known = min(2 * known, precision)
            value = slope = A.zero()
            for c in reversed(shifted):
                slope = slope.multiplication_trunc(root, known) + value
                value = value.multiplication_trunc(root, known) + c.truncate(known)
            root -= value.multiplication_trunc(slope.inverse_series_trunc(known), known)
        candidate = K((root * shifted[-1]).truncate(precision)(A.gen() - t0)) / rows[-1]
        if not poly(candidate):
            found.append(candidate)
    return found
