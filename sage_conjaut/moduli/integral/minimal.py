"""Models of least resultant.

Up to GL2(ZZ_p) the models at a prime p are the vertices of a tree, and the valuation of the
resultant is convex along its paths (Rumely). So a model that no neighbour improves is minimal at
p, and the other minimal ones are reached through neighbours that tie, which needs an odd degree.
A step at p changes nothing at any other prime, and ZZ has class number 1. So the minimal models
over ZZ are all the combinations of the local ones.

A step is tried modulo a composite number too, and taken if it lowers the resultant. A number is
factored only if it has a direction and yet gives no such step.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import gcd, prod

from sage.all import ZZ

from ...core import limits
from .directions import Direction, Divisor, directions, suspects
from .models import Model

#: Numbers of up to this many bits are factored at once.
_EASY_BITS = 64

#: Larger ones lose their prime factors up to this, or up to the degree plus 1.
_TRIAL_DIVISION = 4096

#: A number, and whether it is known to be prime.
_Modulus = tuple[int, bool]


def minimal_model(model: Model, primes: Sequence[int] | None = None, proof: bool = True) -> Model:
    """Return a model that is minimal at all primes, or at the given ones.

    Without ``proof`` no hard number is factored, and the model may stay larger.
    """
    best = model
    for better in improvements(model, primes, proof):
        best = better
    return best


def improvements(
    model: Model, primes: Sequence[int] | None = None, proof: bool = True
) -> Iterator[Model]:
    """Yield models of ever smaller resultant, down to that of :func:`minimal_model`."""
    d = model.degree
    depth = (d + 3) // 2
    pending = _moduli(model, depth) if primes is None else [(p, True) for p in primes]
    while pending:
        n, is_prime = pending.pop()
        try:
            while found := directions(model, depth, n, is_prime):
                steps = [_step(model, n, s) for s in found]
                better = next((m for m, content in steps if content**2 > n ** (d + 1)), None)
                if better is None:
                    for _, content in steps:
                        _split_by(content, n)
                    break
                model = better
                yield model
        except Divisor as divisor:
            pending += _pieces([divisor.args[0], n // divisor.args[0]])
            continue
        if found != [] and proof and not is_prime:
            pending += _primes(n)


def minimal_models(model: Model, primes: Sequence[int] | None = None) -> Iterator[Model]:
    """Return a minimal model and all that tie with it, one for each coset of GL2(ZZ)."""
    if model.degree % 2 == 0:
        return iter([model])
    if primes is None:
        primes = _primes_with_directions(model, (model.degree + 1) // 2)
    counts = {p: n for p in sorted(set(primes)) if (n := len(_ties(model, p))) > 1}
    limits.check_minimal_models(prod(counts.values()))

    def combine(start: Model, rest: list[int]) -> Iterator[Model]:
        if not rest:
            yield start
            return
        for other in _ties(start, rest[0]):
            yield from combine(other, rest[1:])

    return combine(model, list(counts))


def _step(model: Model, n: int, s: Direction) -> tuple[Model, int]:
    """Return the neighbour in a direction, and the content that it lost."""
    if s is None:
        moved, content = model.flipped().scaled(n)
        return moved.flipped(), content
    return model.shifted(s - n if 2 * s > n else s).scaled(n)


def _ties(model: Model, p: int) -> list[Model]:
    """Return a minimal model, and the others that differ from it at ``p`` alone."""
    depth = (model.degree + 1) // 2
    found: list[tuple[Model, Direction]] = [(model, -1)]
    for current, back in found:
        for s in directions(current, depth, p, True) or []:
            if s != back:
                moved, content = _step(current, p, s)
                if content == p**depth:
                    found.append((moved, 0 if s is None else None))
    return [current for current, _ in found]


def _primes_with_directions(model: Model, depth: int) -> list[int]:
    """Return primes, among which are all that have a direction."""
    pending, primes = _moduli(model, depth), []
    while pending:
        n, is_prime = pending.pop()
        try:
            if is_prime:
                primes.append(n)
            elif directions(model, depth, n, False) != []:
                pending += _primes(n)
        except Divisor as divisor:
            pending += _pieces([divisor.args[0], n // divisor.args[0]])
    return primes


def _moduli(model: Model, depth: int) -> list[_Modulus]:
    """Return numbers that every prime with a direction divides one of, the smallest last."""
    small: set[_Modulus] = set()
    large = []
    for n in suspects(model, depth):
        if n.bit_length() <= _EASY_BITS:
            small.update(_primes(n))
            continue
        bound = max(_TRIAL_DIVISION, model.degree + 2)
        for factor, _ in ZZ(n).factor(limit=bound):
            if factor <= bound:
                small.add((int(factor), True))
            else:
                large.append(int(factor))
    return sorted(small.union(_pieces(large)), reverse=True)


def _primes(n: int) -> list[_Modulus]:
    return [(int(p), True) for p, _ in ZZ(n).factor(proof=True)] if n > 1 else []


def _pieces(numbers: list[int]) -> list[_Modulus]:
    """Return coprime numbers that are not powers, and have the same prime factors as these."""
    coprime: list[int] = []
    while numbers:
        n = numbers.pop()
        if n > 1:
            n = int(ZZ(n).perfect_power()[0])
            other = next((m for m in coprime if gcd(m, n) > 1), None)
            if other is None:
                coprime.append(n)
            else:
                coprime.remove(other)
                common = gcd(n, other)
                numbers += [common, _without(n, common), _without(other, common)]
    easy = [pair for n in coprime if n.bit_length() <= _EASY_BITS for pair in _primes(n)]
    return easy + [(n, False) for n in coprime if n.bit_length() > _EASY_BITS]


def _without(n: int, divisor: int) -> int:
    while n % divisor == 0:
        n //= divisor
    return n


def _split_by(content: int, n: int) -> None:
    """Raise :class:`Divisor` if a content is not a power of ``n``."""
    if (common := gcd(_without(content, n), n)) > 1:
        raise Divisor(common)
