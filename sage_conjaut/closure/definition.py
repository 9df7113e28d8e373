"""Fields of definition: the least one for one conjugation, and for a whole group.

The fields of the conjugations are those of their Galois orbits, and the field of the whole set is
the splitting field of these. On the line the orbits are the factors of the exact locus: m and the
image m(x) of a rational base point generate one field, since each is a rational function of the
other.
"""

from __future__ import annotations

from ..algorithms import choice, frames
from ..core import limits
from ..core.types import Field, Moebius
from ..fields import Extension, adjoin_root, finite_extension, is_finite_field, trivial_extension
from ..geometry.pairs import Map, base_change_pair
from .splitting import LineSplitting, Splitting


def least_field(phi: Map, psi: Map, any_will_do: bool = False) -> tuple[Extension, Moebius] | None:
    """Return an extension of least degree with a conjugation over it, or None if none has one.

    If the least cannot be told, return some extension if ``any_will_do``.
    """
    K, method = phi.field, choice.method(phi)
    try:
        if m := method.witness(phi, psi):
            return trivial_extension(K), m
    except limits.Undecided:
        if not any_will_do:
            raise
    if phi.degree < 2:
        found: tuple[Extension, Moebius] | None = method.least_field(phi, psi)
        return found
    if not is_finite_field(K):
        if not (orbits := method.irrational_orbits(phi, psi)):
            return None
        if not (any_will_do or orbits[0].modulus.degree() == 2 or method.has_all_fields(phi, psi)):
            raise limits.Undecided("whether a field of lower degree has a conjugation")
        extension, root = adjoin_root(orbits[0].modulus)
        return extension, orbits[0].matrix_at(root, extension)
    if not method.are_geometrically_conjugate(phi, psi):
        return None
    for degree in method.field_degrees(phi, psi):
        extension = shown_extension(K, degree)
        if m := method.witness(*base_change_pair(phi, psi, *extension)):
            return extension, m
    raise AssertionError("every conjugation is defined over one of these fields")


def splitting_field(phi: Map) -> tuple[Extension, list[Moebius]]:
    """Return the least extension over which every automorphism is defined, and those."""
    K, method = phi.field, choice.method(phi)
    order = method.absolute_count(phi, phi)
    limits.check_list_length(order)
    rational = method.conjugations(phi, phi)
    if len(rational) == order:
        return trivial_extension(K), rational
    if not is_finite_field(K):
        if method is frames:
            return LineSplitting(frames.exact_locus(phi, phi), rational).complete(order)
        return Splitting(phi, rational, method.generating_orbits(phi)).complete(order)
    for degree in method.splitting_degrees(phi):
        extension = shown_extension(K, degree)
        found = method.conjugations(*base_change_pair(phi, phi, *extension))
        if len(found) == order:
            return extension, found
    raise AssertionError("the whole group is defined over the last of these fields")


def shown_extension(K: Field, degree: int) -> Extension:
    """Return the extension of a finite field that a user gets, unless it is too large."""
    limits.check_field_degree(degree, limits.EXTENSION_DEGREE)
    return Extension(*finite_extension(K, degree, shown=True))
