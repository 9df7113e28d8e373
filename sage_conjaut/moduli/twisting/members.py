"""Twists over a number field or k(t) of which no two are conjugate, from the members of the family.

G and pi = A(y)/B(y) are those of :mod:`.quotients`. If G is trivial, the map is its only twist. If
not there are infinitely many. The separable conjugations from the map to the member at t correspond
to the points of the fibre A - tB, as Galois permutes both. So that fibre has a root in a separable
extension just if the member is conjugate to the map there. It is irreducible as a polynomial in y
and t, over the closure too. By Hilbert's irreducibility theorem some integral t keep it irreducible
over a finite separable extension where all the twists found so far are conjugate to the map. Those
t give a new twist, and so the search ends.

For the same reason conjugate members have fibres that factor alike at a place, where both are
squarefree. So two members that differ in this way need not be compared.

The twists z R(c z^n) of a map z R(z^n) are far smaller than the other members. They are taken
in turn with those, by printed length. They fall into infinitely many classes, and only finitely
many maps have a given length. So they hold back no member for ever.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator
from contextlib import suppress
from heapq import merge
from itertools import chain, count, islice

from sage.all import Partitions

from ...algorithms.solver import solve
from ...arithmetic import Place, elements, is_finite_field, is_number_field, kind_of
from ...core.guard import printed
from ...core.types import Element, Field
from ...geometry import diagonal
from ...geometry.forms import Form
from ...geometry.rational_map import RationalMap
from ...models.small import small_conjugate
from .family import TwistFamily

#: The fibres are factored at this many places, each of which halves a set of quadratic twists.
#: With a large group they are fewer, so that the degrees add up to at most the second number.
_PLACES, _TOTAL_DEGREE = 12, 400


def other_twists(family: TwistFamily) -> Iterator[RationalMap]:
    """Yield small models of the twists but the map itself, for a group that is not trivial."""
    phi, (A, B) = family.phi, family.pi
    K, size = phi.field, A.degree + 1
    pi = RationalMap(K, A.poly.padded_list(size), B.poly.padded_list(size))
    reductions = list(_reductions(pi, min(_PLACES, _TOTAL_DEGREE // size)))
    found: dict[Hashable, list[RationalMap]] = defaultdict(list)
    members = ((t, psi) for t in _small_integers(K) if (psi := family.member(t)))
    streams = [
        ((t, small_conjugate(psi)[0]) for t, psi in each) for each in (members, _sparse(family))
    ]
    for t, psi in merge(*streams, key=lambda pair: len(printed(pair[1].entries()))):
        types = _factorization_types(reductions, t)
        alike = found.values() if types is None else (found[types], found[None])
        if not any(solve(psi, other).witness() for other in chain([phi], *alike)):
            found[types].append(psi)
            yield psi


def _sparse(family: TwistFamily) -> Iterator[tuple[Element, RationalMap]]:
    """If the map is z R(z^n) and has a larger group, yield the twists z R(c z^n).

    Each is the conjugate by z -> yz with y^n = c. So it comes after its parameter t = pi(y).
    """
    phi, K = family.phi, family.phi.field
    n = diagonal.separable_part(diagonal.order_of_terms(diagonal.weighted_terms(phi)), K)
    if 1 < n < family.pi[0].degree:
        a, b = (form.poly.parent()(form.poly.list()[::n]) for form in family.pi)
        for c in _small_integers(K):
            if c and b(c):
                yield a(c) / b(c), diagonal.twisted(phi, c, n)


def _reductions(pi: RationalMap, number: int) -> Iterator[tuple[Place, RationalMap]]:
    """Yield the good ones at the first places."""
    for place in islice(kind_of(pi.field).places(), number):
        with suppress(ZeroDivisionError):
            if reduced := pi.reduction(place):
                yield place, reduced


def _factorization_types(reductions: list[tuple[Place, RationalMap]], t: Element) -> Hashable:
    """Return those of the fibre at ``t``, or None unless it is squarefree at each place."""
    types = []
    for place, pi in reductions:
        try:
            value = place.residue(t)
        except ZeroDivisionError:
            return None
        a, b = pi.polynomials()
        types.append(tuple(Form(a - b * value, pi.degree).factorization_type()))
    return tuple(types) if all(e == 1 for _, e in chain(*types)) else None


def _small_integers(K: Field) -> Iterator[Element]:
    """Yield each polynomial in the generator once, with integers or constants as coefficients.

    A partition gives the place of each coefficient in their list: that of x^j is the number of
    parts j + 1.
    """
    if is_finite_field(K) or (is_number_field(K) and K.degree() == 1):
        yield from map(K, elements(K))
        return
    source = _small_integers(K.base_ring())
    scalars: list[Element] = []
    for n in count():
        scalars += islice(source, 1)
        for partition in Partitions(n, max_part=K.degree() if is_number_field(K) else n):
            if all(i < len(scalars) for i in partition.to_exp()):
                yield K(sum(scalars[i] * K.gen() ** j for j, i in enumerate(partition.to_exp())))
