"""Benchmarks on P^N, beside Sage's own methods and beside one Groebner basis."""

import statistics
from collections.abc import Iterator
from math import log
from random import Random
from typing import Any, Callable

from sage.all import GF, QQ, CyclotomicField, PolynomialRing, QuadraticField
from single_maps import as_sage, is_trivial, ours, peak_memory
from spaces import CREMONA, HENON, KNOWN, forms, klein, random_map, somewhere
from timing import Time, alternating, guarded, in_child, median, ratio, table

#: Seconds after which Sage's method is stopped.
LIMIT = 6


def general(dimension: int, degree: int, number: int, K: Any = QQ) -> list[Any]:
    """Return new maps with coefficients up to 9, the same ones on every call."""
    rng = Random(100 * dimension + degree)
    return [random_map(K, dimension + 1, degree, rng) for _ in range(number)]


def _fixed_point_ideal(f: Any) -> Any:
    S = PolynomialRing(GF(32003), f.domain().dimension(), "x")
    *F, last = (S({tuple(e)[:-1]: c for e, c in form.dict().items()}) for form in f)
    return S.ideal([form - x * last for form, x in zip(F, S.gens())])


def space_general() -> str:
    """Aut(QQ) of general maps of P^N, against one Groebner basis of their fixed points."""

    def measure(N: int, d: int) -> list[Time]:
        def basis() -> Time:
            ideals = list(map(_fixed_point_ideal, general(N, d, 30)))
            return median(lambda ideal: ideal.groebner_basis(), ideals, lambda _, G: len(G) >= N)

        return alternating(lambda: ours(general(N, d, 30)), basis)

    rows = []
    for N, d in ((2, 2), (2, 5), (3, 2), (3, 3), (4, 2)):
        time, floor = measure(N, d)
        peer = guarded(
            lambda f: f.automorphism_group(), as_sage(general(N, d, 3)), is_trivial, LIMIT
        )
        rows.append([N, d, peer, time, floor, ratio(time, floor)])
    return table(["N", "Degree", "Sage", "Ours", "One basis", "Ours/basis"], rows)


def _questions() -> Iterator[tuple[str, list[Any]]]:
    """Yield a kind, and one map for Aut or two for Conj."""
    rng = Random(1)

    def variants(kind: str, f: Any) -> list[tuple[str, list[Any]]]:
        return [(kind, [f]), (kind, [somewhere(f, rng)]), (kind, [f, somewhere(f, rng)])]

    for K in (QQ, GF(1000003)):
        for N, d in ((2, 2), (2, 3), (2, 5), (3, 2), (4, 2)):
            f, other = general(N, d, 2, K)
            yield from (("General", maps) for maps in ([f], [f, somewhere(f, rng)], [f, other]))
    symmetric = [(QQ, text) for text in KNOWN if text not in (CREMONA, HENON)]
    symmetric += [(QuadraticField(-1), "x^5, y^5, z^5"), (CyclotomicField(3), "x^4, y^4, z^4")]
    symmetric += [(CyclotomicField(7), "y^2, z^2, x^2"), (GF(29), "y^2, z^2, x^2")]
    symmetric += [(GF(10007), "x^3, y^3, z^3"), (QQ, "x^3 - 3*x*z^2, y^3 - 3*y*z^2, z^3")]
    for K, text in symmetric:
        yield from variants("Symmetric", forms(K, text))
    for K in (QQ, QuadraticField(-1), GF(101)):
        for text in ("2*x^3, y^3, z^3", "x^3, -y^3, z^3"):
            yield "Twists", [forms(K, "x^3, y^3, z^3"), forms(K, text)]
    for text in (CREMONA, HENON, "y*z^2, y^3 - 2*x*z^2, z^3", "y*z, x^2, y^2"):
        yield from variants("With base points", forms(QQ, text))
    for q in (2, 3, 4, 5):
        for text in ("x^2, y^2, z^2", "y^2, z^2, x^2", "x^2 + x*z, y^2 + y*z, z^2"):
            yield from variants("Over small fields", forms(GF(q, "a"), text))


def space_questions() -> str:
    """Aut and Conj of many kinds of map of P^N, against Sage wherever it answers."""

    def absolute(maps: list[Any]) -> int:
        if maps[1:]:
            return int(maps[0].is_conjugate(maps[1], absolute=True))
        return int(maps[0].automorphism_group_order(absolute=True))

    def measure(maps: list[Any]) -> tuple[Time, Time, Time]:
        size = _listed(maps)
        least = min(size, 1) if maps[1:] else size
        return (
            median(_listed, [maps] * 3, lambda _, found: found == size),
            median(absolute, [maps] * 3, lambda _, found: found >= least),
            guarded(_listed, [as_sage(maps) for _ in range(4)], lambda _, n: n == size, LIMIT),
        )

    results: dict[str, list[tuple[Time, Time, Time]]] = {}
    for kind, maps in _questions():
        results.setdefault(kind, []).append(measure(maps))
    results["All"] = [times for part in results.values() for times in part]
    rows = []
    for kind, part in results.items():
        gains = [t.seconds / own.seconds for own, _, t in part if not (t.error or t.cut_off)]
        gain = ratio(Time(statistics.geometric_mean(gains)), Time(1)) if gains else "n/a"
        slowest = (Time(max(times[i].seconds for times in part)) for i in (0, 1))
        rows.append([kind, len(part), len(gains), gain, *slowest])
    header = ["Maps", "Questions", "Sage answers", "Gain", "Our slowest", "Over the closure"]
    return table(header, rows)


#: Small symmetric maps of the plane, each with twists of it.
_TWISTS = {
    "y^2, z^2, x^2": ["2*y^2, z^2, x^2", "128*y^2, z^2, x^2"],
    "x^2, y^2, z^2": ["2*x^2, 3*y^2, z^2"],
    "y^2, x^2, z^2": ["2*y^2, x^2, z^2"],
    "x^3, y^3, z^3": ["2*x^3, y^3, z^3", "x^3, -y^3, z^3"],
    "x^2 - 2*z^2, y^2 - 2*z^2, z^2": [],
    "x^2 + y*z, y^2 + x*z, z^2 + x*y": [],
}


def _listed(maps: list[Any]) -> int:
    return len(maps[0].conjugating_set(maps[1]) if maps[1:] else maps[0].automorphism_group())


def plane_symmetric() -> str:
    """Small symmetric maps of P^2 over QQ, and their twists, in turn with Sage."""
    rng, gains = Random(1), {}
    for text, twists in _TWISTS.items():
        f = forms(QQ, text)
        questions = {f"Aut of [{text}]": [f], f"[{text}] and a conjugate": [f, somewhere(f, rng)]}
        questions.update({f"[{text}] and [{other}]": [f, forms(QQ, other)] for other in twists})
        for label, maps in questions.items():

            def check(_: Any, found: int, size: int = _listed(maps)) -> bool:
                return found == size

            gains[label] = alternating(
                lambda m=maps, c=check: guarded(_listed, [as_sage(m) for _ in range(4)], c, LIMIT),
                lambda m=maps, c=check: median(_listed, [m] * 9, c),
                rounds=3,
            )
    values = {k: a.seconds / b.seconds for k, (a, b) in gains.items() if not a.error}
    shown = dict.fromkeys(["[y^2, z^2, x^2] and [2*y^2, z^2, x^2]", min(values, key=values.get)])
    rows = [[f"``{label}``", *gains[label], ratio(*gains[label])] for label in shown]
    mean = ratio(Time(statistics.geometric_mean(values.values())), Time(1))
    rows.append([f"Geometric mean of {len(values)} questions", "n/a", "n/a", mean])
    return table(["Question", "Sage", "Ours", "Gain"], rows)


def space_large() -> str:
    """Large maps and large groups on P^N."""
    rows = []

    def add(label: str, maps: list[Any], absolute: bool, order: int) -> None:
        def peer(f: Any) -> int:
            return len(f.automorphism_group())

        def check(_: Any, found: int) -> bool:
            return found == order

        theirs = [f.change_ring(CyclotomicField(7)) for f in maps] if absolute else maps
        time = median(lambda f: f.automorphism_group_order(absolute), maps, check)
        rows.append([label, order, guarded(peer, as_sage(theirs), check, LIMIT), time])

    add("Klein's map, over the closure", [klein() for _ in range(3)], True, 168)
    add("General map of P^2 of degree 20", general(2, 20, 3), False, 1)
    add("General quadratic map of P^6", general(6, 2, 3), False, 1)
    add("Frobenius on P^2 over GF(5)", [forms(GF(5), "x^5, y^5, z^5")] * 3, False, 372000)
    return table(["Order of Aut", "Answer", "Sage", "Ours"], rows)


def space_growth() -> str:
    """Time and memory for Aut(QQ) of a general map, against its number of fixed points."""
    rows = []
    for shapes in ([(2, d) for d in (5, 10, 20, 35, 49)], [(N, 2) for N in (4, 6, 7, 8)]):
        before: tuple[int, Time] | None = None
        for N, d in shapes:
            points, [f] = sum(d**i for i in range(N + 1)), general(N, d, 1)
            time = ours([f] * (5 if N == 2 else 3))
            memory = in_child(_memory_of(f), 600)
            shown = f"{memory:.0f} MB" if isinstance(memory, float) else "needs Linux"
            slope = before and log(time.seconds / before[1].seconds) / log(points / before[0])
            rows.append([N, d, points, time, f"{slope:.1f}" if slope else "n/a", shown])
            before = points, time
    return table(["N", "Degree", "Fixed points", "Time", "Exponent", "Peak memory added"], rows)


def _memory_of(f: Any) -> Callable[[], float]:
    return lambda: peak_memory(f, general(2, 4, 1))
