"""A basis of the vector fields V of a :mod:`.conic` in which its equation is short.

To solve a conic one factors its discriminant, and in an arbitrary basis that holds long numbers
which are accidents of the coordinates. They can be removed by gcds.

At a prime of good reduction V holds a lattice on which the discriminant is unimodular: the integral
quadratic forms in a good coordinate. A quadratic covariant q_i is c_i times a primitive vector of
it, for an ideal c_i. So its pairings are G_ij = c_i c_j g_ij, with integral g_ij. The number
G_ii G_jj/G_ij^2 is free of the c_i, and in general its numerator is g_ii g_jj. With three
covariants a gcd gives g_ii, and then G_ii/g_ii is the square of c_i. The three primitive vectors
and their Jacobians span the lattice. By Minkowski's theorem, its short vectors for a majorant of
the discriminant have small pairings.

All that may fail at a few primes, most of them small. The result is a basis of V in any case, so
only the time depends on it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any

from sage.all import QQ, ZZ, ComplexField, matrix, pari

from ...arithmetic import kind_of
from ...arithmetic.fields.squares import integral_basis, square_scale
from ...core.types import Element, Field, Rows
from ...geometry import pgl
from ...geometry.covariants import transvectant
from ...geometry.forms import discriminant_pairing as pairing
from ...geometry.square import dot
from .subfields import Subfield

#: The coefficients of a binary form, such as a point or a vector field.
Vector = Sequence[Element]


def combination(scalars: Vector, basis: Sequence[Vector]) -> Vector:
    """Return the sum of the multiples of some vectors."""
    return [dot(scalars, row) for row in zip(*basis)]


def quadratic_covariants(K: Field, divisors: Sequence[Vector]) -> list[Vector]:
    """Return a basis of V in general position, or nothing if the ``divisors`` give none.

    They are multiples of forms over k, and so are their transvectants. For three of those,
    u <v, w>/det(u, v, w) does not depend on the multiples, and so lies in V.
    """
    found: list[Vector] = []
    for form in filter(any, _transvectants([pgl.normalise(K, A) for A in divisors if any(A)])):
        q = pgl.normalise(K, form)
        is_general = all(pairing(q, u) for u in [q, *found])
        if is_general and all(pairing(u, q) ** 2 != pairing(u, u) * pairing(q, q) for u in found):
            if len(found) < 2:
                found.append(q)
            elif determinant := pairing(jacobian(*found), q):
                (u, v), inverse = found, kind_of(K).inverse(determinant)
                factors = pairing(v, q), pairing(u, q), pairing(u, v)
                return [combination([c * inverse], [w]) for c, w in zip(factors, (u, v, q))]
    return []


def short_fields(k: Subfield, covariants: Sequence[Vector]) -> list[Vector]:
    """Return short vector fields that span V over QQ, given the :func:`quadratic_covariants`."""
    gram = [[k.section(pairing(u, v)) for v in covariants] for u in covariants]
    chosen: list[Vector] = []
    for i, (q, row) in enumerate(zip(covariants, gram)):
        multiples = (row[i] * gram[j][j] / row[j] ** 2 for j in range(3) if j != i)
        chosen.append(combination([k.inclusion(square_scale(k.field, row[i], multiples))], [q]))
    chosen += [jacobian(u, v) for u, v in combinations(chosen, 2)]
    frame = [chosen[0], chosen[3], jacobian(chosen[0], chosen[3])]
    squares = [k.section(pairing(u, u)) for u in frame]
    rows = [[k.section(pairing(q, u)) / s for u, s in zip(frame, squares)] for q in chosen]
    integers = integral_basis(k.field)
    short = _reduced(k.field, [[x * b for x in row] for row in rows for b in integers], squares)
    return [combination(list(map(k.inclusion, row)), frame) for row in short]


def _transvectants(divisors: Sequence[Vector]) -> Iterator[Vector]:
    """Yield quadratic covariants of some forms, the simplest first."""
    yield from (A for A in divisors if len(A) == 3)
    for A, B in combinations(divisors, 2):
        if min(len(A), len(B)) > 1 and abs(len(A) - len(B)) in (0, 2):
            yield (q := transvectant(A, B, 2))
            if len(B) > 3:
                yield from _images(q, transvectant(B if len(B) % 2 else A, B, 4))
    for A in divisors:
        if len(A) > 5 and len(A) % 2:
            quartic = transvectant(A, A, 4)
            for order in range(len(A) - (5 if len(A) % 4 == 3 else 3), 0, -4):
                A = transvectant(A, quartic, order)
            yield A
            yield from _images(A, quartic)


def _images(q: Vector, quartic: Vector) -> Iterator[Vector]:
    for _ in range(2):
        yield (q := transvectant(quartic, q, 2))


def jacobian(u: Vector, v: Vector) -> Vector:
    """Return the bracket of two vector fields, which is orthogonal to both."""
    return [u[0] * v[1] - u[1] * v[0], 2 * (u[0] * v[2] - u[2] * v[0]), u[1] * v[2] - u[2] * v[1]]


def _reduced(k: Any, vectors: Rows, squares: Vector) -> Rows:
    """Return a basis over ZZ of a lattice in k^3, reduced for the sum of |s x^2| over the three
    coordinates x, with their ``squares`` s, and over all embeddings."""
    n, rows = int(k.degree()), matrix(QQ, [[c for x in v for c in x.list()] for v in vectors])
    scale = rows.denominator()
    lattice = matrix(ZZ, pari(matrix(ZZ, rows * scale)).mattranspose().mathnf(1)[0].sage()).T
    basis = [[k(list(row[i : i + n])) for i in range(0, 3 * n, n)] for row in lattice]
    numbers = [*lattice.list(), *(c for s in squares for c in s.list())]
    bits = 64 + n * max(int(QQ(c).height().nbits()) for c in numbers)
    places = [
        (e, [abs(e(s)).sqrt() for s in squares]) for e in k.embeddings(ComplexField(4 * bits))
    ]
    images = [[e(x) * w for e, weights in places for x, w in zip(v, weights)] for v in basis]
    rounded = matrix(ZZ, [[(t << bits).round() for z in row for t in z] for row in images])
    change = pari(rounded).mattranspose().qflll()
    return [[x / scale for x in combination(list(map(ZZ, column)), basis)] for column in change]
