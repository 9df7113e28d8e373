"""From a map as a user types it to one of Sage's projective systems."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.all import ZZ, PolynomialRing, ProjectiveSpace
from sage.all import DynamicalSystem as SageDynamicalSystem
from sage.dynamics.arithmetic_dynamics.affine_ds import DynamicalSystem_affine
from sage.dynamics.arithmetic_dynamics.projective_ds import DynamicalSystem_projective
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial_univariate
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as UnivariatePolynomial
from sage.schemes.generic.morphism import SchemeMorphism_polynomial
from sage.schemes.projective.projective_space import ProjectiveSpace_ring
from sage.structure.element import Element as SageElement
from sage.structure.element import Expression

from ..compat import coordinate_ring
from ..core.types import Element, Field, Polynomial, System
from . import symbolic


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


def system_like(model: System, entries: Sequence[Element], field: Field | None = None) -> System:
    """Return the map of the line with these coefficients, with the variables of ``model``.

    It is over ``field``, or on the space of ``model``. It is of this package's classes if that is.
    """
    space, d = model.domain(), len(entries) // 2 - 1
    if field is not None and field is not space.base_ring():
        space = ProjectiveSpace(coordinate_ring(field, 2, space.variable_names()))
    S, ring = space.coordinate_ring(), space.base_ring()
    parts = entries[: d + 1], entries[d + 1 :]
    forms = [S({(i, d - i): ring(c) for i, c in enumerate(part) if c}) for part in parts]
    if space is model.domain():
        constructor: Any = type(model)
        return constructor(forms, space)
    made = space.Hom(space)(forms, check=False).as_dynamical_system()
    return model._adopt(made) if hasattr(model, "_adopt") else made


def is_on_a_space(system: System) -> bool:
    """Return whether ``system`` is a map of all of P^N, for some N >= 1."""
    return len(system._polys) > 1 and isinstance(system._codomain, ProjectiveSpace_ring)


def with_chart_at(system: System, n: Any) -> System:
    """Return ``system`` with its last coordinate moved to position ``n``, or to a pair of them."""
    space = system.domain()
    last = len(system._polys) - 1
    indices = list(n) if isinstance(n, (tuple, list)) else [n, n]
    if len(indices) != 2 or not all(i in ZZ and 0 <= i <= last for i in indices):
        raise ValueError(f"n must be an integer from 0 to {last}, or a pair of them, not {n!r}")
    source, target = map(int, indices)
    variables = list(space.ambient_space().gens())
    variables.append(variables.pop(source))
    forms = [form(*variables) for form in system._polys]
    forms.insert(target, forms.pop())
    if not isinstance(space, ProjectiveSpace_ring):
        if source != target:
            raise ValueError(f"a map of a subscheme needs one position for both sides, not {n!r}")
        equations = [e(*variables) for e in space.defining_polynomials()]
        space = space.ambient_space().subscheme(equations)
    constructor: Any = type(system)
    return constructor(forms, space)
