"""A complete invariant, over a number field K, of a map phi whose group G is not trivial.

Take an axis of the anchor, and the matrix of that axis for which Lam = 1. It is known up to
z -> rz with r^n = 1, where n is the weight of Lam. In its coordinate a vector field over K reads
(a + bz + cz^2) d/dz. So b, ac, a^n and c^n are functions on the anchor. With the invariants of the
axis they determine the map and the vector field together, up to conjugacy over the closure. The
vector field is a *marking* if these functions separate the axes, and a and c never both vanish.

1. Only the identity in G fixes a marking. For such an element keeps those functions, so it keeps an
   axis and is some z -> rz, and then a = ra and c = rc.
2. Let two maps with one moduli point have markings with one record of these functions. Then a
   conjugation over the closure carries the one marking to the other. By 1 it is the only such, so
   Galois fixes it, and the maps are conjugate over K.
3. A vector field that is no marking vanishes on an axis of the anchor, or is fixed by an element of
   G that takes one axis to another, and so vanishes on the axis of that element. These are finitely
   many lines of vector fields, and on each the discriminant is not zero.

It remains to choose finitely many markings in a way that every conjugation over K respects. The
lattice of :mod:`.vector_fields` has that property. So has the sum of the squares of the absolute
values of a, b and c, over all axes and all complex embeddings of K, which is a positive form with
algebraic values. Among its :mod:`.short_vectors` take those q of least discriminant. If q is no
marking, take likewise the q' in the part of the lattice that is orthogonal to q for the
discriminant. By 3 each q' is independent of q, and some q + k q' is a marking. Take the least k.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count
from typing import Any

from sage.all import QQ, ComplexBallField, matrix, pari

from ..algorithms.solver import solve
from ..arithmetic import polynomials
from ..arithmetic.dedekind import Order, integers_of
from ..arithmetic.polynomials import subalgebras
from ..arithmetic.short_vectors import Imprecise, short_vectors
from ..core.types import Element, Polynomial
from ..geometry import pgl
from ..geometry.forms import Form, discriminant_pairing
from ..geometry.rational_map import RationalMap
from ..models.integral import Model
from ..models.number_fields.vector_fields import minimal_vector_fields
from .anchors import anchor_of
from .invariants import AxisInvariants

#: The coefficients q0, q1 and q2.
VectorField = Sequence[Element]


def records(phi: RationalMap) -> Iterator[list[Element]]:
    """Yield the records of the chosen markings. The set of them depends on the class alone."""
    axes = _Axes(phi)
    phi, K, order = axes.phi, phi.field, integers_of(phi.field)
    assert isinstance(order, Order)
    basis, gram = minimal_vector_fields(order, Model.of(phi, order)), cache(axes.gram)

    def chosen(rows: Any) -> list[VectorField]:
        found = [_from_row(K, row) for row in short_vectors(rows, gram)]
        keys = [discriminant_pairing(q, q).list() for q in found]
        return [q for q, key in zip(found, keys) if key == min(keys)]

    seen = set()
    for q in chosen(basis):
        if tuple(q) in seen:  # the rational automorphisms do not change a record
            continue
        for m in solve(phi, phi).listed():
            moved = Form(axes.modulus.parent()(list(q)), 2).transform(m) / pgl.determinant(m)
            seen.add(tuple(moved.padded_list(3)))
        if record := axes.record(q):
            yield record
            continue
        pairings = matrix(QQ, [discriminant_pairing(q, _from_row(K, row)).list() for row in basis])
        kernel = pari(pairings.transpose() * pairings.denominator()).matkerint()
        for other in chosen(kernel.sage().transpose() * basis):
            sums = ([x + k * y for x, y in zip(q, other)] for k in count(1))
            yield next(filter(None, map(axes.record, sums)))


def _from_row(K: Any, row: Any) -> VectorField:
    n = K.degree()
    return [K(list(row[i * n : i * n + n])) for i in range(3)]


class _Axes:
    """The anchor of ``phi``, which is a conjugate of the given map over its field."""

    def __init__(self, phi: RationalMap) -> None:
        anchor = anchor_of(phi)
        self.phi, self.form = anchor.phi, AxisInvariants(anchor.phi, anchor.modulus, anchor.beta)
        self.modulus = S = self.form.modulus
        self.beta, self.unit = anchor.beta % S, self.form.unit % S

    def _along(self, q: VectorField) -> list[Polynomial]:
        """Return a, b and c for the matrix s + z/(beta z + 1), before Lam is made 1."""
        poly, beta = self.modulus.parent()(list(q)), self.beta
        middle = beta * poly + poly.derivative()
        return [x % self.modulus for x in (poly, middle + beta * poly, beta * middle + q[2])]

    def record(self, q: VectorField) -> list[Element] | None:
        """Return that of the invariants and then b, ac, a^n and c^n, if ``q`` is a marking."""
        (a, b, c), S, n = self._along(q), self.modulus, self.form.order
        if polynomials.gcd(polynomials.gcd(S, a), c).degree() > 0:
            return None
        up, down = subalgebras.power(a, n, S), subalgebras.power(c, n, S)
        own = b, a * c, up * self.unit, down * subalgebras.inverse(self.unit, S)
        algebra = subalgebras.Subalgebra(S, [*self.form.invariants, *(x % S for x in own)])
        return algebra.record if len(algebra.basis) == S.degree() else None

    def gram(self, precision: int) -> Any:
        """Return the Hermitian matrix of the norm, in the coordinates of q0, q1 and q2 over QQ."""
        K, C, rows = self.phi.field, ComplexBallField(precision), []
        units = [self._along([K(i == j) for i in range(3)]) for j in range(3)]
        for root in _roots(K.polynomial().change_ring(C)):
            powers = [root**i for i in range(K.degree())]

            def embedded(poly: Polynomial, powers: list[Element] = powers) -> Element:
                return C["y"]([sum(x * t for x, t in zip(powers, c.list())) for c in poly.list()])

            unit, columns = embedded(self.unit), [list(map(embedded, abc)) for abc in units]
            for s in _roots(embedded(self.modulus)):
                scale = (abs(unit(s)).log() / self.form.order).exp()
                for i, factor in enumerate((scale, 1, 1 / scale)):
                    values = [abc[i](s) * factor for abc in columns]
                    rows.append([value * x for value in values for x in powers])
        forms = matrix(C, rows)
        return forms.conjugate().transpose() * forms


def _roots(poly: Any) -> list[Element]:
    """Return disjoint balls, one about each root of a squarefree polynomial."""
    try:
        return list(poly.roots(multiplicities=False))
    except ValueError:
        raise Imprecise from None
