"""Internal. Everything that differs between installations: Sage versions, compiled twins."""

from __future__ import annotations

import os
from importlib import import_module
from types import ModuleType
from typing import Any

from sage.all import ZZ, PolynomialRing

try:
    from sage.rings.function_field.function_field_rational import RationalFunctionField
except ImportError:  # Sage 9.5
    from sage.rings.function_field.function_field import RationalFunctionField

try:
    from sage.rings.polynomial.polynomial_ring import PolynomialRing_generic as UnivariateRing
except ImportError:  # Sage 9.5
    from sage.rings.polynomial.polynomial_ring import PolynomialRing_general as UnivariateRing

__all__ = [
    "RationalFunctionField",
    "UnivariateRing",
    "bivariate_ring",
    "compiled_twin",
    "finite_field_index",
]


def compiled_twin(name: str) -> ModuleType | None:
    """Return the compiled twin of the module ``name``, unless it is absent or switched off."""
    if os.environ.get("SAGE_CONJAUT_NO_CYTHON", "0") not in ("", "0"):
        return None
    try:
        return import_module(name + "_c")
    except ImportError:
        return None


def bivariate_ring(base: Any, names: Any) -> Any:
    """Return a polynomial ring in two variables."""
    try:
        return PolynomialRing(base, 2, names)
    except OverflowError:  # Sage 10 offers GF(p)(t) to Singular however large p is
        return PolynomialRing(base, 2, names, implementation="generic")


def finite_field_index(x: Any) -> int:
    """Return the integer whose digits in base p are the coordinates of ``x`` in GF(p^k)."""
    # Sage 9.5 has only the second name, and not for every implementation of GF(p^k).
    for name in ("to_integer", "integer_representation"):
        if hasattr(x, name):
            return int(getattr(x, name)())
    return int(ZZ([ZZ(c) for c in x.polynomial().list()], x.parent().characteristic()))
