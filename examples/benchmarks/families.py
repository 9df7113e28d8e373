"""Benchmarks of the loci of families, in units of one FLINT gcd of degree 20,000."""

from random import Random
from typing import Any, Callable

from sage.all import GF, QQ, SR, PolynomialRing, QuadraticField, matrix, sage_eval
from support import random_element, random_map, random_matrix
from timing import alternating, flint_gcd, guarded, median, ratio, table

from sage_conjaut import DynamicalSystem, maps_with_symmetry

#: Families, and the orders of their strata.
SYMMETRY = {
    "z^3 + c*z^2 + 3*z": [1, 2, 4, 4],
    "(z^2 + a*z)/(b*z + 1)": [1, 2, 2, 2, 6],
    "(2*z^2 + (2 - r)*z + 2 - r)/(-z^2 + (2 + r)*z + 2 - r - s)": [1],
    "(z^4 + c*z + 1 - c)/(z^2 + 3*c*z + 2)": [1],
    "z^2 + 15": [1, 6, 2, 2],
}
#: Pairs, and the number of components.
CONJUGACY = [("z^2 + c", "z^2 - z - 1", 1), ("r*z*(1 - z)", "z^2 + c", 1)]
CONJUGACY += [("z^2 + 1", "z^2 + 106", 4)]
CUBICS = "(z^3 + a*z^2 + b*z)/(d*z^2 + e*z + 1)"


def family(text: str) -> Any:
    return DynamicalSystem(
        sage_eval(text, {name: SR.symbol(name) for name in "abcderstz"}), variable="z"
    )


def orders(f: Any) -> list[int]:
    return [stratum.order for stratum in f.symmetry_locus(progress=False)]


def planted(k: Any, degree: int, number: int, terms: int, rng: Random) -> Any:
    """A family through a moved z^d. Each parameter changes some of its coefficients."""
    A = PolynomialRing(k, number, "t") if number > 1 else PolynomialRing(k, "t")
    z = A["z"].gen()
    a, b, c, d = random_matrix(k, rng, 3).list()
    u, v = (a * z + b) ** degree, (c * z + d) ** degree
    pair = [d * u - b * v, a * v - c * u]
    for t in A.gens():
        for place in rng.sample(range(2 * degree + 2), terms):
            pair[place % 2] += t * (random_element(k, rng, 3) or 1) * z ** (place // 2)
    space = DynamicalSystem(z**2).domain()
    X, Y = space.gens()
    return DynamicalSystem(
        [sum(p[i] * X**i * Y ** (degree - i) for i in range(degree + 1)) for p in pair], space
    )


def loci() -> str:
    """Loci and families with a group. Each call is stopped after 30 s."""
    rng, unit, rows = Random(0), flint_gcd(5), []

    def row(name: str, call: Callable[[Any], Any], inputs: list[Any], check: Any) -> None:
        taken = guarded(call, inputs, lambda _, answer: check(answer), 30)
        rows.append([name, taken, ratio(taken, unit).rstrip("x")])

    for text, expected in SYMMETRY.items():
        name = text.replace(" ", "").replace("*", "")
        row(f"Symmetry of {name}", orders, [family(text)] * 5, expected.__eq__)
    for first, second, number in CONJUGACY:
        name = f"Conjugacy of {first} and {second}".replace("*", "")
        pairs = [(family(first), family(second))] * 5
        row(name, lambda pair: len(pair[0].conjugacy_locus(pair[1])), pairs, number.__eq__)
    for group, degree, number in (("C3", 4, 2), ("A5", 31, 1)):
        row(
            f"Maps with {group} in degree {degree}",
            lambda pair: maps_with_symmetry(*pair)[0].base_ring().ngens(),
            [(group, degree)] * 5,
            number.__eq__,
        )
    row(
        "Symmetry of all cubics",
        orders,
        [family(CUBICS)] * 3,
        lambda found: set(found) == {1, 2, 3, 4, 8, 12},
    )
    fields = {"QQ": QQ, "QQ(i)": QuadraticField(-1, "i"), "GF(101)": GF(101)}
    shapes = [(name, 21, 1, 44) for name in fields] + [("QQ", 4, 2, 10), ("QQ", 3, 3, 8)]
    shapes += [("QQ", 4, 3, 1), ("QQ", 4, 3, 2), ("QQ", 4, 3, 10), ("GF(101)", 4, 3, 10)]
    shapes += [("QQ(i)", 4, 2, 2), ("QQ(i)", 4, 2, 10)]
    for name, d, number, terms in shapes:
        row(
            f"Symmetry over {name}, degree {d}, {number} in {terms} coefficient{'s' * (terms > 1)}",
            orders,
            [planted(fields[name], d, number, terms, rng) for _ in range(3)],
            lambda found, d=d: found[0] == 1 and 2 * d - 2 in found,
        )
    moved = family("(z^21 + t*z)/(z^20 + t + 1)").conjugate(matrix([[2, 7], [-3, 5]]))
    row("Symmetry of (z^21+tz)/(z^20+t+1), moved", orders, [moved], lambda found: found[0] == 20)
    return table(["Work", "Time", "Units"], [*rows, ["The unit", unit, 1]])


def membership() -> str:
    """Whether a small map over QQ lies in a family of one parameter."""
    rng, rows = Random(0), []
    for text in (
        "z^2 + c",
        "c*(z + 1/z)",
        "z^3 + c*z^2 + 3*z",
        "(z^4 + c*z + 1 - c)/(z^2 + 3*c*z + 2)",
    ):
        f, row = family(text), [text.replace("*", "")]
        members = [f.specialization({f.base_ring().gen(): c}) for c in range(5, 30)]
        inside = [g.conjugate(random_matrix(QQ, rng)) for g in members]
        outside = [random_map(QQ, f.degree(), rng, 1000) for _ in members]
        for maps in (inside, outside):
            taken, unit = alternating(
                lambda f=f, maps=maps, expected=maps is inside: median(
                    f.conjugacy_locus, maps, lambda _, locus: bool(locus) == expected
                ),
                lambda: flint_gcd(1),
                rounds=3,
            )
            row += [taken, f"1/{unit.seconds / taken.seconds:.0f}"]
        rows.append(row)
    return table(["Family", "A member", "Units", "Another map", "Units"], rows)
