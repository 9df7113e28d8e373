"""Minimal primes against planted components."""

from functools import reduce

import pytest
from sage.all import GF, QQ, QuadraticField

from sage_conjaut.arithmetic.ideals import Ideal, ring_of_unknowns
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
