"""Tables 1 and 2 of Faber, Manes and Viray: maps over QQ and their automorphisms over QQ."""

from sage.all import QQ, matrix
from support import as_set, function, system

_S3 = "z, 1/z, -z/(z + 1), -(z + 1)/z, -z - 1, -1/(z + 1)"
_C6 = "z, (z - 2)/(2*z - 1), -1/(z - 1), (z - 1)/z, (-z - 1)/(z - 2), (2*z - 1)/(z + 1)"
_D12 = _C6 + ", 1 - z, 1/z, z/(z - 1), (2*z - 1)/(z - 2), (2 - z)/(z + 1), (z + 1)/(2*z - 1)"
_D8 = "z, -z, 1/z, -1/z, (1 - z)/(z + 1), (z - 1)/(z + 1), (z + 1)/(z - 1), (z + 1)/(1 - z)"

#: The map, its group, and the group's name.
TABLE_1 = [
    ("(z**2 - 2*z - 2)/(-2*z**2 - 2*z + 1)", _S3, "Dihedral of order 6"),
    ("(z**2 + 2*z)/(-2*z - 1)", _S3, "Dihedral of order 6"),
    ("(z**2 - 4*z - 3)/(-3*z**2 - 2*z + 2)", "z, (-z - 1)/z, -1/(z + 1)", "Cyclic of order 3"),
    (
        "(z**5 + 5*z**4 - 20*z**3 + 10*z**2 + 5*z - 2)"
        "/(2*z**5 - 5*z**4 - 10*z**3 + 20*z**2 - 5*z - 1)",
        _D12,
        "Dihedral of order 12",
    ),
    ("(z**5 - 5*z**4 + 10*z**2 - 5*z)/(-5*z**4 + 10*z**3 - 5*z + 1)", _D12, "Dihedral of order 12"),
    (
        "(z**5 - 20*z**4 + 30*z**3 + 10*z**2 - 20*z + 3)"
        "/(-3*z**5 - 5*z**4 + 40*z**3 - 30*z**2 - 5*z + 4)",
        _C6,
        "Cyclic of order 6",
    ),
    ("(3*z**2 - 1)/(z**3 - 3*z)", _D8, "Dihedral of order 8"),
    ("(z**3 - 3*z)/(-3*z**2 + 1)", _D8, "Dihedral of order 8"),
    (
        "(z**3 - 21*z**2 - 3*z + 7)/(-7*z**3 - 3*z**2 + 21*z + 1)",
        "z, -1/z, (z - 1)/(z + 1), (-z - 1)/(z - 1)",
        "Cyclic of order 4",
    ),
    ("(z**11 + 66*z**6 - 11*z)/(-11*z**10 - 66*z**5 + 1)", "z, -1/z", "Cyclic of order 2"),
    ("345025251*z**6", "z, 1/(2601*z)", "Cyclic of order 2"),
]

#: The exponent k, the matrix of f, and the involutions of f o z^k o f^-1. For k = -6 the paper
#: misprints the denominator as 4z - 7.
TABLE_2 = [
    (3, (3, -7, 5, -1), [(1, 5, 3, -1), (-19, 21, -5, 19), (11, -29, 13, -11)]),
    (-3, (-3, 0, -3, -4), [(1, 0, 2, -1), (-9, 9, 7, 9), (-9, 9, -25, 9)]),
    (6, (7, 10, -3, 8), [(101, -51, 55, -101)]),
    (-6, (-7, -7, -3, 1), [(7, 0, 2, -7)]),
    (9, (1, -8, 4, -10), [(84, -65, 116, -84), (-21, 8, -40, 21), (-76, 63, -84, 76)]),
    (-9, (8, 1, -2, 9), [(25, 63, 77, -25), (-35, 8, 18, 35), (7, 65, -85, -7)]),
    (12, (-2, -10, 4, 1), [(-2, -96, -15, 2)]),
    (-12, (-3, 0, -5, 1), [(5, -3, 8, -5)]),
    (15, (1, 9, -1, 1), [(-1, 8, 0, 1), (4, 9, 1, -4), (4, -41, 1, -4)]),
    (-15, (-4, -1, 8, -8), [(-8, -3, 0, 8), (-3, 1, 16, 3), (-24, -17, 128, 24)]),
    (18, (1, 10, 5, 10), [(95, -99, 75, -95)]),
    (-18, (2, -5, 0, 3), [(-5, -7, 3, 5)]),
]


def table_1():
    """Yield each map of Table 1 with its group, as a set of normalised tuples."""
    for text, group, _ in TABLE_1:
        parts = [(s.numerator(), s.denominator()) for s in map(_over_qq, group.split(","))]
        yield system(QQ, text), as_set((f[1], f[0], g[1], g[0]) for f, g in parts)


def table_2():
    """Yield each map of Table 2 with its group, as a set of normalised tuples."""
    for k, f, involutions in TABLE_2:
        phi = system(QQ, f"z**({k})").conjugate(matrix(QQ, 2, 2, f).adjugate())
        yield phi, as_set(matrix(QQ, 2, 2, m) for m in [(1, 0, 0, 1), *involutions])


def _over_qq(text):
    return function(QQ, text.strip())
