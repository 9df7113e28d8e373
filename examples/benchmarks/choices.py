"""What each threshold gains, against a value at an end of its range."""

from random import Random
from typing import Any, Callable
from unittest.mock import patch

import spaces
from sage.all import GF, QQ, CyclotomicField, NumberField, QuadraticField, polygen
from shortcuts import moved
from support import ICOSAHEDRAL, TETRAHEDRAL, random_matrix, system
from timing import guarded, ratio, table

from sage_conjaut.algorithms import thresholds as values
from sage_conjaut.arithmetic import has_constants

#: Seconds after which a call is stopped.
LIMIT = 5

HUGE = 10**9

QUESTIONS: dict[str, Callable[[list[Any]], Any]] = {
    "Aut": lambda maps: len(maps[0].automorphism_group()),
    "absolute order": lambda maps: maps[0].automorphism_group_order(absolute=True),
    "field": lambda maps: maps[0].automorphism_field()[0].absolute_degree(),
    "absolute label": lambda maps: maps[0].conjugacy_label(absolute=True),
    "Conj": lambda maps: len(maps[0].conjugating_set(maps[1])),
    "absolutely conjugate?": lambda maps: maps[0].is_conjugate(maps[1], absolute=True),
}


def _moved(K: Any, *texts: str) -> list[Any]:
    """Return maps in random coordinates, which over k(t) are constant."""
    k = K.base_ring() if has_constants(K) else K
    return [moved(K, text, k, seed) for text, seed in zip(texts, (1, 3))]


def _inputs() -> list[tuple[str, int, str, list[Any], str]]:
    """Return rows of a name, its other value, a description, one map or two, and a question."""
    QT, F2T, F3T = (k["t"].fraction_field() for k in (QQ, GF(2), GF(3)))
    cubic, gaussian = NumberField(polygen(QQ) ** 3 - 2, "a"), QuadraticField(-1, "a")
    zeta9, zeta13 = CyclotomicField(9, "a"), CyclotomicField(13, "a")
    twist = "(49*z**11 + 462*z**6 - 11*z)/(-539*z**10 - 462*z**5 + 1)"
    involutions = "z*(z**32 + a)/(z**2 + 1)", "z*(a**16*z**32 + a)/(a*z**2 + 1)"
    far = [system(gaussian, ICOSAHEDRAL).conjugate(random_matrix(gaussian, Random(1), 10**10))]
    cubes = [spaces.forms(QQ, f"{c}*x^3, y^3, z^3") for c in (1, 2)]
    general = spaces.random_map(QQ, 3, 7, Random(1))
    pair = [general, spaces.somewhere(general, Random(1))]
    # fmt: off
    return [
        ("LIFTING_FIELD_DEGREE", HUGE, "z + 1/z, QQ(zeta13)", _moved(zeta13, "z + 1/z"), "Aut"),
        ("LIFTING_SIZE", 0, "Order 2, QQ(i)", _moved(gaussian, "z**9 + z**3 + z"), "Aut"),
        ("LIFTING_SIZE", HUGE, "z^41, a cubic field", _moved(cubic, "z**41", "z**41"), "Conj"),
        ("GRAPH_FIELD_SIZE", HUGE, "Tetrahedral, GF(30011)", _moved(GF(30011), TETRAHEDRAL), "Aut"),
        ("ROTATION_TEST_DEGREE", HUGE, "z^10001 + z", [system(QQ, "z**10001 + z")], "Aut"),
        ("SORTED_PRIMES_FIELD_DEGREE", 0, "z^13, QQ", _moved(QQ, "z**13", "z**13"), "Conj"),
        ("SORTED_PRIMES_FIELD_DEGREE", HUGE, "Icosahedral twists, QQ(zeta9)",
            _moved(zeta9, ICOSAHEDRAL, twist), "Conj"),
        ("FIRST_EXPANSION", HUGE, "Degree 40 in t",
            _moved(QT, "z**5 + (a**40 + 1)*z**3 + a*z"), "Aut"),
        ("AXIS_DEGREE", 0, "z^3 + 2z, GF(10007)", _moved(GF(10007), "z**3 + 2*z"), "Aut"),
        ("AXIS_DEGREE", HUGE, "z^21 + tz", _moved(QT, "z**21 + a*z"), "absolute order"),
        ("AXIS_DEGREE_OVER_NUMBER_FIELDS", 0, "z^3 + 2z", _moved(QQ, "z**3 + 2*z"),
            "absolute order"),
        ("AXIS_DEGREE_OVER_NUMBER_FIELDS", HUGE, "3/z^6", _moved(QQ, "3/z**6"), "field"),
        ("COVARIANT_DEGREE", 0, "z^104 + 2z, GF(101)", _moved(GF(101), "z**104 + 2*z"),
            "absolute order"),
        ("COVARIANT_DEGREE", HUGE, "z^10001 + z^3, GF(7)", [system(GF(7), "z**10001 + z**3")],
            "Aut"),
        ("SMALL_HEIGHT_BITS", 0, "Tetrahedral, QQ(i)", _moved(gaussian, TETRAHEDRAL),
            "absolute order"),
        ("SMALL_HEIGHT_BITS", HUGE, "Icosahedral moved by 10 digits, QQ(i)", far, "absolute order"),
        ("SMALL_HEIGHT_FIELD_DEGREE", 0, "Icosahedral moved by 10 digits, QQ(i)", far,
            "absolute order"),
        ("POINTS_PER_DEGREE", 0, "z^128 + az^64, GF(4)", _moved(GF(4, "a"), "z**128 + a*z**64"),
            "Aut"),
        ("POSTPONED_POWER", HUGE, "z^128 + z^64, GF(2)", [system(GF(2), "z**128 + z**64")],
            "absolute order"),
        ("MODULUS_RATIO", 0, "Translations, GF(3)(t)", _moved(F3T, "z + a/(z**9 - z)"),
            "absolute order"),
        ("MODULUS_RATIO", HUGE, "Twists of degree 33, GF(2)(t)", _moved(F2T, *involutions),
            "absolutely conjugate?"),
        ("ELIMINATION_FIELD_DEGREE", 0, "(z^2 + i)/(z + 2)",
            _moved(gaussian, "(z**2 + a)/(z + 2)"), "absolute label"),
        ("ELIMINATION_FIELD_DEGREE", HUGE, "z^3 + zeta37",
            [system(CyclotomicField(37, "a"), "z**3 + a")], "absolute label"),
        ("EXACT_POINTS_SIZE", 0, "Twisted cubes, P^2", cubes, "Conj"),
        ("EXACT_POINTS_SIZE", HUGE, "General, P^2, degree 7", pair, "Conj"),
    ]
    # fmt: on


def thresholds() -> str:
    """Each threshold at its value and at another, on an input that shows the difference."""
    rows, inputs = [], _inputs()
    if {row[0] for row in inputs} != {name for name in vars(values) if name.isupper()}:
        raise AssertionError("each threshold needs an input")
    for name, other, label, maps, question in inputs:
        expected = QUESTIONS[question](maps)
        arguments = QUESTIONS[question], [maps] * 9, lambda _, found, e=expected: found == e, LIMIT
        time = guarded(*arguments)
        with patch.object(values, name, other):
            slower = guarded(*arguments)
        change = f"{getattr(values, name)} to {'infinity' if other else 0}"
        rows.append([f"``{name}``", change, label, question, time, ratio(slower, time)])
    return table(["Threshold", "Moved from", "Maps", "Question", "Time", "Loss"], rows)
