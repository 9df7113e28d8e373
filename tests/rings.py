"""One or more base rings of each kind in ``doc/limits.rst``, with facts about each."""

from typing import NamedTuple

from sage.all import (
    AA,
    CC,
    GF,
    QQ,
    RR,
    ZZ,
    CyclotomicField,
    FunctionField,
    NumberField,
    Qp,
    QQbar,
    QuadraticField,
    UniversalCyclotomicField,
    Zmod,
    polygen,
)

x = polygen(QQ)


class Row(NamedTuple):
    """An element ``a`` of a ring of some ``kind``, and whether its field holds sqrt(a) and zeta_3.

    Arithmetic over a ``slow`` ring costs so much that its maps are moved by an integer matrix.
    """

    kind: str
    a: object
    has_root: bool = False
    has_zeta: bool = False
    slow: bool = False


def fractions(k, names="t"):
    return k[names].fraction_field()


def quadratic_extension(F, square, name="v"):
    return F.extension(polygen(F, "Z") ** 2 - square, name)


def curve(k):
    F = FunctionField(k, "t")
    return quadratic_extension(F, F.gen() ** 3 + 1)


def quotient(F, square):
    return F["Z"].quotient(polygen(F, "Z") ** 2 - square, "v")


def tower():
    K = curve(QQ)
    return quadratic_extension(K, K.base_ring().gen(), "u")


LARGE = 2**31 - 1
CLOSURE = GF(5).algebraic_closure()

RINGS = {
    "QQ": lambda: Row("number", QQ(2)),
    "QQ(i)": lambda: Row("number", QuadraticField(-1, "i").gen()),
    "cyclotomic field": lambda: Row("number", CyclotomicField(3).gen() + 3, has_zeta=True),
    "not monic": lambda: Row("number", NumberField(2 * x**2 - 3, "v").gen()),
    "relative": lambda: Row("number", quadratic_extension(QuadraticField(-1, "i"), 2).gen()),
    "GF(5)": lambda: Row("small", GF(5)(2)),
    "GF(4)": lambda: Row("small", GF(4, "g").gen(), has_root=True, has_zeta=True),
    "GF(5^5)": lambda: Row("finite", GF(5**5, "g")(2)),
    "GF(2^61 - 1)": lambda: Row("large", GF(2**61 - 1)(-1), has_zeta=True),
    "QQ[x]/(P)": lambda: Row("quotient", quotient(QQ, 2).gen()),
    "GF(5)[x]/(P)": lambda: Row("small", quotient(GF(5), 2).gen(), has_zeta=True),
    "QQbar": lambda: Row("algebraic", QQbar(2).sqrt(), has_root=True, has_zeta=True),
    "AA": lambda: Row("algebraic", -AA(2).sqrt()),
    "UCF": lambda: Row("algebraic", UniversalCyclotomicField()(2).sqrt(), has_zeta=True),
    "closure": lambda: Row("finite", CLOSURE.gen(2), has_root=True, has_zeta=True),
    "QQ(t)": lambda: Row("function", fractions(QQ).gen()),
    "QQ(s, t)": lambda: Row("function", fractions(QQ, "s,t").gen()),
    "QQ(s)(t)": lambda: Row("function", fractions(fractions(QQ, "s")).gen(), slow=True),
    "QQ(i)(t)": lambda: Row("function", fractions(QuadraticField(-1, "i")).gen(), slow=True),
    "FunctionField(QQ)": lambda: Row("function", FunctionField(QQ, "t").gen()),
    "GF(5)(t)": lambda: Row("function", fractions(GF(5)).gen()),
    "GF(25)(s, t)": lambda: Row("function", fractions(GF(25, "g"), "s,t").gen(), has_zeta=True),
    "GF(2)(t)": lambda: Row("inseparable", fractions(GF(2)).gen()),
    "GF(2^31 - 1)(t)": lambda: Row("large function", fractions(GF(LARGE)).gen(), has_zeta=True),
    "GF(2^31 - 1)(s, t)": lambda: Row(
        "large function", fractions(GF(LARGE), "s,t").gen(), has_zeta=True
    ),
    "curve over QQ": lambda: Row("curve", curve(QQ).gen(), slow=True),
    "curve over QQ(i)": lambda: Row("curve", curve(QuadraticField(-1, "i")).gen(), slow=True),
    "curve over GF(5)": lambda: Row("curve", curve(GF(5)).gen()),
    "QQ(t)[x]/(P)": lambda: Row("curve", quotient(F := fractions(QQ), F.gen()).gen(), slow=True),
    "tower of curves": lambda: Row("curve", tower().gen(), slow=True),
    "QQbar(t)": lambda: Row("other", fractions(QQbar).gen(), has_zeta=True, slow=True),
    "QQbar(s, t)": lambda: Row("unfactored", fractions(QQbar, "s,t").gen(), False, True, True),
    "ZZ": lambda: Row("number", ZZ(2)),
    "order": lambda: Row("order", QuadraticField(-1, "i").maximal_order().gen(1)),
    "ZZ[t]": lambda: Row("function", ZZ["t"].gen()),
    "QQ[s, t]": lambda: Row("function", QQ["s,t"].gen()),
    "Zmod(5)": lambda: Row("small", Zmod(5)(2)),
    "Zmod(35)": lambda: Row("not a domain", Zmod(35)(2)),
    "Zmod(35)[t]": lambda: Row("not a domain", Zmod(35)["t"].gen()),
    "RR": lambda: Row("inexact", RR(2)),
    "CC": lambda: Row("inexact", CC(2)),
    "Qp": lambda: Row("inexact", Qp(5)(2)),
}
