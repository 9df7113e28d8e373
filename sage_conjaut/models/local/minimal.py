"""Models of least resultant.

The models at a prime are the vertices of a tree, along whose paths the valuation of the resultant
is convex [Rum2015]_. So a walk to better neighbours ends at a minimal model. A step is tried modulo
a composite ideal too. Theorem M4, Lemma M5 and Theorem M6 of ``doc/algorithms/models.rst`` have the
proofs.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain
from math import prod
from typing import Optional

from ...arithmetic.dedekind import INTEGERS, Divisor, Domain, Modulus
from ...core import limits
from ..integral import Direction, Model
from .directions import directions, suspects

#: Coprime moduli, each with a model that is of interest at its primes alone.
Local = dict[Modulus, Model]

#: The primes to which a question is limited, or None for all.
Primes = Optional[Sequence[Modulus]]


def descending_depth(model: Model) -> int:
    """Return the least depth of a direction in which the resultant falls."""
    return (model.degree + 3) // 2


def starts(
    domain: Domain, model: Model, primes: Primes = None, ties: bool = False, proof: bool = True
) -> Local:
    """Return a model at the given primes, or at all where the resultant may fall, or also tie."""
    if primes is None:
        depth = model.degree // 2 + 1 if ties else descending_depth(model)
        primes = suspects(domain, model, depth, proof)
    return dict.fromkeys(primes, model)


def improvements(local: Local, proof: bool = True, ties: bool = False) -> Iterator[Model]:
    """Make each model minimal at its modulus, splitting that as needed, and yield at each step.

    Over a principal domain a walk starts where the last one ended. Without ``proof`` nothing hard
    is factored, and a model may stay larger. With ``ties`` only primes are left to have a tie.
    """
    pending, latest = list(local), None
    while pending:
        n = pending.pop()
        model, depth = local[n], descending_depth(local[n])
        parts: list[Modulus] = []
        try:
            model = local[n] = (latest or model) if n.domain.is_principal else model.primitive(n)[0]
            while found := directions(model, depth, n):
                better, lost = model.neighbour(n, found[0])
                if lost < depth:
                    break
                model = latest = local[n] = better
                yield model
            if proof and not n.is_prime:
                if ties and found == []:
                    found = directions(model, model.degree // 2 + 1, n)
                parts = n.domain.primes(n.ideal) if found != [] else []
        except Divisor as divisor:
            parts = n.split(divisor)
        if parts:
            local.update(dict.fromkeys(parts, local.pop(n)))
            pending += parts


def is_minimal(domain: Domain, model: Model, primes: Primes = None) -> bool:
    """Return whether no model has a smaller resultant at any prime, or at any of the given ones."""
    return next(improvements(starts(domain, model, primes)), None) is None


def minimal_model(
    model: Model, primes: Primes = None, proof: bool = True, domain: Domain = INTEGERS
) -> Model:
    """Return a model over a principal domain that is minimal at all primes, or at given ones."""
    return deque(chain([model], improvements(starts(domain, model, primes), proof)), 1)[0]


def ties(model: Model, p: Modulus) -> list[Model]:
    """Return a model of odd degree that is minimal at a prime, and the others that are."""
    depth = (model.degree + 1) // 2
    found: list[tuple[Model, list[Direction]]] = [(model, [])]
    for current, back in found:
        for s in directions(current, depth, p) or []:
            if s not in back:
                moved, lost = current.neighbour(p, s)
                if lost == depth:
                    found.append((moved, [0 if s is None else None]))
    return [current for current, _ in found]


def minimal_models(model: Model, primes: Primes = None) -> Iterator[Model]:
    """Return a minimal model over ZZ and all that tie with it, one for each coset of GL2(ZZ)."""
    if model.degree % 2 == 0:
        return iter([model])
    local = starts(INTEGERS, model, primes, ties=True)
    deque(improvements(composite := {n: model for n in local if not n.is_prime}, ties=True), 0)
    ordered = sorted((p for p in (*local, *composite) if p.is_prime), key=lambda p: p.ideal)
    counts = {p: n for p in ordered if (n := len(ties(model, p))) > 1}
    limits.MINIMAL_MODELS.check(prod(counts.values()))
    found = iter([model])
    for p in counts:
        found = chain.from_iterable(map(partial(ties, p=p), found))
    return found
