"""The image and the fibres of a zero set, when some of its coordinates are forgotten.

Take a Groebner basis for an order that compares the forgotten variables first, and read each
element as a polynomial in those. The elements of degree 0 cut out the closure of the image. At a
point of that closure where each minimal leading monomial keeps a nonzero coefficient, the basis
specialises to one of the fibre (Kapur, Sun and Wang [KSW2010]_).
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import le

from ...core.types import Exponents, Multivariate, Terms
from .. import singular
from ..polynomials.multivariate import renumbered
from . import Ideal, ring_of_unknowns


class Projection:
    """The zeros of a Groebner basis of Singular's, seen from the variables that are ``kept``.

    ``image`` and ``leading`` are in a ``ring`` of the kept variables alone. ``leading`` has, for
    each minimal leading monomial, the coefficients that it has in the basis. ``led_by`` has the
    element that the first of those belongs to, with the forgotten variables in front.
    """

    def __init__(self, basis: Sequence[Multivariate], kept: Sequence[int]) -> None:
        S = basis[0].parent()
        forgotten = [i for i in range(S.ngens()) if i not in kept]
        size = len(forgotten)
        self.ring = ring_of_unknowns(S.base_ring(), len(kept))
        self.image: list[Multivariate] = []
        self.led_by: dict[Exponents, Terms] = {}
        found: dict[Exponents, list[Multivariate]] = {}
        for poly in singular.elimination_basis(basis, forgotten):
            top = next(iter(poly))[:size]
            terms = {e[size:]: c for e, c in poly.items() if e[:size] == top}
            (found.setdefault(top, []) if any(top) else self.image).append(self.ring(terms))
            self.led_by.setdefault(top, poly)
        self.leading = {
            e: values
            for e, values in found.items()
            if not any(other != e and all(map(le, other, e)) for other in found)
        }

    def degree(self) -> int:
        """Return the length of a general fibre, which must be finite."""
        fibre = ring_of_unknowns(self.ring.base_ring(), len(next(iter(self.leading))))
        return len(Ideal(fibre, (fibre({e: 1}) for e in self.leading)).monomials)


def with_new_variables(poly: Multivariate, number: int) -> Multivariate:
    """Return ``poly`` in a ring with so many new variables in front."""
    size = poly.parent().ngens()
    ring = ring_of_unknowns(poly.base_ring(), number + size)
    return renumbered(poly, ring, [*[None] * number, *range(size)])
