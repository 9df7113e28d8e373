"""The subfield of a number field K that some numbers generate, with coordinates from traces.

The basis and the record are those of :class:`..polynomials.subalgebras.Subalgebra`. Its
elimination handles fractions as long as the answer at every step. Here only the last steps do.

Let Tr be the trace from K to QQ, and B a subfield. The projection P on B that is orthogonal for the
form Tr(xy) is the trace to B divided by [K : B]. Let B have the basis b_j, with b_0 = 1, and for
that form the dual basis b*_j. An x in B has the coordinates Tr(x b*_j). To adjoin a v outside B:

1. If v has degree r over B, the r P(v^i) are the power sums of its conjugates, and Newton's
   identities give its minimal polynomial m. The divisors of [K : B] are tried for r in order. The
   first whose polynomial vanishes at v is right, as no polynomial of lower degree does.
2. B(v) has the basis v^i b_j for i < r, in the order of i and then of j.
3. Write m(T)/(T - v) = sum(m_i T^i). By Euler's formula the m_i/m'(v) are dual to the v^i for the
   trace from B(v) to B. So the dual basis of B(v) is r b*_j m_i/m'(v).
4. By induction the dual basis is u q_j, for one u in the subfield and *cofactors* q_j that are
   products of the m_i. They are short, and only u is long. As the q_j are a basis, u is the one
   solution in the subfield of Tr(u q_0) = 1 and Tr(u q_j) = 0 for j > 0.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from operator import mul
from typing import Any

from sage.all import QQ, ZZ, divisors, identity_matrix, matrix

from ...core.types import Element, Field, Rows
from ..rings.pari_polynomials import from_coordinates
from ..rings.variables import polynomial_ring


class Tower:
    """QQ inside an absolute number field with a monic integral polynomial, or a field above it.

    ``members`` are the values that were found to lie in it while it was the top of the tower.
    """

    def __init__(self, K: Field, degree: int = 1) -> None:
        self.field, self.degree = K, degree
        self.members: list[Element] = []

    def with_values(self, values: Iterable[Element]) -> Tower:
        """Adjoin the values in turn, and return the top."""
        top = self
        for v in values:
            if top.contains(v):
                top.members.append(v)
            else:
                top = _Step(top, v)
        return top

    @cached_property
    def basis(self) -> list[Element]:
        """The b_j."""
        return [self.field.one()]

    @cached_property
    def cofactors(self) -> list[Element]:
        """The q_j."""
        return self.basis

    @cached_property
    def span(self) -> Any:
        """An integer matrix whose rows are a basis that does not depend on the generators."""
        if self.degree == self.field.degree():
            return identity_matrix(ZZ, self.degree)
        rows = matrix(QQ, _over_denominators(self.cofactors)[0]).echelon_form()
        return matrix(ZZ, rows * rows.denominator())

    @property
    def record(self) -> list[Element]:
        """The record of the values so far."""
        return _as_record(self.coordinates(self.members))

    def contains(self, x: Element) -> bool:
        """Return whether ``x`` lies in the subfield."""
        return bool(x.is_rational())

    def coordinates(self, values: list[Element]) -> Rows:
        """Return those of some elements of the subfield."""
        return [[QQ(x)] for x in values]

    def minimal_polynomial(self, v: Element) -> list[Element]:
        """Return its coefficients, constant first, for a ``v`` outside the subfield."""
        found = v.__pari__().minpoly()
        return [QQ(c) for c in (found / found.pollead()).Vecrev()]


class _Step(Tower):
    """The field B(v), where B is ``below``."""

    def __init__(self, below: Tower, v: Element) -> None:
        *self.lower, _ = below.minimal_polynomial(v)
        super().__init__(below.field, below.degree * len(self.lower))
        self.below, self.generator = below, v

    @cached_property
    def basis(self) -> list[Element]:
        return [x * b for x in self.generator.powers(len(self.lower)) for b in self.below.basis]

    @cached_property
    def cofactors(self) -> list[Element]:
        quotients = [self.field.one()]
        for c in self.lower[:0:-1]:
            quotients.append(quotients[-1] * self.generator + c)
        return [x * q for x in reversed(quotients) for q in self.below.cofactors]

    @property
    def record(self) -> list[Element]:
        below = self.below
        tops = (below.coordinates([-c * b for c in self.lower]) for b in below.basis)
        rows = [[c for part in top for c in part] for top in tops]  # those of the v^r b_j
        new = [QQ.one()] * (self.degree - below.degree)
        return below.record + new + _as_record([*rows, *self.coordinates(self.members)])

    def contains(self, x: Element) -> bool:
        return self.degree == self.field.degree() or self._projected(x) == x

    def coordinates(self, values: list[Element]) -> Rows:
        if not values:
            return []
        (u, pairing, scales), n = self._dual, self.field.degree()
        R, (rows, bottoms) = u.parent(), _over_denominators(values)
        modulus = R(self.field.polynomial().list())
        products = matrix(ZZ, [(u * R(row.list()) % modulus).padded_list(n) for row in rows])
        traces = zip(products * pairing, bottoms)
        return [[x / (bottom * s) for x, s in zip(row, scales)] for row, bottom in traces]

    def minimal_polynomial(self, v: Element) -> list[Element]:
        powers, means, largest = [self.field.one()], [], self.field.degree() // self.degree
        for r in divisors(largest)[1:]:
            while len(powers) <= r:
                powers.append(powers[-1] * v)
                means.append(self._projected(powers[-1]))
            found = powers[:1]
            for i in range(1, r + 1):
                found.insert(0, sum(map(mul, found, means)) * (-r / i))
            if r == largest or not sum(map(mul, found, powers)):
                break
        return found

    @cached_property
    def _projection(self) -> Any:
        pairing = _trace_form(self.field) * self.span.transpose()
        return pairing * ~(self.span * pairing) * self.span

    def _projected(self, x: Element) -> Element:
        rows, (bottom,) = _over_denominators([x])
        return from_coordinates(self.field, (rows * self._projection).list()) / bottom

    @cached_property
    def _dual(self) -> tuple[Element, Any, list[Element]]:
        """The numerator of u, the matrix of the traces against the numerators of the q_j, and the
        denominators of the u q_j."""
        rows, bottoms = _over_denominators(self.cofactors)
        pairing = _trace_form(self.field) * rows.transpose()
        traces = matrix(ZZ, 1, self.degree, [bottoms[0]] + [0] * (self.degree - 1))
        # Sage 9.5 takes a hundred times as long in solve_left.
        system = matrix(QQ, (self.span * pairing).stack(traces).transpose())
        u = system.echelon_form(algorithm="flint")[:, -1].transpose()
        scale = u.denominator()
        top = polynomial_ring(ZZ)((matrix(ZZ, u * scale) * self.span).list())
        return top, pairing, [scale * bottom for bottom in bottoms]


def _trace_form(K: Field) -> Any:
    """Return the matrix of Tr(xy) on the powers of the generator."""
    n = K.degree()
    sums = [ZZ(s) for s in K.pari_polynomial("y").polsym(2 * n - 2)]
    return matrix(ZZ, [sums[i : i + n] for i in range(n)])


def _as_record(rows: Rows) -> list[Element]:
    return [c for row in rows for c in (QQ.zero(), *row)]


def _over_denominators(values: list[Element]) -> tuple[Any, list[Element]]:
    """Return the integer matrix of the numerators of some numbers, and their denominators."""
    polys, n = [x.polynomial() for x in values], values[0].parent().degree()
    rows = matrix(ZZ, [poly.numerator().padded_list(n) for poly in polys])
    return rows, [poly.denominator() for poly in polys]
