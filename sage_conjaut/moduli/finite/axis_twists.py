"""The twists over GF(q) of a map whose absolute group keeps the pair of points 0 and infinity.

The field of that group can have a degree in the thousands, and none above 2 is built here. Let the
map be z times a function of z^n, for the largest n. Write T(c) for its conjugate by z -> rz, where
r^n = c. It is over a field that holds the map just if c is in it.

All conjugations from a twist to the map send one pair of points to 0 and infinity. So Frobenius
keeps that pair.

1. If both points are rational, the twist is conjugate to some T(c) with c in GF(q). Only c modulo
   n-th powers matters.
2. Otherwise a rational matrix moves them to a given w in GF(q^2) and to w^q. In the coordinate
   (z - w)/(z - w^q) the twist is then some T(c) with c in GF(q^2), and Frobenius takes that to its
   conjugate by 1/z. So the conjugate of the map by 1/z is T(c^(q+1)), which fixes the norm of c.
   Conversely each c of that norm gives a map over GF(q). If u has norm 1, then z -> uz is rational
   in the first coordinate, so only c modulo the n-th powers of such u matters.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from math import gcd

from sage.all import prime_divisors

from ...algorithms.solver import solve
from ...arithmetic import elements, finite_extension, finite_section
from ...arithmetic.fields.binomials import radicals
from ...core.types import Element
from ...geometry import diagonal, pgl
from ...geometry.rational_map import RationalMap


def applies(phi: RationalMap) -> bool:
    """Return whether the absolute group is of that kind, and has more than two elements."""
    order = diagonal.count(phi, phi)
    return bool(order > 2 and order == solve(phi, phi).absolute_count())


def twists(phi: RationalMap) -> Iterator[RationalMap]:
    """Yield the map, and then each class of twists at least once."""
    K, terms = phi.field, diagonal.weighted_terms(phi)
    q, n = int(K.order()), diagonal.order_of_terms(terms)
    for c in _classes(filter(None, (K.gen() + x for x in elements(K))), q - 1, n):
        yield diagonal.twisted(phi, c, n)
    if not (norm := diagonal.power_of_scale(terms, diagonal.weighted_terms(phi.flipped()))):
        return
    L, embedding = extension = finite_extension(K, 2)
    w, section, above = L.gen(), finite_section(K, *extension), phi.base_change(*extension)

    def points() -> Iterator[Element]:
        """These stand for all of GF(q^2) up to GF(q). Norms of them fall in each square class."""
        return chain([L.one()], (w + embedding(x) for x in elements(K)))

    roots = ((y, r) for y in points() for r in radicals(norm / section(y ** (q + 1)), 2))
    first = next(y * embedding(r) for y, r in roots)
    for u in _classes((y ** (q - 1) for y in points()), q + 1, n):
        psi = diagonal.twisted(above, first * u, n).conjugate((L.one(), -w, L.one(), -(w**q)))
        yield phi.with_entries(K, list(map(section, pgl.normalise(L, psi.entries()))))


def _classes(group: Iterable[Element], order: int, n: int) -> list[Element]:
    """Return one element of a cyclic group for each class modulo n-th powers, with 1 first."""
    primes = prime_divisors(number := gcd(n, order))
    generator = next(x for x in group if all(x ** (order // p) != 1 for p in primes))
    return list(generator.powers(number))
