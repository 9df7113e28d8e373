"""Two maps at once, of the line or of P^N. One object given twice, for Aut, stays one."""

from __future__ import annotations

from typing import Any

from sage.all import QQ

from ..core.types import Field, FieldMap
from ..fields import kind_of
from ..fields.residues import Residues
from ..kernel.equations import Words

#: A ``RationalMap`` or a ``ProjectiveMap``. Each has ``field``, ``size``, ``degree``, ``entries``,
#: ``with_entries`` and ``base_change``, and the layers above the algorithms use no more.
Map = Any


def are_alike(phi: Map, psi: Map) -> bool:
    """Return whether the maps have one degree and one dimension, as conjugate maps do."""
    return bool(phi.degree == psi.degree and phi.size == psi.size)


def base_change_pair(phi: Map, psi: Map, L: Field, embedding: FieldMap) -> tuple[Map, Map]:
    """Return both maps over ``L``."""
    first = phi.base_change(L, embedding)
    return first, first if psi is phi else psi.base_change(L, embedding)


def shrunken_pair(phi: Map, psi: Map) -> tuple[Map, Map]:
    """Return both maps over a faster subfield if there is one, for a question about the closure."""
    if phi.field is QQ:
        return phi, psi
    entries = phi.entries()
    found = kind_of(phi.field).shrink(entries + psi.entries())
    if found is None:
        return phi, psi
    K, values = found
    first = phi.with_entries(K, values[: len(entries)])
    return first, first if psi is phi else psi.with_entries(K, values[len(entries) :])


def good_reductions(phi: Map, psi: Map, residues: Residues) -> tuple[Words, ...] | None:
    """Return the four reduced forms of two maps of the line, if both have good reduction."""
    first = phi.words(residues)
    second = first if psi is phi or first is None else psi.words(residues)
    return None if second is None else first + second
