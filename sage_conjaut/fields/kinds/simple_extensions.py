"""Simple extensions F[x]/(P), such as the function fields of curves."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, Callable

from ...core.names import polynomial_ring
from ...core.types import Element, Field, Polynomial
from .. import polynomials
from ..homomorphisms import Model
from ..kind import Kind, element_key, elements, kind_of, serves, working_model
from ..recognition import is_finite_field, is_number_field, is_simple_extension


@serves(is_simple_extension)
class SimpleExtensions(Kind):
    """A field F[x]/(P). Over a finite field or a number field its model is one of those."""

    field: Any

    def elements(self) -> Iterator[Element]:
        return map(self.field, elements(self.field.base_ring()))

    @cached_property
    def key(self) -> Callable[[Element], Any]:
        below = element_key(self.field.base_ring())
        return repr if below is repr else lambda x: tuple(below(c) for c in reversed(x.list()))

    def rational(self, x: Element) -> Element | None:
        first, *others = x.list()
        return None if any(others) else kind_of(self.field.base_ring()).rational(first)

    def roots(self, poly: Polynomial) -> list[Element]:
        simple, shift, pieces = self._factored_norm(poly)
        n = defining_polynomial(self.field).degree()
        factors = (_factor_of(simple, shift, piece) for piece in pieces if piece.degree() == n)
        return [-factor[0] / factor[1] for factor in factors]

    def factors(self, poly: Polynomial) -> Iterable[tuple[Polynomial, int]]:
        simple, shift, pieces = self._factored_norm(poly)
        found = []
        for piece in pieces:
            # The last gcd would be by far the slowest, and it is all that is left.
            factor = simple if piece is pieces[-1] else _factor_of(simple, shift, piece)
            simple //= factor
            multiplicity = 0
            while not poly % factor:
                poly //= factor
                multiplicity += 1
            found.append((factor, multiplicity))
        return found

    def _factored_norm(self, poly: Polynomial) -> tuple[Polynomial, Element, list[Polynomial]]:
        """Return the radical of ``poly``, a shift, and the factors of the shifted radical's norm.

        This is Trager's method. For all but finitely many multiples of the generator as the shift
        the norm is squarefree, and then its irreducible factors correspond to those of ``poly``.
        """
        L = self.field
        K, modulus = L.base_ring(), defining_polynomial(L)
        simple, rest = polynomials.split_off_powers(poly)
        if rest.degree() > 0 or not modulus.derivative():
            raise NotImplementedError(
                f"this needs an inseparable polynomial or extension factored over {L}; "
                "automorphism_group_order and is_conjugate with absolute=True factor nothing"
            )
        samples = [x for x, _ in zip(elements(K), range(simple.degree() * modulus.degree() + 1))]
        for s in elements(K):
            shift = L(s) * L.gen()
            values = [(K(x), simple(L(x) + shift).matrix().determinant()) for x in samples]
            norm = polynomial_ring(K).lagrange_polynomial(values)
            if polynomials.gcd(norm, norm.derivative()).degree() == 0:
                break
        return simple, shift, [piece for piece, _ in polynomials.factorization(norm)]

    @cached_property
    def model(self) -> Model:
        if not (is_finite_field(k := self.field.base_ring()) or is_number_field(k)):
            return super().model
        outward, inward, field = self.field._isomorphic_ring()
        model = working_model(field)
        return Model(
            model.field, lambda x: model.inward(inward(x)), lambda x: outward(model.outward(x))
        )


def defining_polynomial(L: Field) -> Polynomial:
    """Return the polynomial P of F[x]/(P), whose name depends on Sage's class."""
    return L.modulus() if hasattr(L, "modulus") else L.polynomial()


def _factor_of(poly: Polynomial, shift: Element, piece: Polynomial) -> Polynomial:
    """Return the factor of ``poly`` that belongs to a factor of its shifted norm."""
    R, L = poly.parent(), poly.base_ring()
    return polynomials.gcd(poly, R([L(c) for c in piece.list()])(R.gen() - shift))
