"""The questions that each way of finding Conj on P^N answers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...core import limits
from ...core.types import Element, Projectivity
from ...fields.rings import polynomial_ring
from ...fields.zeros import Points
from ...geometry import pgl
from ...geometry.projective_map import ProjectiveMap


class Solutions(ABC):
    """Conj(phi, psi). Nothing is computed until it is asked for."""

    def __init__(self, phi: ProjectiveMap, psi: ProjectiveMap) -> None:
        self.phi, self.psi, self.field = phi, psi, phi.field

    @abstractmethod
    def witness(self) -> Projectivity | None:
        """Return one element over the base field, or None."""

    @abstractmethod
    def count(self) -> Element:
        """Return the number of elements over the base field, which may be ``Infinity``."""

    @abstractmethod
    def listed(self) -> list[Projectivity]:
        """Return the elements over the base field. Their number must be finite."""

    @abstractmethod
    def absolute_count(self) -> Element:
        """Return the number of elements over the algebraic closure, which may be ``Infinity``."""

    def is_finite(self) -> bool:
        """Return whether there are finitely many elements over the algebraic closure."""
        return True

    def exists(self) -> bool:
        """Return whether there is an element over the algebraic closure."""
        return bool(self.absolute_count())

    def orbits(self) -> Iterable[Points]:
        """Return the Galois orbits over an infinite field, or finitely many of an infinite set.

        Each modulus is irreducible.
        """
        raise NotImplementedError

    def has_all_fields(self) -> bool:
        """Return whether every field that has a conjugation has one of those in :meth:`orbits`."""
        return True

    def generating_orbits(self) -> Iterable[Points]:
        """Return some of the :meth:`orbits` of a finite group, enough to generate it."""
        return self.orbits()

    def field_degrees(self) -> Iterable[int]:
        """Return, in order, degrees over a finite field among which are those of the least field
        of one element, and of all elements if they are finitely many."""
        raise NotImplementedError


class Listed(Solutions):
    """A set with at most one element over the closure, which is then rational."""

    def __init__(self, phi: ProjectiveMap, psi: ProjectiveMap, m: Projectivity | None) -> None:
        super().__init__(phi, psi)
        self._element = m

    def witness(self) -> Projectivity | None:
        return self._element

    def listed(self) -> list[Projectivity]:
        return [self._element] if self._element else []

    def count(self) -> int:
        return len(self.listed())

    absolute_count = count

    def orbits(self) -> Iterator[Points]:
        R = polynomial_ring(self.field)
        return (Points(R.gen(), [R(self.field(x)) for x in m]) for m in self.listed())


class Generated(NamedTuple):
    """A finite group of the given ``order``, by exact ``generators``."""

    generators: list[Projectivity]
    order: int

    def times(self, first: Projectivity, psi: ProjectiveMap) -> list[Projectivity]:
        """Return the products of ``first`` with the elements, which are automorphisms of psi."""
        limits.check_list_length(self.order)
        group = pgl.Subgroup(psi.field, psi.size)
        for generator in self.generators:
            group.add(generator)
        if pgl.is_identity(first):
            return group.elements()
        return [pgl.compose(psi.field, first, g) for g in group.elements()]
