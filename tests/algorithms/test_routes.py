"""Each row of the table of routes, against the rows after it and against the general method."""

import re
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest
import spaces
import support
from sage.all import AA, GF, QQ, Infinity, QQbar, QuadraticField, UniversalCyclotomicField, matrix
from spaces import forms
from support import as_set, system
from switches import NAMES, SHORTCUTS, answering, posed, without

from sage_conjaut import kernel
from sage_conjaut.algorithms import routes
from sage_conjaut.algorithms.conj import Conj
from sage_conjaut.algorithms.line import frames
from sage_conjaut.algorithms.solver import solve
from sage_conjaut.arithmetic.ideals.vanishing import vanishing_ideal
from sage_conjaut.core.guard import guarded
from sage_conjaut.core.limits import FIRST_PRIME
from sage_conjaut.geometry import pgl
from sage_conjaut.geometry.maps import base_change_pair
from sage_conjaut.geometry.verification import conjugates

GAUSSIAN, UCF = QuadraticField(-1, "a"), UniversalCyclotomicField()
QT, F2T, F7T = (k["t"].fraction_field() for k in (QQ, GF(2), GF(7)))

REDEI = "(z**5 + 20*z**3 + 20*z)/(5*z**4 + 20*z**2 + 4)"
TWISTED = "a*x^3 + x*z^2, y^3 + y^2*z + a*x^2*z, z^3"

#: For each route: a field, two maps in which `a` is its generator, and the field of a random
#: matrix that moves the second. Each line is asked about as a pair, and for the second's group.
INPUTS = {
    "similarity": [
        (GF(7), "-z", "3/z", GF(7)),
        (GF(4, "a"), "z + 1", "a*z", GF(4, "a")),
        (GF(5), "2 + 0*z", "0*z", GF(5)),
        (GF(3), "y, z, x", "y, z, 2*x", GF(3)),
        (GF(2), "x, x, x", "y, y, y", GF(2)),
        (GF(5), "-z", "1/z", GF(5)),
    ],
    "one_place": [
        (QQ, "z**3 + z + 1", "z**3 + z + 1", QQ),
        (GAUSSIAN, "z**2 + a", "z**2 + 1", GAUSSIAN),
        (GF(49, "a"), "z**3 + z + a", "z**3 + z + a", GF(49, "a")),
        (QT, "z**2 + a", "z**2 + a", QT),
    ],
    "constants": [
        (QT, "z**3", "4*z**3", QQ),
        (F7T, "z**4", "3*z**4", GF(7)),
        (F2T, "z**2", "z**2", GF(2)),
        (F7T, "x^2, y^2, z^2", "x^2, y^2, z^2", GF(7)),
    ],
    "lang": [
        (GF(3), "z**3", "z**3 + 1", GF(3)),
        (GF(2), "z**4 + z", "z**4", GF(2)),
        (GF(2), "x^2, y^2, z^2", "y^2, z^2, x^2 + y*z", GF(2)),
        (GF(2), "x^2, y^2, z^2", "y^2, x^2, z^2", GF(2)),
    ],
    "frobenius": [
        (GF(4, "a"), "z**4", "z**4", GF(4, "a")),
        (GF(9, "a"), "z**3", "a*z**3", GF(9, "a")),
        (GF(2), "z**8", "1/z**8", GF(2)),
    ],
    "frobenius_lifts": [(F2T, "a*z**2", "z**2", F2T), (F2T, "z**2", "z**2", F2T)],
    "low_degree": [
        (QT, "z**3", "a*z**3", QT),
        (QT, support.OCTAHEDRAL, support.OCTAHEDRAL, QT),
        (F7T, "z**4 + a*z", "a*z**4 + a*z", F7T),
        (F7T, "1/z**4", "1/z**4", F7T),
    ],
    "additive": [
        (GF(4, "a"), "z**4 + a*z", "a*z**4 + a*z", None),
        (GF(3), "z**9 + z**3 + 2*z + 1", "z**9 + z**3 + 2*z", None),
        (GF(5), "z**5 + z + 1", "2*z**5 + z + 3", None),
        (GF(2), "z**8 + z**2 + z", "z**8 + z**2 + z + 1", None),
        (GF(3), "z**3 + z", "z**3 + 2*z", None),
        (F2T, "z**4 + a*z", "a*z**4 + a*z", None),
    ],
    "small_primes": [
        (QQ, support.OCTAHEDRAL, support.OCTAHEDRAL, QQ),
        (QQ, "z + 1/z", "z + 2/z", QQ),
        (GAUSSIAN, support.TETRAHEDRAL, support.TETRAHEDRAL, GAUSSIAN),
    ],
    "axis": [
        (GF(101), "z**9", "2*z**9", GF(101)),
        (GF(2), "z**7", "z**7", GF(2)),
        (GF(4, "a"), "z**10", "a*z**10", GF(4, "a")),
        (F7T, "z**9", "a*z**9", GF(7)),
        (GF(4, "a"), "z*(z**23 + 1)/(z**23 + a)", "z*(z**23 + a)/(z**23 + a**2)", GF(4, "a")),
        (GF(101), "z**25 + z**7 + z", "16*z**25 + 2*z**7 + z", GF(101)),
        (QQ, "z**5", "4*z**5", None),
        (GF(13), "z**7", "2*z**7", None),
        (GF(3), "1/z**5", "2/z**5", None),
        (QT, "z**3", "a**2*z**3", None),
        (QQ, "z**7 + z", "8*z**7 + z", None),
        (QQ, "z**5 + z**3 + z", "4*z**5 + 2*z**3 + z", None),
        (GF(11), "z**7 + z", "z**7 + 2*z", None),
        (GF(4, "a"), "z*(z**11 + 1)/(z**11 + a)", "z*(z**11 + a)/(z**11 + a**2)", None),
        (GF(3), "z**7", "2*z**7", None),
        (QT, "z**9", "4*a**2*z**9", None),
        (F7T, "1/z**9", "a/z**9", None),
        (F2T, "z**7 + z**4 + a*z", "a**2*z**7 + a*z**4 + a*z", None),
        (QQ, "z**7", "8*z**7", QQ),
        (QQ, "z**7 + z", "z**7 + 2*z", QQ),
        (QQ, "2*z**8", "z**8", QQ),
        (GAUSSIAN, "z**9 + z", "a*z**9 + z", QQ),
        (QQ, REDEI, "z**5", QQ),
        (QQ, "z**5", REDEI, QQ),
        (QQ, REDEI, "(z**5 + 30*z**3 + 45*z)/(5*z**4 + 30*z**2 + 9)", QQ),
        (QQ, "z*(z**4 + 2)/(2*z**4 + 1)", "z*(z**4 + 6)/(2*z**4 + 3)", QQ),
        (QQ, "z**6/(z**5 + 1)", "z**6/(z**5 + 2)", QQ),
        (QQ["s,t"].fraction_field(), "a*z**3", "z**3", None),
        (F2T, "a*z**5", "z**5", None),
        (F2T, "a*z**7", "a*z**7", None),
    ],
    "small_height": [(GAUSSIAN, support.TETRAHEDRAL, support.FAR_TETRAHEDRAL, None)],
    "isotrivial": [
        (QT, support.TETRAHEDRAL, "(a*z**3 - 3)/(-3*a*z**2)", QQ),
        (QT, "z + 1/z", "2*z + a/z", QQ),
        (QT, TWISTED.replace("a*", ""), TWISTED, None),
    ],
    "fibres": [
        (QT, "z + a/z", "z + a/z", QQ),
        (F7T, "z**4 + a*z", "a*z**4 + a*z", GF(7)),
        (F7T, "z**3 + a*z", "z**3 + a*z", GF(7)),
    ],
    "graphs": [
        (GF(13), support.TETRAHEDRAL, support.TETRAHEDRAL, GF(13)),
        (GF(11), "z + 1/z", "z + 2/z", GF(11)),
    ],
    "frames": [(GF(4, "a"), "z**3", "a*z**3", GF(4, "a")), (GF(3), "z**5 + z", "z**5 + z", GF(3))],
    "matching": [
        (GF(5), "y^2, z^2, x^2", "y^2, z^2, 2*x^2", GF(5)),
        (GF(7), "x^3, y^3, z^3", "3*x^3, y^3, z^3", None),
        (GF(11), "x^2 + y*z, y^2 + x*z + z^2, z^2", "x^2 + y*z, y^2 + x*z + z^2, z^2", GF(11)),
    ],
    "extension": [(GF(2), "x*y, y*z, x^2", "x*y, y*z, x^2", GF(2))],
    "lifting": [
        (QQ, "y^2, z^2, x^2", "y^2, z^2, 2*x^2", None),
        (QQ, "y^2 - 2*x*z, x^2 - 2*y*z, z^2", "y^2 - 2*x*z, x^2 - 2*y*z, z^2", QQ),
        (GAUSSIAN, "x^2 + z^2, y^2 + z^2, z^2", "x^2 + z^2, y^2 + z^2, z^2", QQ),
    ],
    "specialisation": [(QT, "x^2 + a*z^2, y^2 + z^2, z^2", "x^2 + a*z^2, y^2 + 2*z^2, z^2", None)],
    "power_series": [
        (QT, "x^2 + a*z^2, y^2 + a*z^2, z^2", "x^2 + a*z^2, y^2 + a*z^2, z^2", QQ),
        (F7T, "x^2 + a*z^2, y^2, z^2", "x^2, y^2 + a*z^2, z^2", None),
        (F7T, "y^2, z^2, x^2", "y^2, z^2, a*x^2", None),
    ],
    "elimination": [
        (GF(3), "x*z, y*z, x*y", "x*z, y*z, x*y", GF(3)),
        (GF(3), "x*z, y*z, x^2 + y^2", "x*z, y*z, x*y", GF(3)),
    ],
}


def pairs(name):
    rng = Random(name)
    for K, first, second, k in INPUTS.get(name, []):
        f, g = (forms(K, text) if "," in text else system(K, text) for text in (first, second))
        if k is not None:
            g = spaces.moved(g, spaces.random_matrix(k, len(list(g)), rng, 2).change_ring(K))
        yield [(f, g), (g, g)]


def in_extension(conj, found):
    """The degree of a field and the number of matrices over it, of which some are checked."""
    extension, matrices = found[0], list(found[1])
    pair = base_change_pair(conj.phi, conj.psi, *extension)
    assert conjugates(*pair, matrices[0]) and conjugates(*pair, matrices[-1])
    L, degree = extension.field, 1
    while L is not conj.field and L.base_ring() is not L:
        L, degree = L.base_ring(), degree * L.degree()
    return degree, len({pgl.label(extension.field, m) for m in matrices})


def witness(conj):
    """Each route may have its own."""
    m = conj.witness()
    assert m is None or conjugates(conj.phi, conj.psi, m)
    return m is None


def least_field(conj):
    found = conj.least_field(False)
    return found and in_extension(conj, found)[0]


def points(conj):
    return vanishing_ideal(conj.field, conj.points(), conj.phi.size**2)


def orbits_in(conj):
    found = [conj.orbits_in(R, R) for R in (AA, QQbar)]
    return [sorted(in_extension(conj, (L, [m])) for L, m in orbits) for orbits in found]


def is_irrational(conj):
    return conj.is_finite() and conj.count() < conj.absolute_count()


#: Each question as a value that no route may change, and when it may be asked.
QUESTIONS = {
    "listed": (lambda c: pgl.in_order(c.field, c.listed()), lambda c: c.count() is not Infinity),
    "count": (lambda c: c.count(), bool),
    "witness": (witness, bool),
    "absolute_count": (lambda c: c.absolute_count(), bool),
    "exists": (lambda c: c.exists(), bool),
    "is_finite": (lambda c: c.is_finite(), bool),
    "points": (points, lambda c: c.phi.size > 2 and c.is_finite() and len(c.psi.vector_fields) < 2),
    "least_field": (least_field, lambda c: not c.witness()),
    "splitting_field": (
        lambda c: in_extension(c, c.splitting_field()),
        lambda c: c.psi is c.phi and is_irrational(c),
    ),
    "count_over": (lambda c: [c.count_over(R, R) for R in (AA, UCF)], lambda c: c.field is QQ),
    "orbits_in": (orbits_in, lambda c: c.field is QQ and c.is_finite()),
}


def answers(f, g):
    conj = solve(*posed(f, g))
    return {name: ask(conj) for name, (ask, may) in QUESTIONS.items() if may(conj)}


def test_every_question_is_compared():
    assert {name for name in vars(Conj) if name[0] != "_"} - {"whole", "over"} == set(QUESTIONS)


@pytest.mark.sweep
@pytest.mark.parametrize("name", NAMES)
def test_a_route_changes_no_answer(name):
    """A general route has none after it, so it is compared with the definition."""
    assert INPUTS.get(name), "a route needs inputs that it answers"
    for questions in pairs(name):
        with answering() as names, support.cyclic_garbage() as garbage:
            found = [guarded(answers)(f, g) for f, g in questions]
        assert name in names
        # Another thread might collect it, and PARI would not survive that.
        assert not [kind for kind in garbage if kind.__module__.startswith("sage_conjaut.algo")]
        for off in ([name], SHORTCUTS) if name in SHORTCUTS else (SHORTCUTS,):
            with without(*off), answering() as names:
                assert [answers(f, g) for f, g in questions] == found
            assert not set(off) & set(names)
        for (f, g), values in zip(questions, found) if name not in SHORTCUTS else ():
            n = len(list(f))
            expected = (spaces if n > 2 else support).brute_force(f, g)
            assert as_set(matrix(f.base_ring(), n, n, m) for m in values["listed"]) == expected


@pytest.mark.parametrize("K", [QQ, GAUSSIAN, GF(2**8, "a")], ids=str)
def test_a_general_map_is_settled_before_the_table(K):
    f = support.random_map(K, 4, Random(1), 99)
    with answering() as names:
        found = f.automorphism_group(), f.automorphism_group_order(absolute=True)
        with without("general_maps", *SHORTCUTS):
            assert (f.automorphism_group(), f.automorphism_group_order(absolute=True)) == found
    first = "general_maps" if K is QQ or kernel.is_compiled() else "one_place"
    assert names == [first, first, "frames", "frames"]


@pytest.mark.parametrize("options", [{}, {"absolute": True}, {"certificate": True}], ids=str)
def test_a_general_pair_is_settled_before_the_table(options):
    rng = Random(2)
    f, g = (support.random_map(QQ, 3, rng, 99) for _ in "fg")
    pairs = [(f, g), *((f, f.conjugate(support.random_matrix(QQ, rng, h))) for h in (9, 10**20))]
    with answering() as names:
        found = [f.is_conjugate(g, **options) for f, g in pairs]
    with without("general_maps", *SHORTCUTS):
        assert [f.is_conjugate(g, **options) for f, g in pairs] == found
    assert names == ["general_maps", "general_maps", "one_place"]
    assert [x[0] if "certificate" in options else x for x in found] == [False, True, True]


def test_a_candidate_from_the_first_prime_is_checked():
    f, g = (system(QQ, f"(z**2 + 2*z + {c})/(4*z**2 + z + 5)") for c in (3, 3 + FIRST_PRIME))
    assert not f.is_conjugate(g) and f.is_conjugate(g, R=GF(FIRST_PRIME))


def test_a_general_pair_may_be_conjugate_modulo_a_prime():
    f, g = (system(QQ, f"(z**2 + 2*z + {c})/(4*z**2 + z + 5)") for c in (3, 104))
    assert not f.is_conjugate(g) and f.is_conjugate(g, R=GF(101))


def test_small_primes_answer_where_an_axis_is_tried_first_and_fails():
    f = system(GAUSSIAN, "z**51 + z**3 + z").conjugate(matrix(2, 2, [1, 1, 0, 1]))
    with answering() as names:
        assert len(f.automorphism_group()) == 2
    assert names == ["small_primes"]


def test_a_long_map_with_three_rotations_is_moved_to_its_axis_over_a_number_field():
    f, g = (system(GAUSSIAN, f"{c}**11*z**34 + {c}*z**4 + z") for c in (1, 2))
    f = f.conjugate(matrix(2, 2, [1, 1, 1, 2]))
    with answering() as names:
        found = f.conjugating_field(g)[0].absolute_degree(), f.automorphism_group_order(True)
    with without("axis"):
        assert f.conjugating_field(g)[0].absolute_degree() == 6
    assert found == (6, 3)
    assert "axis" in names


@pytest.mark.parametrize("text", ["z + 1/(z**8 + z)**6", "z + (z**8 + z)**8"])
def test_a_rotation_of_high_order_may_come_with_translations(text):
    f = system(GF(2), text)
    with without("additive"):
        order = f.automorphism_group_order(absolute=True)
    with without(*SHORTCUTS):
        assert order == f.automorphism_group_order(absolute=True) > 14


@pytest.mark.parametrize(
    "K, first, second, degree",
    [
        (F7T, "z**7", "a*z**7", 6),
        (F2T, "1/z**8", "a/z**8", 9),
        (F7T, "z**7", "1/z**7", 2),
    ],
)
def test_the_least_field_of_inseparable_monomials_against_the_locus(K, first, second, degree):
    f, g = system(K, first).conjugate(matrix(2, 2, [1, 1, 0, 1])), system(K, second)
    with without(*(["frames"] if "a" in first + second else [])):
        found = least_field(solve(*posed(f, g)))
    with without("frobenius_lifts"):
        assert found == least_field(solve(*posed(f, g))) == degree


@pytest.mark.parametrize("K, s, e, degree", [(F7T, 7, 2, 3), (F2T, -8, 3, 3), (F2T, 25, 3, 8)])
def test_the_least_field_of_monomials_is_that_of_a_root_of_t(K, s, e, degree):
    with without("frames"):
        pair = posed(system(K, f"z**{s}"), system(K, f"a**{e}*z**{s}"))
        assert least_field(solve(*pair)) == degree


def test_constant_inseparable_maps_in_two_parameters_need_no_locus():
    K = GF(7)["s,t"].fraction_field()
    with without("frames"):
        assert not system(K, "z**7").is_conjugate(system(K, "1/z**7"))


def test_monomials_with_no_conjugating_field_need_no_locus(monkeypatch):
    monkeypatch.delattr(frames, "exact_locus")
    with pytest.raises(ValueError, match="not conjugate over any extension"):
        system(GF(5), "z**3001").conjugating_field(system(GF(5), "1/z**3001"))


def test_the_manual_follows_the_table():
    page = (Path(__file__).parents[2] / "doc/algorithms/routes.rst").read_text()
    assert re.findall(r"^   \* - ``(\w+)``", page, re.MULTILINE) == ["general_maps", *NAMES]
    assert all(route.module.removeprefix("sage_conjaut.") in page for route in routes.ROUTES)


@pytest.mark.parametrize(
    "call, expected",
    [
        (lambda f: f.automorphism_group("CRT"), ["crt"]),
        (lambda f: f.automorphism_group("frames"), ["small_primes"]),
        (lambda f: f.is_conjugate(system(QQ, "z**2")), ["conjugacy"]),
        (lambda f: f.is_conjugate(f, absolute=True), ["conjugacy"]),
    ],
)
def test_the_log_names_what_is_not_a_route(call, expected):
    with answering() as names:
        call(system(QQ, "z**3 + z"))
    assert names == expected


@pytest.mark.slow
def test_setting_the_level_is_enough():
    code = """
import logging, sys
from sage.all import QQ, polygen
from sage_conjaut import DynamicalSystem
f = DynamicalSystem(polygen(QQ)**2 + 1)
f.automorphism_group()
logging.getLogger("sage_conjaut").setLevel("DEBUG")
f.automorphism_group()
logging.basicConfig(stream=sys.stdout)
f.automorphism_group()
"""
    shown = subprocess.run([sys.executable, "-c", code], check=True, capture_output=True, text=True)
    assert shown.stderr.count("one_place answered") == shown.stdout.count("one_place answered") == 1
