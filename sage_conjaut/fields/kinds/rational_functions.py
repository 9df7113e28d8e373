"""Fields k(t1, ..., tn) of rational functions.

The working model is the fraction field of one polynomial ring over a working field k. Polynomials
over it are computed in k[t1, ..., tn, y], where nothing swells.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache, reduce
from itertools import count, islice
from typing import Any, Callable

from sage.all import PolynomialRing, prod

from ...compat import RationalFunctionField, UnivariateRing
from ...core.names import polynomial_ring
from ...core.types import Element, Field, FieldMap, Multivariate, Polynomial, Ring
from .. import multivariate, polynomials
from ..homomorphisms import Extension, Model, Place
from ..kind import Kind, beyond_sage, element_key, elements, kind_of, serves, working_model
from ..recognition import is_finite_field, is_function_field, is_infinite_algebraic, is_number_field
from ..reduced_fractions import ReducedFractions, fraction_field, moved
from .finite import finite_extension

#: How many values of t are tried for lifting roots before the polynomial is factored instead.
_SPECIALISATIONS = 32


@serves(lambda K: isinstance(K, RationalFunctionField))
class Fractions(Kind):
    """A field k(t1, ..., tn) in any spelling, such as Sage's ``FunctionField(k)``."""

    @cached_property
    def key(self) -> Callable[[Element], Any]:
        constants = _ring(self.field).base_ring().fraction_field()
        if element_key(constants) is repr:
            return repr
        if isinstance(self.model.field, ReducedFractions):  # this field's own do not cancel
            return lambda x: _fraction_key(self.model.inward(x))
        return _fraction_key

    def rational(self, x: Element) -> Element | None:
        top, bottom = x.numerator(), x.denominator()
        if not (top.is_constant() and bottom.is_constant()):
            return None
        k = top.base_ring().fraction_field()
        return kind_of(k).rational(k(top.constant_coefficient()) / k(bottom.constant_coefficient()))

    @cached_property
    def model(self) -> Model:
        """A tower such as ZZ[s](t) is flattened to one fraction field."""
        K = self.field
        ring = _ring(K)
        k = ring.base_ring().fraction_field()
        below = working_model(k)
        nested = is_function_field(below.field)
        usual = ring.ngens() > 1 or isinstance(ring, UnivariateRing)
        plain = is_function_field(K) and below.field is ring.base_ring() and usual and not nested
        if plain:
            W = fraction_field(ring)
            if W == K:
                return Model(K, K, K)
            return Model(W, lambda x: moved(K(x), W), lambda x: moved(W(x), K))
        inner = below.field.gens() if nested else ()
        constants = below.field.base_ring() if nested else below.field
        names = [f"t{i}" for i in range(len(inner) + ring.ngens())]
        W = fraction_field(PolynomialRing(constants, ",".join(names)))
        old, new = W.gens()[: len(inner)], W.gens()[len(inner) :]
        images = [K(below.outward(t)) for t in inner] + [K(t) for t in ring.gens()]

        def lift(c: Element) -> Element:
            c = below.inward(k(c))
            return _substitute(c, W, old, W) if nested else W(c)

        return Model(
            W,
            lambda x: _substitute(x, lift, new, W),
            lambda x: _substitute(x, lambda c: K(below.outward(below.field(c))), images, K),
        )


@serves(is_function_field)
class RationalFunctions(Fractions):
    """The fraction field of a polynomial ring."""

    def integral_multiple(self, values: Sequence[Element]) -> Sequence[Element]:
        return [self.field(x) for x in clear_denominators(values)]

    def primitive(self, poly: Polynomial) -> Polynomial:
        rows = clear_denominators(poly.list())
        content = reduce(lambda a, b: multivariate.cofactors(a, b)[0], filter(None, rows))
        return poly.parent()([self.field(c) / self.field(content) for c in rows])

    def gcd(self, a: Polynomial, b: Polynomial) -> Polynomial:
        if multivariate.singular_applies(self.field.base_ring()):
            return unflatten(self.field, flatten(a).gcd(flatten(b)))
        if self.field.ngens() == 1:
            return super().gcd(a, b)
        return unflatten(self.field, multivariate.cofactors(flatten(a), flatten(b))[0])

    def roots(self, poly: Polynomial) -> list[Element]:
        found = None
        if self.field.ngens() == 1:
            found = roots_by_lifting(polynomials.radical(poly))
        elif not multivariate.singular_applies(self.field.base_ring()):
            found = roots_by_substitution(poly)
        return super().roots(poly) if found is None else found

    def factors(self, poly: Polynomial) -> Iterable[tuple[Polynomial, int]]:
        if isinstance(self.field, ReducedFractions):
            raise beyond_sage(f"polynomials factored over {self.field}")
        if not multivariate.singular_applies(self.field.base_ring()):
            return super().factors(poly)
        flat = flatten(poly).factor(proof=False)
        return [(unflatten(self.field, factor), e) for factor, e in flat]

    def adjoin_root(self, poly: Polynomial, reduced: bool) -> tuple[Extension, Element]:
        if isinstance(self.field, ReducedFractions):
            raise beyond_sage(f"an extension built over {self.field}")
        return super().adjoin_root(poly, reduced)

    def shrink(self, values: list[Element]) -> tuple[Field, list[Element]] | None:
        if not is_infinite_algebraic(self.field.base_ring()):
            return None
        parts, _ = multivariate.descend(
            [u for x in values for u in (x.numerator(), x.denominator())]
        )
        K = fraction_field(parts[0].parent())
        return K, [K(top) / K(bottom) for top, bottom in zip(parts[::2], parts[1::2])]

    def places(self) -> Iterator[Place]:
        K, k = self.field, self.field.base_ring()
        if is_number_field(k):
            for n, below in enumerate(kind_of(k).places()):
                values = [below.field(1234577 + n) ** (2 * i + 3) for i in range(K.ngens())]
                yield _specialise(below, values)
        elif is_finite_field(k):
            degree = next(e for e in count(1) if k.order() ** e > 2**12)
            F, embedding = finite_extension(k, degree)
            seed = F.gen() + 2
            for n in count(5):
                values = [seed ** (n * (i + 1) + i * i) for i in range(K.ngens())]
                yield _specialise(Place(F, embedding), values)


def _ring(K: Field) -> Ring:
    """Return the polynomial ring of the numerators."""
    return K.one().numerator().parent()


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


def _substitute(x: Element, constant: FieldMap, values: Element, target: Ring) -> Element:
    """Evaluate a quotient of polynomials at ``values``, mapping coefficients by ``constant``."""

    def evaluate(poly: Element) -> Element:
        total = target.zero()
        for e, c in poly.dict().items():
            exponents = e if hasattr(e, "__iter__") else (e,)
            total += constant(c) * prod(v**i for v, i in zip(values, exponents))
        return total

    return evaluate(x.numerator()) / evaluate(x.denominator())


def _specialise(below: Place, values: Sequence[Element]) -> Place:
    """Extend a place of the constants of a function field by giving its variables ``values``."""

    def evaluate(poly: Element) -> Element:
        return below.field(poly.map_coefficients(below.residue, below.field)(*values))

    return Place(below.field, lambda x: evaluate(x.numerator()) / evaluate(x.denominator()))


@lru_cache(maxsize=64)
def _flat_ring(K: Field) -> Ring:
    return PolynomialRing(K.base_ring(), K.ngens() + 1, "flat")


def flatten(poly: Polynomial) -> Multivariate:
    """Return a multiple of ``poly`` in k[t1, ..., tn, y]."""
    K = poly.base_ring()
    terms, univariate = {}, K.ngens() == 1
    for j, c in enumerate(clear_denominators(poly.list())):
        for e, value in c.dict().items():
            terms[(e, j) if univariate else (*e, j)] = value
    return _flat_ring(K)(terms)


def unflatten(K: Field, poly: Multivariate) -> Polynomial:
    """Return the polynomial over ``K`` that the element ``poly`` of k[t1, ..., tn, y] is."""
    rows: list[dict[Element, Element]] = [{} for _ in range(tuple(poly.degrees())[-1] + 1)]
    for exponents, value in poly.dict().items():
        *e, j = exponents
        rows[j][e[0] if len(e) == 1 else tuple(e)] = value
    return polynomial_ring(K)([K(_ring(K)(row)) for row in rows])


def roots_by_lifting(poly: Polynomial) -> list[Element] | None:
    """Return the roots in k(t) of a squarefree polynomial.

    At a value of t that keeps the degree and separability, every root in k(t) specialises to a
    simple root in k, which has one lift to k[[t]]. A root times the leading coefficient is a
    polynomial of degree at most that of the coefficients, so that much precision finds it.
    If no such value of t turns up, as may be for a small k, the result is None.
    """
    K = poly.base_ring()
    A, k = _ring(K), K.base_ring()
    rows = clear_denominators(poly.list())
    for t0 in islice(elements(k), _SPECIALISATIONS):
        special = polynomial_ring(k)([c(t0) for c in rows])
        if rows[-1](t0) and polynomials.gcd(special, special.derivative()).degree() == 0:
            break
    else:
        return None
    precision = max(c.degree() for c in rows) + 1
    shifted = [A(c(A.gen() + t0)) for c in rows]
    found = []
    for start in polynomials.roots(special):
        root, known = A(start), 1
        while known < precision:
            known = min(2 * known, precision)
            value = slope = A.zero()
            for c in reversed(shifted):
                slope = slope.multiplication_trunc(root, known) + value
                value = value.multiplication_trunc(root, known) + c.truncate(known)
            root -= value.multiplication_trunc(slope.inverse_series_trunc(known), known)
        candidate = K((root * shifted[-1]).truncate(precision)(A.gen() - t0)) / rows[-1]
        if not poly(candidate):
            found.append(candidate)
    return found


def clear_denominators(values: Sequence[Element]) -> list[Element]:
    """Return a nonzero multiple of a vector of fractions, as polynomials."""
    common = values[0].denominator()
    for x in values[1:]:
        if x.denominator() != common:
            common *= multivariate.cofactors(common, x.denominator())[2]
    scale = values[0].parent()(common)
    products = values if common.is_one() else [x * scale for x in values]
    return [x.numerator() * ~x.denominator().constant_coefficient() for x in products]


def roots_by_substitution(poly: Polynomial) -> list[Element]:
    """Return the roots in k(t1, ..., tn) from those of Kronecker's image, over k(x).

    A root times the leading coefficient is a polynomial within the degrees of the coefficients.
    """
    K, rows = poly.base_ring(), clear_denominators(poly.list())
    table = multivariate.Substitution(rows)
    images = [table.pack(c) for c in rows]
    R = polynomial_ring(images[0].parent().fraction_field())
    products = (root * images[-1] for root in polynomials.roots(R(images)))
    lifts = (table.unpack(u.numerator() // u.denominator()) for u in products)
    candidates = [K(u) / K(rows[-1]) for u in lifts]
    return [y for i, y in enumerate(candidates) if y not in candidates[:i] and not poly(y)]
