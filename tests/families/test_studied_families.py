"""Loci of the families that papers study, and each way to a locus against the others."""

from random import Random

import pytest
from loci import assert_conjugates, assert_groups, family, moved, passes, points, rows
from sage.all import (
    GF,
    QQ,
    ZZ,
    PolynomialRing,
    QuadraticField,
    matrix,
    polygen,
    previous_prime,
    var,
)
from support import random_element, random_matrix, results_of

from sage_conjaut import DynamicalSystem, maps_with_symmetry
from sage_conjaut.arithmetic.ideals import modular
from sage_conjaut.families import one_parameter
from sage_conjaut.families.family import Family
from sage_conjaut.families.several_parameters import cells, conjugacy, minors

GAUSSIAN = QuadraticField(-1, "i")


def twice(k, names, text):
    """A family in a, b, c, and the same in r, s, t."""
    other = str.maketrans("abc", "rst")
    return family(k, names, text), family(k, names.translate(other), text.translate(other))


def generators(locus):
    return [sorted(map(str, P.gens())) for P in locus]


def planted(k, degree, number, terms, seed):
    """A family that is a moved z^degree at the origin. Each parameter is in some coefficients."""
    rng, A = Random(seed), PolynomialRing(k, number, "t")
    f = DynamicalSystem(polygen(A) ** degree)
    forms, (X, Y) = list(moved(f, *random_matrix(k, rng, 2).list())), f.domain().gens()
    for t in A.gens():
        for i in rng.sample(range(2 * degree + 2), terms):
            step = t * (random_element(k, rng, 2) or 1)
            forms[i % 2] += X ** (i // 2) * Y ** (degree - i // 2) * step
    return DynamicalSystem(forms, f.domain())


@pytest.mark.parametrize("k", [QQ, GAUSSIAN], ids=["QQ", "QQ(i)"])
@pytest.mark.parametrize("degree", [7, 9])
def test_a_map_with_two_critical_points(k, degree):
    """For a = 1 or -1 the map commutes with an involution that swaps them."""
    locus = family(k, "a", f"a*((z + 1)/(z - 1))**{degree}").symmetry_locus()
    assert sorted(rows(locus)) == [(["0"], 1), (["a + 1"], 2), (["a - 1"], 2)]


def test_the_method_of_halley():
    """It has the symmetries of the roots 1, x, y with x + y = -1, and so of their j-invariant."""
    z, a, b = PolynomialRing(QQ, "z,a,b").gens()

    def halley(p):
        slope = p.derivative(z)
        return DynamicalSystem(
            z - 2 * p * slope / (2 * slope**2 - p * slope.derivative(z)), variable=z
        )

    f, g = (halley(z**3 + (t - 1) * z - t) for t in (a, b))
    expected = (a - 1) ** 3 * b**2 - (b - 1) ** 3 * a**2
    found = [P.gen(0) for P in f.conjugacy_locus(g)]
    assert list(map(str, found)) == ["a - b", "a^2*b^2 - 3*a*b + a + b"]
    assert z.parent()(found[0] * found[1]) == expected


@pytest.mark.parametrize("k", [QQ, GF(3), GF(101)], ids=str)
def test_a_quadratic_family_written_twice(k):
    f, g = twice(k, "ab", "(z**2 + a)/(z**2 + b*z + 1)")
    locus = f.conjugacy_locus(g)
    assert [P.dimension() for P in locus] == [2, 2] and generators(locus)[0] == ["a - r", "b - s"]


@pytest.mark.sweep
@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.parametrize(
    "first, second",
    [
        ("(z**2 + a)/(z**2 + b*z + 1)", "(z**2 + c)/(z**2 + d*z + 1)"),
        ("(z**2 + a*z + b)/(c*z + 1)", "(d*z**2 + 1)/(z**2 + z + a)"),
    ],
)
def test_every_point_of_a_quadratic_pair(q, first, second):
    k = GF(q, "g")
    f, h = (family(k, "abcd", text) for text in (first, second))
    assert assert_conjugates(f, h, f.conjugacy_locus(h), points(k, 1, 4))


@pytest.mark.parametrize("k", [QQ, GF(5)], ids=str)
def test_a_family_against_itself_in_another_coordinate(k):
    f = family(k, "ab", "(b*z**3 + 3*z**2 + a*b*z + 1)/(z**3 + (b**2 - 2)*z**2 + z - 1)")
    for other in (f, moved(f, 1, f.base_ring().gen(), 1, 2)):
        assert generators(f.conjugacy_locus(other)) == [["0"]]


def test_factors_over_a_number_field():
    f = family(GAUSSIAN, "abc", "z**2 + (a*b - c**2)*(a + g*c)")
    a, b, c = f.base_ring().gens()
    locus = f.conjugacy_locus(var("z") ** 2)
    assert [P.gens() for P in locus] == [[a + GAUSSIAN.gen() * c], [a * b - c**2]]


@pytest.mark.parametrize(
    "group, degree, expected",
    [
        ("A4", 11, [(12, 1), (24, 0), (60, 0)]),
        ("A4", 13, [(12, 2), (24, 1)]),
        ("A4", 19, [(12, 3), (24, 1), (60, 0)]),
        ("S4", 25, [(24, 2)]),
    ],
)
def test_the_solids(group, degree, expected):
    """The larger groups have the dimensions that their own families have."""
    (f,) = maps_with_symmetry(group, degree)
    lines = repr(f.symmetry_locus(progress=False)).splitlines()[1:]
    found = (line.split(")")[-1].split() for line in lines)
    assert [(int(order), int(dimension)) for dimension, order, *_ in found] == expected


@pytest.mark.parametrize("k", [QQ, GF(13)], ids=str)
@pytest.mark.parametrize(
    "text", ["(z**6 + t)/z**5", "(t*z**3 + 1)/(z**5 + t*z**2)", "(t*z**4 + 1)/(z**7 + t*z**3)"]
)
def test_minors_and_resultants_give_the_same_strata(k, text, monkeypatch):
    f = family(k, "t", text)
    with results_of(one_parameter, "_of_minors") as elements:
        expected = f.symmetry_locus()
    assert all(elements)
    monkeypatch.setattr(one_parameter, "_LARGE_GROUP", 99)
    assert f.symmetry_locus() == expected


def test_the_members_that_are_conjugate_to_one_with_a_large_group():
    """The normaliser S4 of the group acts on the parameter by an involution."""
    (f,) = maps_with_symmetry("A4", 11)
    g = f.specialization({(t := f.base_ring().gen()): 3})
    with results_of(one_parameter, "_of_minors") as elements:
        values = [P.gen().roots()[0][0] for P in f.conjugacy_locus(g)]
    assert all(elements) and len(values) == 2 and 3 in values
    assert all(f.specialization({t: c}).is_conjugate(g, absolute=True) for c in values)


@pytest.mark.slow
def test_a_dense_family_of_quartics():
    """Its members with an involution are too many to be tested one by one over their field."""
    f = planted(QQ, 4, 3, 10, 0)
    with (
        results_of(modular, "_lift") as lifts,
        results_of(cells, "_persists") as tests,
    ):
        whole, involutions, origin = f.symmetry_locus(progress=False)
    assert any(lifts) and any(tests)
    assert (whole.order, involutions.order, origin.order) == (1, 2, 6)
    assert passes(origin.ideal, (0, 0, 0), QQ)
    # Modulo a prime, elimination finds as many points, and each that is rational has the symmetry.
    k = GF(10007)
    reduced = involutions.ideal.change_ring(k["t0,t1,t2"])
    g = DynamicalSystem([F.change_ring(reduced.ring()) for F in f])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(minors, "apply_to", lambda family: False)
        found = [s.ideal for s in g.symmetry_locus(progress=False) if s.order == 2]
    assert sum(P.vector_space_dimension() for P in found) == reduced.vector_space_dimension()
    assert all(reduced <= P for P in found)


SYMMETRIC_FAMILIES = [
    ("ab", "(z**2 + a*z)/(b*z + 1)"),
    ("ab", "z**3 + a*z**2 + b*z"),
    ("abc", "(z**3 + a*z**2 + b*z)/(c*z**2 + 1)"),
    ("ab", "z*(z**2 + a)/(b*z**2 + 1)"),
    ("abc", "(z**4 + a*z**2 + 1)/(b*z**3 + c*z)"),
    ("ab", "z*(z**4 + a)/(b*z**4 + 1)"),
    ("ab", "z*(z**4 + a*z**2 + b)/(b*z**4 + a*z**2 + 1)"),
    ("ab", "(z**5 + a*z**2 + g)/(b*z**3 + 1)"),
]


@pytest.mark.sweep
@pytest.mark.parametrize("k", [QQ, GAUSSIAN, GF(7), GF(121, "g")], ids=["QQ", "QQ(i)", "7", "121"])
@pytest.mark.parametrize("names, text", SYMMETRIC_FAMILIES)
def test_minors_and_elimination_give_the_same_strata(k, names, text, monkeypatch):
    f = family(k, names, text)
    with results_of(cells, "_of_minors") as walls:
        expected = f.symmetry_locus(progress=False)
    assert any(walls)
    monkeypatch.setattr(minors, "apply_to", lambda family: False)
    monkeypatch.setattr(cells, "_persists", lambda *_: False)
    assert f.symmetry_locus(progress=False) == expected


@pytest.mark.sweep
@pytest.mark.parametrize("names, text", [pair for pair in SYMMETRIC_FAMILIES if pair[0] == "ab"])
def test_every_point_in_a_characteristic_above_the_degree(names, text):
    f = family(GF(7), names, text)
    assert assert_groups(f, f.symmetry_locus(progress=False), points(GF(7), 1, 2))


@pytest.mark.sweep
@pytest.mark.parametrize(
    "names, text",
    [
        ("ab", "z**3 + a*z**2 + b*z"),
        ("ab", "z*(z**2 + a)/(b*z**2 + 1)"),
        ("ab", "z**2*(z - a)/(1 - b*z)"),
        ("a", "(z**2 - a)**2/(4*z*(z - 1)*(z - a))"),
        ("a", "(4*z**5 - 1)/(5*z**4 + a)"),
        ("ab", "(z**2 + a*z)/(b*z + 1)"),
    ],
)
def test_invariants_and_elimination_give_the_same_components(names, text, monkeypatch):
    f, g = twice(QQ, names, text)
    monkeypatch.setattr(conjugacy, "_TERMS_FOR_INVARIANTS", dict.fromkeys(range(5), 0))
    with results_of(minors, "of_conjugacy") as equations:
        expected = f.conjugacy_locus(g, progress=False)
    assert equations or f.degree() == 2
    monkeypatch.setattr(minors, "apply_to", lambda family: False)
    assert f.conjugacy_locus(g, progress=False) == expected


def test_components_that_one_choice_of_free_parameters_does_not_see():
    """A centred polynomial is conjugate to z^5 just if it is z^5. One component is not reduced."""
    f = family(
        GF(101),
        "abce",
        "z**5 + c + (a*a*b + 2*a*b*b + 2*a*a*e - b*b*e + 2*a*a - a*b - b*b - 2*a*e + e*e - 2*a"
        " + 2*e + 1)*z + (a**3 + a*b*b + a*a*e + 50*b*b*e - 49*a*a + 50*a*b + 50*b*b - a*e"
        " - 50*e*e - a + e - 50)*z**2 + (b**4 + 6*a*b*b - b**3 + 4*a*a*e - 5*b*b*e + 2*a*a "
        " - 3*a*b - 5*b*b - 6*a*e + b*e + 4*e*e - 7*a + b + 8*e + 4)*z**3",
    )
    A = f.base_ring()
    expected = A.ideal([f[0][i, 5 - i] for i in range(4)]).minimal_associated_primes()
    locus = f.conjugacy_locus(polygen(GF(101)) ** 5)
    assert len(locus) == len(expected) == 2 and all(P in expected for P in locus)


def test_parameters_that_are_scaled_by_the_first_large_primes():
    """Samples and lifts must pass over the primes at which the family is another."""
    p = previous_prime(2**29)
    n = p * previous_prime(p)
    plain = family(QQ, "ab", "z**3 + a*z**2 + b*z")
    a = plain.base_ring().gen()
    for scale in (QQ(n), QQ((1, n))):
        f = family(QQ, "ab", f"z**3 + {scale.numerator()}*a*z**2/{scale.denominator()} + b*z")
        expected = [(s.ideal.subs({a: scale * a}), s.order) for s in plain.symmetry_locus()]
        found = [(s.ideal, s.order) for s in f.symmetry_locus()]
        assert len(found) == len(expected) and all(row in found for row in expected)


@pytest.mark.parametrize("k", [QQ, GF(3)], ids=str)
@pytest.mark.parametrize(
    "text",
    ["z*(z**6 + a*z**3 + b)/(a*z**3 + 1)", "(a*z**4 + b)/z**3", "a/z**4", "z**2/(a + b*z**6)"],
)
def test_the_resultant_of_a_family_in_powers_of_z(k, text):
    f = family(k, "ab", text)
    d, zero = f.degree(), f.base_ring().zero()
    forms = ([F[d - i, i] for i in range(d + 1)] for F in f)
    sylvester = matrix([[zero] * i + row + [zero] * (d - 1 - i) for row in forms for i in range(d)])
    assert f.symmetry_locus(progress=False).bad == sylvester.det()


def test_the_sign_of_the_resultant():
    rng = Random(0)
    for _ in range(400):
        d = rng.randint(1, 6)
        f, g = ([ZZ(rng.choice([0, 0, 0, 1, -2, 3])) for _ in range(d + 1)] for _ in "fg")
        shifts = [[0] * i + row[::-1] + [0] * (d - 1 - i) for row in (f, g) for i in range(d)]
        assert Family.of(ZZ, f, g).resultant == matrix(shifts).det()
