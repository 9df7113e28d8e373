"""The table of routes: every way to answer, in the order in which they are asked.

A *route* is a module with its proof, and one function that returns a :class:`.conj.Conj` or None.
That ``Conj`` may still decline any one question, which then goes to the next route. A *general*
route answers whatever it is asked, so no row after it is reached by the maps that it takes.

The conditions keep a route to its fields, and choose by :mod:`.thresholds` what is likely to be
fastest. No list, order or verdict depends on them. A certificate or the polynomial of a field can.
"""

from __future__ import annotations

from typing import Callable

from sage.all import QQ

from ..arithmetic import (
    has_constants,
    has_one_variable,
    is_finite_field,
    is_number_field,
)
from ..geometry import hensel
from ..geometry.maps import M, Map
from ..geometry.projective_map import ProjectiveMap
from ..geometry.rational_map import RationalMap
from . import thresholds
from .common import constants, isotrivial, lang, low_degree, similarity
from .conj import Conj, Solve
from .line import axis, frames, small_height
from .line.characteristic_p import additive, frobenius, frobenius_lifts, graphs
from .line.reduction import fibres, one_place, small_primes
from .space import elimination, lifting, matching
from .space.elimination import extension
from .space.parameters import power_series, specialisation


class Route:
    """A row: a ``function`` that is given the maps of one class that meet a ``condition``."""

    def __init__(
        self,
        maps: type[M],
        function: Callable[[M, M, Solve], Conj[Map] | None],
        condition: Callable[[M], object] = lambda _: True,
        is_general: bool = False,
    ) -> None:
        # mypy has checked by now that the three agree on the class of the maps.
        self.maps: type[Map] = maps
        self.function: Callable[..., Conj[Map] | None] = function
        self.condition: Callable[..., object] = condition
        self.is_general, self.module = is_general, function.__module__
        self.name = self.module.rpartition(".")[2]


def _finite(phi: Map) -> bool:
    return is_finite_field(phi.field)


def _over_k_of_t(phi: Map) -> bool:
    return has_one_variable(phi.field)


def _over_finite_constants(phi: Map) -> bool:
    return _over_k_of_t(phi) and is_finite_field(phi.field.base_ring())


def _has_few_points(phi: Map) -> bool:
    return _finite(phi) and phi.field.order() <= thresholds.GRAPH_FIELD_SIZE


def _size(phi: Map) -> int:
    """Return the product of the degrees of a map and its number field, and 0 for other fields."""
    return phi.degree * int(phi.field.degree()) if is_number_field(phi.field) else 0


def _over_a_proper_number_field(phi: Map) -> bool:
    return is_number_field(phi.field) and phi.field is not QQ


def _can_lift(phi: Map) -> bool:
    """Return whether lifting from primes to a number field costs less than a locus."""
    largest = min(max(phi.degree, thresholds.LIFTING_FIELD_DEGREE), hensel.LARGEST_FIELD)
    return is_number_field(phi.field) and phi.field.degree() <= largest


def _lifts_cheaply(phi: Map) -> bool:
    """Return whether it also costs less than the search for an axis."""
    return phi.field is QQ or (_can_lift(phi) and _size(phi) <= thresholds.LIFTING_SIZE)


ROUTES = (
    # A general map of the line, which is most input, and then degrees 0 and 1
    Route(RationalMap, one_place.offer, lambda phi: phi.degree > 1),
    Route(Map, similarity.Similarity, lambda phi: phi.degree < 2, is_general=True),
    # Special maps of any dimension
    Route(Map, constants.offer, lambda phi: has_constants(phi.field)),
    Route(Map, lang.offer, lambda phi: phi.field.characteristic()),
    # The line
    Route(RationalMap, frobenius.offer, _finite),
    Route(RationalMap, frobenius_lifts.offer, _over_finite_constants),
    Route(RationalMap, low_degree.offer, _over_k_of_t),
    Route(RationalMap, additive.offer, lambda phi: _finite(phi) or _over_k_of_t(phi)),
    Route(RationalMap, small_primes.offer, _lifts_cheaply),
    Route(RationalMap, axis.offer),
    Route(RationalMap, small_primes.offer, lambda phi: _can_lift(phi) and not _lifts_cheaply(phi)),
    Route(RationalMap, small_height.offer, _over_a_proper_number_field),
    Route(RationalMap, isotrivial.Isotrivial, isotrivial.applies),
    Route(RationalMap, fibres.offer, _over_k_of_t),
    Route(RationalMap, graphs.Graphs, _has_few_points),
    Route(RationalMap, frames.Frames, is_general=True),
    # P^N
    Route(ProjectiveMap, matching.offer, _finite),
    Route(ProjectiveMap, extension.Extended, _finite),
    Route(ProjectiveMap, lifting.Lifting, lambda phi: is_number_field(phi.field)),
    Route(ProjectiveMap, specialisation.offer, lambda phi: has_constants(phi.field)),
    Route(ProjectiveMap, low_degree.offer, _over_k_of_t),
    Route(ProjectiveMap, isotrivial.Isotrivial, isotrivial.applies),
    Route(ProjectiveMap, power_series.PowerSeries, lambda phi: has_constants(phi.field)),
    Route(ProjectiveMap, elimination.Elimination, is_general=True),
)
