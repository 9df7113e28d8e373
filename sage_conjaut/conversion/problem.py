"""From coefficients over the user's rings to maps over one working field."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from sage.all import QQ, ZZ
from sage.structure.parent import Parent

from ..arithmetic import (
    is_finite_field,
    is_infinite_algebraic,
    is_number_field,
    working_field,
)
from ..core.types import Element, Field, FieldMap, Ring
from ..core.warning import warn
from ..geometry.maps import Map, over_rationals
from ..geometry.pgl import normalise
from ..geometry.rational_map import RationalMap
from .coefficients import Source, entries_of, source_of
from .rings import common_ring, field_of, in_one_field, to_working_field


class Problem(NamedTuple):
    """Two maps over a working field, and the ``field`` over which the user wants the answer.

    ``outward`` embeds the one in the other. It is onto unless ``descended`` is set: then
    ``field`` is an infinite algebraic extension, such as QQbar, of the working field.
    """

    field: Field
    phi: Map
    psi: Map
    outward: FieldMap
    descended: bool = False

    @property
    def line(self) -> RationalMap:
        """The first map, where that is known to be of the line."""
        assert isinstance(self.phi, RationalMap)
        return self.phi

    def swapped(self) -> Problem:
        """Return the problem with the two maps exchanged."""
        return self._replace(phi=self.psi, psi=self.phi)


def pose(first: Source, second: Source | None = None, R: Any = None) -> Problem:
    """Return the problem for two maps, or one, over their common field or over ``R``."""
    ring: Any = first.ring
    if R is None and (ring is QQ or ring is ZZ) and (second is None or second.ring is ring):
        phi: Map = first.in_lowest_terms(QQ)
        if second is None or second == first:
            return Problem(QQ, phi, phi, QQ)
        return Problem(QQ, phi, second.in_lowest_terms(QQ), QQ)
    if R is None and (second is None or second.ring is ring) and is_working_field(ring):
        phi = _nonzero(first, ring).in_lowest_terms(ring)
        if second is None or second is first:
            return Problem(ring, phi, phi, ring)
        return Problem(ring, phi, _nonzero(second, ring).in_lowest_terms(ring), ring)
    maps = [first] if second is None or second is first else [first, second]
    field, values = in_one_field(maps, R)
    K, values, outward = to_working_field(field, values)
    posed = []
    for source in maps:
        n = len(entries_of(source))
        entries: Sequence[Element] = values[:n]
        values = values[n:]
        _nonzero(source.with_entries(K, entries), field)
        if K is QQ:
            entries = normalise(K, entries)
        posed.append(source.with_entries(K, entries).in_lowest_terms(K))
        warn_if_lowered(source, posed[-1].degree, K)
    return Problem(field, posed[0], posed[-1], outward, is_infinite_algebraic(field))


@lru_cache(maxsize=256)
def is_working_field(ring: Any) -> bool:
    """Return whether ``ring`` is a finite field or a number field that needs no conversion."""
    return (is_finite_field(ring) or is_number_field(ring)) and working_field(ring).field is ring


def _nonzero(source: Source, field: Field) -> Source:
    if not any(map(any, source.parts())):
        every = "both" if source.size == 2 else "all"
        raise ValueError(f"{every} coordinates are zero over {field}, so they define no map")
    return source


def warn_if_lowered(source: Source, degree: int, ring: Ring, subject: str = "a map") -> None:
    """Warn if a map in characteristic 0 has a higher degree than its reduction over ``ring``."""
    is_reduced = degree < source.degree and ring.characteristic() > source.ring.characteristic()
    if is_reduced and (before := pose(source).phi.degree) > degree:
        warn(
            f"{subject} of degree {before} has bad reduction at {ring.characteristic()}, and the "
            f"answer is for its reduction, of degree {degree}"
        )


def warn_of_bad_reduction(source: Source, reduced: Source, subject: str = "a map") -> None:
    """Give that warning for forms that have been moved to another ring."""
    ring = reduced.ring
    if ring.characteristic() > source.ring.characteristic() == 0 and ring.is_integral_domain():
        warn_if_lowered(source, pose(reduced).phi.degree, ring, subject)


def pose_for_closure(first: Source, second: Source, R: Any) -> Problem:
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


def over_the_rationals(source: Source) -> Source:
    """Return the same map with QQ as its base ring, if it has rational coefficients."""
    if source.ring is QQ or source.ring is ZZ:
        return source
    phi = pose(source).phi
    if (below := over_rationals(phi)) is None:
        raise TypeError(
            f"the coefficients in {source.ring} are not all rational; use automorphism_group"
        )
    return source_of(phi).with_entries(QQ, normalise(QQ, below.entries()))
