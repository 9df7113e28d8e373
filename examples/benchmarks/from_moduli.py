"""The benchmark of ``map_from_moduli_point``."""

from math import log
from random import Random
from typing import Any

from planting import log_height
from sage.all import QQ, NumberField, QuadraticField, polygen
from support import random_map
from timing import median, table

from sage_conjaut import map_from_moduli_point


def maps_from_points() -> str:
    """From the moduli point of a general map back to a map, with the digits of both heights."""
    rng, x, rows = Random(0), polygen(QQ), []
    fields = {
        "QQ": (QQ, [(2, 6), (3, 1), (3, 6), (3, 100), (7, 3), (12, 6)]),
        "QQ(i)": (QuadraticField(-1, "a"), [(3, 6), (7, 3), (12, 1)]),
        "QQ(sqrt 5)": (QuadraticField(5, "a"), [(3, 6), (7, 3)]),
        "x^3 - x - 1": (NumberField(x**3 - x - 1, "a"), [(3, 6), (7, 1)]),
    }
    for name, (K, cases) in fields.items():
        for degree, digits in cases:
            maps = [random_map(K, degree, rng, 10**digits - 1) for _ in range(3)]
            found: list[Any] = []

            def check(point: Any, g: Any, K: Any = K, found: list[Any] = found) -> bool:
                found.append(g)
                return g.base_ring() is K and g.moduli_point() == point

            seconds = median(map_from_moduli_point, [f.moduli_point() for f in maps], check)
            heights = (f"{max(map(log_height, group)) / log(10):.1f}" for group in (maps, found))
            rows.append([name, degree, seconds, *heights])
    return table(["Field", "Degree", "Time", "Digits planted", "Digits found"], rows)
