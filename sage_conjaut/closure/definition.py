"""Fields of definition: the least one for one conjugation, and for a whole group.

A conjugation m and the image m(x) of a rational base point generate the same field, since each
is a rational function of the other. So the fields of the conjugations are those of the irreducible
factors of the exact locus, and the field of the whole set is its splitting field.
"""

from __future__ import annotations

from math import lcm

from sage.all import divisors

from ..algorithms import frames, low_degree
from ..algorithms.frames import quotient
from ..algorithms.frames.frobenius import is_purely_inseparable
from ..algorithms.frames.locus import Locus
from ..core import limits
from ..core.names import polynomial_ring
from ..core.types import Element, Moebius, Polynomial
from ..fields import (
    Extension,
    adjoin_root,
    finite_extension,
    is_finite_field,
    is_number_field,
    minimal_polynomial,
    polynomials,
    trivial_extension,
)
from ..geometry import moebius
from ..geometry.rational_map import RationalMap, base_change_pair
from ..geometry.rotations import trace_polynomial

#: Up to this degree PARI reduces any factor of a locus at once.
_SMALL_DEGREE = 8


def least_field(phi: RationalMap, psi: RationalMap) -> tuple[Extension, Moebius] | None:
    """Return an extension of least degree with a conjugation over it, or None if none has one."""
    K = phi.field
    method = low_degree if phi.degree < 2 else frames
    if m := method.witness(phi, psi):
        return trivial_extension(K), m
    if phi.degree < 2:
        return low_degree.least_field(phi, psi)
    if frames.settle(phi, psi) == []:
        return None
    if not is_finite_field(K):
        locus = frames.exact_locus(phi, psi)
        if locus.h.degree() == 0:
            return None
        extension, root = adjoin_root(polynomials.factorization(locus.h)[0][0])
        return extension, locus.matrix_at(root, extension)
    if not frames.absolute_count(phi, psi):
        return None
    degrees, exact = _finite_degrees(phi, psi)
    for degree in sorted(degrees) if exact else divisors(lcm(*degrees))[1:]:
        extension = _finite_extension(phi, degree)
        if m := frames.witness(*base_change_pair(phi, psi, *extension)):
            return extension, m
    raise AssertionError("every conjugation is defined over one of these fields")


def splitting_field(phi: RationalMap) -> tuple[Extension, list[Moebius]]:
    """Return the least extension over which every automorphism is defined, and those."""
    K = phi.field
    order = frames.absolute_count(phi, phi)
    limits.check_list_length(order)
    rational = frames.conjugations(phi, phi)
    if len(rational) == order:
        return trivial_extension(K), rational
    if not is_finite_field(K):
        return _Splitting(frames.exact_locus(phi, phi), rational).complete(order)
    degrees, exact = _finite_degrees(phi, phi)
    for degree in [lcm(*degrees)] if exact else divisors(lcm(*degrees))[1:]:
        extension = _finite_extension(phi, degree)
        found = frames.conjugations(*base_change_pair(phi, phi, *extension))
        if len(found) == order:
            return extension, found
    raise AssertionError("the whole group is defined over the last of these fields")


def _finite_extension(phi: RationalMap, degree: int) -> Extension:
    limits.check_field_degree(degree, limits.EXTENSION_DEGREE)
    return Extension(*finite_extension(phi.field, degree, shown=True))


def _finite_degrees(phi: RationalMap, psi: RationalMap) -> tuple[set[int], bool]:
    """Return degrees over whose compositum all of Conj is defined.

    The flag says that they are the very degrees of its points.
    """
    if is_purely_inseparable(phi):
        # A conjugation is determined by what it does to three of the q + 1 fixed points.
        types = [f.fixed_point_form().factorization_type() for f in (phi, psi)]
        return {degree for pairs in types for degree, _ in pairs}, False
    locus = frames.exact_locus(phi, psi)
    below = int(locus.phi.field.degree() // phi.field.degree())
    return {below * degree for degree, _ in locus.form().factorization_type()}, below == 1


class _Splitting:
    """A growing extension of an infinite field, and the automorphisms known over it."""

    def __init__(self, locus: Locus, rational: list[Moebius]) -> None:
        self.locus = locus
        self.extension = trivial_extension(locus.phi.field)
        self.group = moebius.Subgroup(locus.phi.field)
        for m in rational:
            self.group.add(m)

    def complete(self, order: int) -> tuple[Extension, list[Moebius]]:
        """Adjoin roots of the locus until they generate a group of the given order."""
        K = self.locus.phi.field
        factors = [factor for factor, _ in polynomials.factorization(self.locus.h)]
        if is_number_field(K):
            least = K.degree() * lcm(*[factor.degree() for factor in factors])
            limits.check_field_degree(least, limits.NUMBER_FIELD_DEGREE)
            if factors[-1].degree() > _SMALL_DEGREE:
                self._add_rotations()
        for factor in factors:
            while len(self.group) < order:
                rest = self._unexplained(self.extension.lift(factor))
                if rest.degree() == 0:
                    break
                if is_number_field(K) and rest.degree() == factor.degree() > 2:
                    self._add(self._root_through_own_field(factor))
                else:
                    self._add(self._adjoin(rest)[1])
        return self.extension, self.group.elements()

    def _adjoin(self, poly: Polynomial) -> tuple[Extension, Element]:
        """Extend the field by as little as gives ``poly`` a root. Return the step and the root."""
        step, root = adjoin_root(polynomials.factorization(poly)[0][0])
        if step.field is not self.extension.field:
            self.extension = self.extension.then(step)
            generators, self.group = self.group.generators, moebius.Subgroup(step.field)
            for m in generators:
                self.group.add(moebius.base_change(m, *step))
        return step, root

    def _root_through_own_field(self, factor: Polynomial) -> Element:
        """Adjoin a root of a factor over the base field, reducing that smaller field first."""
        own, root = adjoin_root(factor)
        minimal = minimal_polynomial(factor.base_ring(), own)
        _, generator = self._adjoin(self.extension.lift(minimal))
        return generator.parent()(root.polynomial()(generator))

    def _add_rotations(self) -> None:
        """Add the rotations of a cyclic or dihedral group, through small generators of their field.

        Reducing a factor of the locus, whose coefficients depend on the coordinate, is far slower.
        A rotation by r about the roots of Q = (A, B, C) is (u, -C, A, u + B), where t = r + 1/r
        and ((2u + B)(t - 2))^2 = (t^2 - 4) disc Q. These numbers lie in its field of definition.
        """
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
        self.group.add(moebius.normalise(step.field, (u, -C, A, u + B)))

    def _add(self, root: Element) -> None:
        self.group.add(self.locus.matrix_at(root, self.extension))

    def _unexplained(self, poly: Polynomial) -> Polynomial:
        """Return ``poly`` without the roots that known automorphisms account for."""
        L, embedding = self.extension
        base = embedding(self.locus.phi.field(self.locus.base.y)), L.one()
        for m in self.group.elements():
            u, v = moebius.apply(m, base)
            while v and poly.degree() > 0 and not poly(u / v):
                poly //= poly.parent()([-u / v, 1])
        return poly
