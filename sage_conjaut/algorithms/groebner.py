"""The 2d + 1 equations of a conjugation, solved with Singular's Groebner bases.

The equations are homogeneous in the entries (a, b, c, d) and also vanish on many singular
matrices. Adding ad - bc = 1 removes those and leaves a finite scheme, the preimage of Conj in SL2.
Its points may need a square root of the determinant, but the products of two entries do not: they
lie in the base field whenever the Moebius map does, and a^2, ab, ac, ad (or, if a = 0, b^2, bc,
bd) are its entries up to a scalar.

The products are found one at a time, as the roots of their minimal polynomials modulo the ideal.
Every point gives such roots, so none is missed.
"""

from __future__ import annotations

from collections.abc import Iterator

from sage.all import PolynomialRing, matrix
from sage.rings.polynomial.polynomial_singular_interface import can_convert_to_singular

from ..core.names import polynomial_ring
from ..core.types import Element, Field, Moebius, Multivariate, Polynomial, Ring
from ..fields import SINGULAR_CHARACTERISTIC, is_function_field, polynomials
from ..geometry import moebius
from ..geometry.equations import conjugation_equations
from ..geometry.rational_map import RationalMap
from ..geometry.verification import conjugations_among


def _ring(K: Field) -> Ring:
    return PolynomialRing(K, 4, "entry")


def applies(K: Field) -> bool:
    """Return whether Singular computes over ``K``."""
    return K.characteristic() < SINGULAR_CHARACTERISTIC and can_convert_to_singular(_ring(K))


def conjugations(phi: RationalMap, psi: RationalMap) -> list[Moebius]:
    """Return Conj(phi, psi) over the base field."""
    if not applies(phi.field):  # it can be an extension of the field that the user gave
        raise NotImplementedError(
            f"algorithm='groebner' needs Singular to work over {phi.field}; "
            "use the default, algorithm='frames'"
        )
    a, b, c, d = m = _ring(phi.field).gens()
    equations = conjugation_equations((phi.f, phi.g), (psi.f, psi.g), m)
    basis = _standard_basis([*equations, a * d - b * c - 1])
    candidates = [
        *_values(basis, [a * a, a * b, a * c, a * d], first=True),
        *((0, *v) for v in _values(_standard_basis([*basis, a]), [b * b, b * c, b * d], True)),
    ]
    K = phi.field
    return conjugations_among(phi, psi, (moebius.normalise(K, v) for v in candidates))


def _standard_basis(generators: list[Multivariate]) -> list[Multivariate]:
    ideal = generators[0].parent().ideal(generators)
    if is_function_field(ideal.base_ring()):
        return list(ideal.groebner_basis())
    return list(ideal.groebner_basis("libsingular:std"))


def _values(
    basis: list[Multivariate], products: list[Multivariate], first: bool = False
) -> Iterator[tuple[Element, ...]]:
    """Yield the rational values of ``products`` on the scheme. The ``first`` must not be zero."""
    for value in polynomials.roots(_minimal_polynomial(products[0], basis)):
        if first and not value:
            continue
        if len(products) == 1:
            yield (value,)
        else:
            smaller = _standard_basis([*basis, products[0] - value])
            yield from ((value, *rest) for rest in _values(smaller, products[1:]))


def _minimal_polynomial(element: Multivariate, basis: list[Multivariate]) -> Polynomial:
    """Return the first linear relation between the normal forms of the powers of ``element``."""
    K = element.base_ring()
    powers = [element.parent().one().reduce(basis)]
    while True:
        terms = [power.dict() for power in powers]
        monomials = list({e for table in terms for e in table})
        rows = [[table.get(e, 0) for table in terms] for e in monomials]
        echelon = matrix(K, len(rows), len(terms), rows).echelon_form()
        if (rank := echelon.rank()) < len(powers):
            return polynomial_ring(K)([*(-echelon[i, rank] for i in range(rank)), 1])
        for _ in range(len(powers)):
            powers.append((powers[-1] * element).reduce(basis))
