"""Simple extensions F[x]/(P), such as the function fields of curves."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, Callable

from sage.all import GF

from ....compat.arithmetic import isomorphic_field
from ....core.types import Element, Field, Polynomial, Ring
from ... import polynomials
from ...kind import Kind, beyond_sage, element_key, elements, kind_of, serves, working_field
from ...polynomials.flat_polynomials import clear_denominators
from ...polynomials.subresultants import pseudo_remainder, subresultants, trimmed
from ...rings.homomorphisms import Identification
from ...rings.recognition import (
    has_one_variable,
    is_finite_field,
    is_number_field,
    is_simple_extension,
)
from ...rings.variables import polynomial_ring


@serves(is_simple_extension)
class SimpleExtensions(Kind):
    """A field F[x]/(P). Over a finite field or a number field its working field is one of those."""

    field: Any

    def elements(self) -> Iterator[Element]:
        return map(self.field, elements(self.field.base_ring()))

    @cached_property
    def key(self) -> Callable[[Element], Any]:
        below = element_key(self.field.base_ring())
        if below is repr:
            return repr
        zero = below(self.field.base_ring().zero())  # in a tower most coefficients are zero
        return lambda x: tuple([below(c) if c else zero for c in reversed(x.list())])

    def rational(self, x: Element) -> Element | None:
        first, *others = x.list()
        return None if any(others) else kind_of(self.field.base_ring()).rational(first)

    def normalised(self, values: Sequence[Element]) -> tuple[Element, ...]:
        """Over k(t) this is done in k[t], since Sage takes a gcd for each sum and product."""
        L, K = self.field, self.field.base_ring()
        values = list(map(L, values))
        if (first := next(filter(None, values))).is_one():
            return tuple(values)
        if not (has_one_variable(K) and hasattr(L, "modulus")) or (n := L.degree()) < 2:
            return super().normalised(values)
        flat = clear_denominators([c for x in values for c in x.list()])
        rows = [flat[i : i + n] for i in range(0, len(flat), n)]
        P, A = clear_denominators(L.modulus().list()), K.ring()
        # Below the coefficients of each remainder stand those of its cofactor.
        below = [A.zero()] * n
        pivot = trimmed([A.one(), *below[1:], *rows[values.index(first)]])
        *cofactor, norm = next(r for r in subresultants([*below, *P], pivot) if len(r) == n + 1)
        S, bottom = polynomial_ring(A), K(norm * P[-1] ** (n - 1))

        def quotient(row: list[Element]) -> Element:
            rest = pseudo_remainder((S(row) * S(cofactor)).padded_list(2 * n - 1), P)
            return L([K(c) / bottom for c in rest] or 0)

        return tuple([L.one() if x is first else quotient(row) for x, row in zip(values, rows)])

    def roots(self, poly: Polynomial) -> list[Element]:
        n, linear = defining_polynomial(self.field).degree(), []
        for part, _ in self._factors_below(poly) or [(poly, 1)]:
            if part.degree() == 1:
                linear.append(part)
            elif part is poly or n % part.degree() == 0:
                simple, shift, pieces = self._factored_norm(part)
                linear += [_factor_of(simple, shift, P) for P in pieces if P.degree() == n]
        return [-factor[0] / factor[1] for factor in linear]

    def factors(self, poly: Polynomial) -> Iterable[tuple[Polynomial, int]]:
        for part, exponent in self._factors_below(poly) or [(poly, 1)]:
            if part.degree() == 1:
                yield part, exponent
                continue
            simple, shift, pieces = self._factored_norm(part)
            for piece in pieces:
                # The last gcd would be by far the slowest, and it is all that is left.
                factor = simple if piece is pieces[-1] else _factor_of(simple, shift, piece)
                simple //= factor
                multiplicity = 0
                while not part % factor:
                    part //= factor
                    multiplicity += exponent
                yield factor, multiplicity

    def _factors_below(self, poly: Polynomial) -> list[tuple[Polynomial, int]] | None:
        """Factor over the base field, if ``poly`` is defined there. That keeps the norms small."""
        L, rows = self.field, [c.list() for c in poly.monic().list()]
        if any(any(row[1:]) for row in rows):
            return None
        W, inward, _ = working_field(L.base_ring())
        found = polynomials.factorization(polynomial_ring(W)([inward(row[0]) for row in rows]))
        return [(self._lift(part, poly.parent()), e) for part, e in found]

    def _lift(self, poly: Polynomial, R: Ring) -> Polynomial:
        """Move a polynomial over the working field of the base field to the ring ``R``."""
        L, outward = self.field, working_field(self.field.base_ring()).outward
        return R([L(outward(c)) for c in poly.list()])

    def _factored_norm(self, poly: Polynomial) -> tuple[Polynomial, Element, list[Polynomial]]:
        """Return the radical of ``poly``, a shift, and the factors of the shifted radical's norm.

        This is from [Tra1976]_. For all but finitely many multiples of the generator as the shift
        the norm is squarefree, and then its irreducible factors correspond to those of ``poly``.
        """
        L = self.field
        K, modulus = L.base_ring(), defining_polynomial(L)
        simple, rest = polynomials.split_off_powers(poly)
        if rest.degree() > 0 or not modulus.derivative():
            raise beyond_sage(f"an inseparable polynomial or extension factored over {L}")
        samples = [x for x, _ in zip(elements(K), range(simple.degree() * modulus.degree() + 1))]
        W, inward, _ = working_field(K)
        for s in elements(K):
            shift = L(s) * L.gen()
            values = (simple(L(x) + shift).matrix().determinant() for x in samples)
            points = [(inward(K(x)), inward(y)) for x, y in zip(samples, values)]
            norm = polynomial_ring(W).lagrange_polynomial(points)
            if polynomials.gcd(norm, norm.derivative()).degree() == 0:
                break
        pieces = polynomials.factorization(norm)
        return simple, shift, [self._lift(piece, poly.parent()) for piece, _ in pieces]

    @cached_property
    def identification(self) -> Identification:
        L, k = self.field, self.field.base_ring()
        if k.is_finite() and k.order() == k.characteristic():
            # Sage's own isomorphism differs between versions, and canonical forms depend on it.
            P = L.modulus().monic().change_ring(F := GF(k.order()))
            if P.degree() == 1:
                return Identification(F, lambda x: F(x[0]), lambda x: L(int(x)))
            W = GF(k.order() ** P.degree(), L.variable_name(), modulus=P)
            return Identification(
                W,
                lambda x: W(list(map(int, x.list()))),
                lambda x: L(list(map(int, x.polynomial().list()))),
            )
        if not (is_finite_field(k) or is_number_field(k)):
            return super().identification
        outward, inward, field = isomorphic_field(L)
        W, into, back = working_field(field)
        return Identification(W, lambda x: into(inward(x)), lambda x: outward(back(x)))


def defining_polynomial(L: Field) -> Polynomial:
    """Return the polynomial P of F[x]/(P), whose name depends on Sage's class."""
    return L.modulus() if hasattr(L, "modulus") else L.polynomial()


def _factor_of(poly: Polynomial, shift: Element, piece: Polynomial) -> Polynomial:
    """Return the factor of ``poly`` that belongs to a factor of its shifted norm."""
    return polynomials.gcd(poly, piece(poly.parent().gen() - shift))
