"""Conjugations over QQbar, AA, the universal cyclotomic field and the closure of a finite field."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from sage.all import QQ, QQbar, RealField

from ..algorithms import choice
from ..algorithms.choice import Algorithm
from ..algorithms.line.shortcuts import radical_fields
from ..core.types import Field, FieldMap, Projectivity
from ..fields import (
    Extension,
    algebraic_kind,
    is_algebraically_closed,
    is_finite_closure,
    trivial_extension,
)
from ..geometry import pgl
from ..geometry.pairs import Map, base_change_pair
from .counting import exists_over
from .definition import adjoin_orbit, least_field, radical_cosets, splitting_field


def points_over(
    field: Field,
    embedding: FieldMap,
    phi: Map,
    psi: Map,
    algorithm: Algorithm | None = None,
) -> list[Projectivity]:
    """Return Conj over ``field``, in order. ``embedding`` maps the working field into it.

    A given ``algorithm`` is run over one field that holds every conjugation. If there is none,
    that is the working field.
    """
    if algorithm is None and not is_finite_closure(field):
        found = [
            tuple(map(into, m))
            for extension, m in _galois_orbits(field, embedding, phi, psi)
            for into in algebraic_kind(field).extend(phi.field, embedding, extension)
        ]
        return _in_order(field, found)
    first = least_field(phi, psi)
    if first is None and algorithm is None:
        return []
    extension = trivial_extension(phi.field)
    points = []
    if first is not None:
        step, group = splitting_field(psi.base_change(*first[0]))
        extension, m = first[0].then(step), pgl.base_change(first[1], *step)
        points = group if psi is phi else [pgl.compose(step.field, m, g) for g in group]
    L = extension.field
    if algorithm is not None and algorithm is not choice.method(phi).conjugations:
        points = algorithm(*base_change_pair(phi, psi, *extension))
    if is_finite_closure(field):
        into = next(algebraic_kind(field).extend(phi.field, embedding, extension))
        found = [tuple(map(into, m)) for m in pgl.in_order(L, points)]
        return found if phi.size == 2 else pgl.in_order(field, found)
    into = next(algebraic_kind(QQbar).extend(phi.field, lambda x: QQbar(embedding(x)), extension))
    if field is QQbar:
        return _in_order(field, [tuple(map(into, _monic(L, m))) for m in points])
    # Keep those that lie in the subfield. Its own list has them in the right form.
    everything = [tuple(map(into, _monic(L, m))) for m in points]
    inside = points_over(field, embedding, phi, psi)
    return [m for m in inside if tuple(map(QQbar, m)) in everything]


def witness_over(field: Field, embedding: FieldMap, phi: Map, psi: Map) -> Projectivity | None:
    """Return one conjugation over ``field``, or None."""
    if not (is_algebraically_closed(field) or exists_over(field, embedding, phi, psi)):
        return None
    first = least_field(phi, psi, any_will_do=True)
    if first is None:
        return None
    extension, m = first
    for into in algebraic_kind(field).extend(phi.field, embedding, extension):
        return tuple(map(into, _monic(extension.field, m)))
    if phi.degree > 1 and choice.method(phi).is_finite(phi, psi):
        return points_over(field, embedding, phi, psi)[0]
    extension, m = next(_irrational_orbits(field, embedding, phi, psi))
    return tuple(map(next(algebraic_kind(field).extend(phi.field, embedding, extension)), m))


def _monic(L: Field, m: Projectivity) -> Projectivity:
    """Return ``m`` with first nonzero entry 1, which over QQ is not its normal form."""
    return tuple(QQ(x) / next(filter(None, m)) for x in m) if L is QQ else m


def _galois_orbits(
    field: Field, embedding: FieldMap, phi: Map, psi: Map
) -> Iterator[tuple[Extension, Projectivity]]:
    """Yield one conjugation from each Galois orbit that meets ``field``, over its own field."""
    if cosets := radical_cosets(phi, psi):
        kind = algebraic_kind(field)
        images = list(kind.extend(phi.field, embedding, cosets.extension))
        for part, factor in radical_fields.orbits(cosets) if images else []:
            if factor.degree == 1 or any(kind.count_roots(factor.poly, into) for into in images):
                extension, m = radical_fields.point_of(cosets, part, factor)
                yield extension, _monic(extension.field, m)
        return
    yield from _irrational_orbits(field, embedding, phi, psi)
    for m in choice.method(phi).conjugations(phi, psi):
        yield trivial_extension(phi.field), _monic(phi.field, m)


def _irrational_orbits(
    field: Field, embedding: FieldMap, phi: Map, psi: Map
) -> Iterator[tuple[Extension, Projectivity]]:
    for orbit in choice.method(phi).irrational_orbits(phi, psi):
        if algebraic_kind(field).count_roots(orbit.modulus, embedding):
            extension, root = adjoin_orbit(orbit)
            yield extension, orbit.matrix_at(root, extension)


def _in_order(field: Field, found: list[Projectivity]) -> list[Projectivity]:
    on_the_line = not found or len(found[0]) == 4
    return (
        sorted(found, key=partial(_position, field)) if on_the_line else pgl.in_order(field, found)
    )


def _position(field: Field, m: Projectivity) -> Any:
    """Order matrices over a subfield of QQbar by their entries' places on a fine grid.

    This fixes the order of a list and decides nothing in it. The grid is shifted by pi, so that
    no algebraic number is on a line of it.
    """
    R = RealField(256)
    centres = [algebraic_kind(field).approximation(x, 256) for x in m]
    cells = [(R(t) * 2**96 + R.pi()).floor() - 3 for z in centres for t in (z.real(), z.imag())]
    return cells != [2**96, 0, 0, 0, 0, 0, 2**96, 0], cells
