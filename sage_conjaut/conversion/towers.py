"""Rings of parameters, which may be towers of polynomial rings and their fractions."""

from __future__ import annotations

from typing import Any

from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base

from ..compat import RationalFunctionField, UnivariateRing
from ..core import limits
from ..core.types import Element, FieldMap, Ring
from ..fields import is_function_field
from ..fields.flat_polynomials import numerator_ring
from ..fields.multivariate import evaluate
from .rings import field_of

_POLYNOMIALS = (UnivariateRing, MPolynomialRing_base)


def polynomials_of(ring: Ring) -> Any:
    """Return the polynomial ring that has the same fractions as ``ring``, or None."""
    if isinstance(ring, _POLYNOMIALS):
        return ring
    K = field_of(ring)
    return (
        numerator_ring(K) if is_function_field(K) or isinstance(K, RationalFunctionField) else None
    )


def tower(ring: Ring) -> tuple[Ring, list[str]]:
    """Return the constants below all parameters, and the names of those, the lowest first."""
    if (R := polynomials_of(ring)) is None:
        return ring, []
    constants, names = tower(R.base_ring())
    if not set(names).isdisjoint(R.variable_names()):
        raise ValueError(f"two parameters of {ring} have one name; rename one of them")
    return constants, [*names, *R.variable_names()]


def fraction_parts(ring: Ring, x: Element) -> tuple[Element, Element]:
    """Return the numerator and the denominator, each as a constant or a polynomial."""
    if (R := polynomials_of(ring)) is None or R is ring:
        return ring(x), 1
    x = field_of(ring)(x)
    return x.numerator(), x.denominator()


def _is_polynomial(x: Element) -> bool:
    return hasattr(x, "parent") and isinstance(x.parent(), _POLYNOMIALS)


def names_in(x: Element) -> set[str]:
    if not _is_polynomial(x):
        return set()
    below = (part for c in x.coefficients() for part in fraction_parts(x.base_ring(), c))
    return set(map(str, x.variables())).union(*map(names_in, below))


def value_at(ring: Ring, x: Element, point: dict[str, Element], constant: FieldMap) -> Element:
    """Return an element of a tower, with values for its parameters and a map for its constants."""

    def whole(part: Element) -> Element:
        if not _is_polynomial(part):
            return constant(part)
        limits.check_degree(part.degree(), "the degree in the parameters")
        own = [point[name] for name in part.parent().variable_names()]
        below = part.base_ring()
        return constant(0) + evaluate(part, own, lambda c: value_at(below, c, point, constant))

    top, bottom = map(whole, fraction_parts(ring, x))
    if not bottom:
        raise ZeroDivisionError(
            f"the coefficient {x} has a pole at this point; clear the denominators with scale_by"
        )
    return top if bottom == 1 else top / bottom
