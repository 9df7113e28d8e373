"""The scales that make the coefficients of a family small. Any others would be right too."""

from __future__ import annotations

from functools import partial
from math import gcd

from sage.all import QQ

from ...arithmetic import (
    coprime_integers,
    has_one_variable,
    is_finite_field,
    is_number_field,
    polynomial_ring,
    polynomials,
)
from ...arithmetic.dedekind import INTEGERS, Domain, integers_of
from ...core.types import Element, Field


def short_multiple(K: Field, values: list[Element]) -> list[Element]:
    """Return a multiple of a nonzero vector that is integral, and has no large common factor."""
    if has_one_variable(K):
        return list(integers_of(K).to_output(integers_of(K).integral(values)))
    return polynomials.primitive(polynomial_ring(K)(values)).padded_list(len(values))


def balancing_scale(K: Field, terms: list[tuple[int, Element]]) -> Element:
    """Return an s for which the vector of the c s^w is short, given the pairs (w, c).

    Over a number field s is rational. Over k(t) it lowers the degrees, and then the constants.
    """
    if is_finite_field(K):
        return K.one()
    weights, values = zip(*[(w, K(c)) for w, c in terms if c])
    if is_number_field(K):
        numbers, n = coprime_integers([x for c in values for x in c.list()]), K.degree()
        contents = [gcd(*numbers[i : i + n]) for i in range(0, len(numbers), n)]
        return K(QQ(_scale(INTEGERS, weights, contents)))
    domain = integers_of(K)
    rows = domain.integral(values)
    leading = [(w, row.leading_coefficient()) for w, row in zip(weights, rows)]
    monic = [row.monic() for row in rows]
    return _scale(domain, weights, monic) * K(balancing_scale(K.base_ring(), leading))


def _scale(domain: Domain, weights: tuple[int, ...], values: list[Element]) -> Element:
    """Take each factor to the power that leaves the least of it in the primitive vector."""

    def cost(orders: list[int], k: int) -> tuple[int, int]:
        moved = [order + k * w for order, w in zip(orders, weights)]
        return sum(moved) - len(moved) * min(moved), abs(k)

    scale = domain.field.one()
    for n in domain.pieces(list(values)):
        orders = list(map(n.valuation, values))
        exponent = min(range(-max(orders), max(orders) + 1), key=partial(cost, orders))
        scale *= domain.to_field(n.generator) ** exponent
    return scale
