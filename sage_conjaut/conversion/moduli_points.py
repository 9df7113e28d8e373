"""A moduli point as it is typed, read into one field."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from typing import Any

from sage.all import QQ, ZZ
from sage.schemes.generic.morphism import SchemeMorphism_polynomial
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Expression, InfinityElement, RingElement, Vector

from ..core.types import Element, Field, Ring
from . import symbolic
from .embeddings import inclusion, join
from .operands import in_characteristic
from .rings import field_of


def read_moduli_point(point: Any) -> tuple[Field, list[Element]]:
    """Return the field of the entries, and them in it.

    Rational numbers take the characteristic of the others.
    """
    values = symbolic.read_among(list(map(_number, _entries(point))), ())
    context = next((ring for ring in _parents(values) if ring.characteristic()), ZZ)
    values = [in_characteristic(x.parent(), [x], context)[1][0] for x in values]
    common, *others = rings = _parents(values)
    for ring in others:
        if (larger := join(common, ring)) is None:
            raise TypeError(
                f"the entries lie in {common} and {ring}, which have no common parent; move them "
                "to one field K, as in vector(K, point)"
            )
        common = larger
    field, into = field_of(common), {id(ring): inclusion(ring, common) for ring in rings}
    return field, [field(into[id(x.parent())](x)) for x in values]


def _parents(values: list[Element]) -> list[Ring]:
    return list({id(x.parent()): x.parent() for x in values}.values())


def _entries(point: Any) -> list[Any]:
    if isinstance(point, str) and ".v1." in point:
        raise TypeError(
            "a label is a hash, from which no map can be found; store f.moduli_point() as well"
        )
    if isinstance(point, SchemeMorphism_polynomial):
        raise TypeError("this needs a point, and not a map; pass f.moduli_point()")
    is_iterable = isinstance(point, (Iterable, Vector))
    if not is_iterable or isinstance(point, (str, bytes, Mapping, Set, RingElement)):
        raise TypeError(
            f"this needs a tuple, list or vector of numbers, such as (2, -4), and not {point!r:.60}"
        )
    if len(entries := list(point)) < 2:
        raise ValueError(
            f"this needs at least two entries, and the point has {len(entries)}; pass all of "
            "f.moduli_point(), which in degree 2 is (sigma_1, sigma_2)"
        )
    return entries


def _number(entry: Any) -> Element:
    if isinstance(entry, Fraction):
        return QQ((entry.numerator, entry.denominator))
    x = py_scalar_to_element(entry)
    if not isinstance(x, RingElement) or isinstance(x, InfinityElement):
        raise TypeError(
            f"the entry {entry!r:.60} is not a number; give an element of a ring, such as QQ('1/4')"
        )
    if not (isinstance(x, Expression) or x.parent().is_exact()):
        raise TypeError(
            f"the entry {entry} is not exact, and an approximation names no class; write it "
            "exactly, such as 1/4 for 0.25"
        )
    return x
