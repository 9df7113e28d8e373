"""The image and the fibres of a zero set, when some of its coordinates are forgotten.

Take a Groebner basis for an order that compares the forgotten variables first, and read each
element as a polynomial in those. The elements of degree 0 cut out the closure of the image. At a
point of that closure where each minimal leading monomial keeps a nonzero coefficient, the basis
specialises to one of the fibre (Kapur, Sun and Wang, ISSAC 2010, Theorem 4.1).
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import le

from sage.all import PolynomialRing, TermOrder

from ..core.types import Exponents, Field, Multivariate, Ring, Terms
from .ideals import ring_of_unknowns, terms_of
from .rings import fresh_name
from .singular_bases import standard_basis


class Projection:
    """The zeros of some polynomials of Singular's, seen from the variables that are ``kept``.

    ``image`` and ``leading`` are in a ``ring`` of the kept variables alone. ``leading`` has, for
    each minimal leading monomial, the coefficients that it has in the basis.
    """

    def __init__(self, polys: Sequence[Multivariate], kept: Sequence[int]) -> None:
        S = polys[0].parent()
        forgotten = [i for i in range(S.ngens()) if i not in kept]
        size, order = len(forgotten), [*forgotten, *kept]
        blocks = _block_ring(S.base_ring(), size, len(kept))
        self.ring = ring_of_unknowns(S.base_ring(), len(kept))
        self.image: list[Multivariate] = []
        found: dict[Exponents, list[Multivariate]] = {}
        for poly in filter(None, standard_basis(blocks, [moved(g, blocks, order) for g in polys])):
            top = tuple(poly.lm().exponents()[0])[:size]
            terms: Terms = {e[size:]: c for e, c in terms_of(poly).items() if e[:size] == top}
            (found.setdefault(top, []) if any(top) else self.image).append(self.ring(terms))
        self.leading = {
            e: values
            for e, values in found.items()
            if not any(other != e and all(map(le, other, e)) for other in found)
        }


@lru_cache(maxsize=256)
def _block_ring(k: Field, first: int, second: int) -> Ring:
    names = [fresh_name(k, f"unknown{i}_") for i in range(first + second)]
    order = TermOrder("degrevlex", first) + TermOrder("degrevlex", second)
    return PolynomialRing(k, names, order=order)


def moved(poly: Multivariate, ring: Ring, origins: Iterable[int | None]) -> Multivariate:
    """Rewrite ``poly`` in a ring whose variables stand for those numbered, or for none."""
    places = list(origins)
    terms = poly.dict().items()
    return ring({tuple(0 if i is None else e[i] for i in places): c for e, c in terms})


def behind(poly: Multivariate, number: int) -> Multivariate:
    """Return ``poly`` in a ring with so many new variables in front."""
    size = poly.parent().ngens()
    ring = ring_of_unknowns(poly.base_ring(), number + size)
    return moved(poly, ring, [*[None] * number, *range(size)])
