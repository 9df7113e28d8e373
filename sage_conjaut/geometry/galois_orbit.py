"""A set of conjugations that the Galois group of the base field permutes transitively."""

from __future__ import annotations

from typing import Callable, NamedTuple

from ..core.types import Element, Polynomial, Projectivity
from ..fields import Extension


class GaloisOrbit(NamedTuple):
    """There is one conjugation for each root of the irreducible ``modulus``, with the same field.

    ``matrix_at`` takes a root and an extension that holds it, and returns the normalised matrix.
    """

    modulus: Polynomial
    matrix_at: Callable[[Element, Extension], Projectivity]
