"""Fields k(t1, ..., tn) of rational functions.

The working field is the fraction field of one polynomial ring over a working field k. Polynomials
over it are computed in k[t1, ..., tn, y], where nothing swells.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, reduce
from itertools import count
from typing import Any, Callable

from sage.all import PolynomialRing

from ....compat import RationalFunctionField, UnivariateRing
from ....core.types import Element, Field, FieldMap, Polynomial
from ... import polynomials, singular
from ...kind import Kind, beyond_sage, element_key, kind_of, serves, working_field
from ...polynomials import multivariate, multivariate_factors
from ...polynomials.flat_polynomials import (
    clear_denominators,
    flatten,
    numerator_ring,
    roots_by_lifting,
    roots_by_substitution,
    unflatten,
)
from ...polynomials.reduced_fractions import ReducedFractions, fraction_field, uncancelled
from ...rings.homomorphisms import Extension, Identification, Place
from ...rings.recognition import (
    is_finite_field,
    is_function_field,
    is_infinite_algebraic,
    is_number_field,
)
from ...rings.variables import polynomial_ring
from .finite import finite_extension

#: If a factor has at most so many terms, clearing denominators costs more than it saves.
_UNCLEARED_TERMS = 4


@serves(lambda K: isinstance(K, RationalFunctionField))
class Fractions(Kind):
    """A field k(t1, ..., tn) in any spelling, such as Sage's ``FunctionField(k)``."""

    @cached_property
    def key(self) -> Callable[[Element], Any]:
        constants = numerator_ring(self.field).base_ring().fraction_field()
        if element_key(constants) is repr:
            return repr
        W, inward, _ = self.identification
        if isinstance(W, ReducedFractions):  # this field's own do not cancel
            return lambda x: _fraction_key(inward(x))
        return _fraction_key

    def rational(self, x: Element) -> Element | None:
        top, bottom = x.numerator(), x.denominator()
        if not (top.is_constant() and bottom.is_constant()):
            return None
        k = top.base_ring().fraction_field()
        return kind_of(k).rational(k(top.constant_coefficient()) / k(bottom.constant_coefficient()))

    @cached_property
    def identification(self) -> Identification:
        """A tower such as ZZ[s](t) is flattened to one fraction field."""
        K = self.field
        ring = numerator_ring(K)
        k = ring.base_ring().fraction_field()
        below = working_field(k)
        nested = is_function_field(below.field)
        usual = ring.ngens() > 1 or isinstance(ring, UnivariateRing)
        plain = is_function_field(K) and below.field is ring.base_ring() and usual and not nested
        if plain:
            W = fraction_field(ring)
            if W == K:
                return Identification(K, K, K)
            return Identification(W, lambda x: uncancelled(K(x), W), lambda x: uncancelled(W(x), K))
        inner = below.field.gens() if nested else ()
        constants = below.field.base_ring() if nested else below.field
        names = [f"t{i}" for i in range(len(inner) + ring.ngens())]
        W = fraction_field(PolynomialRing(constants, ",".join(names)))
        old, new = W.gens()[: len(inner)], W.gens()[len(inner) :]
        images = [K(below.outward(t)) for t in inner] + [K(t) for t in ring.gens()]

        def lift(c: Element) -> Element:
            c = below.inward(k(c))
            return _substitute(c, W, old) if nested else W(c)

        return Identification(
            W,
            lambda x: _substitute(x, lift, new),
            lambda x: _substitute(x, lambda c: K(below.outward(below.field(c))), images),
        )


@serves(is_function_field)
class RationalFunctions(Fractions):
    """The fraction field of a polynomial ring."""

    def normalised(self, values: Sequence[Element]) -> tuple[Element, ...]:
        """Over GF(p) Sage leaves 1/3 as it is, unless it is multiplied by another fraction."""
        return super().normalised(list(map(self.field, values)))

    def integral_multiple(self, values: Sequence[Element]) -> Sequence[Element]:
        return [self.field(x) for x in clear_denominators(values)]

    def primitive(self, poly: Polynomial) -> Polynomial:
        rows = clear_denominators(poly.list())
        content = reduce(multivariate.gcd, filter(None, rows))
        return poly.parent()([self.field(c) / self.field(content) for c in rows])

    def product(self, a: Polynomial, b: Polynomial) -> Polynomial:
        """Among the numerators no sum or product looks for a common factor."""
        K = self.field
        if K.ngens() > 1 or min(a.number_of_terms(), b.number_of_terms()) <= _UNCLEARED_TERMS:
            return a * b
        u, v = (clear_denominators([*x.list(), K.one()]) for x in (a, b))
        S, bottom = polynomial_ring(K.ring()), K(u.pop() * v.pop())
        top: Polynomial = a.parent()((S(u) * S(v)).list())
        return top if bottom.is_one() else top * ~bottom

    def gcd(self, a: Polynomial, b: Polynomial) -> Polynomial:
        if multivariate.singular_applies(self.field.base_ring()):
            return unflatten(self.field, singular.gcd(flatten(a), flatten(b)))
        if self.field.ngens() == 1:
            return super().gcd(a, b)
        return unflatten(self.field, multivariate.gcd(flatten(a), flatten(b)))

    def roots(self, poly: Polynomial) -> list[Element]:
        found = None
        if self.field.ngens() == 1:
            simple, rest = polynomials.split_off_powers(poly)
            if rest.degree() > 0 and is_finite_field(self.field.base_ring()):
                return polynomials.roots(simple) + self._roots_of_powers(rest)
            found = roots_by_lifting(polynomials.radical(poly) if rest.degree() > 0 else simple)
        elif not multivariate.singular_applies(self.field.base_ring()):
            found = roots_by_substitution(poly)
        return super().roots(poly) if found is None else found

    def _roots_of_powers(self, poly: Polynomial) -> list[Element]:
        """Over GF(r)(t), the roots of P(y^q) come from those of P that are fractions in t^q.

        Singular can take a hundred times as long to factor P(y^q).
        """
        (deflated,), q = polynomials.deflated(poly)
        R, found = self.field.ring(), []
        exponent = pow(q, -1, int(R.base_ring().order()) - 1) or 1
        for x in polynomials.roots(deflated):
            parts = [part.dict() for part in (x.numerator(), x.denominator())]
            if not any(e % q for part in parts for e in part):
                top, bottom = (R({e // q: c**exponent for e, c in part.items()}) for part in parts)
                found.append(self.field(top) / bottom)
        return found

    def factors(self, poly: Polynomial) -> Iterable[tuple[Polynomial, int]]:
        if isinstance(self.field, ReducedFractions):
            raise beyond_sage(f"polynomials factored over {self.field}")
        if not multivariate.singular_applies(self.field.base_ring()):
            return super().factors(poly)
        flat = multivariate_factors.factorization(flatten(poly))
        return [(unflatten(self.field, factor), e) for factor, e in flat]

    def adjoin_root(self, poly: Polynomial, reduced: bool) -> tuple[Extension, Element]:
        if isinstance(self.field, ReducedFractions):
            raise beyond_sage(f"an extension built over {self.field}")
        return super().adjoin_root(poly, reduced)

    def shrink(self, values: list[Element]) -> tuple[Field, list[Element]] | None:
        if not is_infinite_algebraic(self.field.base_ring()):
            return None
        parts = [u for x in values for u in (x.numerator(), x.denominator())]
        parts, _ = multivariate.over_working_subfield(parts)
        K = fraction_field(parts[0].parent())
        return K, [K(top) / K(bottom) for top, bottom in zip(parts[::2], parts[1::2])]

    def places(self) -> Iterator[Place]:
        K, k = self.field, self.field.base_ring()
        if is_number_field(k):
            for n, below in enumerate(kind_of(k).places()):
                values = [below.field(1234577 + n) ** (2 * i + 3) for i in range(K.ngens())]
                yield below.at(values)
        elif is_finite_field(k):
            degree = next(e for e in count(1) if k.order() ** e > 2**12)
            F, embedding = finite_extension(k, degree)
            seed = F.gen() + 2
            for n in count(5):
                values = [seed ** (n * (i + 1) + i * i) for i in range(K.ngens())]
                yield Place(F, embedding).at(values)


def _fraction_key(x: Element) -> Any:
    """Name a quotient of coprime polynomials by its terms, once the denominator is monic."""
    parts = [sorted(part.dict().items()) for part in (x.denominator(), x.numerator())]
    k = x.denominator().base_ring().fraction_field()
    scale, key = ~k(parts[0][-1][1]), element_key(k)
    univariate = x.denominator().parent().ngens() == 1
    return tuple(
        tuple((e if univariate else tuple(e), key(scale * c)) for e, c in reversed(part))
        for part in parts
    )


def _substitute(x: Element, constant: FieldMap, values: Element) -> Element:
    """Evaluate a quotient of polynomials at ``values``, mapping coefficients by ``constant``."""
    top = multivariate.evaluate(x.numerator(), values, constant)
    return top / multivariate.evaluate(x.denominator(), values, constant)
