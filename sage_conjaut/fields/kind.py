"""The kinds of field, and what can be asked of the elements of any of them."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import count
from typing import Any, Callable

from sage.all import QQ, ZZ
from sage.rings.algebraic_closure_finite_field import AlgebraicClosureFiniteField_generic
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.fraction_field import FractionField_generic
from sage.rings.function_field.function_field import FunctionField
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic

from ..compat import RationalFunctionField, UnivariateRing, finite_field_index
from ..core.types import Element, Field, Ring


def is_finite_field(K: Ring) -> bool:
    """Return whether ``K`` is one of Sage's fields ``GF(q)``."""
    return isinstance(K, FiniteField)


def is_finite_closure(K: Ring) -> bool:
    """Return whether ``K`` is the algebraic closure of a finite field."""
    return isinstance(K, AlgebraicClosureFiniteField_generic)


def is_number_field(K: Ring) -> bool:
    """Return whether ``K`` is a number field. QQ is one."""
    return isinstance(K, NumberField)


def is_function_field(K: Ring) -> bool:
    """Return whether ``K`` is k(t1, ..., tn), written as a fraction field."""
    return isinstance(K, FractionField_generic) and isinstance(
        K.ring(), (UnivariateRing, MPolynomialRing_base)
    )


def is_simple_extension(K: Ring) -> bool:
    """Return whether ``K`` is F[x]/(P), and neither a finite field nor a number field."""
    return isinstance(K, PolynomialQuotientRing_generic) or (
        isinstance(K, FunctionField) and not isinstance(K, RationalFunctionField)
    )


def elements(K: Field) -> Iterator[Element]:
    """Yield distinct elements of ``K``, simplest first: all of a finite field, else endlessly."""
    p = K.characteristic()
    if p == 0:
        for n in count():
            value = (n + 1) // 2 if n % 2 else -n // 2
            yield value if K is QQ else K(value)
        return
    if is_finite_closure(K):
        for degree in count(1):
            F, inclusion = K.subfield(degree)
            yield from (inclusion(x) for x in elements(F) if x.minpoly().degree() == degree)
    bottom = K
    while is_simple_extension(bottom):
        bottom = bottom.base_ring()
    generator = K(bottom.gen())
    for n in range(K.order()) if is_finite_field(K) else count():
        value = K.zero()
        for digit in reversed(ZZ(n).digits(p)):
            value = value * generator + digit
        yield value


@lru_cache(maxsize=256)
def element_key(K: Field) -> Callable[[Element], Any]:
    """Return a function that names each element of ``K`` by a hashable, ordered value.

    The value depends on the element and the presentation of ``K`` alone. Sage's own order and,
    in fraction fields, its hash do not have that property in every version. For a field of
    no known kind the function is ``repr``, which may give one element several names.
    """
    if K is QQ:
        return QQ
    if is_finite_field(K):
        return int if K.degree() == 1 else finite_field_index
    if isinstance(K, RationalFunctionField) or is_function_field(K):
        constants = K.one().numerator().base_ring().fraction_field()
        return repr if element_key(constants) is repr else _fraction_key
    if is_number_field(K) or is_simple_extension(K):
        below = element_key(K.base_ring())
        if below is not repr:
            return lambda x: tuple(below(c) for c in reversed(x.list()))
    return repr


def _fraction_key(x: Element) -> Any:
    """Name a quotient of coprime polynomials by its terms, once the denominator is monic."""
    parts = [sorted(part.dict().items()) for part in (x.denominator(), x.numerator())]
    k = x.denominator().base_ring().fraction_field()
    scale, key = ~k(parts[0][-1][1]), element_key(k)
    univariate = x.denominator().parent().ngens() == 1
    return tuple(
        tuple((e if univariate else tuple(e), key(scale * c)) for e, c in reversed(part))
        for part in parts
    )
