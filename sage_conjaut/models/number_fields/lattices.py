"""Joining the local minimal models over a number field, and when the class group forbids that.

A vertex at each prime is a lattice over the ring of integers, up to an ideal. D is its determinant,
and C the ideal of the coefficients of the forms in its local bases. Theorem M7 of
``doc/algorithms/models.rst`` has the proofs.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import islice, product
from typing import NamedTuple

from sage.all import pari

from ...arithmetic.dedekind import Modulus, Order
from ...arithmetic.dedekind.class_groups import ClassGroup
from ...arithmetic.dedekind.domain import Ideal
from ...core.types import Element
from ...geometry import pgl
from ..integral import Model
from ..local import minimal

Vector = tuple[Element, Element]

#: At most this many minimal lattices are searched for a small model.
_LATTICES_SEARCHED = 8


class Lattice(NamedTuple):
    """The vectors a (1, 0) + b (``shift``, 1), for a and b in two fractional ideals."""

    order: Order
    shift: Element
    first: Ideal
    second: Ideal

    @classmethod
    def joining(cls, order: Order, local: minimal.Local) -> Lattice:
        """Return the lattice of the matrix of each model at its modulus, and else the usual one."""
        nf, parts = order.nf, [(index_at(n, model), model.matrix) for n, model in local.items()]
        if not (parts := [part for part in parts if part[0] != order.one]):
            return cls(order, order.element(0), order.one, order.one)
        whole = reduce(nf.idealmul, (index for index, _ in parts))
        entries, ideals = [1, 0, 0, 1], [whole, whole]
        for index, (a, b, c, d) in parts:
            entries += [a, c, b, d]
            ideals += [nf.idealdiv(whole, index)] * 2
        generators = pari.matrix(len(ideals), 2, entries).mattranspose()
        basis, (first, second) = nf.nfhnf([generators, ideals])
        return cls(order, nf.nfbasistoalg(basis[0, 1]), nf.idealhnf(first), nf.idealhnf(second))

    def times(self, ideal: Ideal) -> Lattice:
        """Return the product with an ideal."""
        first, second = (self.order.nf.idealmul(ideal, x) for x in (self.first, self.second))
        return self._replace(first=first, second=second)

    def determinant(self) -> Ideal:
        """Return the ideal D."""
        return self.order.nf.idealmul(self.first, self.second)

    def content(self, model: Model) -> Ideal:
        """Return the ideal C."""
        nf, moved = self.order.nf, model.shifted(self.shift)
        ratio, found = nf.idealdiv(self.first, self.second), nf.idealhnf(0)
        for pair in reversed(list(zip([*moved.f, 0], [0, *moved.g]))):
            found = reduce(nf.idealadd, pair, nf.idealmul(found, ratio))
        return nf.idealdiv(nf.idealmul(found, nf.idealpow(self.second, model.degree)), self.first)

    def resultant(self, model: Model) -> Ideal:
        """Return the ideal of the resultants of the local models with content 1."""
        nf, d = self.order.nf, model.degree
        up, down = nf.idealpow(self.determinant(), d - 1), nf.idealpow(self.content(model), 2)
        change = nf.idealpow(nf.idealdiv(up, down), d)
        return nf.idealmul(self.order.resultant_of_forms(model.f, model.g), change)

    def basis(self) -> list[Vector]:
        """Return a basis over ZZ."""
        columns = map(self.order.short_basis, (self.first, self.second))
        first, second = map(self.order.from_columns, columns)
        return [(a, a * 0) for a in first] + [(b * self.shift, b) for b in second]

    def parts(self, v: Vector) -> tuple[Ideal, Ideal]:
        """Return the ideals of the coordinates of a vector. If it is primitive they are coprime."""
        nf = self.order.nf
        return nf.idealdiv(v[0] - self.shift * v[1], self.first), nf.idealdiv(v[1], self.second)

    def partner(self, v: Vector, determinant: Element) -> Vector | None:
        """Return a w in the lattice for which (v, w) has a given determinant, which must lie in D.

        The result is None if v is divisible by a prime in the lattice.
        """
        nf, a, b = self.order.nf, v[0] - self.shift * v[1], v[1]
        parts = self.parts(v)
        if nf.idealadd(*parts) != self.order.one:
            return None
        if a and b:
            x, y = map(nf.nfbasistoalg, nf.idealaddtoone(*parts))
            a, b = -determinant * y / b, determinant * x / a
        else:
            a, b = b and -determinant / b, a and determinant / a
        return a + self.shift * b, b


def index_at(n: Modulus, model: Model) -> Ideal:
    """Return the part at ``n`` of the determinant of the matrix of a model."""
    order, determinant = n.domain, pari(pgl.determinant(model.matrix))
    part = order.gcd(determinant, n.ideal)
    while (larger := order.gcd(determinant, order.nf.idealpow(part, 2))) != part:
        part = larger
    return part


def minimal_lattices(order: Order, local: minimal.Local) -> list[Lattice]:
    """Return some lattices that are minimal at the moduli."""
    choices = islice(
        product(*(tied_models(model, n) for n, model in local.items())), _LATTICES_SEARCHED
    )
    return [Lattice.joining(order, dict(zip(local, choice))) for choice in choices]


def tied_models(model: Model, n: Modulus) -> list[Model]:
    """Return all minimal models at a modulus, given one."""
    return minimal.ties(model, n) if model.degree % 2 and n.is_prime else [model]


def free_lattices(
    order: Order, group: ClassGroup, model: Model, local: minimal.Local
) -> tuple[list[Lattice], bool]:
    """Return some free lattices that are minimal at the moduli, and whether their C is principal.

    It is if it can be, and the list is empty only if there is no free one.
    """
    found: list[Lattice] = []
    d, is_principal = model.degree, False
    for choice in _choices(group, local):
        M = Lattice.joining(order, choice)
        halves = [_halves(-x, n) for x, n in zip(group.log(M.determinant()), group.orders)]
        content = group.log(M.content(model)) if group.orders else []
        better = [
            [x for x in some if not (c + (d - 1) * x) % n]
            for some, c, n in zip(halves, content, group.orders)
        ]
        is_principal = all(better)
        classes = product(*(better if is_principal else halves))
        found += [M.times(group.ideal(c)) for c in islice(classes, _LATTICES_SEARCHED - len(found))]
    return found, is_principal


def _halves(x: int, n: int) -> list[int]:
    """Return the solutions of 2 y = x modulo n."""
    return [y // 2 for y in (x % n, x % n + n) if y % 2 == 0]


def _choices(group: ClassGroup, local: minimal.Local) -> Iterator[minimal.Local]:
    """Yield some choices of a minimal model at each modulus for which D is a square class."""
    even = [i for i, n in enumerate(group.orders) if n % 2 == 0]
    by_class: dict[int, list[minimal.Local]] = {0: [{}]}
    for n, first in local.items():
        longer: dict[int, list[minimal.Local]] = {}
        for model in tied_models(first, n):
            log = group.log(index_at(n, model)) if even else []
            parity = sum(log[i] % 2 << i for i in even)
            for before, choices in by_class.items():
                longer.setdefault(before ^ parity, []).extend({**c, n: model} for c in choices)
        by_class = {key: choices[:_LATTICES_SEARCHED] for key, choices in longer.items()}
    yield from by_class.get(0, [])
