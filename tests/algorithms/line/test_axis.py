"""The search for an axis against planted ones, and the limits of the lemmas."""

from random import Random

import pytest
from sage.all import GF, QQ, CyclotomicField, polygen
from support import OCTAHEDRAL, as_set, brute_force, random_matrix, system
from switches import answering, posed, without

from sage_conjaut.algorithms.line import axis
from sage_conjaut.algorithms.line.axis.search import _short_radical, other_axis
from sage_conjaut.algorithms.solver import solve

DIHEDRAL = "z*(z**8 + 3)/(3*z**8 + 1)"  # its quadratic covariant is zero


@pytest.mark.parametrize(
    "K, text, order",
    [
        (QQ, "z**8 + 2*z", 7),  # the order divides d - 1
        (QQ, "(z**7 + 2)/z**6", 7),  # d
        (QQ, "(2*z**7 + 1)/(z**13 + 3*z**6)", 7),  # d + 1
        (QQ, DIHEDRAL, 8),
        (CyclotomicField(17, "a"), "z**5 + a*z", 4),
        (GF(10007), DIHEDRAL, 8),
        (GF(4, "a"), "z**10 + a*z**7 + z", 3),
        (GF(101), "z**300 + 2*z", 299),  # above COVARIANT_DEGREE, and dense once it is moved
        (QQ["t"].fraction_field(), "z*(z**6 + a)/(a*z**6 + 1)", 6),
    ],
    ids=str,
)
def test_a_planted_axis_is_found(K, text, order):
    f = system(K, text).conjugate(random_matrix(K.prime_subfield(), Random(1)).change_ring(K))
    assert other_axis(posed(f, f)[0]).order == order


@pytest.mark.parametrize("K", [QQ, GF(7)])
def test_a_short_radical(K):
    y = polygen(K)
    for factors in ([y], [y - 2], [y, y + 1], [y + 1, y - 3], [y**2 + 1], [y**2 + y + 3]):
        poly = radical = y**0
        for factor, e in zip(factors, (5, 3)):
            poly, radical = poly * factor**e, radical * factor
        assert _short_radical(poly).monic() == radical
    assert _short_radical((y + 1) ** 3 * (y + 2) ** 2 * (y + 3)) is None


def test_a_solid_with_an_axis_in_place_is_left_to_other_routes():
    f = system(QQ, OCTAHEDRAL)
    assert axis.offer(*posed(f, f), solve) is None


def test_two_maps_with_three_axes_each_may_be_conjugate_across_them():
    """Each has the group D2, and no conjugation keeps 0 and infinity."""
    f = system(QQ, "z*(z**2 + 2)/(2*z**2 + 1)")
    g = f.conjugate([[1, 1], [1, -1]])
    assert axis.offer(*posed(f, g), solve) is None and len(f.conjugating_set(g)) == 4


@pytest.mark.parametrize("q", [4, 5, 7])
def test_cosets_against_every_matrix(q):
    K, rng = GF(q, "a", modulus="primitive"), Random(q)
    for s in (11, -11):
        f, g = (system(K, f"{c}*z**{s}").conjugate(random_matrix(K, rng)) for c in ("a", "a**11"))
        with answering() as names:
            found = f.conjugating_set(g)
        assert names == ["axis"] and found and as_set(found) == brute_force(f, g)


def test_twists_of_a_monomial_in_two_parameters():
    K = QQ["s,t"].fraction_field()
    f, g = system(K, "a*z**4"), system(K, "z**4")
    with without("frames"):
        assert f.conjugating_field(g)[0].degree() == 3
