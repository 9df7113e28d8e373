"""Settle a general map or pair modulo one prime.

Let both maps have good reduction at a place above p > d + 1. Every conjugation over the algebraic
closure then reduces to one of the reduced maps. Two with the same reduction differ by an
automorphism of p-power order, and an automorphism has order at most d + 1. So reduction is
injective, and a bound modulo p is a bound in characteristic 0.
"""

from __future__ import annotations

from sage.all import QQ

from ...core.limits import FIRST_PRIME
from ...core.types import Moebius
from ...fields import is_finite_field
from ...fields.places import word_places
from ...geometry import moebius, word
from ...geometry.lifting import chinese_remainder, rational_point
from ...geometry.rational_map import RationalMap
from ...geometry.verification import conjugates


def settle(phi: RationalMap, psi: RationalMap) -> list[Moebius] | None:
    """Return Conj over the algebraic closure if a prime shows it to have at most one element.

    Otherwise return None, which says nothing about the maps.
    """
    K = phi.field
    if K is not QQ and K.characteristic():
        return _settle_in_prime_field(phi, psi)
    residues: tuple[int, ...] = ()
    modulus = 1
    for p, place in word_places(K):
        if K is QQ:
            f, g, F, G = phi.f, phi.g, psi.f, psi.g
        else:
            try:
                f, g = place.integers(phi.f), place.integers(phi.g)
                F, G = (f, g) if psi is phi else (place.integers(psi.f), place.integers(psi.g))
            except ZeroDivisionError:
                continue
        if not (
            p > phi.degree + 1
            and (phi.good_prime == p or word.has_good_reduction(f, g, p))
            and (psi is phi or psi.good_prime == p or word.has_good_reduction(F, G, p))
        ):
            continue
        candidate = word.sole_candidate(f, g, F, G, p)
        if not candidate:
            return None if candidate is None else []
        if psi is phi:
            return [moebius.identity(K)]
        if K is not QQ:
            return None
        residues = chinese_remainder(residues, modulus, candidate, p) if residues else candidate
        modulus *= p
        m = rational_point(residues, modulus)
        if m is not None and conjugates(phi, psi, m):
            return [m]
    return None


def _settle_in_prime_field(phi: RationalMap, psi: RationalMap) -> list[Moebius] | None:
    K = phi.field
    if not (is_finite_field(K) and K.degree() == 1 and K.order() <= FIRST_PRIME):
        return None
    f, g, F, G = ([int(c) for c in form] for form in (phi.f, phi.g, psi.f, psi.g))
    if psi is phi:
        F, G = f, g
    candidate = word.sole_candidate(f, g, F, G, int(K.order()))
    if not candidate:
        return None if candidate is None else []
    m = tuple([K(x) for x in candidate])
    return [m] if psi is phi or conjugates(phi, psi, m) else []
