"""Benchmarks of canonical forms, labels and the tests for standard maps."""

import statistics
import time
from random import Random
from typing import Any

import planting
from sage import all as sage
from sage.all import QQ, EllipticCurve, ProjectiveSpace, chebyshev_T, matrix, polygen
from single_maps import as_sage
from spaces import moved
from support import random_map, random_matrix, satisfies_definition, system
from timing import Time, alternating, guarded, median, ratio, table

from sage_conjaut import DynamicalSystem

SMALL_MAPS = [
    *("z**2 - 1", "z**2 + 1", "z**2 - 2", "z**2 - 29/(16 + 0*z)", "z + 1/z", "1/z**2"),
    *("(z**2 + 3*z - 1)/(2*z**2 + 5)", "z**3 + z", "z**3 - 3*z + 1", "(z**3 - 36)/z**2"),
    *("(z**3 + 2*z + 5)/(z**2 - 7)", "z**4 + z + 1"),
]


def canonical_forms() -> str:
    """``canonical_form`` against Sage's ``reduced_form``, on two conjugates each of twelve maps."""
    rng, gains, failures, seconds = Random(0), [], [], []
    for text in SMALL_MAPS * 2:
        f = system(QQ, text)
        g, expected = f.conjugate(random_matrix(QQ, rng, 20)), list(f.canonical_form())
        ours = median(
            lambda g: g.canonical_form(),
            [DynamicalSystem(g) for _ in range(15)],
            lambda _, form, expected=expected: list(form) == expected,
        )
        theirs = guarded(
            lambda g: g.reduced_form(),
            as_sage([g] * 3),
            lambda g, pair: satisfies_definition(g, *pair),
            4,
        )
        seconds.append(ours.seconds)
        if theirs.error or theirs.cut_off:
            failures.append(theirs.cut_off)
        else:
            gains.append(theirs.seconds / ours.seconds)
    rows = [
        ["Ours, median of the 24", Time(statistics.median(seconds))],
        ["Sage fails, or is stopped after 4 s", f"{failures.count(False)}, {sum(failures)}"],
        [
            f"Gain on the other {len(gains)}, geometric mean",
            ratio(Time(statistics.geometric_mean(gains)), Time(1)),
        ],
    ]
    for d in (2, 3, 10, 50):
        maps = [random_map(QQ, d, rng, 10**100) for _ in range(5)]
        ours = median(
            lambda f: f.canonical_form(True), maps, lambda f, pair: satisfies_definition(f, *pair)
        )
        rows.append([f"Ours, general map of degree {d} with 100 digits", ours])
    z, digits = polygen(QQ), 10**1000
    cubic = DynamicalSystem(z**3 + 2 * z + 1)
    far = {
        "entries of 1,000 digits": [rng.randrange(digits) for _ in range(4)],
        "a Fibonacci matrix of 3,000 digits": (matrix([[1, 1], [1, 0]]) ** 14355).list(),
    }
    for name, m in far.items():
        maps = [planting.moved(cubic, m) for _ in range(3)]
        ours = median(lambda f: f.canonical_form(), maps, lambda _, g: g == cubic.canonical_form())
        rows.append([f"Ours, z^3 + 2z + 1 moved by {name}", ours])
    for d in (400, 999):
        maps = [DynamicalSystem(z**d + 1) for _ in range(3)]
        ours = median(lambda f: f.canonical_form(), maps, lambda _, g: planting.log_height(g) == 0)
        rows.append([f"Ours, z^{d} + 1", ours])
    return table(["Measure", "Result"], rows)


def absolute_labels() -> str:
    """The absolute label against Sage's ``sigma_invariants(2)``, at height 9."""
    rng, rows = Random(0), []
    for d in (2, 3, 5, 7, 9, 21):
        maps = [random_map(QQ, d, rng, 9) for _ in range(9)]
        ours = median(
            lambda f: f.conjugacy_label(absolute=True),
            maps,
            lambda f, label: moved(f, random_matrix(QQ, rng)).conjugacy_label(True) == label,
        )
        theirs = guarded(
            lambda f: f.sigma_invariants(2),
            as_sage(maps),
            lambda _, found, d=d: len(found) == d * d + 1,
            10,
        )
        rows.append([d, theirs, ours, ratio(theirs, ours)])
    return table(["Degree", "Sage", "Ours", "Gain"], rows)


def labelled_table() -> str:
    """Labels of 100,000 quadratic and cubic maps over QQ of height 9."""
    rng, P = Random(0), ProjectiveSpace(QQ, 1, "X,Y")
    forms = [list(random_map(QQ, 2 + i % 2, rng, 9)) for i in range(100_000)]
    start = time.perf_counter()
    plain = [sage.DynamicalSystem(pair) for pair in forms]
    built = Time(time.perf_counter() - start)
    maps, rows = [DynamicalSystem(f, P) for f in plain], []
    for absolute in (False, True):

        def check(maps: Any, labels: list[str], absolute: bool = absolute) -> bool:
            others = (moved(f, random_matrix(QQ, rng)) for f in maps[::997])
            return [g.conjugacy_label(absolute) for g in others] == labels[::997]

        ours = median(lambda maps, a=absolute: [f.conjugacy_label(a) for f in maps], [maps], check)
        rows.append(["absolute" if absolute else "base", built, ours, ratio(ours, built)])
    return table(["Label", "Sage builds the maps", "Labelling", "Over building"], rows)


def standard_maps() -> str:
    """A "no" on general maps, as a multiple of our Aut, and a "yes" in a random coordinate."""
    rng, z, rows = Random(0), polygen(QQ), []
    P = z**50 + sum(rng.randint(-9, 9) * z**i for i in range(50))
    planted = {
        "is_polynomial": P,
        "is_chebyshev": chebyshev_T(50, z),
        "is_newton": z - P / P.derivative(),
        "is_Lattes": EllipticCurve([1, 1]).multiplication_by_m(7, x_only=True),
    }
    for name, function in planted.items():
        row = [f"``{name}``"]

        def test(f: Any, name: str = name) -> bool:
            return getattr(f, name)()

        for d in (2, 3, 21):
            maps = [random_map(QQ, d, rng, 10**6) for _ in range(100)]
            times = alternating(
                lambda maps=maps: median(test, maps, lambda _, verdict: verdict is False),
                lambda maps=maps: median(
                    lambda f: f.automorphism_group(), maps, lambda _, group: len(group) == 1
                ),
            )
            row.append(ratio(*times))
        maps = [moved(DynamicalSystem(function), random_matrix(QQ, rng, 9)) for _ in range(5)]
        rows.append([*row, median(test, maps, lambda _, verdict: verdict is True)])
    return table(["Method", "No, degree 2", "3", "21", "Yes, degree 49 or 50"], rows)
