"""Each threshold chooses between two paths, and both give the same answers."""

import sys
from pathlib import Path
from random import Random

import pytest
from sage.all import GF, QQ, CyclotomicField, NumberField, QuadraticField, polygen
from spaces import forms
from support import FAR_TETRAHEDRAL, TETRAHEDRAL, random_matrix, system

from sage_conjaut.algorithms import thresholds
from sage_conjaut.arithmetic import has_constants
from sage_conjaut.moduli import labels

HUGE = 10**9
CUBIC, QT = NumberField(polygen(QQ) ** 3 - 2, "a"), QQ["t"].fraction_field()

#: For each threshold: two values, a field, and two maps of which the second is then moved.
INPUTS = {
    "LIFTING_FIELD_DEGREE": (0, HUGE, CyclotomicField(5, "a"), "z + 1/z", "z + 1/z"),
    "LIFTING_SIZE": (0, HUGE, QuadraticField(-1, "a"), "z**5", "4*z**5"),
    "GRAPH_FIELD_SIZE": (0, HUGE, GF(13), TETRAHEDRAL, TETRAHEDRAL),
    "ROTATION_TEST_DEGREE": (0, HUGE, QQ, "z**4 + z", "z**4 + z"),
    "SORTED_PRIMES_FIELD_DEGREE": (0, HUGE, CUBIC, "z**3", "z**3"),
    "FIRST_EXPANSION": (6, HUGE, QT, "z**3 + (a**12 + 1)*z", "z**3 + (a**12 + 1)*z"),
    "AXIS_DEGREE": (0, HUGE, GF(10007), "z**4 + z", "8*z**4 + z"),
    "AXIS_DEGREE_OVER_NUMBER_FIELDS": (0, HUGE, QQ, "z**4 + z", "2*z**4 + z"),
    "COVARIANT_DEGREE": (0, HUGE, GF(101), "z**9 + z**3", "z**9 + z**3"),
    "SMALL_HEIGHT_BITS": (0, HUGE, QuadraticField(-1, "a"), TETRAHEDRAL, FAR_TETRAHEDRAL),
    "SMALL_HEIGHT_FIELD_DEGREE": (0, HUGE, CUBIC, TETRAHEDRAL, FAR_TETRAHEDRAL),
    "POINTS_PER_DEGREE": (0, 3, GF(4, "a"), "z**6 + a*z**2", "z**6 + a*z**2"),
    "POSTPONED_POWER": (1, HUGE, GF(2), "z**16 + z**8", "z**16 + z**8"),
    "MODULUS_RATIO": (0, HUGE, GF(2)["t"].fraction_field(), *["z*(z**4 + a)/(z**2 + 1)"] * 2),
    "ELIMINATION_FIELD_DEGREE": (0, HUGE, CUBIC, "z**3 + a", "z**3 + a"),
    "EXACT_POINTS_SIZE": (0, HUGE, QQ, "x^3, y^3, z^3", "2*x^3, y^3, z^3"),
}


def answers_and_lines(f, g, of_labels):
    """Also collect the lines of the algorithms, or of the labels, that run."""
    folder, lines = str(Path((labels if of_labels else thresholds).__file__).parent), set()

    def trace(frame, event, _):
        if frame.f_code.co_filename.startswith(folder):
            lines.add((frame.f_code.co_filename, frame.f_lineno))
            return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        if of_labels:
            label = f.conjugacy_label(absolute=True)
            return (label, label == g.conjugacy_label(absolute=True)), lines
        found = f.conjugating_set(g), f.is_conjugate(g, absolute=True)
        return (*found, f.automorphism_group_order(absolute=True)), lines
    finally:
        sys.settrace(before)


@pytest.mark.parametrize("name", [name for name in vars(thresholds) if name.isupper()])
def test_a_threshold_changes_the_path_and_no_answer(name, monkeypatch):
    *values, K, first, second = INPUTS[name]
    if "," in first:
        f, g = forms(K, first), forms(K, second)
    else:
        m = random_matrix(K.base_ring() if has_constants(K) else K, Random(1))
        f, g = system(K, first), system(K, second).conjugate(m.change_ring(K))
    results = []
    for value in values:
        monkeypatch.setattr(thresholds, name, value)
        results.append(answers_and_lines(f, g, name == "ELIMINATION_FIELD_DEGREE"))
    (one, path), (other, other_path) = results
    assert one == other and one[1] and path != other_path
