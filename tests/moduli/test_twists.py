"""Twists, their family and the quotient map, against theory and planted answers."""

from itertools import combinations
from random import Random

import pytest
from sage.all import GF, QQ, RR, ZZ, FunctionField, QQbar, QuadraticField, matrix, oo, polygen, var
from support import (
    ICOSAHEDRAL,
    OCTAHEDRAL,
    SYMMETRIC,
    TETRAHEDRAL,
    degree_of,
    function,
    random_matrix,
    system,
)

from sage_conjaut import DynamicalSystem, TooLargeError
from sage_conjaut.moduli.twisting import members

GAUSSIAN = QuadraticField(-1, "a")


def fractions(k):
    return k["c"].fraction_field()


#: A field, a map, and the order of its group over the separable closure.
MAPS = [
    *((QQ, text, order) for text, order in SYMMETRIC.items()),
    (QQ, ICOSAHEDRAL, 60),
    (QQ, "z - 4*(z**4 - z - 1)/(4*z**3 - 1)", 4),  # Galois permutes the three involutions
    (QQ, "(z**2 - 4*z - 3)/(z**2 + 2*z - 3) + z", 1),
    (QQ, "(z**4 - 8*z**3 + 6*z**2 + 8*z - 1)/(z**4 + 4*z**3 - 6*z**2 - 4*z + 1)", 1),
    (QQ, "(3*z**3 + 5*z**2 - z + 1)/(z**3 + z**2 + 5*z - 3)", 4),
    (QQ, "(3*z**4 - 6*z**2 - 1)/(z**3 - 3*z)", 2),
    (GAUSSIAN, "a/z**2", 6),
    (GAUSSIAN, "z**4 + a*z", 3),
    (fractions(QQ), "(z**3 + a*z)/(a*z**2 + 1)", 4),
    (fractions(QQ), "z**3", 4),
    (fractions(GF(2)), "z**2", 6),
    (fractions(GF(2)), "z**3", 2),
    (fractions(GF(2)), "z**4 + z**2 + a*z", 4),
    (fractions(GF(2)), "z + z**4 + a**2*z**2", 2),
    (fractions(GF(2)), "z**3/a", 2),  # the involution fixes an inseparable point
    (fractions(GF(3)), "z**3 + a*z", 6),
    (fractions(GF(3)), "a*z**3", 24),
    (fractions(GF(4, "g")), "z**4 + a*z**2", 4),
]
FINITE = [(2, "z**2"), (2, "z**4 + z**2"), (3, "z**3"), (9, "z**9 + a*z"), (7, "1/z**2")]
FINITE += [(4, "z**5"), (3, "z**3 - z**2"), (101, ICOSAHEDRAL), (5, "z + 2/z")]


def moved(K, text):
    return system(K, text).conjugate(random_matrix(K, Random(len(text)), 3))


def member(family, t):
    return family.specialization({family.base_ring().gen(): t})


def newton(F):
    return DynamicalSystem(F.parent().gen() - F.degree() * F / F.derivative())


def height(f):
    return max(abs(c) for form in f for c in form.coefficients())


def assert_reaches(f, g):
    assert member(f.twist_family(), f.twist_parameter(g)).is_conjugate(g)


@pytest.mark.sweep
@pytest.mark.parametrize(("K", "text", "order"), MAPS, ids=str)
def test_every_group(K, text, order):
    f = moved(K, text)
    found = f.twists(count=3)
    assert found[0] == f and len(found) == (3 if order > 1 else 1)
    assert all(f.is_conjugate(g, absolute=True) for g in found)
    assert not any(g.is_conjugate(h) for g, h in combinations(found, 2))
    assert_reaches(f, found[-1].conjugate(matrix(K, [[1, 1], [1, 0]])))
    pi, h = system(K, text).quotient_map()
    (a, b), (c, d) = [F(*system(K, text)) for F in pi], [F(*pi) for F in h]
    assert degree_of(pi) == order and a * d == b * c != 0


@pytest.mark.parametrize(("q", "text"), FINITE)
def test_finite_fields(q, text):
    f = system(K := GF(q, "a"), text).conjugate(matrix(K, [[1, 1], [1, 0]]))
    (pi, h), family = f.quotient_map(), f.twist_family()
    assert degree_of(pi) == f.automorphism_group_order(absolute=True) and pi * f == h * pi
    good = [g for t in list(K)[:9] if (g := member(family, t)).resultant()]
    assert good and all(f.is_conjugate(g, absolute=True) for g in good)
    assert f.twists(count=2) == f.twists()[:2]


def test_a_constant_map_in_a_coordinate_that_depends_on_the_parameter():
    K = QQ["c"].fraction_field()
    f = system(K, OCTAHEDRAL).conjugate(matrix(K, [[K.gen(), 1], [1, K.gen() + 2]]))
    assert all(c in QQ for F in f.twist_family() for x in F.coefficients() for c in x.list())
    pi, h, g = (each.specialization({"c": 3}) for each in (*f.quotient_map(), f))
    assert degree_of(pi) == 24 and pi * g == h * pi


def test_the_quotient_in_a_far_coordinate():
    f = moved(GAUSSIAN, "(z**3 + a*z)/(a*z**2 + 1)")
    pi, h = f.quotient_map()
    group = f.automorphism_group(return_functions=True)
    assert pi * f == h * pi and degree_of(pi) == len(group) == 4
    z = pi.dehomogenize(1)[0]
    assert all(z(m(GAUSSIAN(3))) == z(3) for m in group)


def test_quadratic_twists_are_square_classes():
    z = polygen(QQ)
    f = DynamicalSystem(z + 1 / z)
    expected = [b * sign for b in range(1, 12) if ZZ(b).is_squarefree() for sign in (1, -1)]
    assert f.twists(count=len(expected)) == [DynamicalSystem(z + b / z) for b in expected]
    for b in (-1, 6, QQ(-50) / 7):
        assert (f.twist_parameter(z + b / z) * b).is_square()


@pytest.mark.parametrize("text", ["z**3 - z", "z**3 - 2", "z**3 - 3*z + 1", "z**3 - z - 1"])
def test_cubic_algebras(text):
    f, g = system(QQ, "1/z**2"), newton(function(QQ, text).numerator())
    assert_reaches(f, g)
    assert_reaches(g, f)


@pytest.mark.parametrize(
    ("text", "form"),
    [
        (TETRAHEDRAL, "z**4 + 6*z**2 + 8*z - 3"),  # these quartics have the invariant I = 0
        (TETRAHEDRAL, "z**4 + 12*z**2 + 5*z - 12"),
        (OCTAHEDRAL, "z**6 + 20*z**3 - 8"),  # the sextic covariant of a quartic
        (OCTAHEDRAL, "8*z**6 + 32*z**5 + 20*z**3 + 40*z**2 + 32*z - 1"),  # and that of z^4 - z - 1
        (ICOSAHEDRAL, "z**12 - 55*z**9 - 165*z**6 + 275*z**3 + 25"),
    ],
)
def test_planted_twists_of_the_solids(text, form):
    f, g = system(QQ, text), newton(function(QQ, form).numerator())
    assert f.is_conjugate(g, absolute=True) and not f.is_conjugate(g)
    assert_reaches(f, g)
    assert_reaches(g, f)


@pytest.mark.parametrize("move", [[1, 0, 0, 1], [17, 5, -8, 11]])
def test_families_and_twists_are_small(move):
    m = matrix(QQ, 2, move)
    family = system(QQ, "z*(2*z**3 + 3)/(z**3 + 1)").conjugate(m).twist_family()
    terms = [c for form in family for c in form.coefficients()]
    assert len(terms) == 4 and all(c.number_of_terms() == 1 >= c.degree() for c in terms)
    assert max(abs(c.leading_coefficient()) for c in terms) <= 3
    for text, bound in (("1/z**2", 5), ("z**20", 10), (OCTAHEDRAL, 30), (ICOSAHEDRAL, 500)):
        assert max(map(height, system(QQ, text).conjugate(m).twists(count=6)[1:])) <= bound


def test_the_list_does_not_depend_on_the_places(monkeypatch):
    f = system(QQ, "1/z**2")
    found = f.twists(count=25)
    monkeypatch.setattr(members, "_PLACES", 0)
    assert f.twists(count=25) == found and f.twists(count=7) == found[:7]
    assert len({g.conjugacy_label() for g in found}) == 25


def test_a_quotient_that_is_bad_at_every_place():
    """The places of this field send its variable to powers of 3, which has order 15."""
    f = system(fractions(GF(4561)), "(z**2 + a**15 - 1)/(2*z)")
    assert not f.is_conjugate(f.twists(count=2)[1])


def test_other_maps_have_no_parameter():
    f = system(QQ, "z + 1/z")
    for text in ("z**2", "2*z + 1/z", "z**3", "z + 1"):
        assert f.twist_parameter(function(QQ, text)) is None
    X, Y, Z = QQ["X,Y,Z"].gens()
    assert f.twist_parameter(DynamicalSystem([X**2, Y**2, Z**2])) is None


def test_inseparable_conjugations_make_no_twists():
    K = fractions(GF(2))
    f, g = system(K, "z**3 + z"), system(K, "a*z**3 + z")
    assert f.is_conjugate(g, absolute=True) and f.twist_parameter(g) is None
    assert_reaches(f, system(K, "a**2*z**3 + z"))
    f = system(K, "z**4 + a*z**2 + z")  # its translation is by the square root of a
    assert f.automorphism_group_order(absolute=True) == 2 and f.twists() == [f]
    with pytest.raises(ValueError, match="inseparable"):
        f.quotient_map()


def test_a_twist_over_a_larger_field():
    f, g = system(QQ, "1/z**2"), system(GAUSSIAN, "(a + 2)/z**2")
    assert f.twist_parameter(g) not in QQ
    assert_reaches(f, g)
    assert_reaches(g, f)


def test_the_name_of_the_parameter():
    for K in (QQ["t"], FunctionField(QQ, "t")):
        family = DynamicalSystem(K.gen() * polygen(K, "z") ** 3).twist_family()
        assert family.base_ring().variable_names() == ("t1",)
    assert DynamicalSystem(var("t") ** 3).twist_family().base_ring().variable_name() == "t1"


def test_counts_and_refusals():
    f, rigid = system(QQ, "z**3"), system(QQ, "z**2 + 1")
    assert f.twists(count=0) == [] and f.twists(count=1) == [f]
    assert rigid.twists() == rigid.twists(count=10**9) == [rigid]
    assert len(system(QQbar, "z**3").twists()) == 1
    with pytest.raises(ValueError, match=r"infinitely many.*count=.*twist_family"):
        f.twists()
    for count in (-1, 2.0, "3", True, QQ(1) / 2, RR(2), GF(7)(3), oo):
        with pytest.raises(ValueError, match="count must be an integer"):
            f.twists(count=count)
    with pytest.raises(TooLargeError, match="twist_family"):
        f.twists(count=10**6)
    with pytest.raises(TooLargeError, match="order 262080"):
        system(GF(2), "z**64").twist_family()
    with pytest.raises(NotImplementedError, match=r"twists\(\) lists"):
        system(GF(7), "z**3").twist_parameter(system(GF(7), "z**3"))
    with pytest.raises(ValueError, match="degree at least 2"):
        system(QQ, "z + 1").quotient_map()


def test_a_binary_form_has_the_symmetries_of_its_map():
    """The recipe of the notebook, by brute force, and its failure if p divides the degree."""
    z = polygen(K := GF(7))
    points = [(x, 1) for x in K] + [(1, 0)]
    for F in (z**4 - z, z**3 - z, z * (z - 1) * (z - 2) * (z - 3) * (z - 5)):
        roots = set(F.roots(multiplicities=False))
        kept = 0
        for (a, c), (b, d) in ((u, v) for u in points for v in points if u != v):
            for s in range(1, 7):
                kept += roots == {(a * s * x + b) / y for x in roots if (y := c * s * x + d)}
        assert newton(F).automorphism_group_order() == kept
    assert newton(z**7 - z).degree() == 1
