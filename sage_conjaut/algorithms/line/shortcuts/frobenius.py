"""Purely inseparable maps A o z^q, whose groups are too large for a polynomial to list.

For two of them the equation is semilinear: A m^(q) = c m B, with a scalar c. By Lang's theorem
each is conjugate to z^q over the algebraic closure, where Conj so has q^3 - q elements.

Over a finite field K let F be the common subfield of K and GF(q). Scaling m changes c by a
(q-1)-th power, so only the norm of c to F matters, and determinants leave at most two values for
it. For each c the solutions are the fixed points of m -> A m^(q) (cB)^-1, whose [K : F]-th
iterate is linear over K. By Galois descent they are the sums over its orbits in the space that this
iterate fixes. They form a vector space over F, in which independence over F and over K agree.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, product
from math import gcd

from sage.all import ZZ, matrix

from ....core.types import Element, Moebius
from ....fields import element_key, elements, polynomials
from ....fields.linear_algebra import null_space
from ....fields.pari_field import integer_coordinates
from ....fields.rings import polynomial_ring
from ....geometry import pgl
from ....geometry.rational_map import RationalMap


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
        square = (pgl.determinant(self.left) / pgl.determinant(self.right)) ** exponent
        norms = [x for x in polynomials.roots(polynomial_ring(K)([-square, 0, 1])) if x**r == 1]
        norms.sort(key=element_key(K))
        return [next(c for c in elements(K) if c**exponent == norm) for norm in norms]

    def _basis(self, c: Element) -> list[Moebius]:
        """The echelon form over the prime field makes the basis independent of the scalars."""
        K, n = self.field, int(self.field.degree())
        steps = n // int(ZZ(self.subfield_size).exact_log(K.characteristic()))
        right = tuple(x / (c * pgl.determinant(self.right)) for x in pgl.adjugate(self.right))

        def orbit(m: Moebius) -> Iterator[Moebius]:
            for _ in range(steps + 1):
                yield m
                m = pgl.product(pgl.product(self.left, tuple(x**self.q for x in m)), right)

        units = [tuple(K(i == j) for j in range(4)) for i in range(4)]
        turn = matrix(K, [list(orbit(m))[-1] for m in units])
        span = null_space(K, (turn.T - 1).rows(), 4)
        # A dense first scalar keeps the sums from vanishing, as they would for most powers.
        scalars = (sum(K.gen().powers(n)[::3]) * power for power in K.gen().powers(n))
        echelon = matrix(K.prime_subfield(), 0, 4 * n)
        while echelon.nrows() * steps < len(span) * n:
            u = next(scalars)
            sums = (map(sum, zip(*islice(orbit(tuple(u * x for x in m)), steps))) for m in span)
            rows = [[t for x in m for t in integer_coordinates(x)] for m in sums]
            echelon = echelon.stack(matrix(K.prime_subfield(), rows)).echelon_form()
            echelon = echelon[: echelon.rank()]
        basis = K.gen().powers(n)
        vectors = [
            tuple(
                sum((t * b for t, b in zip(row[i * n : i * n + n], basis) if t), K.zero())
                for i in range(4)
            )
            for row in echelon.rows()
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
                    if pgl.determinant(m):
                        yield pgl.normalise(K, m)

    def count(self) -> int:
        """Return the number of conjugations, without listing a whole PGL2."""
        if any(len(basis) == 4 for basis in self.bases):
            # One solution times a central simple algebra of dimension 4 over F, which is split.
            # In a basis of it the equation for another c is x^q = c x in each coordinate, which
            # has no solution, since that c has another norm.
            return self.subfield_size**3 - self.subfield_size
        return sum(1 for _ in self)
