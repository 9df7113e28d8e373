"""Fields of definition: the least one for one conjugation, and for a whole group.

A conjugation m and the image m(x) of a rational base point generate the same field, since each
is a rational function of the other. So the fields of the conjugations are those of the irreducible
factors of the exact locus, and the field of the whole set is its splitting field.
"""

from __future__ import annotations

from math import lcm

from sage.all import divisors, prod

from ..algorithms import frames, low_degree
from ..algorithms.frames.frobenius import is_purely_inseparable
from ..algorithms.frames.locus import Locus
from ..core import limits, moebius, polynomials
from ..core.extensions import Extension, adjoin_root, finite_extension, trivial_extension
from ..core.fields import is_finite_field, is_number_field
from ..core.rational_map import RationalMap, base_change_pair
from ..core.types import Element, Moebius, Polynomial


def least_field(phi: RationalMap, psi: RationalMap) -> tuple[Extension, Moebius] | None:
    """Return an extension of least degree with a conjugation over it, or None if none has one."""
    K = phi.field
    method = low_degree if phi.degree < 2 else frames
    if m := method.witness(phi, psi):
        return trivial_extension(K), m
    if phi.degree < 2:
        return low_degree.least_field(phi, psi)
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
    return Extension(*finite_extension(phi.field, degree))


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
        # The largest factors come first, as their elements generate the most.
        for factor in reversed(factors):
            rest = self.extension.lift(factor)
            while len(self.group) < order and (rest := self._unexplained(rest)).degree() > 0:
                pieces = [piece for piece, _ in polynomials.factorization(rest)]
                if pieces[0].degree() == 1:
                    self._add(-pieces[0][0])
                    continue
                step, root = adjoin_root(pieces[0])
                self.extension = self.extension.then(step)
                generators, self.group = self.group.generators, moebius.Subgroup(step.field)
                for m in generators:
                    self.group.add(moebius.base_change(m, *step))
                self._add(root)
                rest = step.lift(prod(pieces))
        return self.extension, self.group.elements()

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
