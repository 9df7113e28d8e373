"""Subfields from traces, against elimination."""

import pytest
from sage.all import GF, QQ, CyclotomicField, NumberField, QuadraticField, matrix, polygen

from sage_conjaut.arithmetic import kind_of, polynomial_ring
from sage_conjaut.arithmetic.fields.generated_subfields import Tower
from sage_conjaut.arithmetic.polynomials.subalgebras import Subalgebra

FIELDS = [QuadraticField(5, "a"), CyclotomicField(21, "a"), NumberField(polygen(QQ) ** 12 - 2, "a")]


@pytest.mark.parametrize("K", FIELDS, ids=str)
@pytest.mark.parametrize(
    "exponents", [(), (0, 0), (1, 2), (6, 0, 6, 2, 4, 1, 5), (7, 14, 3, 6), (4, 6, 2), (6, 3, 9)]
)
def test_the_record_is_that_of_the_subalgebra(K, exponents):
    a = K.gen()
    values = [(a**e + i) / (2 * a**e + 3) for i, e in enumerate(exponents)]
    tower = Tower(K).with_values(values)
    algebra = Subalgebra(K.polynomial(), [x.polynomial() for x in values])
    assert tower.record == algebra.record and all(c.parent() is QQ for c in tower.record)
    assert tower.basis == list(map(K, algebra.basis)) and tower.degree == len(algebra.basis)
    rows = matrix(QQ, [b.list() for b in tower.basis])
    assert rows.echelon_form() == tower.span.change_ring(QQ).echelon_form()


def test_a_long_record_reduces_to_that_modulo_a_prime():
    K, R = CyclotomicField(37, "a"), polynomial_ring(GF(2**31 - 1))
    values = [1 / (27 * K.gen() ** 2 + 4), K.gen() / (K.gen() + 5)]
    algebra = Subalgebra(R(K.polynomial().list()), [R(x.list()) for x in values])
    assert list(map(R.base_ring(), Tower(K).with_values(values).record)) == algebra.record


def test_the_inverse_of_a_long_fraction():
    a = CyclotomicField(7, "a").gen()
    x = (a + 2) / (3**400 * a + 1)
    assert kind_of(a.parent()).inverse(x) == (3**400 * a + 1) / (a + 2)
