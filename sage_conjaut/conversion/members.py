"""The member of a family at a point, which may be given in any field or ring of one's own."""

from __future__ import annotations

from typing import Any

from sage.all import ProjectiveSpace, get_coercion_model
from sage.structure.element import Expression

from ..compat import coordinate_ring
from ..core.types import System
from . import symbolic
from .systems import is_on_a_space, system_on
from .towers import tower, value_at


def member_at(system: System, point: Any) -> System | None:
    """Return the member, or None unless ``point`` gives every parameter a number as its value.

    Parameters are known by their names.
    """
    if not (isinstance(point, dict) and is_on_a_space(system)):
        return None
    given = {str(key): value for key, value in point.items()}
    values = list(given.values())
    try:  # a ring that is inexact or no domain is refused here, and so left to Sage
        constants, names = tower(system.base_ring())
        if not names or given.keys() != set(names):
            return None
        if any(isinstance(value, Expression) for value in values):
            values = symbolic.numbers(values)
        if tower(ring := get_coercion_model().common_parent(constants, *values))[1]:
            return None
    except (TypeError, ValueError):
        return None
    if not ring.is_field() and system.base_ring().is_field():
        ring = ring.fraction_field()
    at = dict(zip(given, map(ring, values)))
    S = coordinate_ring(ring, len(system._polys), system.domain().variable_names())
    forms = [
        S({tuple(e): value_at(system.base_ring(), c, at, ring) for e, c in form.dict().items()})
        for form in system._polys
    ]
    return system_on(ProjectiveSpace(S), forms)
