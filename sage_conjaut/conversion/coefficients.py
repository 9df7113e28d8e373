"""From any accepted form of a map to its two lists of coefficients."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from sage.all import QQ, ZZ
from sage.arith.functions import LCM_list
from sage.dynamics.arithmetic_dynamics.projective_ds import DynamicalSystem_projective
from sage.rings.rational import Rational
from sage.structure.element import Expression

from ..core.types import Element, Multivariate, Ring, System
from .systems import is_on_the_line, sage_system


class Coefficients(NamedTuple):
    """Two forms of one degree over ``ring``, constant terms first, perhaps with a common factor.

    Over ZZ and QQ they are scaled to Python integers. ``variable`` names the first coordinate.
    """

    ring: Ring
    f: Sequence[Element]
    g: Sequence[Element]
    variable: str


def read_system(system: System) -> Coefficients:
    """Return the coefficients of a Sage system on P^1."""
    top, bottom = system._polys
    ring = top.parent().base_ring()
    if ring is QQ or ring is ZZ:
        return _read_rational(ring, top, bottom)
    size = max(top.degree(), bottom.degree()) + 1
    f, g = [ring.zero()] * size, [ring.zero()] * size
    for row, form in ((f, top), (g, bottom)):
        for e, c in form.dict().items():
            row[e[0]] = c
    return Coefficients(ring, f, g, top.parent().variable_names()[0])


def _read_rational(ring: Ring, top: Multivariate, bottom: Multivariate) -> Coefficients:
    """Read two forms over ZZ or QQ. In low degree this is most of the time that a call takes."""
    values = top.coefficients() + bottom.coefficients()
    if not values:
        raise ValueError("both coordinates are zero, so they define no map")
    if ring is QQ and not all(map(Rational.is_integer, values)):
        scale = LCM_list([c.denominator() for c in values])
        values = [c * scale for c in values]
    upper = top.exponents(False)
    size = len(upper)
    if len(values) == 2 * size and size and upper[0] == (size - 1, 0):
        # No coefficient is zero, and the ring lists the terms by falling powers of x.
        dense = list(map(int, values))
        return Coefficients(ring, dense[size - 1 :: -1], dense[: size - 1 : -1], "x")
    integers, lower = map(int, values), bottom.exponents(False)
    f = [0] * (sum((upper or lower)[0]) + 1)
    g = f[:]
    for i, _ in upper:
        f[i] = next(integers)
    for i, _ in lower:
        g[i] = next(integers)
    return Coefficients(ring, f, g, "x")


def read_map(source: Any) -> Coefficients:
    """Return the coefficients of any accepted form of a map of P^1."""
    system = source if isinstance(source, DynamicalSystem_projective) else sage_system(source)
    if not is_on_the_line(system):
        raise ValueError(f"this needs a map of the projective line, not of {system.domain()}")
    return read_system(system)


def in_context(source: Any, found: Coefficients, context: Ring) -> Coefficients:
    """Return ``found``, which was read from ``source``, as it stands beside a map over ``context``.

    The rational numbers in a symbolic expression belong to no ring yet. They are read in
    ``context`` if that has positive characteristic.
    """
    if found.ring is QQ and context is not QQ and (p := context.characteristic()):
        parts = source if isinstance(source, (list, tuple)) else [source]
        if any(isinstance(part, Expression) for part in parts):
            if not any(c % p for c in found.f) or not any(c % p for c in found.g):
                raise ValueError(f"{source} has no value in characteristic {p}")
            return found._replace(ring=ZZ)
    return found


def read_pair(first: Any, second: Any) -> tuple[Coefficients, Coefficients]:
    """Return the coefficients of two maps, each in the context of the other."""
    f = read_map(first)
    g = f if second is first else read_map(second)
    if f.ring is g.ring:
        return f, g
    return in_context(first, f, g.ring), in_context(second, g, f.ring)
