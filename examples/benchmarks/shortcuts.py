"""What each route gains on an input that suits it, against the routes after it."""

from math import comb
from random import Random
from typing import Any

import spaces
from cliffs import dense
from sage.all import GF, QQ, QuadraticField, matrix
from spaces import forms, somewhere
from support import ICOSAHEDRAL, OCTAHEDRAL, TETRAHEDRAL, random_matrix, system
from switches import SHORTCUTS, answering, without
from timing import guarded, ratio, table

#: Seconds after which a call is stopped.
LIMIT = 10

QT, F2T = (k["t"].fraction_field() for k in (QQ, GF(2)))

QUESTIONS = {
    "Aut": lambda f: len(f.automorphism_group()),
    "absolute order": lambda f: f.automorphism_group_order(absolute=True),
    "conjugate?": lambda pair: pair[0].is_conjugate(pair[1]),
}


def moved(K: Any, text: str, k: Any = None, seed: int = 1) -> Any:
    """Return a map in a random coordinate over ``k``, by default its own field."""
    return system(K, text).conjugate(random_matrix(k or K, Random(seed), 9).change_ring(K))


def _with_a_curve_of_fixed_points() -> Any:
    h = "(x^4 + y^4 + x^2*y*z + x*y^2*z + x*z^3)"
    c = "x*y*(x + y)"
    return forms(GF(2), f"x*{h} + {c}*z^2, y*{h} + {c}*(x^2 + y*z), z*{h} + {c}*(y^2 + x*z)")


def _inputs() -> dict[str, tuple[str, Any, str]]:
    """Return for each route a description, a map or a pair, and a question."""
    rng, gaussian, t = Random(1), QuadraticField(-1), QT.gen()
    swap = forms(QT, "x^3 + a*y*z^2, y^3 + a*x*z^2, z^3 + x*y*z")
    swap = spaces.moved(swap, matrix(QT, 3, 3, [1, t, 0, 2, 1, t, t + 1, 0, 3]))
    family = spaces.random_map(QT, 3, 2, rng)
    twisted = "(a**2*z**11 + 66*a*z**6 - 11*z)/(-11*a**2*z**10 - 66*a*z**5 + 1)"
    terms = [f"{(-1) ** (k // 2) * comb(201, k)}*z**{k}" for k in range(202)]
    tangent = f"({' + '.join(terms[1::2])})/({' + '.join(terms[::2])})"
    return {
        "general_maps": ("General, degree 21, QQ(i)", dense(gaussian, 21), "Aut"),
        "one_place": ("z^21 + z + 1, QQ", system(QQ, "z**21 + z + 1"), "absolute order"),
        "constants": ("Octahedral, QQ(t)", moved(QT, OCTAHEDRAL, QQ), "Aut"),
        "lang": ("z^16 moved, GF(16)", moved(GF(16, "a"), "z**16"), "absolute order"),
        "frobenius": ("z^128 moved, GF(2)", moved(GF(2), "z**128"), "Aut"),
        "frobenius_lifts": ("z^16 moved, GF(2)(t)", moved(F2T, "a*z**16"), "Aut"),
        "low_degree": (
            "Order 2, degree 21, moved, QQ(t)",
            moved(QT, "z**21 + z**3 + a*z"),
            "absolute order",
        ),
        "additive": ("z^64 + az, GF(256)", system(GF(256, "a"), "z**64 + a*z"), "absolute order"),
        "small_primes": ("Octahedral moved, QQ", moved(QQ, OCTAHEDRAL), "Aut"),
        "axis": ("tan(201 arctan z) moved, QQ", moved(QQ, tangent), "absolute order"),
        "small_height": (
            "Icosahedral moved by 10 digits, QQ(i)",
            system(gaussian, ICOSAHEDRAL).conjugate(random_matrix(gaussian, Random(1), 10**10)),
            "absolute order",
        ),
        "isotrivial": ("Icosahedral twisted, QQ(t)", moved(QT, twisted, QQ), "absolute order"),
        "fibres": ("Icosahedral twisted, QQ(t)", moved(QT, twisted, QQ), "Aut"),
        "graphs": ("Tetrahedral moved, GF(11)", moved(GF(11), TETRAHEDRAL), "Aut"),
        "matching": (
            "General, P^3, degree 3, GF(101)",
            spaces.random_map(GF(101), 4, 3, rng),
            "Aut",
        ),
        "extension": ("A fixed curve, P^2, GF(2)", _with_a_curve_of_fixed_points(), "Aut"),
        "lifting": ("Cubes moved, P^2, QQ", somewhere(forms(QQ, "x^3, y^3, z^3"), rng), "Aut"),
        "specialisation": ("General, P^2, degree 2, QQ(t)", family, "absolute order"),
        "power_series": ("Symmetric cubic moved, P^2, QQ(t)", swap, "Aut"),
    }


def routes() -> str:
    """Each shortcut on an input that suits it, and the same call with that route turned off."""
    rows, inputs = [], _inputs()
    for name in ["general_maps", *SHORTCUTS]:
        label, item, question = inputs[name]
        with answering() as names:
            expected = QUESTIONS[question](item)
        if name not in names:
            raise AssertionError(f"{name} did not answer")
        arguments = QUESTIONS[question], [item] * 31, lambda _, found, e=expected: found == e, LIMIT
        time = guarded(*arguments)
        with without(name):
            other = guarded(*arguments)
        rows.append([f"``{name}``", label, question, time, other, ratio(other, time)])
    return table(["Route", "Maps", "Question", "With", "Without", "Gain"], rows)
