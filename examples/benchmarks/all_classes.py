"""Benchmarks of the lists of all classes over a finite field."""

from typing import Any

from sage.all import GF
from timing import Time, alternating, flint_gcd, median, ratio, table

from sage_conjaut import maps_up_to_conjugacy
from sage_conjaut.conversion.systems import with_forms

#: The size of the field, the degree, whether only polynomials count, and the number of classes.
REQUESTS = [
    *((101, 2, False, 10_302), (5, 4, False, 15_756), (64, 2, False, 4_160)),
    *((8, 3, False, 4_152), (2, 8, False, 16_455), (3, 6, False, 59_249)),
    *((10_007, 2, True, 10_007), (16, 4, True, 4_367)),
]


def all_classes() -> str:
    """``maps_up_to_conjugacy``, against building its maps on one space from their terms."""
    unit, rows = flint_gcd(5), []
    for q, degree, polynomial, count in REQUESTS:

        def listed(K: Any, degree: int = degree, polynomial: bool = polynomial) -> list[Any]:
            return list(maps_up_to_conjugacy(K, degree, polynomial=polynomial, progress=False))

        def check(_: Any, maps: list[Any], count: int = count) -> bool:
            return len(maps) == count

        maps = listed(K := GF(q, "a"))
        terms = [[{tuple(e): c for e, c in form.dict().items()} for form in f] for f in maps]

        def built(terms: list[Any], first: Any = maps[0]) -> list[Any]:
            S = first[0].parent()
            return [with_forms(first, [S(top), S(bottom)]) for top, bottom in terms]

        ours, building = alternating(
            lambda K=K, listed=listed, check=check: median(listed, [K], check),
            lambda terms=terms, built=built, check=check: median(built, [terms], check),
            rounds=3,
        )
        name = f"{'Polynomials' if polynomial else 'Maps'} of degree {degree} over GF({q})"
        units, each = f"{ours.seconds / unit.seconds:.2g}", Time(ours.seconds / count)
        rows.append([name, f"{count:,}", ours, units, each, ratio(ours, building)])
    return table(["Request", "Classes", "Time", "Units", "For each", "Over building"], rows)
