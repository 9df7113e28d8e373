"""A working model of each field: an isomorphic field of the few kinds the algorithms know.

Those are QQ, ``GF(q)``, absolute number fields with a monic integral polynomial, and fraction
fields of a polynomial ring over one of these. Any other field is its own model.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from sage.all import QQ, NumberField, PolynomialRing, prod

from ..compat import RationalFunctionField, UnivariateRing
from ..core.types import Element, Field, FieldMap, Ring
from .kind import is_finite_field, is_function_field, is_number_field, is_simple_extension


class Model(NamedTuple):
    """A field, with isomorphisms from and to the field that it stands for."""

    field: Field
    inward: FieldMap
    outward: FieldMap


@lru_cache(maxsize=256)
def working_model(K: Field) -> Model:
    """Return the working model of ``K``."""
    if is_number_field(K) and K is not QQ:
        return _number_field_model(K)
    if is_function_field(K) or isinstance(K, RationalFunctionField):
        return _function_field_model(K)
    if is_simple_extension(K) and (is_finite_field(k := K.base_ring()) or is_number_field(k)):
        outward, inward, field = K._isomorphic_ring()
        model = working_model(field)
        return Model(
            model.field, lambda x: model.inward(inward(x)), lambda x: outward(model.outward(x))
        )
    return Model(K, K, K)


def _number_field_model(K: Field) -> Model:
    T = K.absolute_polynomial().monic()
    scale, n = T.denominator(), T.degree()
    if n == 1:
        return Model(QQ, QQ, K)
    if K.is_absolute() and scale == 1 and K.polynomial() == T:
        return Model(K, K, K)
    generator = K.gen() if K.is_absolute() else K.absolute_generator()
    powers = (scale * generator).powers(n)
    W = NumberField(QQ["x"]([c * scale ** (n - i) for i, c in enumerate(T)]), "w", check=False)

    def inward(x: Element) -> Element:
        # polynomial() gives coordinates in the absolute generator, in a relative field too.
        return W([c / scale**i for i, c in enumerate(x.polynomial().padded_list(n))])

    def outward(x: Element) -> Element:
        return sum((c * power for c, power in zip(x.list(), powers)), K.zero())

    return Model(W, inward, outward)


def _function_field_model(K: Field) -> Model:
    """Flatten a tower such as ZZ[s](t) into one fraction field over a model of its constants."""
    ring = K.one().numerator().parent()
    k = ring.base_ring().fraction_field()
    below = working_model(k)
    nested = is_function_field(below.field)
    usual = ring.ngens() > 1 or isinstance(ring, UnivariateRing)
    if is_function_field(K) and below.field is ring.base_ring() and usual and not nested:
        return Model(K, K, K)
    inner = below.field.gens() if nested else ()
    constants = below.field.base_ring() if nested else below.field
    names = [f"t{i}" for i in range(len(inner) + ring.ngens())]
    W = PolynomialRing(constants, ",".join(names)).fraction_field()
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


def _substitute(x: Element, constant: FieldMap, values: Element, target: Ring) -> Element:
    """Evaluate a quotient of polynomials at ``values``, mapping coefficients by ``constant``."""

    def evaluate(poly: Element) -> Element:
        total = target.zero()
        for e, c in poly.dict().items():
            exponents = e if hasattr(e, "__iter__") else (e,)
            total += constant(c) * prod(v**i for v, i in zip(values, exponents))
        return total

    return evaluate(x.numerator()) / evaluate(x.denominator())
