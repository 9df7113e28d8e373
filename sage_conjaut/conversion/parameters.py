"""A function of several variables, read as one of a single variable with parameters."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from sage.all import PolynomialRing
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as UnivariatePolynomial
from sage.structure.element import Element as SageElement
from sage.structure.element import Expression

from ..core import limits
from ..core.types import Multivariate, Polynomial
from . import symbolic


@dataclass(frozen=True)
class Quotient:
    """Two polynomials in one variable. Their quotient in Sage would look for a common factor."""

    top: Polynomial
    bottom: Polynomial


def with_parameters(function: Any, variable: Any) -> Quotient:
    """Return ``function`` over the polynomial ring of all its variables but one."""
    if not (name := str(variable)).isidentifier() or not isinstance(variable, (str, SageElement)):
        raise TypeError(f"variable must be one variable or its name, not {variable!r}")
    if isinstance(function, Expression):
        names = list(map(str, function.variables()))
        parts = symbolic.quotient(function, name) if name in names or not names else []
    else:
        parts = _polynomials(function)
        names = list(parts[0].parent().variable_names())
    if names and name not in names:
        raise ValueError(f"variable={name} is not among those of {function}: {', '.join(names)}")
    if parts[0].parent().ngens() == 1:
        return Quotient(*parts)
    return Quotient(*(_in_one_variable(part, name) for part in parts))


def _polynomials(function: Any) -> list[Any]:
    if isinstance(function, SageElement) and hasattr(function, "denominator"):
        parts = [function, function.parent().one()]
        if function.parent().is_field():
            parts = [function.numerator(), function.denominator()]
        if isinstance(parts[0], (MPolynomial, UnivariatePolynomial)):
            return parts
    raise TypeError(
        f"variable= goes with one expression or rational function, not with {function!r}; give "
        "forms over a ring of parameters, as in R.<c> = QQ[]; P.<x,y> = ProjectiveSpace(R, 1)"
    )


def _in_one_variable(poly: Multivariate, name: str) -> Polynomial:
    limits.check_degree(poly.degree())
    names = list(poly.parent().variable_names())
    del names[place := names.index(name)]
    rows: dict[int, dict[Any, Any]] = defaultdict(dict)
    for exponents, c in poly.dict().items():
        power = (rest := list(exponents)).pop(place)
        rows[power][tuple(rest) if len(rest) > 1 else rest[0]] = c
    A = PolynomialRing(poly.base_ring(), names)
    found: Polynomial = PolynomialRing(A, name)({i: A(row) for i, row in rows.items()})
    return found
