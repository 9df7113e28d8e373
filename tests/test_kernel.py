"""The word-size kernel: its twins against each other and the definition, and hostile primes."""

import os
from random import Random

import pytest
from sage.all import GF, QQ, QuadraticField, matrix, polygen, prod
from support import as_set, normal, random_map, random_matrix

from sage_conjaut import DynamicalSystem
from sage_conjaut.core.limits import FIRST_PRIME
from sage_conjaut.fields.places import word_places
from sage_conjaut.geometry import kernel, word

PRIMES = [2, 3, 5, 7, 11, 101, 65537, 2**31 - 19, 2**31 - 1]


def coefficient_lists(f, degree):
    return [[int(form[i, degree - i]) for i in range(degree + 1)] for form in f]


def test_the_intended_kernel_is_in_use():
    """CI says which path a run is meant to cover, so that a failed build cannot pass unseen."""
    expected = os.environ.get("SAGE_CONJAUT_EXPECT_COMPILED")
    if expected is None:
        pytest.skip("no expectation is set")
    assert word.is_compiled() == (expected == "1")


@pytest.mark.parametrize("p", PRIMES)
def test_the_twins_agree(p):
    compiled = pytest.importorskip("sage_conjaut.geometry.kernel_c")
    rng = Random(p)
    edges = [
        0,
        0,
        1,
        -1,
        p - 1,
        p,
        -p,
        2**31,
        2**32 - 1,
        2**63 - 1,
        2**63,
        -(2**63),
        2**64,
        -(10**40),
    ]
    outcomes = set()
    for _ in range(400):
        d = rng.choice([2, 2, 3, 3, 4, 5, 9, 40])
        pool = rng.choice([edges, [0, 0, 0, 1], [p - 1, p - 2], range(p)])
        f, g, F, G = ([rng.choice(pool) for _ in range(d + 1)] for _ in range(4))
        good = [kernel.has_good_reduction(*pair, p) for pair in ((f, g), (F, G))]
        assert good == [compiled.has_good_reduction(*pair, p) for pair in ((f, g), (F, G))]
        targets = [(f, g), (g[::-1], f[::-1])] * good[0] + [(F, G)] * all(good)
        for target in targets:
            result = kernel.sole_candidate(f, g, *target, p)
            assert compiled.sole_candidate(f, g, *target, p) == result
            outcomes.add(None if result is None else len(result))
    assert outcomes == {None, 0, 4}


@pytest.mark.parametrize("p", [3, 5, 7, 13])
def test_the_bound_holds(p):
    """Whatever the kernel rules out, a search of all of PGL2 does not find."""
    K, rng = GF(p), Random(p)
    for _ in range(60):
        d = rng.choice([2, 3, 4])
        f = random_map(K, d, rng)
        g = rng.choice([f, random_map(K, d, rng)]).conjugate(random_matrix(K, rng))
        bound = word.sole_candidate(*coefficient_lists(f, d), *coefficient_lists(g, d), p)
        if bound is not None:
            found = as_set(f.conjugating_set(g, algorithm="exhaustive"))
            assert found <= {tuple(map(K, bound))}


@pytest.mark.parametrize("K", [QQ, QuadraticField(-1, "i")])
def test_bad_and_unlucky_primes(K):
    z = polygen(K)
    N = prod(p for p, _ in word_places(K))
    # Symmetric modulo each prime that is tried, but not in characteristic 0.
    unlucky = DynamicalSystem(z**3 + N * z**2 + 2 * z)
    assert unlucky.automorphism_group_order() == unlucky.automorphism_group_order(True) == 1
    assert not unlucky.is_conjugate(z**3 + 2 * z, absolute=True)
    # Equal modulo each of them.
    assert not DynamicalSystem(z**2 + 1).is_conjugate(z**2 + 1 + N)
    # Of bad reduction at each of them.
    f, m = DynamicalSystem(z**3 + z + 1), matrix(K, 2, 2, [N, 1, 0, 1])
    assert as_set(f.conjugating_set(f.conjugate(m))) == {normal(m)}
    assert len(DynamicalSystem(z**3).conjugate(m).automorphism_group()) == 4
    # A first entry that vanishes at one of them only.
    m = matrix(K, 2, 2, [FIRST_PRIME, 1, 5, 3])
    assert as_set(f.conjugating_set(f.conjugate(m))) == {normal(m)}


def test_a_degree_above_the_compiled_range():
    rng = Random(5)
    f, m = random_map(QQ, 300, rng), matrix(QQ, 2, 2, [0, 2, 1, 0])
    assert f.automorphism_group_order(absolute=True) == 1
    assert f.conjugating_set(f.conjugate(m)) == [m]
