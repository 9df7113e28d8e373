"""ZZ, a ring of integers and k[t] behind their one interface, against Sage's arithmetic."""

from random import Random

import pytest
from sage.all import GF, QQ, NumberField, QuadraticField, matrix, next_prime, pari, prod

from sage_conjaut.arithmetic.dedekind import Divisor, integers_of, orders
from sage_conjaut.arithmetic.dedekind.integers import INTEGERS

FIELDS = [QQ, QuadraticField(-5, "a"), GF(3)["t"].fraction_field(), QQ["t"].fraction_field()]


def converter(K):
    """Return the domain, and the map to it from the integers of ``K``."""
    domain = integers_of(K)
    if K is QQ:
        return domain, int
    if domain.is_principal:
        return domain, lambda x: domain.element(K(x).numerator())
    return domain, domain.element


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_resultants_and_characteristic_polynomials(K):
    (domain, into), R, a = converter(K), K["z"], K.gen()
    for n, m in (1, 1), (3, 1), (4, 4), (orders._BEZOUT_DEGREE + 1, 2):
        f, g = R([a + i for i in range(n)] + [a]), R([i * a + 2 for i in range(m)] + [2])
        found = domain.resultant(list(map(into, f.list())), list(map(into, g.list())))
        determinant = f.sylvester_matrix(g).determinant()
        assert domain.to_field(found) in (determinant, -determinant)
        found = domain.resultant_of_forms(*(list(map(into, h.padded_list(n + 1))) for h in (f, g)))
        assert domain.to_field(found) / a ** (n - m) in (determinant, -determinant)
    m = matrix(K, 3, 3, [a, 1, 0, 2, a * a, 1, 5, a + 1, 0])
    found = domain.characteristic_polynomial([list(map(into, row)) for row in m])
    assert list(map(domain.to_field, found)) == m.charpoly().list()


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_arithmetic_modulo_a_prime(K):
    domain, into = converter(K)
    prime = K.gen() ** 2 + 1 if "t" in K.variable_names() else K(11)
    a, unit = K.gen() + 1, 2 * K.gen()
    (p,) = domain.moduli(
        [domain.common_norm([into(prime**2 * a), into(prime * unit * a + prime)])], 1
    )
    if not p.is_prime:
        (p,) = domain.primes(p.ideal)
    assert p.characteristic == (11 if prime == 11 else K.characteristic())
    assert p.valuation(into(prime**3 * a)) == 3 and p.valuation(p.generator) == 1
    assert not any(p.reduced([p.inverse(into(a)) * into(a) - 1]))
    assert [bool(c) for c in p.power(2).reduced([into(prime), into(prime**2)])] == [True, False]
    values, exponent = p.primitive([into(prime**2 * a), into(prime**3)])
    assert exponent == 2 and list(map(p.valuation, values)) == [0, 1]
    z = K["z"].gen()
    f, g = ([into(c) for c in h.list()] for h in ((z - a) ** 3 * z, (z - a + prime) ** 3 * (z - 1)))
    common = p.gcd(p.gcd([], f), g)
    (root,) = p.roots(common)
    assert len(common) == 4 and not any(p.reduced([root - into(a)]))


@pytest.mark.parametrize("K", [FIELDS[0], FIELDS[1], FIELDS[3]], ids=str)
def test_a_modulus_is_used_unfactored_until_a_divisor_shows(K):
    domain, into = converter(K)
    if K is FIELDS[3]:
        p, q = into(K.gen() ** 2 + 1), into(K.gen() ** 2 + 2)
    else:
        p, q = int(next_prime(2**70)), int(next_prime(2**75))
    (n,) = domain.moduli([p * q], 1)
    assert not n.is_prime and n.is_unit(into(3)) and not n.is_unit(into(0))
    factors = [x if K is FIELDS[3] else into(x) for x in (p, q)]
    with pytest.raises(Divisor) as caught:
        n.is_unit(factors[0])
    pieces = n.split(caught.value)
    assert sorted([bool(c) for c in m.reduced(factors)] for m in pieces) == [
        [False, True],
        [True, False],
    ]


def test_the_moduli_of_some_integers_are_coprime_and_hold_their_primes():
    p, q = int(next_prime(2**70)), int(next_prime(2**75))
    found = INTEGERS.moduli([12 * p**2 * q, 5003 * q**3, 35], 10)
    assert [n.ideal for n in found] == [q, p, 5003, 7, 5, 3, 2]
    assert [n.is_prime for n in found] == [False] * 2 + [True] * 5
    assert INTEGERS.is_easy(prod(range(1, 99)) * p) and not INTEGERS.is_easy(p * q)


@pytest.mark.parametrize("modulus", [[5, 0, 1], [-8, -2, -1, 1], [1, -1, 0, 0, 0, 0, 0, 1]])
def test_long_resultants_over_number_fields(modulus):
    """The cubic field has no power basis, and few primes split in the last."""
    order, rng = integers_of(NumberField(QQ["x"](modulus), "a")), Random(0)
    basis = order.from_columns(order.one)
    a, b = (
        [sum(rng.randint(1, 99) * (-1) ** i * x for x in basis) for i in range(n)] for n in (28, 25)
    )
    assert order.resultant(a, b) == pari(a).Polrev().polresultant(pari(b).Polrev())
    A, B = order.columns(a), order.columns(b)
    assert (orders.modular_resultant(order.nf, A, B) is None) == (len(modulus) > 4)


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_the_least_power_in_a_vector_is_taken_out(K):
    domain, into = converter(K)
    prime = K.gen() if "t" in K.variable_names() else K(11)
    (p,) = domain.moduli([domain.common_norm([into(prime)])], 1)
    values = [0 * prime, prime**40, prime**21, prime**7 + prime**9, -(prime**7), prime**30]
    found, exponent = p.primitive(list(map(into, values)))
    assert exponent == 7 and [p.valuation(x) for x in found[1:]] == [33, 14, 0, 0, 23]
