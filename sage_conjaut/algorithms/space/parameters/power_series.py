"""Conj over k(t1, ..., tn), lifted from a specialisation over k.

A faithful specialisation is an upper bound. Where conjugations are found that reach it, they are
all. What stays open is left to elimination.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice, product
from math import gcd
from typing import Any, Callable, NamedTuple

from ....core.types import Element, Field, FieldMap, Projectivity
from ....fields import Place, elements, finite_extension, is_finite_field, kind_of
from ....geometry import pgl
from ....geometry.projective_map import ProjectiveMap
from ..elimination import Eliminated
from ..lifting.reduction import FIRST_PRIME, Pair, faithful_reduction, numbered_place, reduced
from ..matching import from_fixed_points
from ..solutions import Generated
from .expansion import Expansion
from .specialisation import over_constants

#: So many points over the constants are tried, to find so many faithful ones.
_CENTRES, _FAITHFUL = 8, 3


class _Special(NamedTuple):
    """The two maps at a ``centre``, where Conj is proved to specialise injectively."""

    pair: Pair
    centre: list[Element]


def _evaluation(field: Field, embedding: FieldMap, centre: Sequence[Element]) -> Place:
    def value(poly: Element) -> Element:
        return field(poly.map_coefficients(embedding, field)(*centre))

    return Place(field, lambda x: value(x.numerator()) / value(x.denominator()))


def _followed_by(first: Place, second: Place) -> Place:
    return Place(second.field, lambda x: second.residue(first.residue(x)))


def _specialisations(phi: ProjectiveMap, psi: ProjectiveMap) -> Iterator[_Special]:
    k, number = phi.field.base_ring(), phi.field.ngens()
    pool = list(islice(elements(k), 32))
    for n in range(min(_CENTRES, len(pool) ** number)):
        centre = [pool[(n + 3 + i * (n // len(pool) + n + 4)) % len(pool)] for i in range(number)]
        place = finite = _evaluation(k, k, centre)
        if not is_finite_field(k):
            if (below := numbered_place(k, FIRST_PRIME, n)) is None:
                return
            finite = _followed_by(place, below)
        if (pair := faithful_reduction(phi, psi, finite)) and from_fixed_points(*pair):
            first, second = (_integral(reduced(f, place)) for f in (phi, psi))
            yield _Special((first, first if psi is phi else second), centre)


def _integral(phi: ProjectiveMap | None) -> ProjectiveMap:
    assert phi is not None  # its reduction is not zero
    return phi.with_entries(phi.field, kind_of(phi.field).integral_multiple(phi.entries()))


def _further_bounds(phi: ProjectiveMap, psi: ProjectiveMap) -> Iterator[int]:
    """Yield bounds on the rational elements from small extensions of finite constants.

    Over the constants themselves there may be too many at every point.
    """
    k, number = phi.field.base_ring(), phi.field.ngens()
    for n, degree in product(range(1, 4), range(2, 7)) if is_finite_field(k) else ():
        field, embedding = finite_extension(k, degree)
        centre = [(field.gen() + n // 2) ** (n + i * degree) + i for i in range(number)]
        pair = faithful_reduction(phi, psi, _evaluation(field, embedding, centre))
        if found := pair and from_fixed_points(*pair):
            yield found.count()


class Expanded(Eliminated):
    """``ask`` answers a question, which is the name of a method, about two other maps."""

    def __init__(
        self,
        phi: ProjectiveMap,
        psi: ProjectiveMap,
        ask: Callable[[ProjectiveMap, ProjectiveMap, str], Any],
    ) -> None:
        super().__init__(phi, psi)
        self._ask = ask

    def _at(self, special: _Special, question: str) -> Any:
        return self._ask(special.pair[0], special.pair[1], question)

    @cached_property
    def _special(self) -> _Special | None:
        found = islice(_specialisations(self.phi, self.psi), _FAITHFUL)
        return min(found, key=lambda special: self._at(special, "count"), default=None)

    @cached_property
    def _counts(self) -> list[int]:
        """Bounds on the number of rational elements. For a group they are multiples of it."""
        here = [self._at(self._special, "count")] if self._special else []
        return here + list(_further_bounds(self.phi, self.psi))

    def _lifts(self, known: pgl.Subgroup | None = None) -> Iterator[Projectivity | None]:
        """Try to lift each rational element of the specialisation that is not yet ``known``."""
        assert self._special is not None
        expansion = Expansion(self.phi, self.psi, self._special.centre)
        for m in self._at(self._special, "listed"):
            if known is None or m not in known:
                if (lifted := expansion.lift(m)) and known is not None:
                    known.add(m)
                yield lifted

    @cached_property
    def _group(self) -> Generated | None:
        """The rational automorphisms, if they reach a bound."""
        if self._special is None:
            return Generated([], 1) if gcd(*self._counts) == 1 else None
        known, generators = pgl.Subgroup(self.field.base_ring(), self.phi.size), []
        for lifted in self._lifts(known):
            if lifted:
                generators.append(lifted)
            elif len(known) == gcd(*self._counts):
                break
        order = len(known)
        is_all = order == self._at(self._special, "count") or order == gcd(*self._counts)
        return Generated(generators, order) if is_all else None

    @cached_property
    def _lifted(self) -> list[Projectivity] | None:
        """One conjugation, or none if there is none. It is None if that is not known."""
        if self._special and not self._at(self._special, "count"):
            return []
        for lifted in self._lifts() if self._special else [None]:
            if lifted:
                return [lifted]
            if 0 in self._counts:
                return []
        return None

    @cached_property
    def _simpler(self) -> ProjectiveMap:
        """Of two conjugate maps either has the group, and one may show it sooner."""
        return min((self.psi, self.phi), key=lambda f: sum(len(str(c)) for c in f.entries()))

    def is_finite(self) -> bool:
        return self._special is not None or bool(self._counts) or super().is_finite()

    def witness(self) -> Projectivity | None:
        if self.psi is self.phi or self._lifted is None:
            return super().witness()
        return next(iter(self._lifted), None)

    def count(self) -> Element:
        if self.psi is self.phi:
            return self._group.order if self._group else super().count()
        if self._lifted is None:
            return super().count()
        return self._ask(self._simpler, self._simpler, "count") if self._lifted else 0

    def listed(self) -> list[Projectivity]:
        K, f = self.field, self._simpler
        if self.psi is self.phi and self._group:
            return self._group.times(pgl.identity(K, f.size), f)
        if self.psi is self.phi or self._lifted is None:
            return super().listed()
        return [
            pgl.compose(K, m, g) if f is self.psi else pgl.compose(K, g, m)
            for m in self._lifted
            for g in self._ask(f, f, "listed")
        ]

    def _has_dense_points(self) -> bool:
        is_constant = any(over_constants(f, f) for f in (self.phi, self.psi))
        return is_constant or super()._has_dense_points()

    def exists(self) -> bool:
        return self.psi is self.phi or bool(self._lifted) or super().exists()

    def absolute_count(self) -> Element:
        if self.psi is not self.phi:
            return self._ask(self._simpler, self._simpler, "absolute_count") if self.exists() else 0
        bound = self._special and self._at(self._special, "absolute_count")
        return bound if self._group and self._group.order == bound else super().absolute_count()
