"""``map_from_moduli_point`` undoes ``moduli_point``, and refuses what is no map's point."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest
from planting import log_height
from rings import RINGS
from sage.all import (
    AA,
    GF,
    QQ,
    RR,
    SR,
    ZZ,
    NumberField,
    QQbar,
    QuadraticField,
    Zmod,
    polygen,
    sqrt,
    vector,
)
from support import (
    ICOSAHEDRAL,
    OCTAHEDRAL,
    SYMMETRIC,
    TETRAHEDRAL,
    all_maps,
    finite_field,
    random_map,
    results_of,
    system,
)

from sage_conjaut import DynamicalSystem, map_from_moduli_point
from sage_conjaut.arithmetic.fields import conics
from sage_conjaut.conversion.rings import field_of
from sage_conjaut.geometry.rational_map import RationalMap
from sage_conjaut.moduli.descent import conic
from sage_conjaut.moduli.point import quadratic_invariants

x = polygen(QQ)
GAUSSIAN = QuadraticField(-1, "a")
FIELDS = {
    "QQ": QQ,
    "QQ(i)": GAUSSIAN,
    "QQ(sqrt 5)": QuadraticField(5, "a"),
    "class number 3": QuadraticField(-23, "a"),
    "cubic": NumberField(x**3 - x - 1, "a"),
}

#: Maps over QQ(i) that the antipodal map takes to their complex conjugates. The third has a
#: rotation of order 3. The last has no divergence, so its anchor has four points.
SILVERMAN = "a*((z - 1)/(z + 1))**3"
SEXTIC = "(z**6 + (1 + a)*z**5 + 2*z**4 + a*z**3 + 2*z**2 + (a - 1)*z + 1)"
WITHOUT_MODELS = [
    SILVERMAN,
    "(z**3 + 2*a*z**2 + 5*z + 1 + a)/((1 - a)*z**3 - 5*z**2 - 2*a*z - 1)",
    "(z**7 + (2 + a)*z**4 + 3*a*z)/(1 - (2 - a)*z**3 - 3*a*z**6)",
    f"z - 6*{SEXTIC}/{SEXTIC}.derivative()",
]


def from_point(point, field):
    g = map_from_moduli_point(point)
    assert g.base_ring() is field
    assert g.moduli_point() == tuple(point)
    return g


def round_trip(f):
    g = from_point(f.moduli_point(), f.base_ring())
    assert f.is_conjugate(g, absolute=True)
    return g


def rational_point(f):
    return tuple(map(QQ, f.moduli_point()))


def test_the_identities_of_the_normal_form():
    s, t = ZZ["s,t"].gens()
    phi = RationalMap(s.parent(), [2 - s, 2 - s, 2], [2 - s - t, 2 + s, -1])
    resultant, first, second = quadratic_invariants(phi)
    P = s.parent()["x"]([2 - s, t, -s, 1])
    assert (first, second, P.discriminant()) == (s * resultant, t * resultant, -P(1) * resultant)


@pytest.mark.parametrize("q", [2, 3, 4, 5, 7, 8, 9])
def test_every_pair_over_a_small_field(q):
    K = finite_field(q)
    for point in product(K, repeat=2):
        g = from_point(point, K)
        assert g == g.canonical_form()


@pytest.mark.parametrize(("q", "degree"), [(2, 2), (3, 2), (2, 3), (3, 3)])
def test_every_map_over_a_small_field(q, degree):
    K = GF(q)
    points = {f.moduli_point() for f in all_maps(K, degree)}
    for point in points:
        g = from_point(point, K)
        assert g == g.canonical_form()
    assert len(points) == q ** (2 * degree - 2)


@pytest.mark.parametrize("point", [(2, 0), (-6, 12), (QQ("13/2"), 12), (3, 3), (5, 7), (0, 0)])
def test_special_pairs(point):
    assert log_height(from_point(point, QQ)) < 3


def test_all_three_sigma_invariants():
    f = system(QQ, "z**2 - 1")
    assert map_from_moduli_point(f.sigma_invariants(1)) == f


def test_the_power_maps_are_chosen_among_their_twists():
    assert from_point((2, 0), QQ) == system(QQ, "z**2")
    assert from_point((-6, 12), QQ) == system(QQ, "1/z**2")


@pytest.mark.parametrize("name", RINGS)
def test_pairs_over_every_ring(name):
    row = RINGS[name]()
    if row.kind in ("inexact", "not a domain"):
        with pytest.raises(TypeError, match=r"not exact|not an integral domain"):
            map_from_moduli_point((row.a, 1))
        return
    a = row.a
    points = [(a, a + 1), (a + 2, 2 * a + 1)]
    if a + 1:  # the multipliers are a, a and 2/(a + 1)
        points.append((2 * a + 2 / (a + 1), a**2 + 4 * a / (a + 1)))
    for point in points:
        g = map_from_moduli_point(point)
        assert g.moduli_point() == point
        assert g.base_ring() is field_of(a.parent())


def test_an_inseparable_extension_is_taken_only_if_it_must_be():
    K = GF(2)["t"].fraction_field()
    t = K.gen()
    from_point((0, t**2), K)
    g = map_from_moduli_point((0, t))
    assert g.base_ring().gen() ** 2 == t
    assert g.moduli_point() == (0, t)


@pytest.mark.parametrize("name", FIELDS)
@pytest.mark.parametrize(("degree", "digits"), [(2, 6), (3, 1), (3, 6), (4, 2), (5, 2)])
def test_a_general_map_comes_back_as_small(name, degree, digits):
    f = random_map(FIELDS[name], degree, Random(degree), 10**digits)
    # A small conjugate is sought without the class group.
    assert log_height(round_trip(f)) < log_height(f) + (10 if name == "class number 3" else 2)


def test_a_conic_is_solved_without_factoring_a_long_number():
    f = random_map(QQ, 5, Random(0), 10**40)
    with results_of(conic, "short_fields") as short, results_of(conics, "rational_zero") as zeros:
        assert round_trip(f).canonical_form() == f.canonical_form()
    assert short
    assert zeros


def test_square_factors_just_past_the_table_of_primes():
    K = NumberField(x**2 + 7, "a")
    round_trip(system(K, "((7 - a)*z**3 + (5 - 3*a)*z**2 + 2*(a + 1)*(z - 1))/(8*z**3)"))


@pytest.mark.parametrize("q", [2, 3, 4, 9, 25, 2**61 - 1])
def test_samples_over_finite_fields(q):
    for degree in (3, 4, 5, 6, 9):
        round_trip(random_map(finite_field(q), degree, Random(degree)))


@pytest.mark.parametrize(
    "text",
    [
        *SYMMETRIC,
        ICOSAHEDRAL,
        "1/z**6",
        "4*z**3 - 3*z",
        "z*(123*z**6 + 457*z**3 + 77)/(811*z**6 - 97*z**3 + 311)",
        "z*(123*z**4 + 457*z**2 + 77)/(77*z**4 + 457*z**2 + 123)",
        "(z**5 + 123457*z)/(712345*z**2 + 3)",
    ],
)
def test_symmetric_maps(text):
    f = system(QQ, text)
    assert log_height(round_trip(f)) < log_height(f) + 1


@pytest.mark.parametrize(
    "text", ["z*((123 + 5*a)*z**2 + 457)/(811*z**2 - 97*a)", "z*(z**3 + a)/(a*z**3 + 2)"]
)
def test_symmetric_maps_over_a_number_field(text):
    f = system(GAUSSIAN, text)
    assert log_height(round_trip(f)) < log_height(f) + 1


@pytest.mark.parametrize("K", [QQ, GAUSSIAN])
def test_a_rotation_with_an_irrational_axis(K):
    A, B = "(z**2 + 3 + (a + 1)*z)", "(2*z**2 + 6 - 5*z)"
    f = system(K, f"({A}*z + 3*{B})/({A} + {B}*z)")
    assert round_trip(f).automorphism_group_order(absolute=True) == 2


@pytest.mark.parametrize(
    ("q", "text"),
    [
        *[(q, "(z**4 + a)/(z**4 + a + 1)") for q in (2, 4)],
        *[(9, text) for text in ("z**3", "z**9 + a*z**3 + z", "z**3 + a*z + 1", "z**4", "1/z**4")],
        *[(8, text) for text in ("z**4 + a*z**2 + z", "z**4 + z", "z**6 + a*z**2", "z**3 + a")],
        *[(31, text) for text in (TETRAHEDRAL, OCTAHEDRAL, ICOSAHEDRAL)],
    ],
)
def test_special_maps_in_positive_characteristic(q, text):
    round_trip(system(finite_field(q), text))


@pytest.mark.parametrize(("q", "degree"), [(8, 3), (8, 5), (32, 3)])
def test_a_frobenius_twist_is_undone(q, degree):
    rng = Random(0)
    maps = (random_map(finite_field(q), degree, rng) for _ in range(20))
    round_trip(next(f for f in maps if f.moduli_point()[degree + 1]))


@pytest.mark.parametrize("text", WITHOUT_MODELS, ids=["Silverman", "cubic", "C3", "quartic anchor"])
def test_a_point_without_a_model(text):
    f = system(GAUSSIAN, text)
    assert f.model_over_field_of_moduli() is None
    g = map_from_moduli_point(point := rational_point(f))
    assert g.moduli_point() == point
    assert g.base_ring().degree() == 2
    assert abs(g.base_ring().discriminant()) < 100
    assert log_height(g) < log_height(f) + 4


def test_a_point_without_a_model_in_other_fields():
    point = rational_point(system(GAUSSIAN, SILVERMAN))
    for K in (GAUSSIAN, QuadraticField(-2, "a"), QQbar):
        from_point(vector(K, point), K)
    from_point(vector(AA, point), QQbar)
    for K in (FIELDS["QQ(sqrt 5)"], FIELDS["cubic"], QuadraticField(-7, "a")):
        g = map_from_moduli_point(vector(K, point))
        assert g.base_ring().base_field() is K
        assert g.base_ring().relative_degree() == 2
        assert g.moduli_point() == tuple(map(K, point))


def test_a_conic_with_obstructions_only_above_2():
    f = system(QuadraticField(-3, "a"), "2*z*(z**4 + z**2 + a)/(4 + 2*z**2 - a*z**4)")
    point = tuple(map(NumberField(x**2 + 7, "b"), rational_point(f)))
    g = map_from_moduli_point(point)
    assert g.base_ring().relative_degree() == 2 and g.moduli_point() == point


def test_a_real_point_gets_a_real_model_if_it_has_one():
    # The conic is x^2 + y^2 = 3, which has real points and no rational ones.
    f = system(GAUSSIAN, "9*(z**3 + a*z**2 + 2*z + 1)/(z**3 + 6*z**2 - 9*a*z + 27)")
    point = rational_point(f)
    assert map_from_moduli_point(point).base_ring().degree() == 2
    from_point(vector(AA, point), AA)


@pytest.mark.parametrize("K", [QQ, GF(2), GF(3), finite_field(4)])
def test_a_perturbed_point_is_refused_or_attained(K):
    refused = 0
    for f in (random_map(K, 3, Random(1)), system(K, "z**4 + z")):
        point = f.moduli_point()
        for i in range(len(point)):
            other = (
                *point[:i],
                1 - point[i] if point[i] in (0, 1) else point[i] + 1,
                *point[i + 1 :],
            )
            try:
                assert map_from_moduli_point(other).moduli_point() == other
            except ValueError as error:
                refused += str(error).startswith("no map has this moduli point")
                assert refused
    assert refused > 15


def test_a_point_of_the_wrong_length():
    point = random_map(QQ, 3, Random(0)).moduli_point()
    for length in range(3, len(point)):
        with pytest.raises(ValueError, match="ends too soon"):
            map_from_moduli_point(point[:length])
    with pytest.raises(ValueError, match="too many entries"):
        map_from_moduli_point((*point, 0))


def test_points_as_they_are_typed():
    f = system(QQ, "(z**3 + 2*z + 7)/(3*z**2 + z - 5)")
    for point in (f.moduli_point(), (QQ("1/2"), QQ(3))):
        fractions = [Fraction(int(c.numerator()), int(c.denominator())) for c in point]
        mixed = [int(c) if c in ZZ else c for c in point]
        for typed in (list(point), vector(point), iter(point), fractions, mixed, vector(SR, point)):
            assert map_from_moduli_point(typed) == map_from_moduli_point(point)
    for K in (GAUSSIAN, finite_field(9)):
        point = system(K, "z**3 + a*z + 1").moduli_point()
        mixed = [int(c == 1) if c in (0, 1) else c for c in point]
        assert map_from_moduli_point(mixed) == map_from_moduli_point(point)
    assert map_from_moduli_point((Zmod(7)(3), QQ("1/2"))) == from_point(
        vector(GF(7), [3, 4]), GF(7)
    )
    point = map_from_moduli_point((sqrt(2), 1)).moduli_point()
    assert list(map(QQbar, point)) == [QQbar(2).sqrt(), 1]
    assert str(map_from_moduli_point((2, 4 * SR.var("c"))).moduli_point()) == "(2, 4*c)"


@pytest.mark.parametrize("name", ["relative", "not monic", "QQ[x]/(P)", "QQbar", "AA", "closure"])
def test_a_cubic_over_other_presentations(name):
    a = RINGS[name]().a
    z = polygen(a.parent())
    from_point(DynamicalSystem(z**3 + a * z + 1).moduli_point(), a.parent())


@pytest.mark.parametrize(
    ("point", "error", "message"),
    [
        ((2, 0.25), TypeError, "not exact"),
        (vector(RR, [2, 1]), TypeError, "not exact"),
        ((2, SR(0.25)), TypeError, "floating-point"),
        ("(2, 0)", TypeError, "tuple, list or vector"),
        (("2", "0"), TypeError, "not a number"),
        ((2, None), TypeError, "not a number"),
        (ZZ(2), TypeError, "tuple, list or vector"),
        ({2, 3}, TypeError, "tuple, list or vector"),
        ("2.v1.abs.a4906b9902af6821dd0c35b8f7b910a1", TypeError, "label is a hash"),
        (system(QQ, "z**2"), TypeError, "not a map"),
        ((GF(5)(1), GF(7)(1)), TypeError, "no common parent"),
        ((), ValueError, "at least two entries"),
        ((2,), ValueError, "at least two entries"),
        ((2, 0, 1), ValueError, "no pair"),
        (system(QQ, "z**3").sigma_invariants(1), ValueError, "multipliers do not determine"),
        ((1, 1, 1, 2), ValueError, "where the digit"),
        ((1, 1, 0, 0), ValueError, "no pair"),
        ((1,) * 10_000, ValueError, "ends too soon"),
        ((1, 1, 1, 0, 0, *[0] * 8), ValueError, "fewer than two"),
        ((1, 1, 1, 0, 0, *[1] * 10_000), ValueError, "too many axes"),
        ((1, 1, 1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 5), ValueError, "degree below 3"),
        ((1, 1, 1, 0, x), NotImplementedError, "values to the parameters"),
    ],
)
def test_bad_input(point, error, message):
    with pytest.raises(error, match=message) as caught:
        map_from_moduli_point(point)
    assert "map_from_moduli_point()" in str(caught.value)
