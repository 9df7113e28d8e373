"""The member of a family at a point, which may be given in any field or ring of one's own."""

from __future__ import annotations

from typing import Any

from sage.all import ZZ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import InfinityElement, RingElement

from ..core.types import Element, Ring, System
from . import symbolic
from .embeddings import reduction
from .operands import in_characteristic, joined, meet, reduced_system
from .systems import coefficients_of, mapped_system
from .towers import has_fractions, on_constants, parameters_of, rebuilt, tower, value_at


def member_at(system: System, point: Any) -> System:
    """Return a family with values for some of its parameters, over the ring of those values."""
    given = _values_by_name(point, tower(system.base_ring())[1])
    ring, values = _exact_values(list(given.values()), system.base_ring())
    family = _over_constants(system, tower(ring)[0])
    base = family.base_ring()
    rest = rebuilt(base, tower(base)[0], given)
    target, into, from_values = joined(rest, ring)
    at = {**parameters_of(target), **dict(zip(given, map(from_values, values)))}

    def value(c: Element) -> Element:
        return value_at(base, c, at, lambda x: into(rest(x)))

    if has_fractions(base) and not all(value(c) in target for c in coefficients_of(family)):
        target = target.fraction_field()
    return mapped_system(family, target, value)


def _over_constants(system: System, k: Ring) -> System:
    """Return the family over constants that hold ``k``, which may mean to reduce it."""
    base = system.base_ring()
    if k.characteristic() and not base.characteristic():
        ring = rebuilt(base, k)
        into = on_constants(base, ring, reduction(tower(base)[0], k))
    else:
        ring, into, _ = meet(system, k)
    return system if ring is base else reduced_system(system, ring, into)


def _values_by_name(point: Any, names: list[str]) -> dict[str, Any]:
    """Return the values by name. A point of a larger space counts if it leaves no parameter."""
    if not isinstance(point, dict):
        raise TypeError(
            f"this needs a dictionary of values, as in {{'{names[0]}': 1}}, and not {point!r}"
        )
    given = {str(key): value for key, value in point.items()}
    if (unknown := given.keys() - set(names)) and not given.keys() >= set(names):
        raise ValueError(f"{min(unknown)} is not among the parameters, {', '.join(names)}")
    return {name: given[name] for name in names if name in given}


def _exact_values(values: list[Any], base: Ring) -> tuple[Ring, list[Element]]:
    """Return exact values in one ring. Rational numbers take the characteristic of the others."""
    values = symbolic.read_among(list(map(py_scalar_to_element, values)), tower(base)[1])
    for value in values:
        if not isinstance(value, RingElement) or isinstance(value, InfinityElement):
            raise TypeError(f"the value {value!r} is not a number; give an element of a ring")
        if not value.parent().is_exact():
            raise TypeError(
                f"the value {value} lies in {value.parent()}, which is not exact; write it "
                "exactly, such as sqrt(2) or 1/4"
            )
    rings = [base, *(value.parent() for value in values)]
    context = next((ring for ring in rings if ring.characteristic()), base)
    ring: Ring = in_characteristic(ZZ, [], context)[0]
    found: list[Element] = []
    for value in values:
        own, (value,) = in_characteristic(value.parent(), [value], context)
        ring, into, from_value = joined(ring, own)
        found = [*map(into, found), from_value(value)]
    return ring, found
