"""A seeded search for slow calls, over kinds of field, kinds of group, degrees and methods."""

from collections.abc import Iterator
from contextlib import suppress
from random import Random
from typing import Any, Callable, NamedTuple

from sage.all import (
    AA,
    GF,
    QQ,
    CyclotomicField,
    NumberField,
    ProjectiveSpace,
    QQbar,
    QuadraticField,
    UniversalCyclotomicField,
    gcd,
    polygen,
    prod,
)
from support import ICOSAHEDRAL, OCTAHEDRAL, TETRAHEDRAL, degree_of, function
from timing import Time, flint_gcd, in_child, median, ratio, table

from sage_conjaut import DynamicalSystem, TooLargeError, conjugacy_classes

#: Seconds after which a call is stopped.
LIMIT = 8

CASES = 800

#: The code was tuned on the first, and not on the second.
SEEDS = 1, 2029

DEGREES = [2, 3, 4, 5, 7, 9, 12, 16, 21, 27, 33, 48, 64, 81, 100]


def fields() -> dict[str, tuple[Any, Any]]:
    """Return by name each field, with the subfield that the coefficients are drawn from."""
    finite = {f"GF({p}^{k})": GF(p**k, "a") for p, k in ((2, 8), (3, 5), (3, 20), (2, 64))}
    plain = {
        "QQ": QQ,
        "QQ(i)": QuadraticField(-1, "a"),
        "QQ(2^(1/3))": NumberField(polygen(QQ) ** 3 - 2, "a"),
        "QQ(zeta_7)": CyclotomicField(7, "a"),
        "GF(2)": GF(2),
        "GF(101)": GF(101),
        "GF(2^61 - 1)": GF(2**61 - 1),
        **finite,
        "GF(2)(t)": GF(2)["t"].fraction_field(),
        "GF(101)(t)": GF(101)["t"].fraction_field(),
        "QQ(t)": QQ["t"].fraction_field(),
    }
    closed = {"QQbar": QQbar, "AA": AA, "Cyclotomic": UniversalCyclotomicField()}
    found = {name: (K, K) for name, K in plain.items()}
    found.update({name: (K, QQ) for name, K in closed.items()})
    return {**found, "Closure of GF(5)": (GF(5).algebraic_closure(), GF(5))}


def _element(K: Any, rng: Random) -> Any:
    if K.is_finite():
        return sum(rng.randrange(K.characteristic()) * b for b in K.gen().powers(K.degree()))
    return rng.randint(-9, 9) + K.gen() * rng.randint(-3, 3)


def _map(kind: str, K: Any, d: int, rng: Random) -> Any:
    """Return a rational function with a group of that kind, whose degree is about ``d``."""
    z, p = polygen(K, "z"), int(K.characteristic())

    def poly(degree: int) -> Any:
        return z.parent()([*(_element(K, rng) for _ in range(degree)), 1])

    n = rng.choice([k for k in range(1, d) if (d - 1) % k == 0][1:] or [1])
    q = max([p] + [p**e for e in range(1, 7) if p**e <= d])
    if kind == "solid":
        texts = [TETRAHEDRAL, OCTAHEDRAL] if 0 < p < 13 else [TETRAHEDRAL, OCTAHEDRAL, ICOSAHEDRAL]
        solid = function(K, rng.choice(texts))
        return solid(solid) if solid.numerator().degree() ** 2 <= d else solid
    return {
        "trivial": lambda: poly(d) / poly(d),
        "cyclic": lambda: z * poly((d - 1) // n)(z**n) / poly((d - 1) // n)(z**n),
        "dihedral": lambda: z ** rng.choice([d, -d]),
        "twisted dihedral": lambda: _element(K, rng) * z ** rng.choice([d, -d]),
        "additive": lambda: z**q + _element(K, rng) * z,
        "linear": lambda: z**q,
    }[kind]()


def _moved(K: Any, phi: Any, m: list[Any]) -> Any:
    """Return m^-1 o phi o m over ``K``, from forms, which is far quicker than Sage's way."""
    a, b, c, d = m
    top, bottom = phi.numerator(), phi.denominator()
    R, n = top.parent(), max(top.degree(), bottom.degree())
    f, g, power = R(0), R(0), R(1)
    for i in range(n, -1, -1):
        f, g = f * R([b, a]) + top[i] * power, g * R([b, a]) + bottom[i] * power
        power *= R([d, c])
    P = ProjectiveSpace(K, 1, "x,y")
    terms = [{(i, n - i): K(t) for i, t in enumerate(u)} for u in (d * f - b * g, a * g - c * f)]
    return DynamicalSystem(list(map(P.coordinate_ring(), terms)), P)


#: Each takes a map, a conjugate of it, and a twist of it.
CALLS: dict[str, Callable[[Any, Any, Any], Any]] = {
    "automorphism_group()": lambda f, g, h: f.automorphism_group(iso_type=True),
    "automorphism_group(absolute)": lambda f, g, h: f.automorphism_group(absolute=True),
    "automorphism_group_order()": lambda f, g, h: f.automorphism_group_order(),
    "automorphism_group_order(absolute)": lambda f, g, h: f.automorphism_group_order(True),
    "automorphism_field()": lambda f, g, h: f.automorphism_field(),
    "symmetry_group()": lambda f, g, h: f.symmetry_group().order(),
    "conjugating_set(conjugate)": lambda f, g, h: _true(f.conjugating_set(g)),
    "is_conjugate(conjugate)": lambda f, g, h: _true(f.is_conjugate(g, certificate=True)[0]),
    "is_conjugate(twist)": lambda f, g, h: f.is_conjugate(h),
    "is_conjugate(twist, absolute)": lambda f, g, h: _true(f.is_conjugate(h, absolute=True)),
    "conjugating_field(twist)": lambda f, g, h: f.conjugating_field(h),
    "conjugacy_classes": lambda f, g, h: _true(len(conjugacy_classes([f, g, h] * 2, True)) == 1),
    "conjugacy_label()": lambda f, g, h: f.conjugacy_label(),
    "conjugacy_label(absolute)": lambda f, g, h: f.conjugacy_label(absolute=True),
    "canonical_form()": lambda f, g, h: f.canonical_form(),
    "field_of_moduli()": lambda f, g, h: f.field_of_moduli(),
    "model_over_field_of_moduli()": lambda f, g, h: f.model_over_field_of_moduli(),
    "twists()": lambda f, g, h: f.twists(),
    "is_polynomial()": lambda f, g, h: f.is_polynomial(),
    "is_newton()": lambda f, g, h: f.is_newton(),
    "is_chebyshev()": lambda f, g, h: f.is_chebyshev(),
    "is_Lattes()": lambda f, g, h: f.is_Lattes(),
}


def _true(answer: Any) -> None:
    if not answer:
        raise AssertionError("wrong answer")


class Case(NamedTuple):
    """One call. The maps are made from the ``seed``."""

    field: str
    group: str
    degree: int
    call: str
    seed: int

    def maps(self) -> tuple[Any, Any, Any]:
        """Return a map, a conjugate and a twist, each in a random coordinate."""
        (K, k), rng = fields()[self.field], Random(self.seed)
        while True:
            phi = _map(self.group, k, self.degree, rng)
            phi = phi.parent().fraction_field()(phi)
            matrices = [[_element(k, rng) for _ in range(4)] for _ in range(3)]
            scale = _element(k, rng)
            degree = max(phi.numerator().degree(), phi.denominator().degree())
            if degree > 1 and prod(a * d - b * c for a, b, c, d in matrices) * scale:
                break
        f, g, h = (_moved(K, *pair) for pair in zip((phi, phi, _twist(phi, scale)), matrices))
        return f, g, h

    def time(self) -> Time:
        """Time the call in a child process. A refusal that the manual states is an answer too."""
        maps = self.maps()

        def call(_: Any) -> None:
            with suppress(TooLargeError, NotImplementedError):
                CALLS[self.call](*maps)

        found = in_child(lambda: median(call, [None], lambda *_: True), LIMIT)
        if isinstance(found, Exception):
            raise AssertionError(f"{self} {found}")
        return found or Time(LIMIT, cut_off=True)


def _twist(phi: Any, c: Any) -> Any:
    """Conjugate by z -> rz, where r^n = c for the largest n that keeps the field."""
    parts = phi.numerator(), phi.denominator().shift(1)
    exponents = [e for part in parts for e in part.exponents()]
    n, least = max(1, gcd([e - exponents[0] for e in exponents])), min(exponents)
    top, bottom = (
        R.parent()({e: t * c ** ((e - least) // n) for e, t in R.dict().items()}) for R in parts
    )
    return top / bottom.shift(-1)


def cases(number: int, seed: int) -> Iterator[Case]:
    """Yield cases drawn evenly from the fields, groups, degrees and calls."""
    rng, known = Random(seed), fields()
    for _ in range(number):
        name = rng.choice(list(known))
        groups = ["trivial", "cyclic", "dihedral", "twisted dihedral"]
        p = known[name][0].characteristic()
        groups += ["solid"] * (p not in (2, 3)) + ["additive", "linear"] * (0 < p < 100)
        choice = rng.choice(groups), rng.choice(DEGREES), rng.choice(list(CALLS))
        yield Case(name, *choice, rng.getrandbits(30))


def slowest_calls() -> str:
    """How many seeded calls take more than six gcds, and which they are."""
    for _, k in fields().values():  # a child should not be the first to load a library
        DynamicalSystem(polygen(k) ** 5).automorphism_group(absolute=k.is_finite())
    counts, rows = [], []
    for seed in SEEDS:
        before = flint_gcd(5)
        timed = sorted(((case.time(), case) for case in cases(CASES, seed)), reverse=True)
        unit = Time((before.seconds + flint_gcd(5).seconds) / 2)
        slow = [(time, case) for time, case in timed if time.seconds > 6 * unit.seconds]
        in_t, slow_in_t = (sum("(t)" in c.field for _, c in part) for part in (timed, slow))
        elsewhere = f"{len(slow) - slow_in_t} of {CASES - in_t}"
        counts.append([seed, unit, timed[CASES // 2][0], f"{slow_in_t} of {in_t}", elsewhere])
        for time, case in slow:
            degree, call = degree_of(case.maps()[0]), f"``{case.call}``"
            rows.append([seed, case.field, case.group, degree, call, ratio(time, unit)])
    summary = table(["Seed", "One gcd", "Median call", "Slow over k(t)", "Slow elsewhere"], counts)
    return f"{summary}\n\n" + table(["Seed", "Field", "Group", "Degree", "Call", "Gcds"], rows)
