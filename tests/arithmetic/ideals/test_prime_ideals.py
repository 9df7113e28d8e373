"""Minimal primes, quotients and lifted bases, against planted answers and Singular's."""

from functools import reduce
from random import Random

import pytest
from sage.all import GF, QQ, QuadraticField, previous_prime, prod
from support import random_element, results_of

from sage_conjaut.arithmetic.ideals import Ideal, modular, ring_of_unknowns
from sage_conjaut.arithmetic.ideals.homogenised import HomogenisedIdeal
from sage_conjaut.arithmetic.ideals.prime_ideals import minimal_primes
from sage_conjaut.arithmetic.ideals.projections import Projection, with_new_variables


@pytest.mark.parametrize("k", [QQ, QuadraticField(5, "s"), GF(2), GF(3), GF(4, "g")])
def test_planted_components(k):
    A = ring_of_unknowns(k, 3)
    x, y, z = A.gens()
    planted = [
        [x * y + z + 1],
        [y - x**2, z - x**3],
        [x**2 - y * z, y**3 - z + 1],
        [x**3 - x + 1, y - x, z],
    ]
    embedded = [x * y + z + 1, x, y]
    product = reduce(lambda u, v: [a * b for a in u for b in v], [*planted, embedded])
    found = minimal_primes(A, product, [])
    assert len(found) == 4 and all(
        A.ideal(Q) in [A.ideal(P.generators()) for P in found] for Q in planted
    )
    assert len(minimal_primes(A, product, [Q[0] for Q in planted[:2]])) == 2


def test_an_image_and_the_point_above_which_the_fibre_jumps():
    x, y, z = ring_of_unknowns(QQ, 3).gens()
    projection = Projection(Ideal(x.parent(), [x * y - 1, z - y**2]).generators(), [1, 2])
    u, v = projection.ring.gens()
    assert [poly / poly.lc() for poly in projection.image] == [u**2 - v]
    assert set(projection.leading) == {(1,)}
    assert all(c(0, 0) == 0 for c in projection.leading[1,])
    above = with_new_variables(x * y - z, 2)
    assert above(7, 11, 2, 3, 5) == 1


def random_polynomial(A, rng, degree, terms):
    monomials = (prod(rng.choices([*A.gens(), A.one()], k=degree)) for _ in range(terms))
    return sum(m * random_element(A.base_ring(), rng, 3) for m in monomials)


@pytest.mark.sweep
@pytest.mark.parametrize("k", [QQ, GF(32003)], ids=str)
@pytest.mark.parametrize("seed", range(12))
def test_against_singular(k, seed):
    A, rng = ring_of_unknowns(k, 3 + seed % 2), Random(seed)
    parts = [random_polynomial(A, rng, 2, 3) for _ in range(4)]
    polys = [rng.choice(parts) * rng.choice(parts) for _ in "ab"] + [parts[0] * A.gen()]
    expected = A.ideal(polys).minimal_associated_primes()
    found = [A.ideal(P.generators()) for P in minimal_primes(A, polys, [])]
    assert len(found) == len(expected) and all(P in found for P in expected)


@pytest.mark.parametrize("k", [QQ, GF(2), GF(5)], ids=str)
def test_a_cover_whose_fibres_over_finite_fields_all_split(k):
    """The group is that of Klein, or in characteristic 2 no fibre is reduced."""
    A = ring_of_unknowns(k, 4)
    x, y, u, v = A.gens()
    (prime,) = minimal_primes(A, [u**2 - x, v**2 - y], [])
    assert A.ideal(prime.generators()) == A.ideal(u**2 - x, v**2 - y)


@pytest.mark.parametrize("k", [QQ, QuadraticField(5, "s"), GF(3)], ids=["QQ", "QQ(s)", "GF(3)"])
@pytest.mark.parametrize("seed", range(4))
def test_a_quotient(k, seed):
    A, rng = ring_of_unknowns(k, 3), Random(seed)
    f, g, h, other = (random_polynomial(A, rng, 2, 3) + A.gen() for _ in range(4))
    ideal = HomogenisedIdeal(A, polys := [f * f * g, f * h + g * g])
    for poly in (f, g, other):
        expected = A.ideal(polys).quotient(A.ideal(poly))
        assert A.ideal((found := ideal.quotient(poly)).generators()) == expected
        assert (found is ideal) == (expected == A.ideal(polys))


@pytest.mark.parametrize("k", [QQ, QuadraticField(-1, "i")], ids=["QQ", "QQ(i)"])
@pytest.mark.parametrize("at_infinity", [False, True])
@pytest.mark.parametrize("scale", [1, previous_prime(2**29)], ids=["", "unlucky"])
def test_a_basis_that_is_lifted_from_primes(k, at_infinity, scale):
    """General multiples of the equations of two points have no other affine zero."""
    A, rng = ring_of_unknowns(k, 2), Random(1)
    x, y = A.gens()
    points = [x * scale - 10**30 - k.gen(), y * y - 7**40 * x]
    multiples = (
        sum(g * random_polynomial(A, rng, 5 - g.degree(), 30) for g in points) for _ in "abcd"
    )
    polys = [
        g - g.monomial_coefficient(x**5) * x**4 * points[0] / scale * at_infinity for g in multiples
    ]
    with results_of(modular, "_lift") as lifts:
        found = HomogenisedIdeal.lifted(A, polys)
    assert A.ideal(found.generators()) == A.ideal(points)
    assert scale > 1 or (lifts[-1] and len(lifts) > at_infinity)
