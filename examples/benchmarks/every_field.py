"""Benchmarks of the speed away from general maps over QQ."""

from random import Random
from typing import Any

from cliffs import CLIFFS
from sage.all import GF, QQ, CyclotomicField, ProjectiveSpace, QuadraticField
from single_maps import general, ours
from support import random_element
from timing import Time, alternating, flint_gcd, in_child, median, ratio, table

from sage_conjaut import DynamicalSystem


def _general(K: Any, degree: int, number: int) -> list[Any]:
    """Return new systems in which every coordinate of every coefficient is random."""
    rng, P = Random(degree), ProjectiveSpace(K, 1, "x,y")

    def element() -> Any:
        if K.is_finite():
            return random_element(K, rng)
        return K([rng.randint(-(10**6), 10**6) for _ in range(K.degree())])

    def form() -> Any:
        return P.coordinate_ring()({(i, degree - i): element() for i in range(degree + 1)})

    return [DynamicalSystem([form(), form()], P) for _ in range(number)]


def other_fields() -> str:
    """Aut of general maps over other fields, as a multiple of our time over QQ."""
    fields = {
        "GF(2^61 - 1)": GF(2**61 - 1),
        "QQ(i)": QuadraticField(-1, "i"),
        "QQ(zeta_7)": CyclotomicField(7),
        "GF(2^8)": GF(2**8, "a"),
        "GF(3^20)": GF(3**20, "a"),
    }
    rows = []
    for name, K in fields.items():
        rows.append([name])
        for degree in (3, 21):
            # Over a small field a random map may have a symmetry, or a common factor.
            maps = [f for f in _general(K, degree, 100) if f.automorphism_group_order() == 1]
            time, base = alternating(
                lambda maps=maps: ours(list(map(DynamicalSystem, map(list, maps)))),
                lambda degree=degree: ours(general(degree, 200, K=QQ)),
            )
            rows[-1] += [time, ratio(time, base)]
    return table(["Field", "Degree 3", "Over QQ", "Degree 21", "Over QQ"], rows)


def cliffs() -> str:
    """Short inputs on which general methods are very slow, each once in a new child process."""
    rows = []
    for name, (make, question, answer) in CLIFFS.items():

        def measure(make: Any = make, question: Any = question, answer: Any = answer) -> list[Time]:
            return [median(question, [make()], lambda _, found: found == answer), flint_gcd(3)]

        time, gcd = in_child(measure, 120)
        rows.append([name, answer, time, ratio(time, gcd)])
    return table(["Input and question", "Answer", "Time", "Over one gcd"], rows)
