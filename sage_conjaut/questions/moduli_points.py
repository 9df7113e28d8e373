"""A map with a given moduli point, over the field that the user means."""

from __future__ import annotations

from sage.all import AA, QQ

from ..arithmetic import is_finite_field, is_number_field
from ..closure.presentation import present_or_embed
from ..conversion.rings import to_working_field
from ..core.types import Element, Field
from ..moduli.inverse.models import small_map


def map_with_point(field: Field, point: list[Element]) -> tuple[Field, list[Element]]:
    """Return the field of a small map with this point, and its coefficients."""
    if len(point) == 3 and point[2] == point[0] - 2:  # all three sigma invariants
        point = point[:2]
    K, values, outward = to_working_field(field, point)
    if len(point) > 2 and not (is_number_field(K) or is_finite_field(K)):
        raise NotImplementedError(
            f"this needs a number field, a finite field or the closure of one, not {field}, unless "
            "the point is a pair (sigma_1, sigma_2); give values to the parameters"
        )
    extension, phi = small_map(K, values, lambda x: field is not AA or outward(x) > 0)
    L, _, into = present_or_embed(field, K, outward, extension)
    entries = phi.entries()
    if extension.field is QQ and next(filter(None, reversed(entries))) < 0:
        entries = [-c for c in entries]
    return L, [into(extension.field(c)) for c in entries]
