"""Saturation of an ideal, over the rings that can be presented to Singular."""

from __future__ import annotations

from typing import Any

from sage.all import ZZ, PolynomialRing
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_singular_interface import can_convert_to_singular

from ..compat import UnivariateRing
from ..core.types import Multivariate, Ring
from ..fields import is_finite_field


def saturate(equations: list[Multivariate], determinant: Multivariate) -> list[Multivariate]:
    """Remove the components on which ``determinant`` vanishes."""
    S = determinant.parent()
    if not equations:
        return []
    flat, inward, outward, relations = _presentation(S)
    ideal = flat.ideal([*map(inward, equations), *relations])
    saturated = ideal.saturation(flat.ideal([inward(determinant)]))[0].groebner_basis()
    pieces: dict[tuple[int, int], Multivariate] = {}
    for i, generator in enumerate(map(outward, saturated)):
        for c, monomial in generator:
            key = i, monomial.degree()
            pieces[key] = pieces.get(key, S.zero()) + c * monomial
    return [piece for piece in pieces.values() if piece]


def _presentation(S: Ring) -> tuple[Ring, Any, Any, list[Multivariate]]:
    """Write the polynomial ring ``S`` as a quotient of one that Singular computes in."""
    parameters, constants = [], S.base_ring()
    while isinstance(constants, (UnivariateRing, MPolynomialRing_base)):
        parameters += constants.gens()
        constants = constants.base_ring()
    modular = isinstance(constants, IntegerModRing_generic) and not is_finite_field(constants)
    flat = PolynomialRing(ZZ if modular else constants, 4 + len(parameters), "flat")
    if not can_convert_to_singular(flat):
        raise NotImplementedError(
            f"Singular cannot saturate an ideal over {S.base_ring()}; "
            "pass closed=False for the scheme's equations inside PGL2"
        )

    def inward(poly: Any, used: int = 0) -> Multivariate:
        if used == flat.ngens():
            return flat(flat.base_ring()(poly))
        total, n = flat.zero(), poly.parent().ngens()
        for e, c in poly.dict().items():
            exponents = [0] * flat.ngens()
            exponents[used : used + n] = e if hasattr(e, "__iter__") else [e]
            total += inward(c, used + n) * flat.monomial(*exponents)
        return total

    def outward(poly: Multivariate) -> Multivariate:
        images = [*S.gens(), *map(S, parameters)]
        return S(poly.change_ring(constants)(*images))

    return flat, inward, outward, [flat(constants.order())] if modular else []
