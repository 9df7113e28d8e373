"""Extensions of fields and what is computed in them, against definitions."""

from itertools import product

import pytest
from sage.all import GF, QQ, NumberField, QuadraticField, polygen, prod

from sage_conjaut import TooLargeError
from sage_conjaut.arithmetic import kind_of, polynomial_ring, polynomials
from sage_conjaut.arithmetic.fields import binomials, conics, extensions
from sage_conjaut.arithmetic.fields.kinds import finite, number_fields

x = polygen(QQ)
GAUSSIAN = QuadraticField(-1, "i")


@pytest.mark.parametrize("reduced", [True, False])
@pytest.mark.parametrize("K", [QQ, GAUSSIAN], ids=str)
def test_a_root_is_adjoined_to_a_number_field(K, reduced):
    R, a = polynomial_ring(K), K.gen()
    for poly in R([a / 3, 0, 0, 2]), R([a + 4, 1, 0, 7]):
        extension, root = extensions.adjoin_root(poly, reduced)
        L = extension.field
        assert L.degree() == 3 * K.degree() and not extension.lift(poly)(root)
        assert L.polynomial().is_monic() and L.polynomial().denominator() == 1
        minimal = extensions.relative_polynomial(K, extension)
        assert minimal.degree() == 3 and not extension.lift(minimal)(L.gen())
        polys = [R([a, 2, a / 5]), R(3), R(0)]
        expected = [extension.lift(h)(root) for h in polys]
        assert extensions.values_at_root(polys, extension, root) == expected


def test_a_field_that_is_too_large_is_refused():
    with pytest.raises(TooLargeError):
        extensions.adjoin_root(polynomial_ring(QQ)({10**4: 1, 0: 2}))


@pytest.mark.parametrize("k", [QQ, GAUSSIAN, GF(5), GF(4, "a")], ids=str)
def test_the_constants_of_a_function_field_are_extended(k):
    if k.is_finite():
        below = finite.finite_extension(k, 2)
    else:
        below, _ = extensions.adjoin_root(polynomial_ring(k)([-3, 0, 1]))
    K, b = k["t"].fraction_field(), below.field.gen()
    extension, into = extensions.extended_constants(K, below)
    assert extension.field.degree() == 2 and into(b**3 + b) == into(b) ** 3 + into(b)
    assert into(below.embedding(k.gen())) == extension.embedding(K(k.gen()))


@pytest.mark.parametrize("K", [QQ, GAUSSIAN, QQ["t"].fraction_field()], ids=str)
def test_the_roots_of_a_polynomial_in_its_own_field(K):
    y = polynomial_ring(K).gen()
    poly, one = y**2 + y - 3 * K.gen(), y**0
    found = extensions.root_coordinates(poly, poly, [(one * 0, one)])
    assert len(found) == 2 and y in found and -1 - y in found
    assert extensions.root_coordinates(poly, poly, [(y, one), (one, -y)]) == [y]
    assert extensions.root_coordinates(y**2 - 7, poly, [(one * 0, one)]) == []


def test_powers_and_denominators_are_taken_out():
    assert extensions.without_powers(QQ(-3 * 2**7) / 5**6, 3) == (-6, QQ(4) / 25)
    a = (1 + GAUSSIAN.gen()) * (12 + 7 * GAUSSIAN.gen()) ** 5
    c, s = extensions.without_powers(a, 5)
    assert c * s**5 == a and c.norm() == 2
    assert extensions.integral_scale(x**3 + x / 4 + QQ(1) / 27) == 6


def test_a_small_multiple_is_far_below_the_norm():
    K = NumberField(x**5 - x - 1, "a")
    small = [K([10**6 + 3, 7, -(10**5), 11, 1]), K([5, 10**6, 1, 2, 3])]
    monic = polynomial_ring(K)(small).monic()
    for found in kind_of(K).small_multiple(monic.list()), polynomials.primitive(monic).list():
        assert found[0] * small[1] == found[1] * small[0]
        assert all(t.denominator() == 1 and abs(t) < 10**7 for c in found for t in c.list())


def test_inverses_and_factors_by_the_second_method():
    K = NumberField(x**13 - 2, "a")
    assert K.degree() > number_fields._MODULAR_INVERSE_DEGREE
    assert kind_of(K).inverse(K.gen() + 3) * (K.gen() + 3) == 1
    y, i = polynomial_ring(GAUSSIAN).gen(), GAUSSIAN.gen()
    found = kind_of(GAUSSIAN)._factors_by_norms((y**2 + 1) * (y**2 - i) ** 2)
    assert {(h.monic(), e) for h, e in found} == {(y - i, 1), (y + i, 1), (y**2 - i, 2)}


@pytest.mark.parametrize("q", [2, 9])
@pytest.mark.parametrize("degree", [2, finite._SPLITTING_DEGREE + 1])
def test_a_root_over_a_finite_field_and_the_way_back(q, degree):
    K = GF(q, "a")
    R, extension = polynomial_ring(K), finite.finite_extension(K, degree)
    polys = (R([*tail, *[0] * (degree - 2), 1]) for tail in product(reversed(list(K)), K))
    poly = next(h for h in polys if K["x"](h.list()).is_irreducible())
    found, root = extensions.adjoin_root(poly, reduced=False)
    assert found.field is extension.field and not extension.lift(poly)(root)
    multiple = finite.prime_field_multiple(poly)
    assert multiple.is_irreducible() and not R(multiple.list()) % poly
    section = finite.finite_section(K, *extension)
    assert [section(extension.embedding(c)) for c in K] == list(K)


def test_an_unnamed_field_coerces_into_its_extension():
    L, embedding = finite.conway_extension(GF(9), 2)
    assert L is GF(81) and embedding(GF(9).gen()) == L(GF(9).gen())


@pytest.mark.parametrize("q", [13, 16, 25])
def test_radicals_in_a_finite_field(q):
    K = GF(q, "a")
    for c, n in product(filter(None, K), (1, 3, 10, 12)):
        assert sorted(binomials.radicals(c, n)) == sorted(y for y in K if y**n == c)


@pytest.mark.parametrize("k, u, degree", [(QQ, 1, 4), (QQ, 2, 8), (GF(5), 2, 4), (GF(7), 1, 4)])
def test_the_splitting_field_of_a_binomial(k, u, degree):
    t = k["t"].fraction_field().gen()
    (L, embedding), units, root = binomials.binomial_field(u * t**2, 4)
    y, field, total = polynomial_ring(L).gen(), L, 1
    assert prod(y - unit * root for unit in units) == y**4 - embedding(u * t**2)
    while field is not t.parent():
        field, total = field.base_ring(), total * field.degree()
    assert total == degree


@pytest.mark.parametrize("K", [QQ, QuadraticField(2, "a")], ids=str)
def test_norms_from_a_quadratic_extension(K):
    for square in K(4), K(-1), K(3) / 5:
        a = (K.gen() + 2) ** 2 - square * 9 / 4
        u, v = conics.with_norm(K, square, a)
        assert u * u - square * v * v == a
    assert conics.with_norm(K, K(-1), K(-1)) is None  # at a real place
    assert conics.with_norm(K, K(-1), K(7)) is None  # at a place above 7


def test_an_obstruction_at_a_prime_that_cancels_in_the_product():
    """The primes above 2 split in QQ(sqrt -7), and over QQ_2 the symbol (-3, 2) is -1."""
    K = QuadraticField(-7, "a")
    assert conics.with_norm(K, K(-1) / 12, K(2)) is None
    assert conics.with_norm(K, K(2), K(-1) / 12) is None
