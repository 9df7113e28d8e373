"""A finite group of projective maps as a group of permutations, for GAP to work on."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from sage.all import QQ, PermutationGroup

from ..core.types import Element, Field, Moebius
from ..geometry import moebius, square


class PermutationAction:
    """The action on the orbits of the standard frame, which is faithful: on the line it is
    infinity, 0 and 1."""

    def __init__(self, K: Field, maps: Sequence[Moebius], generators: Iterable[Moebius]) -> None:
        self._field = K
        n = square.size(maps[0])
        starts = [*square.rows(moebius.identity(QQ, n)), (1,) * n]
        orbits = (moebius.normalise(K, moebius.apply(m, x)) for x in starts for m in maps)
        self._points = {moebius.label(K, point): point for point in orbits}
        self._numbers = {key: i + 1 for i, key in enumerate(self._points)}
        domain = list(self._numbers.values())
        self.group = PermutationGroup([self._images(m) for m in generators], domain=domain)

    def permutation(self, m: Moebius) -> Element:
        """Return the element of ``group`` that stands for ``m``."""
        return self.group(self._images(m))

    def _images(self, m: Moebius) -> list[int]:
        # Sage composes permutations from left to right, so a homomorphism needs the inverse.
        K, inverse = self._field, moebius.adjugate(m)
        images = (moebius.normalise(K, moebius.apply(inverse, x)) for x in self._points.values())
        return [self._numbers[moebius.label(K, x)] for x in images]
