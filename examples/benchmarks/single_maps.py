"""Benchmarks of the methods on one map or one pair, beside Sage's own."""

import compileall
import ctypes
import os
import statistics
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from random import Random
from typing import Any

from paper_tables import table_1, table_2
from sage import all as sage
from sage.all import GF, QQ, ProjectiveSpace, QQbar, matrix
from support import ICOSAHEDRAL, as_set, normal, random_matrix, system
from timing import Time, alternating, fastest, flint_gcd, guarded, in_child, median, ratio, table

import sage_conjaut
from sage_conjaut import DynamicalSystem, kernel
from sage_conjaut.conversion.coefficients import read_system

#: Seconds after which Sage's method, or one of the paper's, is stopped.
LIMIT = 20


def general(degree: int, number: int, height: int = 10**6, K: Any = QQ) -> list[Any]:
    """Return new systems with random coefficients, the same ones on every call."""
    rng, P = Random(degree), ProjectiveSpace(K, 1, "x,y")

    def form() -> Any:
        terms = {(i, degree - i): K(rng.randint(-height, height)) for i in range(degree + 1)}
        return P.coordinate_ring()(terms)

    return [DynamicalSystem([form(), form()], P) for _ in range(number)]


def as_sage(maps: list[Any]) -> list[Any]:
    """Return the same maps in Sage's own classes."""
    return [sage.DynamicalSystem(list(f), f.domain()) for f in maps]


def is_trivial(f: Any, group: Any) -> bool:
    """Accept the trivial group, which a random map of large height has."""
    return len(group) == 1 and group[0].is_scalar()


def ours(maps: list[Any]) -> Time:
    """Time the default ``automorphism_group`` on maps with no symmetry."""
    return median(lambda f: f.automorphism_group(), maps, is_trivial)


def named(name: str, maps: list[Any], check: Any = is_trivial, limit: float = LIMIT) -> Time:
    """Time a named algorithm, ours or Sage's according to the class of the maps."""
    return guarded(lambda f: f.automorphism_group(algorithm=name), maps, check, limit)


def sages(maps: list[Any], limit: float = LIMIT) -> Time:
    """Time the faster of Sage's two algorithms."""
    return fastest(*(named(name, as_sage(maps), limit=limit) for name in ("fixed_points", "CRT")))


@contextmanager
def without_cython() -> Iterator[None]:
    """Use the Python twin of the kernel for a while."""
    compiled, kernel._compiled = kernel._compiled, {}
    try:
        yield
    finally:
        kernel._compiled = compiled


def random_maps() -> str:
    """Aut(QQ) of random maps of height 10^6."""

    def measure(degree: int) -> list[Time]:
        def read() -> Time:
            return median(read_system, general(degree, 400), lambda _, c: len(c.f) == degree + 1)

        return alternating(
            lambda: sages(general(degree, 12)),
            lambda: ours(general(degree, 400)),
            without_cython()(lambda: ours(general(degree, 400))),
            read,
        )

    rows = []
    for degree in (2, 3, 6, 12, 21):
        peer, time, plain, floor = measure(degree)
        rows.append([degree, peer, time, ratio(peer, time), plain, ratio(peer, plain)])
        rows[-1] += [floor, ratio(time, floor)]
    header = ["Degree", "Sage", "Ours", "Gain", "No Cython", "Gain", "Reading", "Ours/reading"]
    return table(header, rows)


def first_calls(degree: int) -> None:
    """Print Sage's median and ours, for a process that has done nothing else."""
    peer, time = alternating(lambda: sages(general(degree, 12)), lambda: ours(general(degree, 400)))
    print(peer.seconds, time.seconds)


def new_process() -> str:
    """Aut(QQ) of random maps of low degree, in each of five new processes."""
    rows, settings = [], {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    for degree in (2, 3):
        command = [sys.executable, "-c", f"import single_maps; single_maps.first_calls({degree})"]
        runs = [subprocess.check_output(command, env=settings).split() for _ in range(5)]
        gains = sorted(float(peer) / float(time) for peer, time in runs)
        rows.append([degree, *(ratio(Time(gain), Time(1)) for gain in gains[::2])])
    return table(["Degree", "Least gain", "Median", "Greatest"], rows)


def symmetric_maps() -> str:
    """Aut(QQ) of the paper's Tables 1 and 2, against Sage's ``fixed_points``."""
    rows = []
    for label, size in (("As printed", 0), ("Random coordinate, entries up to 100", 100)):
        gains, rng = [], Random(1)
        for f, group in [*table_1(), *table_2()]:
            m = random_matrix(QQ, rng, size) if size else matrix(QQ, 2, 2, 1)
            expected = as_set(~m * matrix(QQ, 2, 2, s) * m for s in group)

            def check(f: Any, found: Any, expected: Any = expected) -> bool:
                return bool(as_set(s.change_ring(QQ) for s in found) == expected)

            g = f.conjugate(m, normalize=True)
            peer, time = alternating(
                lambda g=g, check=check: named("fixed_points", as_sage([g] * 6), check),
                lambda g=g, check=check: median(
                    lambda h: h.automorphism_group(), [DynamicalSystem(g) for _ in range(30)], check
                ),
                rounds=3,
            )
            gains.append(peer.seconds / time.seconds)
        summary = statistics.geometric_mean(gains), min(gains), max(gains)
        rows.append([label, *(ratio(Time(gain), Time(1)) for gain in summary)])
    return table(["23 maps", "Gain, geometric mean", "Least", "Greatest"], rows)


def planted_pairs() -> str:
    """``is_conjugate`` over QQ with a planted conjugation whose entries are at most 100."""
    rows, rng = [], Random(2)
    for degree in (3, 6, 12, 21):
        pairs = [(f, f.conjugate(random_matrix(QQ, rng, 100))) for f in general(degree, 100)]
        time = median(lambda pair: pair[0].is_conjugate(pair[1]), pairs, lambda _, yes: yes)
        theirs = [as_sage(pair) for pair in pairs]
        peer = guarded(lambda pair: pair[0].is_conjugate(pair[1]), theirs, lambda _, yes: yes, 5)
        own = ours(general(degree, 400))
        rows.append([degree, peer, time, own, ratio(time, own)])
    return table(["Degree", "Sage", "Ours", "Our Aut", "Ours/our Aut"], rows)


def other_questions() -> str:
    """Other questions about general maps, and about very symmetric ones."""
    rows = []

    def compare(label: str, call: Any, peer_call: Any, inputs: Any, theirs: Any, want: Any) -> None:
        time = median(call, inputs, lambda _, answer: answer == want)
        peer = guarded(peer_call, theirs, lambda _, answer: answer == want, LIMIT)
        rows.append([label, peer, time, ratio(peer, time)])

    def conjugate(pair: Any) -> Any:
        return pair[0].is_conjugate(pair[1])

    def order(f: Any) -> int:
        return len(f.automorphism_group())

    def closed_order(f: Any) -> int:
        return order(f.change_ring(QQbar))

    def absolute_order(f: Any) -> Any:
        return f.automorphism_group_order(absolute=True)

    def cubics(number: int) -> list[Any]:
        maps = general(3, 2 * number)
        return list(zip(maps[::2], maps[1::2]))

    peer, time = alternating(
        lambda: guarded(conjugate, list(map(as_sage, cubics(40))), lambda _, yes: not yes, LIMIT),
        lambda: median(conjugate, cubics(400), lambda _, yes: not yes),
        rounds=15,
    )
    rows.append(["Unrelated cubics, ``is_conjugate``", peer, time, ratio(peer, time)])
    maps = general(2, 400)
    compare("Quadratic, absolute order", absolute_order, closed_order, maps, as_sage(maps), 1)
    maps = general(3, 100, K=GF(10007))
    compare("Cubic over GF(10007), Aut", order, order, maps, as_sage(maps), 1)
    rng = Random(3)
    maps = [system(QQ, "z**201").conjugate(random_matrix(QQ, rng, 10)) for _ in range(3)]
    compare("Conjugate of z^201, Aut(QQ)", order, order, maps, as_sage(maps), 4)
    compare("The same, absolute order", absolute_order, closed_order, maps, as_sage(maps), 400)
    maps = [system(QQ, ICOSAHEDRAL).conjugate(random_matrix(QQ, rng, 100)) for _ in range(5)]

    def listed(f: Any) -> int:
        return len({normal(m) for m in f.automorphism_group(absolute=True)[1]})

    compare("Icosahedral map, absolute group", listed, closed_order, maps, as_sage(maps), 60)
    return table(["Question", "Sage", "Ours", "Gain"], rows)


def peak_memory(f: Any, practice: list[Any]) -> float:
    """Return the megabytes by which one call raises the resident size of this process."""
    ours(practice)  # a new child has not yet touched the libraries' code
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")

    def status(field: str) -> int:
        return int(Path("/proc/self/status").read_text().split(field)[1].split()[0])

    before = status("VmRSS:")
    ours([f])
    return (status("VmHWM:") - before) / 1024


def large_input() -> str:
    """Aut(QQ) of general maps of large degree, then with large coefficients."""
    gcd = flint_gcd(5)
    rows, times = [], []
    for degree in (1000, 10000):
        times.append(ours(general(degree, 5)))
        [f] = general(degree, 1)
        memory = in_child(lambda f=f: peak_memory(f, general(300, 1)), 60)
        shown = f"{memory:.1f} MB" if isinstance(memory, float) else "needs Linux"
        rows.append([degree, times[-1], ratio(times[-1], times[0]), ratio(times[-1], gcd), shown])
    header = ["Degree", "Ours", "Over degree 1000", "Over one gcd", "Peak memory added"]
    digits = [
        [n, *(ours(general(degree, 20, 10**n)) for degree in (3, 21))]
        for n in (10, 100, 1000, 10000)
    ]
    return "\n\n".join(
        [
            table(header, rows),
            f"One FLINT gcd of degree 20,000 modulo a 62-bit prime takes {gcd}.",
            table(["Digits", "Degree 3", "Degree 21"], digits),
        ]
    )


def import_time() -> str:
    """The time that importing every public name adds to a running Sage."""
    compileall.compile_dir(Path(sage_conjaut.__file__).parent, quiet=1)  # as pip does
    code = (
        "import sage.all, time; t = time.time(); from sage_conjaut import *; print(time.time() - t)"
    )
    runs = [float(subprocess.check_output([sys.executable, "-c", code])) for _ in range(5)]
    typical = Time(statistics.median(runs))
    return f"Importing every public name, from compiled bytecode, takes {typical}."


def degree_plot(path: Path) -> None:
    """Draw the time for Aut(QQ) of a general map against its degree."""
    degrees = [2, 3, 6, 12, 21, 40, 100, 300, 1000, 3000, 10000]
    curves = {"sage_conjaut": [(d, ours(general(d, 3 + 1000 // d))) for d in degrees]}
    with without_cython():
        curves["without Cython"] = [(d, ours(general(d, 3 + 1000 // d))) for d in degrees]
    peer = [(d, sages(general(d, 10))) for d in (2, 3, 6, 12, 21, 40, 60, 100)]
    curves["Sage, faster method"] = [(d, t) for d, t in peer if not t.cut_off and not t.error]
    picture = sage.Graphics()
    for (label, curve), colour in zip(curves.items(), ("#0072b2", "#009e73", "#d55e00")):
        data = [(d, t.seconds) for d, t in curve]
        picture += sage.line(data, color=colour, marker="o", legend_label=label)
    picture.set_legend_options(loc="lower right")
    options = {"frame": True, "axes": False, "gridlines": True, "axes_labels_size": 1}
    picture.save(str(path), scale="loglog", axes_labels=["degree", "seconds"], **options)


def icosahedral_picture(path: Path) -> None:
    """Draw the picture of the README."""
    system(QQ, ICOSAHEDRAL).plot_symmetries(pixels=500).save(str(path), figsize=6, dpi=100)
