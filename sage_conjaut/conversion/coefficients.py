"""Internal. From a map as a user types it to its two lists of coefficients."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from sage.all import QQ, ZZ, PolynomialRing, ProjectiveSpace
from sage.all import DynamicalSystem as SageDynamicalSystem
from sage.arith.functions import LCM_list
from sage.dynamics.arithmetic_dynamics.affine_ds import DynamicalSystem_affine
from sage.dynamics.arithmetic_dynamics.projective_ds import DynamicalSystem_projective
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial_univariate
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as UnivariatePolynomial
from sage.rings.rational import Rational
from sage.schemes.generic.morphism import SchemeMorphism_polynomial
from sage.schemes.projective.projective_space import ProjectiveSpace_ring
from sage.structure.element import Element as SageElement
from sage.structure.element import Expression

from ..compat import coordinate_ring
from ..core.types import Element, Polynomial, Ring, System
from . import symbolic


class Coefficients(NamedTuple):
    """Two forms of one degree over ``ring``, constant terms first, perhaps with a common factor.

    Over ZZ and QQ they are scaled to Python integers. ``variable`` names the first coordinate.
    """

    ring: Ring
    f: Sequence[Element]
    g: Sequence[Element]
    variable: str


def sage_system(source: Any, domain: Any = None, names: Any = None) -> System:
    """Return Sage's dynamical system for ``source``, made projective if it is affine."""
    if isinstance(source, SchemeMorphism_polynomial):
        system = source
        if not isinstance(source, DynamicalSystem_projective):
            system = SageDynamicalSystem(source)
    elif isinstance(source, (list, tuple)) and len(source) != 1:
        if any(isinstance(form, Expression) for form in source):
            source = symbolic.forms(source)
        if not all(isinstance(form, SageElement) for form in source):
            raise TypeError(f"the coordinates {source} must be Sage polynomials")
        system = SageDynamicalSystem(list(source), domain, names)
    else:
        function = source[0] if isinstance(source, (list, tuple)) else source
        if domain is None or isinstance(domain, ProjectiveSpace_ring):
            return _homogenise(*_quotient(function), domain, names)
        system = SageDynamicalSystem(source, domain, names)
    if isinstance(system, DynamicalSystem_affine):
        return system.homogenize(system.domain().ambient_space().dimension_relative())
    return system


def _quotient(function: Any) -> tuple[Polynomial, Polynomial]:
    """Return the numerator and the denominator of a function of one variable."""
    if isinstance(function, Expression):
        return symbolic.rational_function(function)
    if isinstance(function, LaurentPolynomial_univariate):
        poly, shift = function.polynomial_construction()
        return poly.shift(max(shift, 0)), poly.parent().gen() ** max(-shift, 0)
    if isinstance(function, SageElement) and hasattr(function, "denominator"):
        parts = function, function.parent().one()
        if function.parent().is_field():
            parts = function.numerator(), function.denominator()
        if isinstance(parts[0], UnivariatePolynomial):
            return parts
        if isinstance(parts[0], MPolynomial):
            S, used = parts[0].parent(), {v for part in parts for v in part.variables()}
            if len(used) < 2:
                R = PolynomialRing(S.base_ring(), str(used.pop() if used else S.gen()))
                top, bottom = (R({sum(e): c for e, c in part.dict().items()}) for part in parts)
                return top, bottom
    raise TypeError(
        f"cannot read {function!r} as a map; give a dynamical system, a pair of forms, or a "
        "polynomial, rational function or symbolic expression in one variable"
    )


def _homogenise(top: Polynomial, bottom: Polynomial, domain: Any, names: Any) -> System:
    if domain is None:
        if names is not None and not isinstance(names, str) and len(names) != 2:
            raise ValueError("specify 2 variable names")
        domain = ProjectiveSpace(coordinate_ring(top.base_ring(), 2, names or ("X", "Y")))
    if domain.dimension_relative() != 1:
        raise ValueError(f"a function of one variable is not a map of {domain}")
    S, d = domain.coordinate_ring(), max(top.degree(), bottom.degree())
    k = S.base_ring()
    forms = [S({(i, d - i): k(c) for i, c in poly.dict().items()}) for poly in (top, bottom)]
    return domain.Hom(domain)(forms, check=False).as_dynamical_system()


def is_on_the_line(system: System) -> bool:
    """Return whether ``system`` is a map of P^1 itself."""
    return len(system._polys) == 2 and isinstance(system._codomain, ProjectiveSpace_ring)


def read_system(system: System) -> Coefficients:
    """Return the coefficients of a Sage system on P^1."""
    top, bottom = system._polys
    ring = top.parent().base_ring()
    if ring is QQ or ring is ZZ:
        return _read_rational(ring, top, bottom)
    size = max(top.degree(), bottom.degree()) + 1
    f, g = [ring.zero()] * size, [ring.zero()] * size
    for row, form in ((f, top), (g, bottom)):
        for e, c in form.dict().items():
            row[e[0]] = c
    return Coefficients(ring, f, g, top.parent().variable_names()[0])


def _read_rational(ring: Ring, top: Polynomial, bottom: Polynomial) -> Coefficients:
    """Read two forms over ZZ or QQ. In low degree this is most of the time that a call takes."""
    values = top.coefficients() + bottom.coefficients()
    if not values:
        raise ValueError("both coordinates are zero, so they define no map")
    if ring is QQ and not all(map(Rational.is_integer, values)):
        scale = LCM_list([c.denominator() for c in values])
        values = [c * scale for c in values]
    upper = top.exponents(False)
    size = len(upper)
    if len(values) == 2 * size and size and upper[0] == (size - 1, 0):
        # No coefficient is zero, and the ring lists the terms by falling powers of x.
        dense = list(map(int, values))
        return Coefficients(ring, dense[size - 1 :: -1], dense[: size - 1 : -1], "x")
    integers, lower = map(int, values), bottom.exponents(False)
    f = [0] * (sum((upper or lower)[0]) + 1)
    g = f[:]
    for i, _ in upper:
        f[i] = next(integers)
    for i, _ in lower:
        g[i] = next(integers)
    return Coefficients(ring, f, g, "x")


def read_map(source: Any, context: Ring = None) -> Coefficients:
    """Return the coefficients of any accepted form of a map of P^1.

    The rational numbers in a symbolic expression belong to no ring yet. They are read in
    ``context`` if that has positive characteristic.
    """
    system = source if isinstance(source, DynamicalSystem_projective) else sage_system(source)
    if not is_on_the_line(system):
        raise ValueError(f"this needs a map of the projective line, not of {system.domain()}")
    found = read_system(system)
    if context is not None and found.ring is QQ and (p := context.characteristic()):
        parts = source if isinstance(source, (list, tuple)) else [source]
        if any(isinstance(part, Expression) for part in parts):
            if not any(c % p for c in found.f) or not any(c % p for c in found.g):
                raise ValueError(f"{source} has no value in characteristic {p}")
            return found._replace(ring=ZZ)
    return found
