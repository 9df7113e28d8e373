"""Purely inseparable maps A o z^q, whose groups are too large for a polynomial to list.

For two of them the equation is semilinear: A m^(q) = c m B, with a scalar c. By Lang's theorem
each is conjugate to z^q over the algebraic closure, where Conj so has q^3 - q elements.

Over a finite field K let F be the common subfield of K and GF(q). Scaling m changes c by a
(q-1)-th power, so only the norm of c to F matters, and determinants leave at most two values for
it. For each c the solutions are the kernel of a linear map over the prime field. They form a
vector space over F, in which independence over F and over K are the same.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from math import gcd

from sage.all import ZZ, matrix

from ...core.names import polynomial_ring
from ...core.pari_field import integer_coordinates
from ...core.types import Element, Moebius
from ...fields import element_key, elements, polynomials
from ...geometry import moebius
from ...geometry.rational_map import RationalMap


def is_purely_inseparable(phi: RationalMap) -> bool:
    """Return whether ``phi`` is a Moebius map composed with a power of Frobenius."""
    p = phi.field.characteristic()
    return bool(
        p and ZZ(phi.degree).is_power_of(p) and not any(phi.f[1:-1]) and not any(phi.g[1:-1])
    )


class Solutions:
    """Conj(phi, psi) for two purely inseparable maps over a finite field."""

    def __init__(self, phi: RationalMap, psi: RationalMap) -> None:
        self.field = K = phi.field
        self.q = phi.degree
        self.subfield_size = gcd(self.q - 1, int(K.order()) - 1) + 1
        self.left, self.right = ((f.f[-1], f.f[0], f.g[-1], f.g[0]) for f in (phi, psi))
        self.bases = [self._basis(c) for c in self._scalars()]

    def _scalars(self) -> list[Element]:
        K, r = self.field, self.subfield_size - 1
        exponent = (K.order() - 1) // r
        square = (moebius.determinant(self.left) / moebius.determinant(self.right)) ** exponent
        norms = [x for x in polynomials.roots(polynomial_ring(K)([-square, 0, 1])) if x**r == 1]
        norms.sort(key=element_key(K))
        return [next(c for c in elements(K) if c**exponent == norm) for norm in norms]

    def _basis(self, c: Element) -> list[Moebius]:
        K = self.field
        units = [
            tuple(x if i == j else K.zero() for j in range(4))
            for i in range(4)
            for x in K.gen().powers(K.degree())
        ]
        rows = []
        for m in units:
            left = moebius.product(self.left, tuple(x**self.q for x in m))
            right = moebius.product(m, self.right)
            rows.append([t for u, v in zip(left, right) for t in integer_coordinates(u - c * v)])
        equations = matrix(ZZ, rows).T.change_ring(K.prime_subfield())  # quicker than directly
        kernel = equations.right_kernel_matrix(basis="echelon").rows()
        vectors = [
            tuple(sum((K(t) * m[i] for t, m in zip(row, units) if t), K.zero()) for i in range(4))
            for row in kernel
        ]
        return [vectors[i] for i in matrix(K, len(vectors), 4, vectors).pivot_rows()]

    def __iter__(self) -> Iterator[Moebius]:
        K = self.field
        y = polynomial_ring(K).gen()
        subfield = sorted(polynomials.roots(y**self.subfield_size - y), key=element_key(K))
        for basis in self.bases:
            multiples = [[tuple(t * x for x in m) for t in subfield] for m in basis]
            for i, first in enumerate(basis):
                for others in product(*multiples[i + 1 :]):
                    m = first
                    for a, b, c, d in others:
                        m = m[0] + a, m[1] + b, m[2] + c, m[3] + d
                    if moebius.determinant(m):
                        yield moebius.normalise(K, m)

    def count(self) -> int:
        """Return the number of conjugations, without listing a whole PGL2."""
        if any(len(basis) == 4 for basis in self.bases):
            # One solution times a central simple algebra of dimension 4 over F, which is split.
            # In a basis of it the equation for another c is x^q = c x in each coordinate, which
            # has no solution, since that c has another norm.
            return self.subfield_size**3 - self.subfield_size
        return sum(1 for _ in self)
