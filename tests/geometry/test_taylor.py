"""Substitutions in long forms, against the sum of their terms."""

from math import comb

import pytest
from sage.all import GF, QQ, ZZ, CyclotomicField, pari

from sage_conjaut.arithmetic import polynomial_ring
from sage_conjaut.geometry.forms import Form
from sage_conjaut.geometry.taylor import LONG_FORM, hasse_coefficients, shift

FIELDS = [CyclotomicField(5), *(k["t"].fraction_field() for k in (QQ, GF(7), GF(2), GF(9, "a")))]


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_a_long_form_at_two_linear_forms(K):
    R, t, n = polynomial_ring(K), K.gen(), LONG_FORM + 1
    values = [K(0), *(t ** (i % 3) + i for i in range(n - 2)), K(0), K(0)]
    for a, b, c, d in ((t, 1, t + 1, t * t), (1, 1, 1, 0), (1, t, 0, 1), (0, t, 1, 0)):
        expected = sum(x * R([b, a]) ** i * R([d, c]) ** (n - i) for i, x in enumerate(values))
        assert Form(R(values), n).transform((a, b, c, d)) == expected
        assert not Form(R(0), n).transform((a, b, c, d))


@pytest.mark.parametrize("into", [int, ZZ, pari, QQ["t"], ZZ["t"]], ids=str)
def test_a_long_shift_is_taylors_formula(into):
    values = [i * i - 25 for i in range(LONG_FORM)] + [0]
    rows = [[comb(i, j) * c for i, c in enumerate(values)][j:] for j in range(len(values))]
    assert [hasse_coefficients(values, j) for j in range(len(values))] == rows
    found = shift(list(map(into, values)), into(-3))
    assert found == [into(sum(c * (-3) ** i for i, c in enumerate(row))) for row in rows]
    assert type(found[0]) is type(into(1))
