"""Short inputs on which general methods are very slow, each with its right value."""

from random import Random

import spaces
from sage.all import (
    GF,
    QQ,
    CyclotomicField,
    PolynomialRing,
    QQbar,
    QuadraticField,
    UniversalCyclotomicField,
    matrix,
    polygen,
)
from support import ICOSAHEDRAL, random_element, system

from sage_conjaut import DynamicalSystem, conjugacy_classes
from sage_conjaut.arithmetic.fields.towers import tower_degree


def moved(f):
    return f.conjugate(matrix(f.base_ring(), 2, 2, [2, 7, -3, 5]))


QT = QQ["t"].fraction_field()


def moved_by_t(f):
    t = f.base_ring().gen()
    return f.conjugate(matrix(f.base_ring(), 2, 2, [t, 1, 2, t + 1]))


def _plane_moved_by_t(text):
    t = QT.gen()
    return spaces.moved(spaces.forms(QT, text), matrix(QT, 3, 3, [1, t, 0, 0, 1, 2, t, 0, 1]))


def _quadratic_family():
    r, s = PolynomialRing(QQ, "r,s").gens()
    z = polygen(r.parent(), "z")
    return DynamicalSystem((2 * z**2 + (2 - r) * z + 2 - r) / (-(z**2) + (2 + r) * z + 2 - r - s))


def _points_of_a_fibre(f):
    """The degree of the scheme at r = 3, s = 5, if the identity is on it."""
    S = PolynomialRing(QQ, "a,b,c,d")
    polys = f.automorphism_scheme().defining_polynomials()
    fibre = [S({e: c(3, 5) for e, c in poly.dict().items()}) for poly in polys]
    return not any(poly(1, 0, 0, 1) for poly in fibre) and S.ideal(fibre).hilbert_polynomial()


def _absolute(f):
    return len(f.automorphism_group(absolute=True)[1])


def _order(f):
    return f.automorphism_group_order()


def _absolute_order(f):
    return f.automorphism_group_order(absolute=True)


def _classes(maps):
    return len(conjugacy_classes(maps))


def dense(K, degree, seed=0):
    rng, S = Random(seed), PolynomialRing(K, "x,y")
    terms = [{(i, degree - i): random_element(K, rng, 99) for i in range(degree + 1)} for _ in "fg"]
    return DynamicalSystem(list(map(S, terms)))


def _cyclotomic_pair():
    w = polygen(UniversalCyclotomicField())
    return DynamicalSystem(w**3), DynamicalSystem(1009 * w**3)


#: By name, a function that makes the input, the question, and the answer.
CLIFFS = {
    "z^132 over GF(2), absolute group": (lambda: system(GF(2), "z**132"), _absolute, 262),
    "a/z^2 over GF(2^128), absolute group": (
        lambda: system(GF(2**128, "a"), "a/z**2"),
        _absolute,
        6,
    ),
    "z^8 over GF(2)(t), order": (lambda: system(GF(2)["t"].fraction_field(), "z**8"), _order, 6),
    "z^256 + z over GF(256), absolute order": (
        lambda: system(GF(256, "a"), "z**256 + z"),
        _absolute_order,
        255,
    ),
    "a z^8 over QQ(sqrt 5), absolute group": (
        lambda: system(QuadraticField(5), "a*z**8"),
        _absolute,
        14,
    ),
    "3 z^12 moved, absolute group": (lambda: moved(system(QQ, "3*z**12")), _absolute, 22),
    "z^24 moved, conjugating set over QQbar": (
        lambda: moved(system(QQ, "z**24")),
        lambda f: len(f.conjugating_set(f, R=QQbar)),
        46,
    ),
    "3 z^48 moved, conjugating field with z^48": (
        lambda: (moved(system(QQ, "3*z**48")), system(QQ, "z**48")),
        lambda pair: pair[0].conjugating_field(pair[1])[0].degree(),
        47,
    ),
    "z^1000 moved, order": (lambda: moved(system(QQ, "z**1000")), _order, 2),
    "z^1000 moved, absolute order": (lambda: moved(system(QQ, "z**1000")), _absolute_order, 1998),
    "z^3 and 1009 z^3, a cyclotomic conjugation": (
        _cyclotomic_pair,
        lambda pair: pair[0].is_conjugate(pair[1], certificate=True)[0],
        True,
    ),
    "Classes of one map of degree 100 over QQ(i)": (
        lambda: [dense(QuadraticField(-1), 100)],
        _classes,
        1,
    ),
    "Classes of c z, for c from 2 to 999": (
        lambda: [DynamicalSystem(c * polygen(QQ)) for c in range(2, 1000)],
        _classes,
        998,
    ),
    "z^10001 + z, absolute order": (lambda: system(QQ, "z**10001 + z"), _absolute_order, 10000),
    "z^10001 + z^3 over QQ(i), absolute order": (
        lambda: system(QuadraticField(-1), "z**10001 + z**3"),
        _absolute_order,
        2,
    ),
    "(z + 4)^3/(-27 z^2) moved by t, Lattes?": (
        lambda: moved_by_t(system(QT, "(z + 4)**3/(-27*z**2)")),
        lambda f: f.is_Lattes(),
        True,
    ),
    "Icosahedral moved by t, degree of the field": (
        lambda: moved_by_t(system(QT, ICOSAHEDRAL)),
        lambda f: f.automorphism_field()[0].degree(),
        4,
    ),
    "1/(z + t)^31 - t over GF(31)(t), order": (
        lambda: system(GF(31)["t"].fraction_field(), "1/(z + a)**31 - a"),
        _order,
        60,
    ),
    "[y^2, z^2, x^2] moved by t, absolute order": (
        lambda: _plane_moved_by_t("y^2, z^2, x^2"),
        _absolute_order,
        21,
    ),
    "[t y^2, z^2, x^2] moved by t, absolute order": (
        lambda: _plane_moved_by_t("a*y^2, z^2, x^2"),
        _absolute_order,
        21,
    ),
    "A quadratic family over QQ[r, s], a fibre of its scheme": (
        _quadratic_family,
        _points_of_a_fibre,
        1,
    ),
    "z^18 + 2 twice over QQ(zeta17), absolutely conjugate?": (
        lambda: [system(CyclotomicField(17, "a"), "z**18 + 2") for _ in "fg"],
        lambda pair: pair[0].is_conjugate(pair[1], absolute=True),
        True,
    ),
    "z^3 + zeta61, absolute label": (
        lambda: system(CyclotomicField(61, "a"), "z**3 + a"),
        lambda f: f.conjugacy_label(absolute=True),
        "3.v1.abs.1628715f3e5effe0e0f8c033ba704174",
    ),
    "z^8 + t z + 1 over GF(2)(t), degree of the field": (
        lambda: system(GF(2)["t"].fraction_field(), "z**8 + a*z + 1"),
        lambda f: tower_degree(f.automorphism_field()[0]),
        168,
    ),
}
