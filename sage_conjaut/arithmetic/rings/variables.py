"""Names for variables, and polynomial rings, that clash with nothing in a base ring."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from itertools import count

from sage.all import PolynomialRing
from sage.rings.finite_rings.finite_field_base import FiniteField

from ...compat import RationalFunctionField
from ...core.types import Field, Polynomials, Ring
from .finite_polynomials import PariPolynomialRing


def ring_below(K: Ring) -> Ring:
    """Return the ring that ``K`` is built on. Sage's ``FunctionField(k)`` is its own base ring."""
    return K.constant_base_field() if isinstance(K, RationalFunctionField) else K.base_ring()


def fresh_name(K: Ring, stem: str, others: Iterable[str] = ()) -> str:
    """Return ``stem``, numbered if it is the name of a generator in or below ``K``, or another."""
    taken = set(others)
    while ring_below(K) is not K:  # the prime ring at the bottom has no generator
        with suppress(ValueError):  # raised by a ring that names none, such as QQbar
            taken.update(K.variable_names())
        K = ring_below(K)
    return next(name for i in count() if (name := f"{stem}{i or ''}") not in taken)


@lru_cache(maxsize=256)
def polynomial_ring(K: Field) -> Polynomials:
    """Return the ring in which all univariate polynomials over ``K`` are computed."""
    if isinstance(K, FiniteField) and K.degree() > 1:
        return PariPolynomialRing(K, fresh_name(K, "Y"))
    return PolynomialRing(K, fresh_name(K, "Y"))
