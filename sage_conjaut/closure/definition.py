"""Fields of definition: the least one for one conjugation, and for a whole group.

The fields of the conjugations are those of their Galois orbits, and the field of the whole set is
the splitting field of these. On the line the orbits are the factors of the exact locus: m and the
image m(x) of a rational base point generate one field, since each is a rational function of the
other.
"""

from __future__ import annotations

from sage.all import QQ, euler_phi

from ..algorithms import choice, line
from ..algorithms.line.frames import finite_fields
from ..algorithms.line.frames.finite_fields import shown_extension
from ..algorithms.line.shortcuts import frobenius, radical_fields
from ..algorithms.line.shortcuts.cosets import Cosets, cosets_of
from ..algorithms.splitting import LineSplitting, Splitting
from ..core import limits
from ..core.types import Element, Field, Projectivity
from ..fields import Extension, adjoin_root, is_finite_field, is_number_field, trivial_extension
from ..geometry import pgl
from ..geometry.galois_orbit import GaloisOrbit
from ..geometry.pairs import Map, base_change_pair
from ..geometry.straight import Straight, straightened

#: Above this product of the degrees of a map and its number field, a locus costs too much.
_LONG = 64

#: Up to this degree, an extension of a function field is found in the given coordinate. So it is up
#: to twice the degree, for a group of at most this order. A field of high degree never is.
_KEPT_DEGREE = 11
_KEPT_ORDER = 6


def least_field(
    phi: Map, psi: Map, any_will_do: bool = False
) -> tuple[Extension, Projectivity] | None:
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
        found: tuple[Extension, Projectivity] | None = method.least_field(phi, psi)
        return found
    if cosets := radical_cosets(phi, psi):
        if not cosets.parts:
            return None
        part, factor = radical_fields.orbits(cosets)[0]
        if _is_hard(phi, cosets.extension.field.degree() * factor.degree):
            return radical_fields.point_of(cosets, part, factor)
    if not is_finite_field(K) and (straight := _straightened(phi, psi)):
        found = least_field(straight.phi, straight.psi)
        return found and (found[0], straight.back([found[1]], found[0])[0])
    if not is_finite_field(K):
        if not (orbits := method.irrational_orbits(phi, psi)):
            return None
        if not (any_will_do or orbits[0].modulus.degree() == 2 or method.has_all_fields(phi, psi)):
            raise limits.Undecided("whether a field of lower degree has a conjugation")
        extension, root = adjoin_orbit(orbits[0])
        return extension, orbits[0].matrix_at(root, extension)
    if not method.are_geometrically_conjugate(phi, psi):
        return None
    if method is line and not frobenius.is_purely_inseparable(phi):
        straight = straightened(phi, psi)
        locus = line.exact_locus(*(straight[:2] if straight else (phi, psi)))
        if locus.phi.field is K:
            extension, points = finite_fields.least_points(locus)
            points = straight.back(points, extension) if straight else points
            return extension, pgl.in_order(extension.field, points)[0]
    for degree in method.field_degrees(phi, psi):
        extension = shown_extension(K, degree)
        if m := method.witness(*base_change_pair(phi, psi, *extension)):
            return extension, m
    raise AssertionError("every conjugation is defined over one of these fields")


def splitting_field(phi: Map) -> tuple[Extension, list[Projectivity]]:
    """Return the least extension over which every automorphism is defined, and those."""
    K, method = phi.field, choice.method(phi)
    order = method.absolute_count(phi, phi)
    limits.check_list_length(order)
    rational = method.conjugations(phi, phi)
    if len(rational) == order:
        return trivial_extension(K), rational
    if phi.size == 2 and is_number_field(K) and order > 60:
        # The group is cyclic or dihedral, and its field holds the trace of a root of unity.
        least = euler_phi(order // 2 if order % 2 == 0 else order) // 2
        limits.check_field_degree(least, limits.NUMBER_FIELD_DEGREE)
    if phi.size == 2 and (straight := straightened(phi, phi)):
        extension, group = splitting_field(straight.phi)
        if (
            _straightened(phi, phi)
            or _tower_degree(K, extension.field) >= radical_fields.LOW_DEGREE
        ):
            return extension, straight.back(group, extension)
    if not is_finite_field(K):
        if method is line:
            if cosets := radical_cosets(phi, phi):
                radical = radical_fields.RadicalSplitting(cosets)
                if _is_hard(phi, radical.degree):
                    return radical.complete()
            return LineSplitting(line.exact_locus(phi, phi), rational).complete(order)
        return Splitting(phi, rational, method.generating_orbits(phi)).complete(order)
    if method is line and not frobenius.is_purely_inseparable(phi):
        return finite_fields.splitting_field(K, line.exact_locus(phi, phi), order)
    extension = _finite_splitting_field(phi, order)
    return extension, method.conjugations(*base_change_pair(phi, phi, *extension))


def field_of_group(phi: Map) -> Extension:
    """Return the field of :func:`splitting_field`, where possible without listing the group."""
    if phi.size == 2 and is_finite_field(phi.field) and frobenius.is_purely_inseparable(phi):
        limits.check_list_length(order := line.absolute_count(phi, phi))
        if line.count(phi, phi) < order:
            return _finite_splitting_field(phi, order)
        return trivial_extension(phi.field)
    straight = _straightened(phi, phi)
    return splitting_field(straight.phi if straight else phi)[0]


def _finite_splitting_field(phi: Map, order: int) -> Extension:
    method = choice.method(phi)
    for degree in method.splitting_degrees(phi):
        extension = shown_extension(phi.field, degree)
        if method.count(*base_change_pair(phi, phi, *extension)) == order:
            return extension
    raise AssertionError("the whole group is defined over the last of these fields")


def radical_cosets(phi: Map, psi: Map) -> Cosets | None:
    """Return Conj for two maps of the line with rotations of high order, over a number field."""
    K = phi.field
    applies = choice.method(phi) is line and is_number_field(K) and K.degree() * phi.degree > 5
    return cosets_of(phi, psi) if applies and line.settle(phi, psi) is None else None


def adjoin_orbit(orbit: GaloisOrbit) -> tuple[Extension, Element]:
    """Adjoin a root of the modulus. Reducing a field of high degree would take most of the time."""
    K = orbit.modulus.base_ring()
    low = radical_fields.LOW_DEGREE * (2 if K is QQ else 1)
    high = is_number_field(K) and K.degree() * orbit.modulus.degree() > low
    return adjoin_root(orbit.modulus, reduced=not high)


def _straightened(phi: Map, psi: Map) -> Straight | None:
    """Over an infinite field the coordinate decides the polynomial of the extension."""
    if phi.size > 2 or not (straight := straightened(phi, psi)):
        return None
    if is_finite_field(phi.field) or phi.degree > 2 * _KEPT_DEGREE:
        return straight
    large = phi.degree > _KEPT_DEGREE and line.absolute_count(phi, phi) > _KEPT_ORDER
    return straight if large else None


def _tower_degree(K: Field, L: Field) -> int:
    """Return the degree of a tower of simple extensions of a function field."""
    return 1 if L is K else int(L.degree()) * _tower_degree(K, L.base_ring())


def _is_hard(phi: Map, degree: int) -> bool:
    """Return whether a field of that degree over QQ is built by radicals.

    Otherwise it is built from the locus, which decides its polynomial and the conjugation shown.
    """
    low = radical_fields.LOW_DEGREE * (2 if phi.field is QQ and phi.degree <= _LONG // 3 else 1)
    return bool(degree > low or phi.field.degree() * phi.degree > _LONG)
