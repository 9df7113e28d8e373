"""Benchmarks of the functions on tables."""

import statistics
import time
from concurrent.futures import ProcessPoolExecutor
from random import Random
from typing import Any

from sage import all as sage
from sage.all import QQ, ZZ, ProjectiveSpace, polygen
from support import ICOSAHEDRAL, random_matrix, system
from timing import Time, median, middle, ratio, table

from sage_conjaut import DynamicalSystem, automorphism_groups, conjugacy_classes

P = ProjectiveSpace(QQ, 1, "x,y")


def _planted_table(size: int) -> tuple[list[Any], set[tuple[int, ...]]]:
    """Return pairs of forms, of which one in ten conjugates an earlier one, and the classes."""
    rng, S = Random(size), P.coordinate_ring()
    forms: list[Any] = []
    classes: list[list[int]] = []
    for position in range(size):
        if position % 10 == 9:
            members = rng.choice(classes)
            members.append(position)
            f = sage.DynamicalSystem(forms[members[0]], P)
            forms.append(list(f.conjugate(random_matrix(QQ, rng, 10), adjugate=True)))
        else:
            d = 2 + position % 2
            terms = [{(i, d - i): rng.randint(-1000, 1000) for i in range(d + 1)} for _ in "fg"]
            forms.append([S(part) for part in terms])
            classes.append([position])
    return forms, set(map(tuple, classes))


def _sort(maps: list[Any], expected: Any, executor: Any = None) -> Time:
    def check(maps: Any, classes: Any) -> bool:
        shared = [c for c in classes if len(c) > 1]
        return {c.positions for c in classes} == expected and all(
            maps[i].conjugate(m) == maps[c.representative]
            for c in shared
            for i, m in zip(c.positions[1:], c.matrices[1:])
        )

    return median(lambda maps: conjugacy_classes(maps, executor=executor), [maps], check)


def census() -> str:
    """``conjugacy_classes`` on quadratic and cubic maps over QQ, a tenth of them duplicates."""
    tables = {size: _planted_table(size) for size in (10_000, 100_000)}
    runs: dict[int, list[tuple[float, float]]] = {size: [] for size in tables}
    # Both sizes get equal time, so that a fast spell of the machine does not favour the small one.
    for size in [10_000] * 5 + [100_000] + [10_000] * 5:
        forms, expected = tables[size]
        start = time.perf_counter()
        maps = [sage.DynamicalSystem(pair) for pair in forms]
        runs[size].append((time.perf_counter() - start, _sort(maps, expected).seconds))
    means = {size: [Time(statistics.mean(part)) for part in zip(*runs[size])] for size in runs}
    rows = [
        [f"{size:,}", built, ours, ratio(ours, built), ratio(ours, means[10_000][1])]
        for size, (built, ours) in means.items()
    ]
    return table(["Maps", "Sage builds them", "Sorting", "Over building", "Over 10,000"], rows)


def hard_families() -> str:
    """``conjugacy_classes`` where multipliers tell nothing apart."""
    z, rows = polygen(QQ), []

    def lattes(c: int) -> Any:
        return (z**4 - 2 * z**2 - 8 * c * z + 1) / (4 * (z**3 + z + c))

    families = [
        ("Twists z + c/z", lambda c: z + c / z, lambda c: ZZ(c).squarefree_part()),
        ("Lattès maps", lattes, lambda c: c),
    ]
    for label, family, invariant in families:
        times = []
        for size in (1000, 10_000):
            classes: dict[Any, list[int]] = {}
            for c in range(1, size + 1):
                classes.setdefault(invariant(c), []).append(c - 1)
            maps = [DynamicalSystem(family(c), P) for c in range(1, size + 1)]
            times.append(_sort(maps, set(map(tuple, classes.values()))))
        rows.append([label, *times, ratio(times[1], times[0])])
    return table(["Family", "1,000 maps", "10,000 maps", "Growth"], rows)


def _count(maps: list[Any]) -> int:
    return sum(len(group) for _, group in automorphism_groups(maps, absolute=True))


def parallel() -> str:
    """Two workers against none. The workers are started, and have loaded Sage, beforehand."""
    from distributed import Client, LocalCluster

    rng, f = Random(1), system(QQ, ICOSAHEDRAL)
    heavy = [f.conjugate(random_matrix(QQ, rng, 20)) for _ in range(150)]
    forms, expected = _planted_table(100_000)
    light = [sage.DynamicalSystem(pair) for pair in forms]

    def groups(executor: Any, maps: list[Any] = heavy) -> Time:
        return median(
            lambda maps: list(automorphism_groups(maps, absolute=True, executor=executor)),
            [maps],
            lambda _, found: all(len(group) == 60 for _, group in found),
        )

    def both(executor: Any) -> list[list[Time]]:
        """Time each kind of work without and with the executor, in turn. Keep the middle ratio."""
        groups(executor, heavy[:16])
        works = (groups, 9), (lambda executor: _sort(light, expected, executor), 3)
        return [middle([work(None), work(executor)] for _ in range(n)) for work, n in works]

    def halves(pool: Any) -> list[Time]:
        """Time the heavy work here, and its halves in two workers that send nothing back."""
        parts = [heavy[::2], heavy[1::2]]
        apart = median(lambda p: sum(pool.map(_count, p)), [parts], lambda _, n: n == 60 * 150)
        return [groups(None), apart]

    with ProcessPoolExecutor(2) as pool:
        columns = [both(pool)]
        bare = middle(halves(pool) for _ in range(9))
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):
        columns.append(both(client.get_executor()))
    labels = ["Absolute groups of 150 icosahedral maps", "Classes of 100,000 maps"]
    rows = [
        [label, pool[0], pool[1], ratio(*pool), dask[0], dask[1], ratio(*dask)]
        for label, pool, dask in zip(labels, *columns)
    ]
    shown = table(["Work", "None", "Process pool", "Gain", "None", "Dask", "Gain"], rows)
    return f"{shown}\n\nTwo processes that send no answers back gain {ratio(*bare)} on the first."
