"""Grow an infinite field until it holds a whole automorphism group."""

from __future__ import annotations

from math import lcm

from ..core import limits
from ..core.types import Element, Polynomial, Projectivity
from ..fields import (
    Extension,
    adjoin_root,
    is_number_field,
    minimal_polynomial,
    polynomials,
    trivial_extension,
)
from ..fields.rings import polynomial_ring
from ..geometry import pgl
from ..geometry.galois_orbit import GaloisOrbit
from ..geometry.pairs import Map
from ..geometry.rotations import trace_polynomial
from .line.frames import quotient
from .line.frames.locus import Locus

#: Up to this degree PARI reduces any factor of a locus at once.
_SMALL_DEGREE = 8


class Splitting:
    """A growing extension of an infinite field, and the automorphisms known over it."""

    def __init__(self, phi: Map, rational: list[Projectivity], orbits: list[GaloisOrbit]) -> None:
        self.phi, self.orbits = phi, orbits
        self.extension = trivial_extension(phi.field)
        self.group = pgl.Subgroup(phi.field, phi.size)
        for m in rational:
            self.group.add(m)

    def complete(self, order: int) -> tuple[Extension, list[Projectivity]]:
        """Adjoin roots of the orbits until they generate a group of the given order."""
        K = self.phi.field
        if is_number_field(K):
            least = K.degree() * lcm(*[orbit.modulus.degree() for orbit in self.orbits])
            limits.check_field_degree(least, limits.NUMBER_FIELD_DEGREE)
            self._prepare()
        for orbit in self.orbits:
            while len(self.group) < order:
                rest = self._unexplained(orbit)
                if rest.degree() == 0 or len(self.group) == order:
                    break
                if is_number_field(K) and rest.degree() == orbit.modulus.degree() > 2:
                    root = self._root_through_own_field(orbit.modulus)
                else:
                    root = self._adjoin(rest)[1]
                self.group.add(orbit.matrix_at(root, self.extension))
        return self.extension, self.group.elements()

    def _prepare(self) -> None:
        """Add automorphisms over a number field that are known without the orbits."""

    def _unexplained(self, orbit: GaloisOrbit) -> Polynomial:
        """Return the modulus without the roots that known automorphisms account for."""
        poly = self.extension.lift(orbit.modulus)
        for root in polynomials.roots(poly):
            self.group.add(orbit.matrix_at(root, self.extension))
            poly //= poly.parent()([-root, 1])
        return poly

    def _adjoin(self, poly: Polynomial) -> tuple[Extension, Element]:
        """Extend the field by as little as gives ``poly`` a root. Return the step and the root."""
        step, root = adjoin_root(polynomials.factorization(poly)[0][0])
        if step.field is not self.extension.field:
            self.extension = self.extension.then(step)
            generators = self.group.generators
            self.group = pgl.Subgroup(step.field, self.phi.size)
            for m in generators:
                self.group.add(pgl.base_change(m, *step))
        return step, root

    def _root_through_own_field(self, factor: Polynomial) -> Element:
        """Adjoin a root of a factor over the base field, reducing that smaller field first."""
        own, root = adjoin_root(factor)
        minimal = minimal_polynomial(factor.base_ring(), own)
        _, generator = self._adjoin(self.extension.lift(minimal))
        return generator.parent()(root.polynomial()(generator))


class LineSplitting(Splitting):
    """On the line the orbits are the factors of a locus, which shows more than they do."""

    def __init__(self, locus: Locus, rational: list[Projectivity]) -> None:
        super().__init__(locus.phi, rational, locus.irrational_orbits())
        self.locus = locus

    def _prepare(self) -> None:
        """Add the rotations of a cyclic or dihedral group, through small generators of their field.

        Reducing a factor of the locus, whose coefficients depend on the coordinate, is far slower.
        A rotation by r about the roots of Q = (A, B, C) is (u, -C, A, u + B), where t = r + 1/r
        and ((2u + B)(t - 2))^2 = (t^2 - 4) disc Q. These numbers lie in its field of definition.
        """
        found = None
        if self.orbits[-1].modulus.degree() > _SMALL_DEGREE:
            found = quotient.principal_axis(self.locus)
        if found is None:
            return
        axis, order = found
        K = axis.poly.base_ring()
        Q = polynomials.primitive(axis.poly)
        traces = polynomial_ring(K)(trace_polynomial(order).list())
        _, t = self._adjoin(traces)
        C, B, A = self.extension.lift(Q).padded_list(3)
        square = (t * t - 4) * (B * B - 4 * A * C)
        step, root = self._adjoin(polynomial_ring(t.parent())([-square, 0, 1]))
        A, B, C, t = map(step.embedding, (A, B, C, t))
        u = (root / (t - 2) - B) / 2
        self.group.add(pgl.normalise(step.field, (u, -C, A, u + B)))

    def _unexplained(self, orbit: GaloisOrbit) -> Polynomial:
        """Each known automorphism shows its root, so none is searched for."""
        poly = self.extension.lift(orbit.modulus)
        L, embedding = self.extension
        base = embedding(self.locus.phi.field(self.locus.base.y)), L.one()
        for m in self.group.elements():
            u, v = pgl.apply(m, base)
            while v and poly.degree() > 0 and not poly(u / v):
                poly //= poly.parent()([-u / v, 1])
        return poly
