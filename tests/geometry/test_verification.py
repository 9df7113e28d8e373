"""The exact check of one matrix, on which every listed answer rests, against the definition."""

from random import Random

import pytest
from sage.all import QQ, polygen, prod
from support import random_map, random_matrix, satisfies_definition

from sage_conjaut import DynamicalSystem
from sage_conjaut.conversion.coefficients import read_map
from sage_conjaut.conversion.problem import pose
from sage_conjaut.geometry.verification import conjugates


def accepts(f, g, entries):
    problem = pose(read_map(f), read_map(g))
    return conjugates(problem.phi, problem.psi, tuple(entries))


@pytest.mark.parametrize("degree", [1, 2, 3, 8, 14, 30])
@pytest.mark.parametrize("size", [3, 10**6, 10**200], ids=["small", "medium", "large"])
def test_a_planted_matrix_passes_and_its_neighbours_do_as_the_definition_says(degree, size):
    rng = Random(degree)
    f, m = random_map(QQ, degree, rng, size), random_matrix(QQ, rng)
    g = f.conjugate(m)
    assert accepts(f, g, m.list())
    assert accepts(f, g, (m / 7).list())
    for i in range(4):
        near = m.parent()([x + (i == j) for j, x in enumerate(m.list())])
        assert accepts(f, g, near.list()) == satisfies_definition(f, g, near)


@pytest.mark.parametrize("start", [0, 2**10, 2**64])
def test_maps_that_agree_at_many_integers_are_told_apart(start):
    z = polygen(QQ)
    f = z**9 + 1
    g = f + prod(z - start - i for i in range(8))
    assert not accepts(DynamicalSystem(f), DynamicalSystem(g), [1, 0, 0, 1])
