"""Benchmarks of small models and good reduction, in units of one FLINT gcd of degree 20,000."""

from random import Random
from typing import Any, Callable

import planting
from planting import log_height, moved, planted, with_rows
from sage.all import GF, QQ, CyclotomicField, EllipticCurve, NumberField, ProjectiveSpace, polygen
from timing import flint_gcd, guarded, ratio, table

from sage_conjaut import DynamicalSystem

x = polygen(QQ)

CONSTANTS = {"GF(101)": GF(101), "QQ": QQ}


def number_fields() -> dict[str, Any]:
    return {
        "QQ": QQ,
        "QQ(i)": planting.field("i"),
        "QQ(√-23)": planting.field("-23"),
        "QQ(ζ7)": CyclotomicField(7, "a"),
        "Real sextic": NumberField(x**6 - x**5 - 5 * x**4 + 4 * x**3 + 6 * x**2 - 3 * x - 1, "a"),
    }


def is_algebraic(K: Any) -> bool:
    return hasattr(K, "discriminant")


def integer(K: Any, rng: Random, is_long: bool) -> Any:
    """One with 20 digits or 1, and over k(t) a polynomial of degree 3 or 1."""
    if is_algebraic(K):
        return planting.integer(K, rng, 10**20 if is_long else 3)
    return K(K.ring()([rng.randint(-9, 9) for _ in range(4 if is_long else 2)]))


def far(f: Any, rng: Random) -> Any:
    return moved(f, [integer(f.base_ring(), rng, True) for _ in range(4)])


def general(K: Any, rng: Random) -> Any:
    while True:
        rows = ([integer(K, rng, False) for _ in range(11)] for _ in "fg")
        if (f := with_rows(ProjectiveSpace(K, 1, "X,Y"), *rows)).resultant():
            return f


def polynomial(K: Any, rng: Random, lead: Any = 1) -> Any:
    """One of degree 10, whose other coefficients are multiples of the first."""
    top = [lead * integer(K, rng, False) for _ in range(10)]
    return with_rows(ProjectiveSpace(K, 1, "X,Y"), [*top, lead], [1] + [0] * 10)


def tripling(K: Any, rng: Random) -> Any:
    E = EllipticCurve(K, [integer(K, rng, False) or 1, 5])
    f = E.multiplication_by_m(3, x_only=True)
    return DynamicalSystem(f.numerator()(polygen(K, "z")) / f.denominator()(polygen(K, "z")))


def prime(K: Any, p: int) -> Any:
    return K.gen() if not is_algebraic(K) else p if K is QQ else K.primes_above(p)[0]


def scaled(K: Any, rng: Random, p: int) -> Any:
    """A polynomial that a ninth root of p, or of t, makes monic and integral."""
    return polynomial(K, rng, p if is_algebraic(K) else K.gen())


def models() -> str:
    """Each call on maps of degree 10, moved by entries of 20 digits, and one of degree 400."""
    rng, unit, rows = Random(0), flint_gcd(5), []
    fields = number_fields() | {f"{k}(t)": F["t"].fraction_field() for k, F in CONSTANTS.items()}

    def row(
        name: str,
        make: Any,
        call: Callable[[Any], Any],
        check: Any,
        lines: bool = True,
        is_moved: bool = True,
    ) -> None:
        move = far if is_moved else lambda f, _: f
        times = {
            label: guarded(call, [move(make(K, rng), rng) for _ in range(4)], check, 30)
            for label, K in fields.items()
            if lines or is_algebraic(K)
        }
        cells = [
            ratio(times[label], unit).rstrip("x") if label in times else "" for label in fields
        ]
        worst = max((times[label] for label in number_fields()), key=lambda t: t.seconds)
        rows.append([name, *cells, ratio(worst, times["QQ"])])

    def is_small(f: Any, pair: Any) -> bool:
        return f.is_conjugate(pair[0]) and len(str(list(pair[0]))) < len(str(list(f))) / 4

    row(
        "minimal_model",
        general,
        lambda f: f.minimal_model(),
        lambda f, g: g.is_PGL_minimal() and f.is_conjugate(g),
    )
    row("reduced_form", general, lambda f: f.reduced_form(), is_small, lines=False)
    row("is_PGL_minimal", general, lambda f: f.is_PGL_minimal(), lambda _, verdict: not verdict)
    row(
        "is_PGL_minimal, z^400 + 1",
        lambda K, _: DynamicalSystem(polygen(K, "z") ** 400 + 1),
        lambda f: f.is_PGL_minimal(),
        lambda _, verdict: verdict,
        is_moved=False,
    )
    row(
        "minimal_resultant",
        polynomial,
        lambda f: f.minimal_resultant(),
        lambda _, ideal: 1 in ideal,
    )
    for name, p, make in (
        ("Good reduction, no", 2, not_good),
        ("Good reduction at 7", 7, lambda K, rng: scaled(K, rng, 7)),
        ("Good reduction at 2", 2, lambda K, rng: scaled(K, rng, 2)),
    ):
        row(
            name,
            make,
            lambda f, p=p: f.potential_good_reduction(prime(f.base_ring(), p))[0],
            lambda _, verdict, name=name: verdict != name.endswith("no"),
            lines=name != "Good reduction at 2",
        )
    row(
        "Lattes_to_curve, degree 9",
        tripling,
        lambda f: f.Lattes_to_curve(),
        lambda _, E: E.j_invariant() not in (0, 1728),
    )
    row("normal_form", polynomial, lambda f: f.normal_form(), lambda _, g: g[0][9, 1] == 0)
    return table(["Call", *fields, "Most over QQ"], rows) + f"\n\nThe unit is {unit}."


def not_good(K: Any, rng: Random) -> Any:
    """A polynomial with a repelling fixed point."""
    top, bottom = planting.rows(polynomial(K, rng))
    top[:2] = 0, 1 / (K(2) if is_algebraic(K) else K.gen())
    return with_rows(ProjectiveSpace(K, 1, "X,Y"), top, bottom)


def planted_heights() -> str:
    """How often ``reduced_form`` of a moved map is higher than the map that was planted."""
    rng, rows = Random(0), []
    fields = number_fields() | {"QQ(√94)": planting.field("94")}
    fields |= {"QQ(i, √2), relative": planting.field("relative")}
    for name, K in fields.items():
        row, excess = [name], 0.0
        for degree in (2, 3, 5, 10):
            maps = [planted(K, degree, rng) for _ in range(20)]
            heights = [[log_height(g) for g in (far(f, rng).reduced_form()[0], f)] for f in maps]
            row.append(sum(found > own + 1e-9 for found, own in heights))
            excess = max(excess, *(found / own - 1 for found, own in heights))
        rows.append([*row, f"{excess:.1%}"])
    return table(["Field", "Degree 2", "3", "5", "10", "Largest excess"], rows)
