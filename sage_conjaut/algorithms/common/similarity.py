"""Maps of P^N of degree 0 and 1, by linear algebra. The functions are those of the line's module.

Two constant maps are always conjugate. Two linear maps A and B are conjugate when sA is similar to
B for a scalar s, and that is when they have the same invariant factors. Scaling by s multiplies the
coefficient of x^i in a factor of degree k by s^(k - i), so the possible s are the roots of a gcd.
For each of them the conjugations are the invertible solutions of s A m = m B.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import count, islice, product
from math import prod
from random import Random

from sage.all import QQ, Infinity, matrix

from ...core import limits
from ...core.types import Element, Polynomial, Projectivity
from ...fields import (
    Extension,
    adjoin_root,
    element_key,
    elements,
    finite_extension,
    is_finite_field,
    polynomials,
)
from ...fields.linear_algebra import first_relation, null_space
from ...fields.rings import polynomial_ring
from ...geometry import pgl, square
from ...geometry.galois_orbit import GaloisOrbit
from ...geometry.pairs import base_change_pair
from ...geometry.projective_map import ProjectiveMap

Vectors = list[list[Element]]


def _rows(phi: ProjectiveMap) -> Vectors:
    """Return the matrix of a linear map, or the one column of a constant map."""
    n, K = phi.size, phi.field
    monomials = (
        [tuple(int(i == j) for j in range(n)) for i in range(n)] if phi.degree else [(0,) * n]
    )
    return [[K(form.get(e, 0)) for e in monomials] for form in phi.forms]


def _invariant_factors(phi: ProjectiveMap) -> list[Polynomial]:
    """A vector that only the minimal polynomial kills spans a direct summand, which is removed."""
    K, rng, found = phi.field, Random(0), []
    A, size = matrix(K, _rows(phi)), 2
    while n := A.nrows():
        pool = list(islice(elements(K), size := size + 1))
        powers = [[K(rng.choice(pool)) for _ in range(n)]]
        for _ in range(n):
            powers.append(list(square.apply(A.list(), powers[-1])))
        factor = first_relation(K, powers, [])[0]
        if factor.degree() == n or not factor(A):
            found.append(factor)
            quotient = matrix(K, n - factor.degree(), n, null_space(K, powers, n))
            A = quotient.solve_left(quotient * A) if quotient.nrows() else matrix(K, 0, 0)
    return found


def _scale_ideal(phi: ProjectiveMap, psi: ProjectiveMap) -> Polynomial:
    """Return the gcd of the conditions on s. It is zero for similar nilpotent matrices."""
    R = polynomial_ring(phi.field)
    first, second = _invariant_factors(phi), _invariant_factors(psi)
    if [f.degree() for f in first] != [g.degree() for g in second]:
        return R.one()
    common = R.zero()
    for f, g in zip(first, second):
        for i in range(f.degree()):
            if bool(f[i]) != bool(g[i]):
                return R.one()
            common = polynomials.gcd(common, R([f[i]]).shift(f.degree() - i) - g[i])
    return common


def scale_equation(phi: ProjectiveMap, psi: ProjectiveMap) -> Polynomial:
    """Return the polynomial whose roots are the s with sA similar to B, or s - 1 if all are."""
    return _scale_ideal(phi, psi) or polynomial_ring(phi.field)([-1, 1])


def _scalars(phi: ProjectiveMap, psi: ProjectiveMap) -> list[Element]:
    K = phi.field
    if phi.degree == 0:
        return [K.one()]
    key = element_key(K)
    return sorted(polynomials.roots(scale_equation(phi, psi)), key=lambda s: (s != 1, key(s)))


def _solutions(phi: ProjectiveMap, psi: ProjectiveMap, s: Element) -> Vectors:
    """Return a basis of the matrices, invertible or not, that intertwine the maps."""
    K, n, A, B = phi.field, phi.size, _rows(phi), _rows(psi)
    rows = []
    if phi.degree == 0:
        pivot = next(i for i in range(n) if A[i][0])
        for i in range(n):
            rows.append(row := [K.zero()] * (n * n))
            for k in range(n):
                row[i * n + k] += A[pivot][0] * B[k][0]
                row[pivot * n + k] -= A[i][0] * B[k][0]
    for i, j in product(range(n), repeat=2) if phi.degree else ():
        rows.append(row := [K.zero()] * (n * n))
        for k in range(n):
            row[k * n + j] += s * A[i][k]
            row[i * n + k] -= B[k][j]
    return null_space(K, rows, n * n)


def _combination(weights: tuple[Element, ...] | list[Element], basis: Vectors) -> Projectivity:
    return tuple(square.dot(weights, column) for column in zip(*basis))


def witness(phi: ProjectiveMap, psi: ProjectiveMap) -> Projectivity | None:
    """Return one conjugation over the base field, or None."""
    K = phi.field
    if square.are_parallel(*([x for row in _rows(f) for x in row] for f in (phi, psi))):
        return pgl.identity(K, phi.size)
    return next((_invertible(phi, psi, s) for s in _scalars(phi, psi)), None)


def _invertible(phi: ProjectiveMap, psi: ProjectiveMap, s: Element) -> Projectivity:
    """Return a conjugation with a scalar that is known to have one."""
    K, rng, basis = phi.field, Random(0), _solutions(phi, psi, s)
    pools = (list(islice(elements(K), size)) for size in count(2))
    guesses = (_combination([rng.choice(pool) for _ in basis], basis) for pool in pools)
    return pgl.normalise(K, next(m for m in guesses if pgl.determinant(m)))


def are_geometrically_conjugate(phi: ProjectiveMap, psi: ProjectiveMap) -> bool:
    """Return whether the maps are conjugate over the algebraic closure."""
    return phi.degree == 0 or scale_equation(phi, psi).degree() > 0


def least_field(phi: ProjectiveMap, psi: ProjectiveMap) -> tuple[Extension, Projectivity] | None:
    """Return a least field of a conjugation, for maps with none over the base field."""
    if not (factors := polynomials.factorization(scale_equation(phi, psi))):
        return None
    if is_finite_field(phi.field):
        extension = Extension(*finite_extension(phi.field, factors[0][0].degree(), shown=True))
    else:
        extension = adjoin_root(factors[0][0])[0]
    m = witness(*base_change_pair(phi, psi, *extension))
    assert m is not None
    return extension, m


def irrational_orbits(phi: ProjectiveMap, psi: ProjectiveMap) -> list[GaloisOrbit]:
    """Return a conjugation for each orbit of scalars that are not rational."""

    def matrix_at(s: Element, extension: Extension) -> Projectivity:
        return _invertible(*base_change_pair(phi, psi, *extension), s)

    factors = polynomials.factorization(scale_equation(phi, psi))
    return [GaloisOrbit(factor, matrix_at) for factor, _ in factors if factor.degree() > 1]


def _all_scalars(phi: ProjectiveMap) -> tuple[Element, Iterator[Element]]:
    """Return the number of the s that an automorphism has over a finite field, and those."""
    if phi.degree and not _scale_ideal(phi, phi):
        return phi.field.order() - 1, islice(elements(phi.field), 1, None)
    scalars = _scalars(phi, phi)
    return len(scalars), iter(scalars)


def group_order(phi: ProjectiveMap) -> Element:
    """Return the order of the automorphism group over the base field, which may be infinity."""
    if not is_finite_field(phi.field):
        return Infinity
    q, n = phi.field.order(), phi.size
    if phi.degree == 0:
        return prod(q**n - q**i for i in range(1, n))
    # The centraliser is the group of units of an algebra. That has a factor of matrices over
    # GF(q^k) for each power of an irreducible of degree k among the elementary divisors.
    factors = _invariant_factors(phi)
    dimension = sum(min(f.degree(), g.degree()) for f in factors for g in factors)
    divisors = Counter(pair for f in factors for pair in polynomials.factorization(f))
    share = prod(
        1 - QQ(q) ** (-f.degree() * i)
        for (f, _), size in divisors.items()
        for i in range(1, size + 1)
    )
    return (q**dimension * share / (q - 1) * _all_scalars(phi)[0]).numerator()


def automorphisms(phi: ProjectiveMap) -> list[Projectivity]:
    """Return the automorphism group over a finite field."""
    K, found = phi.field, []
    limits.check_list_length(group_order(phi))
    values = list(elements(K))
    for s in _all_scalars(phi)[1]:
        basis = _solutions(phi, phi, s)
        for start in range(len(basis)):
            for weights in product([K.one()], *[values] * (len(basis) - start - 1)):
                if pgl.determinant(m := _combination(weights, basis[start:])):
                    found.append(pgl.normalise(K, m))
    return found
