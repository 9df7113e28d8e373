"""Base labels over number fields, against ``is_conjugate``, and the short vectors behind them."""

from itertools import combinations, product
from random import Random

import pytest
from sage.all import (
    QQ,
    ZZ,
    ComplexBallField,
    CyclotomicField,
    NumberField,
    QuadraticField,
    RealField,
    identity_matrix,
    matrix,
    next_prime,
    polygen,
    vector,
)
from support import ICOSAHEDRAL, SYMMETRIC, random_map, random_matrix, system

from sage_conjaut import DynamicalSystem, TooLargeError
from sage_conjaut.arithmetic.short_vectors import short_vectors
from sage_conjaut.moduli import markings

x = polygen(QQ)
GAUSSIAN = QuadraticField(-1, "a")
FIELDS = [GAUSSIAN, QuadraticField(-5, "a"), QuadraticField(10, "a"), NumberField(x**3 - 2, "a")]


def assert_labels_tell_classes(maps):
    labelled = [(f, f.conjugacy_label()) for f in maps]
    for (f, first), (g, second) in combinations(labelled, 2):
        assert (first == second) == f.is_conjugate(g)
    return len({label for _, label in labelled})


def test_square_classes():
    values = "1", "-1", "2", "a", "2*a", "3", "-3", "3*a"
    assert assert_labels_tell_classes([system(GAUSSIAN, f"z + {c}/z") for c in values]) == 4


@pytest.mark.sweep
@pytest.mark.parametrize("text", [*SYMMETRIC, ICOSAHEDRAL])
def test_twists_in_two_coordinates(text):
    rng = Random(text)
    K = GAUSSIAN if text == ICOSAHEDRAL else rng.choice(FIELDS)
    twists = system(K, text).twists(count=2)
    twists.append(twists[0].twist_family().specialization({"t": K.gen() + 3}))
    maps = twists + [f.conjugate(random_matrix(K, rng)) for f in twists]
    assert 2 <= assert_labels_tell_classes(maps) <= 3


def test_ideal_classes_and_units():
    """2 and 3 (2 + a) generate squares of ideals that are not principal, and 3 + a is a unit."""
    K = FIELDS[2]
    values = "1", "2", "5", "(3 + a)", "(3 + a)**7", "2*(3 + a)**2", "(1 + a)", "-1", "8/9"
    for shape in ("z + {}/z", "{}*z**3 + z"):
        assert assert_labels_tell_classes([system(K, shape.format(c)) for c in values]) == 5


def test_a_determinant_that_is_hard_to_factor():
    f, n = system(GAUSSIAN, "3*a*z**3 + 2*z"), next_prime(10**40) * next_prime(10**41)
    g = f.conjugate(matrix(GAUSSIAN, [[n, 5], [0, 1]]))
    assert f.conjugacy_label() == g.conjugacy_label()


@pytest.mark.parametrize("degree", [2, 3, 6])
def test_a_general_map_needs_no_integers_of_the_field(degree, monkeypatch):
    monkeypatch.delattr(markings, "records")
    K, rng = NumberField(x**2 - next_prime(10**60) * next_prime(10**61), "a"), Random(degree)
    f, g = random_map(K, degree, rng), random_map(K, degree, rng)
    assert assert_labels_tell_classes([f, g, f.conjugate(random_matrix(K, rng))]) == 2


def test_the_field_is_part_of_the_label():
    halved, two = NumberField(2 * x**2 - 1, "a"), QuadraticField(2, "r")
    label = system(two, "z + a/z").conjugacy_label()
    assert system(halved, "z + 2*a/z").conjugacy_label() == label
    assert system(QQ["r"].quotient(QQ["r"]([-2, 0, 1])), "z + a/z").conjugacy_label() == label
    fields = QQ, NumberField(x - 3, "a"), two, QuadraticField(8, "a")
    labels = [system(K, "z**2 + 1").conjugacy_label() for K in fields]
    assert [labels.index(label) for label in labels] == [0, 0, 2, 3]


def test_a_tower_has_the_generator_of_the_manual():
    k = QuadraticField(2, "b")
    y = polygen(k, "y")
    for K in (k.extension(y**2 + QQ(1) / 3, "a"), k["y"].quotient(y**2 + QQ(1) / 3, "a")):
        w = 9 * (K.gen() + k.gen())
        assert w**4 - 270 * w**2 + 35721 == 0
        expected = system(NumberField(x**4 - 270 * x**2 + 35721, "a"), "z + a/z").conjugacy_label()
        assert DynamicalSystem(polygen(K, "z") + w / polygen(K, "z")).conjugacy_label() == expected


def test_a_skew_lattice():
    f, g = (system(GAUSSIAN, f"{c}*(10**30 + 57)/z**2") for c in ("1", "8*a"))
    assert f.conjugacy_label() == g.conjugacy_label()


def test_the_limit_binds_symmetric_maps_alone():
    z = polygen(CyclotomicField(53))
    assert DynamicalSystem(z**2 + 1).conjugacy_label().startswith("2.v1.base.")
    with pytest.raises(TooLargeError, match="degree 52"):
        DynamicalSystem(z**2).conjugacy_label()


@pytest.mark.parametrize("seed", range(6))
def test_short_vectors_against_a_box(seed):
    """The last lattices are skew, and the first is the cubic one, where all lengths tie."""
    rng, unit = Random(seed), identity_matrix(ZZ, 3)
    rows = unit * 9 + matrix(3, 3, [rng.randint(-seed, seed) for _ in range(9)]) / 2
    rows[2] *= 10 ** (40 * (seed > 3))
    gram = rows * rows.transpose()
    box = [vector(v) for v in product(range(-3, 4), repeat=3) if any(v)]
    levels = [(RealField(200)(v * gram * v).log() * 16).round() for v in box]
    expected = {tuple(v) for v, level in zip(box, levels) if level == min(levels)}
    basis = matrix(QQ, [[1, 10**30, 7], [0, 1, -(10**9)], [0, 0, 1]])
    found = short_vectors(basis, lambda bits: gram.change_ring(ComplexBallField(bits)))
    assert len(found) == len(expected) and set(map(tuple, found)) == expected
