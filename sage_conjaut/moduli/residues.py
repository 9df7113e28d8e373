"""A cheap image of a map over a finite field, in which a "no" can be proved."""

from __future__ import annotations

from contextlib import suppress

from ..fields import is_finite_field
from ..fields.places import word_places
from ..geometry.rational_map import RationalMap


def reduction_of(phi: RationalMap) -> RationalMap | None:
    """Return a good reduction of a map over an infinite field, if one of a few places has it."""
    if is_finite_field(phi.field):
        return None
    for prime, place in word_places(phi.field):
        if prime == phi.good_prime:
            return phi.with_entries(place.field, phi.entries())
        with suppress(ZeroDivisionError):
            if reduced := phi.reduction(place):
                return reduced
    return None
