"""The families of the sweep: the kinds that papers study, and dense ones, in degrees 2 to 6."""

from collections.abc import Iterator, Sequence
from functools import cache
from random import Random
from typing import Any, Callable, NamedTuple

from families import planted, renamed
from sage.all import GF, QQ, PolynomialRing, QuadraticField
from timing import Time, timed

from sage_conjaut import DynamicalSystem, maps_with_symmetry

CASES = 120

KINDS = ["polynomial", "sparse", "Newton", "Halley", "symmetric", "dense"]
GROUPS = ["C2", "C3", "C4", "C5", "D2", "D3", "A4"]


@cache
def fields() -> dict[str, Any]:
    """Return the fields of constants by name."""
    finite = {f"GF({q})": GF(q, "g") for q in (2, 9, 101)}
    return {"QQ": QQ, "QQ(i)": QuadraticField(-1, "g"), **finite}


def _family(kind: str, k: Any, d: int, number: int, rng: Random) -> Any:
    """Return one whose degree and number of parameters are at most those given, or None."""
    if kind == "dense":
        return planted(k, d, number, 2 * d + 2, rng)
    F = PolynomialRing(k, ["z", *"abc"[:number]]).fraction_field()
    z, *parameters = F.gens()

    def coefficients(length: int) -> list[Any]:
        values = [F(rng.randint(-2, 2) + k.gen() * rng.randint(0, 1)) for _ in range(length)]
        for i, t in zip(rng.sample(range(length), min(length, number)), parameters):
            values[i] = t
        return values

    def monic(lower: list[Any]) -> Any:
        return sum(c * z**i for i, c in enumerate([*lower, 1]))

    if kind == "symmetric":
        found = maps_with_symmetry(rng.choice(GROUPS), d)
        found = [h for h in found if h.base_ring() is not QQ and h.base_ring().ngens() <= number]
        if not found:
            return None
        h = rng.choice(found)
        values = parameters[: h.base_ring().ngens()]
        top, bottom = (sum(F(c(*values)) * z ** e[0] for e, c in G.dict().items()) for G in h)
    elif kind == "sparse":
        values = coefficients(2 * d - 1)
        top, bottom = monic(values[:d]), monic(values[d:][: rng.randint(1, d - 1)])
    else:
        p = monic(coefficients(d // 2 + 1 if kind == "Halley" else d))
        slope = p.derivative(z)
        bend = 2 * slope**2 - p * slope.derivative(z)
        steps = {"Newton": (p, slope), "Halley": (2 * p * slope, bend)}
        top, bottom = (
            (z * steps[kind][1] - steps[kind][0], steps[kind][1]) if kind in steps else (p, 1)
        )
    if (
        not bottom
        or len((phi := top / bottom).numerator().variables() + phi.denominator().variables()) < 2
    ):
        return None
    return DynamicalSystem(phi, variable="z")


def _member(f: Any) -> Any:
    """Return the first good member at some small values, or the family if there is none."""
    A, bad = f.base_ring(), f.resultant()
    for point in ([n + 2 * i for i in range(A.ngens())] for n in range(1, 5)):
        if bad(*point):
            return f.specialization(dict(zip(A.gens(), point)))
    return f


#: Each gives the other argument of ``conjugacy_locus``. Then the locus cannot be empty.
OTHERS: dict[str, Callable[[Any], Any]] = {
    "itself": lambda f: f,
    "a renamed copy": renamed,
    "a member": _member,
}


class Case(NamedTuple):
    """One locus. The family is made from the ``seed``."""

    field: str
    kind: str
    degree: int
    parameters: int
    other: str
    seed: int

    def family(self) -> Any:
        """Return it, or None if what was drawn is no family of degree at least 2."""
        k = fields()[self.field]
        f = _family(self.kind, k, self.degree, self.parameters, Random(self.seed))
        return f if f is not None and f.degree() > 1 and _used(f) and f.resultant() else None

    def time(self) -> Time:
        f = self.family()
        if not self.other:
            return timed(self, lambda: f.symmetry_locus(progress=False))
        g = OTHERS[self.other](f)

        def call() -> None:
            if not f.conjugacy_locus(g, progress=False):
                raise AssertionError("wrong answer")

        return timed(self, call)

    def columns(self) -> Sequence[Any]:
        f = self.family()
        call = f"``conjugacy_locus``, {self.other}" if self.other else "``symmetry_locus``"
        return self.field, f"{self.kind} family", f.degree(), f"parameters: {_used(f)}", call


def _used(f: Any) -> int:
    """Return the number of parameters that occur."""
    return len({x for form in f for c in form.coefficients() for x in c.variables()})


def cases(seed: int) -> Iterator[Case]:
    """Yield families drawn evenly, each for its symmetry and against each of the ``OTHERS``."""
    rng, number = Random(seed), 0
    while number < CASES:
        choice = rng.choice(list(fields())), rng.choice(KINDS), rng.randint(2, 6), rng.randint(1, 3)
        case = Case(*choice, "", rng.getrandbits(30))
        if case.family() is not None:
            number += 1 + len(OTHERS)
            yield from (case._replace(other=other) for other in ["", *OTHERS])
