"""Factors over number fields, against planted ones."""

import pytest
from sage.all import QQ, CyclotomicField, NumberField, polygen, prod

from sage_conjaut.arithmetic.polynomials.multivariate_factors import factorization

FIELDS = [CyclotomicField(4), CyclotomicField(5), NumberField(polygen(QQ) ** 3 - 2, "w")]


@pytest.mark.parametrize("k", FIELDS, ids=["QQ(i)", "QQ(zeta5)", "QQ(2^(1/3))"])
def test_planted_factors(k):
    (a, b, c), w = k["a,b,c"].gens(), k.gen()
    # Each has degree 1 in some variable, with coprime coefficients, and so is irreducible.
    rational, linear, conjugate, other = (
        a * b - c**2,
        a + w * c,
        a + w**-1 * c,
        w * a * c**2 + b + 1,
    )
    for planted in (
        {rational: 1, linear: 1},
        {rational: 2, other: 1},
        {linear: 3, conjugate: 1, b: 2},
        {other: 1},
    ):
        found = factorization(3 * w * prod(g**e for g, e in planted.items()))
        assert {g / g.lc(): e for g, e in found} == {g / g.lc(): e for g, e in planted.items()}


def test_a_rational_polynomial_that_splits():
    a, b, c = (k := FIELDS[0])["a,b,c"].gens()
    found = {g / g.lc() for g, _ in factorization((a * b) ** 2 + c**2)}
    assert found == {a * b + k.gen() * c, a * b - k.gen() * c}
