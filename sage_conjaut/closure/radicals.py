"""The fields of the conjugations of cyclic and dihedral maps: radicals over roots of unity.

Only binomials and their like are factored, whatever the coordinate of the maps, and no polynomial
of high degree is reduced.
"""

from __future__ import annotations

from collections.abc import Iterator

from sage.all import prime_divisors

from ..algorithms.frames.cosets import Coset, Cosets
from ..core import limits
from ..core.types import Moebius
from ..fields import Extension, adjoin_root, polynomials, trivial_extension
from ..geometry.forms import Form
from ..geometry.torus import Point

#: A number field of at most this degree gets a reduced polynomial.
LOW_DEGREE = 16


def orbits(cosets: Cosets) -> list[tuple[Coset, Form]]:
    """Return the Galois orbits as irreducible factors of the parts, the smallest first."""
    found = [(part, factor) for part in cosets.parts for factor, _ in part.form().factorization()]
    return sorted(found, key=lambda pair: pair[1].degree)


def point_of(cosets: Cosets, part: Coset, factor: Form) -> tuple[Extension, Moebius]:
    """Return a conjugation in an orbit, and its field as an extension of the base field."""
    step, point = _adjoin(factor)
    return cosets.extension.then(step), part.base_change(step).matrix_at(point)


def _adjoin(factor: Form) -> tuple[Extension, Point]:
    K = factor.poly.base_ring()
    if factor.order_at_infinity():
        return trivial_extension(K), (K.one(), K.zero())
    step, root = adjoin_root(factor.poly, reduced=K.degree() * factor.degree <= LOW_DEGREE)
    return step, (root, step.field.one())


class RadicalSplitting:
    """The least field of a cyclic or dihedral group. Its ``degree`` is known before it is built."""

    def __init__(self, cosets: Cosets) -> None:
        rotations, *others = cosets.parts
        torus, self._order = rotations.torus, rotations.order
        factor = polynomials.factorization(torus.elements_of_order(self._order))[0][0]
        self._below, self._generator = _adjoin(Form(factor, factor.degree()))
        self._rotations = rotations.base_change(self._below)
        # Any one reflection and the rotations generate the rest.
        self._reflections = [_least(_least(part).base_change(self._below)) for part in others]
        self.degree = int(self._below.field.degree())
        for part in self._reflections:
            self.degree *= part.order
        limits.check_field_degree(self.degree, limits.NUMBER_FIELD_DEGREE)

    def complete(self) -> tuple[Extension, list[Moebius]]:
        """Return the field, as an extension of the base field, and the group over it."""
        powers = list(self._powers())
        group = [self._rotations.matrix_at(point) for point in powers]
        if not self._reflections:
            return self._below, group
        step, start = _adjoin(self._reflections[0].form())
        into, reflections = step.embedding, self._reflections[0].base_change(step)
        group = [tuple(map(into, m)) for m in group]
        for u, v in powers:
            group.append(reflections.matrix_at(reflections.torus.times(start, (into(u), into(v)))))
        return self._below.then(step), group

    def _powers(self) -> Iterator[Point]:
        torus = self._rotations.torus
        point = torus.identity()
        for _ in range(self._order):
            yield point
            point = torus.times(point, self._generator)


def _least(part: Coset) -> Coset:
    """Return a subset of ``part`` whose power has no root of a prime order that divides its order.

    If the field holds the rotations, its form is then irreducible, by Kummer's theory.
    """
    for prime in map(int, prime_divisors(part.order)):
        while part.order % prime == 0:
            points = part.torus.roots_of(part.power, prime).rational_points()
            if not points:
                break
            part = part._replace(order=part.order // prime, power=points[0])
    return part
