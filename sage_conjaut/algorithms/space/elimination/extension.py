"""Elimination over an extension of a tiny finite field, which may have no general vector."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import count

from sage.all import divisors

from ....core.types import Element, Projectivity
from ....fields import Extension, finite_extension, finite_section
from ....geometry.pairs import base_change_pair
from ....geometry.projective_map import ProjectiveMap
from . import Eliminated
from .scheme import unknown_vectors

#: A field of this size seldom lacks a general vector.
_AMPLE = 16


def eliminated(phi: ProjectiveMap, psi: ProjectiveMap) -> Eliminated:
    """Return Conj over a finite field, from an extension if that needs fewer unknowns."""
    q = phi.field.order()
    if q < _AMPLE and (needed := unknown_vectors(psi)) > 1:
        degree = next(e for e in count(2) if q**e >= _AMPLE)
        extension = Extension(*finite_extension(phi.field, degree))
        above = Eliminated(*base_change_pair(phi, psi, *extension))
        if unknown_vectors(above.psi) < needed and above.is_finite():
            return _Widened(phi, psi, extension, above)
    return Eliminated(phi, psi)


class _Widened(Eliminated):
    """A finite Conj, which is known ``above``. A normalised matrix shows its own field."""

    def __init__(
        self, phi: ProjectiveMap, psi: ProjectiveMap, extension: Extension, above: Eliminated
    ) -> None:
        super().__init__(phi, psi)
        self._extension, self._above = extension, above

    @cached_property
    def _listed(self) -> list[Projectivity]:
        q, section = self.field.order(), finite_section(self.field, *self._extension)
        rational = (m for m in self._above.listed() if all(x**q == x for x in m))
        return [tuple(map(section, m)) for m in rational]

    def witness(self) -> Projectivity | None:
        return next(iter(self._listed), None)

    def is_finite(self) -> bool:
        return True

    def exists(self) -> bool:
        return self._above.exists()

    def absolute_count(self) -> Element:
        return self._above.absolute_count()

    def field_degrees(self) -> Iterable[int]:
        degree = self._extension.field.degree() // self.field.degree()
        return list(map(int, divisors(degree * max(self._above.field_degrees()))))
