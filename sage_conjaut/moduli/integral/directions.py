"""Where a step at a prime may keep or lower the resultant, found without knowing the prime.

The neighbours of a model at p are its conjugates by p z + s for s modulo p, and by z/p. If the
new coefficients have the content p^k, the resultant changes by p^(d (d + 1 - 2k)). Taylor's
formula shows that then, modulo p, s is a root of f - z g of multiplicity at least k, and of g of
multiplicity at least k - 1. Such an s, or infinity for z/p, is a *direction of depth* k.

So p divides the resultant of any two of the Hasse derivatives that vanish at s. The gcd of a few
of those is small for a general map. Its large part is then used as if it were prime.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from math import gcd
from typing import Optional

from sage.all import pari

from ...core.types import Polynomial
from ...geometry.taylor import hasse_coefficients
from .models import INTEGER_POLYNOMIALS, Model, shift

#: A residue, or None for infinity.
Direction = Optional[int]

#: Modulo a prime up to this, or up to the degree plus 1, every residue is tried.
_SMALL_PRIME = 30


class Divisor(Exception):
    """A proper divisor of the modulus has come to light. It is the argument."""


def suspects(model: Model, depth: int) -> list[int]:
    """Return positive integers that every prime with a direction of this depth divides one of."""
    rows = _conditions(model, depth)
    last = [INTEGER_POLYNOMIALS(row) for row in islice(filter(any, rows), 4)]
    bound = 0
    for a, b in combinations(last, 2):
        bound = gcd(bound, _in_ideal(a, b))
        if 0 < bound < 2**20:
            break
    else:
        # This one is not zero, since f and g are coprime.
        F, g = INTEGER_POLYNOMIALS(model.fixed_point_form()), INTEGER_POLYNOMIALS(list(model.g))
        bound = gcd(bound, _in_ideal(F, g))
    return [bound, _at_infinity(model, depth)]


def _in_ideal(a: Polynomial, b: Polynomial) -> int:
    """Return an integer in the ideal of two nonzero polynomials, and 0 only for a common root."""
    constants = [int(c[0]) for c in (a, b) if c.degree() == 0]
    return gcd(*constants) if constants else int(a.resultant(b))


def _at_infinity(model: Model, depth: int) -> int:
    """Return the gcd of what must vanish for infinity to be a direction. It is not zero."""
    return gcd(*model.g[-depth:], *model.f[1 - depth :])


def _conditions(model: Model, depth: int) -> Iterator[list[int]]:
    """Yield the Hasse derivatives that vanish at a finite direction, those of low degree first."""
    F = model.fixed_point_form()
    for j in reversed(range(depth)):
        for row, k in ((model.g, j - 1), (F, j)):
            if k >= 0:
                yield hasse_coefficients(row, k)


def directions(model: Model, depth: int, n: int, is_prime: bool) -> list[Direction] | None:
    """Return the directions modulo ``n``, or None if that needs its prime factors.

    If the list is empty, no prime factor has a direction. Unless ``n`` is prime it must have no
    factor up to the degree plus 1, and :class:`Divisor` may be raised.
    """
    found: list[Direction] = [] if _is_unit(_at_infinity(model, depth), n) else [None]
    if n <= max(_SMALL_PRIME, model.degree + 1):
        residues: Sequence[int] = range(n)
        for row in _conditions(model, depth):
            if not (residues := [s for s in residues if not _value(row, s, n)]):
                break
        return [*found, *residues]
    common: list[int] = []
    for row in _conditions(model, depth):
        if len(common := _gcd(common, row, n)) == 1:
            return found
    degree = len(common) - 1
    s = -common[-2] * pow(degree, -1, n) % n
    if not any(c % n for c in shift(common, s)[:-1]):
        return [*found, s]
    if not is_prime:
        return None
    return [*found, *sorted(int(r.lift()) for r in pari(common).Polrev().polrootsmod(n))]


def _is_unit(c: int, n: int) -> bool:
    """Return whether ``c`` is a unit modulo ``n``. If not, it is zero."""
    common = gcd(c, n)
    if 1 < common < n:
        raise Divisor(common)
    return common == 1


def _value(row: list[int], s: int, n: int) -> int:
    value = 0
    for c in reversed(row):
        value = (value * s + c) % n
    return value


def _gcd(a: list[int], b: list[int], n: int) -> list[int]:
    """Return the monic gcd modulo ``n`` of a monic or zero polynomial and any other."""
    while True:
        b = [c % n for c in b]
        while b and not _is_unit(b[-1], n):
            b.pop()
        if not b:
            return a
        inverse = pow(b[-1], -1, n)
        a, b = [c * inverse % n for c in b], a[:]
        while len(b) >= len(a):
            if lead := b.pop() % n:
                for i, c in enumerate(a[:-1], len(b) - len(a) + 1):
                    b[i] -= lead * c
