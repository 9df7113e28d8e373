"""Loci against the answers for single members, planted points and known answers."""

from itertools import product
from random import Random

import pytest
from loci import assert_conjugates, assert_groups, family, moved, passes, points, rows
from sage.all import (
    GF,
    QQ,
    ZZ,
    ProjectiveSpace,
    QuadraticField,
    next_prime,
    primes,
    var,
)
from support import SYMMETRIC, finite_field, function, random_element, random_matrix, results_of

from sage_conjaut import DynamicalSystem
from sage_conjaut.families import covariant_equations, one_parameter


@pytest.mark.parametrize(
    "names, text, expected",
    [
        ("c", "z**3 + c*z**2 + 3*z", [(["c"], 2), (["c - 3"], 4), (["c + 3"], 4)]),
        ("c", "z**2 + c", [(["c"], 2)]),
        ("c", "(z**4 + c*z + 1 - c)/(z**2 + 3*c*z + 2)", []),
        ("rs", "(2*z**2 + (2 - r)*z + 2 - r)/(-z**2 + (2 + r)*z + 2 - r - s)", []),
        (
            "ab",
            "(z**2 + a*z)/(b*z + 1)",
            [(["a - b"], 2), (["a*b + a - 2"], 2), (["a*b + b - 2"], 2), (["a + 2", "b + 2"], 6)],
        ),
    ],
)
def test_known_loci(names, text, expected):
    assert rows(family(QQ, names, text).symmetry_locus()) == [(["0"], 1), *expected]


def test_known_conjugacies():
    quadratic, logistic = family(QQ, "c", "z**2 + c"), family(QQ, "r", "r*z*(1 - z)")
    z = var("z")
    assert [str(P.gen()) for P in quadratic.conjugacy_locus(z**2 - z - 1)] == ["c + 7/4"]
    assert [str(P.gen(0)) for P in logistic.conjugacy_locus(quadratic)] == ["r^2 - 2*r + 4*c"]
    assert [P.gen() for P in DynamicalSystem(z**2 + 1).conjugacy_locus(z**2 + 106)] == [2, 3, 5, 7]
    assert quadratic.conjugacy_locus(z**3) == []
    [whole] = quadratic.conjugacy_locus(moved(quadratic, 1, quadratic.base_ring().gen(), 2, 1))
    assert whole.is_zero()


@pytest.mark.slow
def test_the_cubics():
    f = family(QQ, "abde", "(z**3 + a*z**2 + b*z)/(d*z**2 + e*z + 1)")
    locus, rng = f.symmetry_locus(progress=False), Random(0)
    assert {s.order for s in locus} == {1, 2, 3, 4, 8, 12}
    dimensions = [s.ideal.dimension() for s in locus]
    assert dimensions == sorted(dimensions, reverse=True)
    small = rng.sample(list(product(map(QQ, range(-3, 4)), repeat=4)), 300)
    assert len(assert_groups(f, locus, [(point, QQ) for point in small])) > 3


def test_a_family_with_no_divergence():
    """Such a map is (J_y, -J_x). The roots of this J are a square for t = 0."""
    f = family(QQ, "t", "(2*t*z**2 + 4)/(-4*z**3 - 2*t*z)")
    locus = f.symmetry_locus()
    assert [s.order for s in locus] == [4, 8, 8, 8, 12]
    assert rows(locus)[-1] == (["t^2 + 12"], 12)


ONE_PARAMETER = [
    "z**2 + t",
    "z**2 + t*z",
    "z + t + 1/z",
    "z**3 + t*z**2 + z",
    "z**3 + t*z",
    "(z**3 + t)/(z**2 + g*t*z + 1)",
    "t/z**2 + g",
    "z**4 + t*z**2 + z",
    "(z**4 + t*z + 1)/(z**3 + t**2)",
    "z + 1/(z**3 - z + t)",
    "z**5 + t*z**3 + (t + 1)*z",
]


@pytest.mark.sweep
@pytest.mark.parametrize("q, degree", [(2, 4), (3, 2), (4, 2), (5, 2), (9, 1)])
@pytest.mark.parametrize("text", ONE_PARAMETER)
def test_every_point_of_a_line(q, degree, text):
    k = finite_field(q)
    f = family(k, "t", text)
    t = f.base_ring().gen()
    f = (
        moved(f, 1, t, 1, t + 1)
        if f.degree() < 4
        else moved(f, *random_matrix(k, Random(q)).list())
    )
    places, locus = list(points(k, degree, 1)), f.symmetry_locus()
    needed = assert_groups(f, locus, places)
    assert {i for i, s in enumerate(locus) if i and degree % s.ideal.gen().degree() == 0} <= needed
    shifted = DynamicalSystem([F.map_coefficients(lambda c: c(t * t + 1)) for F in f], f.domain())
    assert_conjugates(f, shifted, f.conjugacy_locus(shifted), places)


@pytest.mark.sweep
@pytest.mark.parametrize("q, degree", [(2, 3), (3, 2), (4, 1), (7, 1)])
@pytest.mark.parametrize(
    "text",
    [
        "(z**2 + a*z)/(b*z + 1)",
        "z**3 + a*z**2 + b*z",
        "(z**3 + a*z + g)/(b*z**2 + 1)",
        "z**4 + a*z**2 + b*z",
        "(z**3 + a)/(z**3 + b*z**2 + z)",
    ],
)
def test_every_point_of_a_plane(q, degree, text):
    k = finite_field(q)
    f, places = family(k, "ab", text), list(points(k, degree, 2))
    assert assert_groups(f, f.symmetry_locus(), places)
    if f.degree() < 4:
        a, b = f.base_ring().gens()
        swapped = DynamicalSystem([F.map_coefficients(lambda c: c(b, a)) for F in f], f.domain())
        assert assert_conjugates(f, swapped, f.conjugacy_locus(swapped), places)


@pytest.mark.parametrize("q", [2, 3])
def test_every_point_of_a_space(q):
    f = family(GF(q), "abc", "(z**3 + a*z**2 + b*z)/(c*z**2 + 1)")
    assert len(assert_groups(f, f.symmetry_locus(), points(GF(q), 4 - q, 3))) > 2


@pytest.mark.parametrize("text", [*SYMMETRIC, "z**2 + 15", "(z**3 + 5*z + 30)/(7*z**2 + 11)"])
def test_small_primes(text):
    f = moved(DynamicalSystem(function(QQ, text)), 2, 1, 3, 2)
    f.normalize_coordinates()
    f = f.change_ring(ZZ)
    locus, places = f.symmetry_locus(), [((), GF(p)) for p in primes(50)]
    needed = assert_groups(f, locus, places)
    assert {i for i, s in enumerate(locus) if s.ideal.gen() < 50} == needed
    X, Y = f.domain().gens()
    g = DynamicalSystem([f[0] + 210 * X * Y ** (f.degree() - 1), f[1]], f.domain())
    assert assert_conjugates(f, g, f.conjugacy_locus(g), places)


@pytest.mark.parametrize(
    "text",
    [
        "(4*z**3 + 22*z)/(4*z**4 - 8*z**2 - 5)",
        "(z**4 - z**3 - z**2 + 4*z - 2)/(2*z**4 - 4*z**3 + z**2 + z - 1)",
    ],
)
def test_another_label_is_not_another_group(text):
    f = DynamicalSystem(function(QQ, text))
    assert f.change_ring(GF(3)).symmetry_group(True).iso_type() == "3-semi-elementary of order 6"
    assert list(f.symmetry_locus()) == [(ZZ.ideal(0), 6, "Dihedral of order 6")]


def perturbed(g, A, step, rng):
    """A family over A that is the map g where `step` vanishes."""
    space = ProjectiveSpace(A, 1, "X,Y")
    (X, Y), d = space.gens(), g.degree()
    k = QQ if A is ZZ else A.base_ring()
    return DynamicalSystem(
        [
            sum(
                (A(F[i, d - i]) + step() * A(random_element(k, rng, 3))) * X**i * Y ** (d - i)
                for i in range(d + 1)
            )
            for F in g
        ],
        space,
    )


@pytest.mark.parametrize("text", ["z**3", "z**3 + 2*z", "(z**4 + 1)/z**3"])
def test_a_planted_prime_of_thirty_digits(text):
    p, rng = next_prime(10**29 + 7**20), Random(0)
    g = moved(DynamicalSystem(function(QQ, text)), 2, 1, 3, 2)
    f = perturbed(g, ZZ, lambda: p, rng)
    assert (p, SYMMETRIC[text]) in [(s.ideal.gen(), s.order) for s in f.symmetry_locus()]
    assert [s.ideal.gen() for s in DynamicalSystem(var("z") ** 2 + p).symmetry_locus()][-1] == p
    assert ZZ.ideal(p) in f.conjugacy_locus(moved(g, 1, 2, 3, 5))


@pytest.mark.sweep
@pytest.mark.parametrize("k", [QQ, QuadraticField(-7, "s")], ids=["QQ", "QQ(s)"])
@pytest.mark.parametrize("text", SYMMETRIC)
def test_a_planted_point(k, text):
    rng, A = Random(text), k["t"]
    g = DynamicalSystem(function(k, text))
    step = A.gen() ** 2 + 3 * A.gen() + 7 + k.gen()
    f = perturbed(moved(g, *random_matrix(k, rng, 2).list()), A, lambda: step, rng)
    assert (A.ideal(step), SYMMETRIC[text]) in [s[:2] for s in f.symmetry_locus()]
    assert A.ideal(step) in f.conjugacy_locus(g)


@pytest.mark.parametrize("k, text", [(QQ, "z**4 + z"), (QuadraticField(-7, "s"), "z**3 + 2*z")])
def test_a_planted_point_of_a_plane(k, text):
    rng, A = Random(text), k["a,b"]
    g, steps = DynamicalSystem(function(k, text)), [A.gen(0) - k.gen(), A.gen(1) + 2]
    f = perturbed(g, A, lambda: rng.choice(steps), rng)
    point = (k.gen(), k(-2))
    through = [s.order for s in f.symmetry_locus() if passes(s.ideal, point, k)]
    assert (through[0], through[-1]) == (1, SYMMETRIC[text])
    assert any(passes(P, point, k) for P in f.conjugacy_locus(g))


@pytest.mark.slow
@pytest.mark.parametrize("k", [QQ, GF(3), GF(11)])
def test_transvectants_and_cofactors_change_no_answer(k, monkeypatch):
    maps = [moved(family(k, "t", text), 1, 2, 1, 1) for text in ONE_PARAMETER[3:]]

    def answers():
        return [(f.symmetry_locus(), f.conjugacy_locus(var("z") ** f.degree())) for f in maps]

    with (
        results_of(covariant_equations, "transvectants") as transvectants,
        results_of(one_parameter, "_by_cofactors") as cofactors,
    ):
        expected = answers()
    assert transvectants and cofactors
    monkeypatch.setattr(covariant_equations, "_TRANSVECTANT_STEPS", 0)
    monkeypatch.setattr(one_parameter, "_by_cofactors", one_parameter.last_subresultant)
    assert answers() == expected


@pytest.mark.parametrize("k", [QQ, GF(2), GF(3)])
@pytest.mark.parametrize("text", ONE_PARAMETER[:8])
def test_resultants_and_elimination_agree(k, text):
    """The parameter t + u hands the same family to the other method."""
    f, g = family(k, "t", text), family(k, "tu", text.replace("t", "(t + u)"))
    t, u = g.base_ring().gens()
    expected = {(str(s.ideal.gen()(t + u)), *s[1:]) for s in f.symmetry_locus()}
    assert {(str(s.ideal.gen(0)), *s[1:]) for s in g.symmetry_locus()} == expected
