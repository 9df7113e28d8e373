"""The algorithms by name, and which of them applies to a question."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from sage.all import ZZ

from ..core import limits
from ..core.types import Element, Field, Projectivity
from ..core.warning import warn_ignored
from ..fields import is_finite_field, is_number_field
from ..fields.ideals import has_singular
from ..geometry.pairs import Map
from ..geometry.rational_map import RationalMap
from . import crt, exhaustive, fixed_points, groebner, invariant_sets, line, space
from .common import similarity as space_low_degree
from .line.shortcuts import traces
from .space.cross_checks import enumeration as space_exhaustive
from .space.cross_checks import groebner as space_groebner

Algorithm = Callable[[Map, Map], list[Projectivity]]


ALGORITHMS: dict[str, Algorithm] = {
    "frames": line.conjugations,
    "fixed_points": fixed_points.conjugations,
    "CRT": crt.conjugations,
    "invariant_sets": invariant_sets.conjugations,
    "exhaustive": exhaustive.conjugations,
    "groebner": groebner.conjugations,
}


def method(phi: Map) -> Any:
    """Return the default module for the dimension and the degree of a map.

    The two for degree 0 and 1 have the same functions, and so have the other two.
    """
    if isinstance(phi, RationalMap):
        return line if phi.degree > 1 else traces
    return space if phi.degree > 1 else space_low_degree


def known_name(name: str) -> str:
    """Return the name of an algorithm in its own letter case, or refuse an unknown one."""
    for known in ALGORITHMS if isinstance(name, str) else ():
        if known.lower() == name.lower():
            return known
    raise ValueError(f"unknown algorithm {name!r}; use None or one of {_listed(ALGORITHMS)}")


def check_name(name: str | None) -> None:
    """Refuse an unknown name of an algorithm."""
    if name is not None:
        known_name(name)


def _listed(names: Element) -> str:
    return ", ".join(map(repr, names))


def _obstacle(name: str, K: Field, pair: bool) -> str | None:
    """Return why an algorithm does not apply, or None if it does."""
    if name == "fixed_points" and pair:
        return "finds automorphisms, not conjugations of two maps"
    if name == "CRT" and not is_number_field(K):
        return "needs QQ or a number field"
    if name == "exhaustive" and not is_finite_field(K):
        return "needs a finite field"
    if name == "exhaustive" and K.order() > limits.EXHAUSTIVE_FIELD_SIZE:
        return (
            f"cannot walk PGL2 over a field of more than {limits.EXHAUSTIVE_FIELD_SIZE} elements "
            "(the default has no such limit)"
        )
    if name == "groebner" and not groebner.applies(K):
        return f"needs Singular to work over {K}"
    return None


def _on_space(name: str, phi: Map) -> Algorithm | None:
    """Return the named algorithm for a map of P^N. If it does not apply, warn and return None."""
    K = phi.field
    if name == "groebner" and has_singular(K):
        return space_groebner.conjugations
    if name == "exhaustive" and space_exhaustive.applies(K, phi.size):
        return space_exhaustive.conjugations
    warn_ignored("algorithm")
    return None


def _run_on_space(name: str, phi: Map, psi: Map) -> list[Projectivity]:
    """The field may be larger than the one that the algorithm was chosen for."""
    if is_finite_field(phi.field) and space.is_frobenius(phi):  # the one group too long to list
        limits.check_list_length(space.count(phi, psi))
    return (_on_space(name, phi) or space.conjugations)(phi, psi)


def choose(name: str | None, phi: Map, pair: bool, starting_prime: int = 5) -> Algorithm | None:
    """Return the named algorithm, or None for the default."""
    if name is None:
        return None
    name = known_name(name)
    if not isinstance(phi, RationalMap):
        return _on_space(name, phi) and partial(_run_on_space, name)
    if name == "frames":
        return None
    K = phi.field
    if reason := _obstacle(name, K, pair):
        usable = [other for other in ALGORITHMS if _obstacle(other, K, pair) is None]
        raise NotImplementedError(f"algorithm={name!r} {reason}; these apply: {_listed(usable)}")
    if name == "CRT":
        if starting_prime not in ZZ:
            raise TypeError(f"starting_prime must be an integer, not {starting_prime!r}")
        return partial(crt.conjugations, starting_prime=starting_prime)
    return ALGORITHMS[name]
