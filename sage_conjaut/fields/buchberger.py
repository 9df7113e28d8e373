"""Groebner bases over any exact field, for the graded reverse lexicographic order.

This is for the fields that Singular lacks. Sage's own fallback hands some of them to Singular all
the same, which then drops denominators or crashes.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush
from operator import add, ge, sub

from ..core.types import Exponents, Terms

#: A monic polynomial: the exponents of its leading term, and its other terms.
Monic = tuple[Exponents, Terms]


def _rank(e: Exponents) -> tuple[int, Exponents]:
    """Return a key that is least for the largest monomial."""
    return -sum(e), e[::-1]


def _divides(e: Exponents, f: Exponents) -> bool:
    return all(map(ge, f, e))


def _lcm(e: Exponents, f: Exponents) -> Exponents:
    return tuple(map(max, e, f))


def normal_form(poly: Terms, basis: Sequence[Monic]) -> Terms:
    """Return the remainder of a division, with its terms in falling order."""
    poly, rest = dict(poly), {}
    heapify(pending := list(map(_rank, poly)))
    while pending:
        e = heappop(pending)[1][::-1]
        if not (c := poly.pop(e)):
            continue
        lead, tail = next((g for g in basis if _divides(g[0], e)), (None, {}))
        if lead is None:
            rest[e] = c
            continue
        shift, c = tuple(map(sub, e, lead)), -c
        for f, a in tail.items():
            if (f := tuple(map(add, f, shift))) in poly:
                poly[f] += a * c
            else:
                poly[f] = a * c
                heappush(pending, _rank(f))
    return rest


def _s_polynomial(first: Monic, second: Monic) -> Terms:
    top = _lcm(first[0], second[0])
    result, other = (
        {tuple(map(add, e, map(sub, top, lead))): c for e, c in tail.items()}
        for lead, tail in (first, second)
    )
    for e, c in other.items():
        result[e] = result[e] - c if e in result else -c
    return result


def groebner_basis(known: Sequence[Monic], generators: Iterable[Terms]) -> list[Monic]:
    """Return the reduced basis of the ideal of a ``known`` basis and some more generators."""
    found, alive = list(known), list(range(len(known)))
    pairs: set[tuple[int, int]] = set()
    waiting = sorted(generators, key=lambda poly: min(map(_rank, poly)))

    def degree(pair: tuple[int, int]) -> int:
        return sum(_lcm(found[pair[0]][0], found[pair[1]][0]))

    while waiting or pairs:
        pair = min(pairs, key=lambda pair: (degree(pair), pair), default=None)
        if pair is None or (waiting and max(map(sum, waiting[-1])) <= degree(pair)):
            poly = waiting.pop()
        else:
            pairs.remove(pair)
            poly = _s_polynomial(found[pair[0]], found[pair[1]])
        if not (poly := normal_form(poly, [found[i] for i in alive])):
            continue
        lead = next(iter(poly))
        inverse = ~poly.pop(lead)
        found.append((lead, {e: c * inverse for e, c in poly.items()}))
        pairs = _update([g[0] for g in found], alive, pairs)
        alive = [i for i in alive if not _divides(lead, found[i][0])] + [len(found) - 1]
    basis = [found[i] for i in alive]
    return [(lead, normal_form(tail, basis)) for lead, tail in basis]


def _update(
    leads: list[Exponents], alive: list[int], pairs: set[tuple[int, int]]
) -> set[tuple[int, int]]:
    """Return the pairs to treat after the last element has come, by Gebauer and Moeller's rules."""
    new, lead = len(leads) - 1, leads[-1]
    tops = [_lcm(other, lead) for other in leads]
    kept = {
        (i, j)
        for i, j in pairs
        if not _divides(lead, top := _lcm(leads[i], leads[j])) or top in (tops[i], tops[j])
    }
    candidates = {tops[i]: i for i in alive}
    coprime = {tops[i] for i in alive if sum(tops[i]) == sum(leads[i]) + sum(lead)}
    return kept | {
        (i, new)
        for top, i in candidates.items()
        if top not in coprime and not any(f != top and _divides(f, top) for f in candidates)
    }
