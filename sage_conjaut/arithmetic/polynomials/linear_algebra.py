"""Linear relations over every working field."""

from __future__ import annotations

from typing import Any

from sage.all import QQ, matrix

from ...core.types import Element, Field, Polynomial, Rows
from ..rings.recognition import has_one_variable
from ..rings.variables import polynomial_ring
from .flat_polynomials import clear_denominators


def null_space(K: Field, rows: Rows, size: int) -> list[list[Element]]:
    """Return a basis of the vectors of length ``size`` that all ``rows`` annihilate."""
    if has_one_variable(K):
        echelon, pivots = _echelon_without_fractions(K, rows, size)
    else:
        echelon = matrix(K, len(rows), size, [x for row in rows for x in row]).echelon_form()
        pivots = echelon.pivots()
    basis = []
    for free in sorted(set(range(size)) - set(pivots)):
        vector = [K.zero()] * size
        vector[free] = K.one()
        for i, pivot in enumerate(pivots):
            vector[pivot] = -echelon[i][free]
        basis.append(vector)
    return basis


def _echelon_without_fractions(K: Field, rows: Rows, size: int) -> tuple[Any, list[int]]:
    """Return the reduced echelon form over k(t) and its pivots, by exact divisions [Bar1968]_.

    Sage's own takes a gcd for each sum and product, and on dense matrices 2 to 7 times as long.
    """
    rest = [clear_denominators(list(map(K, row))) for row in rows if any(row)]
    done: list[list[Element]] = []
    pivots: list[int] = []
    last = K.ring().one()
    for j in range(size):
        if usable := [i for i, row in enumerate(rest) if row[j]]:
            top = rest.pop(min(usable, key=lambda i: rest[i][j].degree()))
            for row in (*done, *rest):
                row[:] = [(top[j] * x - row[j] * y) // last for x, y in zip(row, top)]
            done, pivots, last = [*done, top], [*pivots, j], top[j]
    return [[K(x) / K(last) for x in row] for row in done], pivots


def characteristic_polynomial(m: Any) -> Polynomial:
    """Return that of a Sage matrix, in the package's own variable."""
    options = {"algorithm": "flint"} if m.base_ring() is QQ else {}  # LinBox's is not proved
    return polynomial_ring(m.base_ring())(m.charpoly(**options).list())


def first_relation(
    K: Field, powers: list[list[Element]], others: list[list[Element]]
) -> tuple[Polynomial, list[Polynomial]]:
    """Return the minimal polynomial of an element of an algebra, given enough of its powers.

    If it generates the algebra, return ``others`` too, as polynomials in it. If not, return none.
    """
    size, R = len(powers[0]), polynomial_ring(K)
    entries = [x for row in zip(*powers, *others) for x in row]
    echelon = matrix(K, size, len(powers) + len(others), entries).echelon_form()
    degree = sum(pivot < len(powers) for pivot in echelon.pivots())
    columns = [degree, *range(len(powers), echelon.ncols())] if degree == size else [degree]
    top, *rest = (R([echelon[i, j] for i in range(degree)]) for j in columns)
    return R.gen() ** degree - top, rest
