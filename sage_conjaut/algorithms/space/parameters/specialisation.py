"""Conj over a function field, as far as its constants or one specialisation settle it."""

from __future__ import annotations

from itertools import islice
from typing import Any, Callable

from ....core.types import Element, Field, Projectivity
from ....fields import is_finite_field, is_function_field, is_number_field, kind_of
from ....geometry import pgl
from ....geometry.projective_map import ProjectiveMap
from ..elimination import Eliminated
from ..lifting.reduction import Pair, faithful_reduction
from ..matching import from_fixed_points
from ..solutions import Listed


def has_constants(K: Field) -> bool:
    """Return whether ``K`` is a field of rational functions over a number field or a finite one."""
    return is_function_field(K) and (is_finite_field(k := K.base_ring()) or is_number_field(k))


def settle(phi: ProjectiveMap, psi: ProjectiveMap) -> Listed | None:
    """Return Conj if a faithful specialisation shows that it is empty, or just the identity."""
    for place in islice(kind_of(phi.field).places(), 2):
        pair = faithful_reduction(phi, psi, place)
        if found := pair and from_fixed_points(*pair):
            if not found.exists():
                return Listed(phi, psi, None)
            if psi is phi and found.absolute_count() == 1:
                return Listed(phi, psi, pgl.identity(phi.field, phi.size))
            break
    return None


def over_constants(phi: ProjectiveMap, psi: ProjectiveMap) -> Pair | None:
    """Return the maps over the constants of a field of rational functions, if they are over it."""
    K, k, found = phi.field, phi.field.base_ring(), []
    for f in (phi, psi):
        parts = [(x.numerator(), x.denominator()) for x in pgl.normalise(K, f.entries())]
        if not all(top.is_constant() and bottom.is_constant() for top, bottom in parts):
            return None
        values = [
            top.constant_coefficient() / bottom.constant_coefficient() for top, bottom in parts
        ]
        found.append(f.with_entries(k, kind_of(k).integral_multiple(values)))
    return found[0], found[0] if psi is phi else found[1]


class Constant(Eliminated):
    """A finite Conj of maps with constant coefficients. Its points are algebraic over the
    constants, so the rational ones are constant. ``below`` answers a question over the constants.
    """

    def __init__(self, phi: ProjectiveMap, psi: ProjectiveMap, below: Callable[[str], Any]) -> None:
        super().__init__(phi, psi)
        self._below = below

    def witness(self) -> Projectivity | None:
        m = self._below("witness")
        return m and pgl.base_change(m, self.field, self.field)

    def count(self) -> Element:
        return self._below("count")

    def listed(self) -> list[Projectivity]:
        return [pgl.base_change(m, self.field, self.field) for m in self._below("listed")]

    def absolute_count(self) -> Element:
        return self._below("absolute_count")

    def exists(self) -> bool:
        return bool(self._below("exists"))

    def is_finite(self) -> bool:
        return True
