"""From coefficients over the user's rings to maps over one working field."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

from sage.all import QQ, ZZ
from sage.structure.parent import Parent

from ..core.types import Element, Field, FieldMap
from ..fields import (
    is_finite_field,
    is_infinite_algebraic,
    is_number_field,
    kind_of,
)
from ..geometry.moebius import normalise
from ..geometry.rational_map import RationalMap
from .coefficients import Coefficients
from .rings import common_ring, field_of, in_one_field, to_working_field


class Problem(NamedTuple):
    """Two maps over a working field, and the ``field`` over which the user wants the answer.

    ``outward`` embeds the one in the other. It is onto unless ``descended`` is set: then
    ``field`` is an infinite algebraic extension, such as QQbar, of the working field.
    """

    field: Field
    phi: RationalMap
    psi: RationalMap
    outward: FieldMap
    descended: bool = False


def pose(first: Coefficients, second: Coefficients | None = None, R: Any = None) -> Problem:
    """Return the problem for two maps, or one, over their common field or over ``R``."""
    ring = first.ring
    if R is None and (ring is QQ or ring is ZZ) and (second is None or second.ring is ring):
        phi = RationalMap.in_lowest_terms(QQ, first.f, first.g)
        if second is None or second == first:
            return Problem(QQ, phi, phi, QQ)
        return Problem(QQ, phi, RationalMap.in_lowest_terms(QQ, second.f, second.g), QQ)
    maps = [first] if second is None or second is first else [first, second]
    field, values = in_one_field(maps, R)
    K, values, outward = to_working_field(field, values)
    rational_maps = []
    for source in maps:
        n = len(source.f)
        entries: Sequence[Element] = values[: 2 * n]
        values = values[2 * n :]
        if not any(entries):
            raise ValueError(f"both coordinates are zero over {field}, so they define no map")
        if K is QQ:
            entries = normalise(K, entries)
        rational_maps.append(RationalMap.in_lowest_terms(K, entries[:n], entries[n:]))
        if rational_maps[-1].degree < n - 1 and (p := K.characteristic()):
            _warn_of_bad_reduction(source, rational_maps[-1].degree, p)
    return Problem(
        field, rational_maps[0], rational_maps[-1], outward, is_infinite_algebraic(field)
    )


def _warn_of_bad_reduction(source: Coefficients, degree: int, p: int) -> None:
    """Warn if a map in characteristic 0 has a higher degree than its reduction modulo ``p``."""
    if not source.ring.characteristic() and (before := pose(source).phi.degree) > degree:
        warnings.warn(
            f"a map of degree {before} has bad reduction at {p}, and the answer is for its "
            f"reduction, of degree {degree}",
            stacklevel=2,
        )


def pose_for_closure(first: Coefficients, second: Coefficients, R: Any) -> Problem:
    """Return a problem that has the same answer as ``pose`` gives, over the algebraic closure.

    Conjugacy there does not depend on the embedding, so the maps stay in their own field if
    ``R`` only extends it.
    """
    if isinstance(R, Parent) and is_infinite_algebraic(R):
        try:
            ring = common_ring([first.ring, second.ring], warn=False)
        except TypeError:
            ring = R
        K = field_of(ring)
        if K.characteristic() == R.characteristic() and (is_number_field(K) or is_finite_field(K)):
            return pose(first, second)
    return pose(first, second, R)


def over_the_rationals(source: Coefficients) -> Coefficients:
    """Return the same map with QQ as its base ring, if it has rational coefficients."""
    if source.ring is QQ or source.ring is ZZ:
        return source
    phi = pose(source).phi
    K = phi.field
    values: list[Element] = [None]
    if not K.characteristic():
        values = [kind_of(K).rational(K(c)) for c in normalise(K, [*phi.f, *phi.g])]
    if any(c is None for c in values):
        raise TypeError(
            f"the coefficients in {source.ring} are not all rational; use automorphism_group"
        )
    entries = normalise(QQ, values)
    return Coefficients(QQ, entries[: phi.degree + 1], entries[phi.degree + 1 :], "x")
