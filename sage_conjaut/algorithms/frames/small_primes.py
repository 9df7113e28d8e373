"""Conj over a number field, when a few small primes bound it by what can be lifted from them.

At a prime of good reduction outside the paper's set S_0, reduction is injective and keeps
trace^2/det. So for each value of that, no prime has fewer automorphisms than the number field. The
list is complete once the lifted and checked ones are as many as some prime has, for every value.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

from ...core.types import Element, Field, Moebius
from ...fields import is_finite_field, is_number_field
from ...fields.residues import Residues, small_residues
from ...geometry import hensel, moebius, word
from ...geometry.admissibility import is_exceptional
from ...geometry.pairs import good_reductions
from ...geometry.rational_map import RationalMap
from ...geometry.rotations import rotation_invariants
from ...geometry.verification import conjugates, passes_at_a_point

#: How many primes are tried, and after how many good ones the precision starts to double.
_PRIMES = 24
_PATIENCE = 3

#: A prime field up to this size is walked itself.
_WALKED = 2**10


def conjugations(phi: RationalMap, psi: RationalMap) -> list[Moebius] | None:
    """Return Conj over the base field, or None if this method does not settle it."""
    K = phi.field
    if is_finite_field(K):
        return _in_prime_field(phi, psi)
    if not is_number_field(K) or K.degree() > hensel.LARGEST_FIELD:
        return None
    if psi is phi:
        return _automorphisms(phi)
    for residues, candidates, bits in _local_sets(phi, psi):
        if not candidates:
            return []
        for start in candidates:
            m = hensel.guess(phi, psi, start, residues.place.root, residues.p, bits)
            if m and passes_at_a_point(phi, psi, m) and conjugates(phi, psi, m):
                group = [moebius.identity(K)] if len(candidates) == 1 else _automorphisms(psi)
                return group and [moebius.compose(K, m, g) for g in group]
    return None


def _in_prime_field(phi: RationalMap, psi: RationalMap) -> list[Moebius] | None:
    """Two maps of degree d that agree at more than 2d points are equal."""
    K = phi.field
    if K.degree() > 1 or not 2 * phi.degree <= K.order() <= _WALKED:
        return None
    forms = [list(map(int, form)) for form in (phi.f, phi.g, psi.f, psi.g)]
    found = word.intertwiners(forms, int(K.order()))
    return found and [tuple(map(K, m)) for m in found]


def _automorphisms(phi: RationalMap) -> list[Moebius] | None:
    K = phi.field
    values = rotation_invariants(K, phi.degree)
    group = moebius.Subgroup(K)
    room: Counter[int] | None = None
    for residues, candidates, bits in _local_sets(phi, phi):
        p, kinds = residues.p, _kinds(K, phi.degree, residues)
        possible = [
            (kind, m)
            for m in candidates
            if (kind := kinds.get((m[0] + m[3]) ** 2 * pow(moebius.determinant(m), -1, p) % p))
            is not None
        ]
        counts = Counter(kind for kind, _ in possible)
        room = counts if room is None else room & counts
        size = 1 + sum(room.values())
        for kind, start in possible:
            if 2 * len(group) > size:  # by Lagrange's theorem no larger group fits
                break
            if room[kind]:
                m = hensel.guess(phi, phi, start, residues.place.root, p, bits)
                if m and _has_kind(m, values[kind]) and m not in group and conjugates(phi, phi, m):
                    group.add(m)
        if 2 * len(group) > size:
            return group.elements()
    return None


def _has_kind(m: Moebius, value: Element) -> bool:
    return bool((m[0] + m[3]) ** 2 == value * moebius.determinant(m))


@lru_cache(maxsize=1024)
def _kinds(K: Field, degree: int, residues: Residues) -> dict[int, int]:
    """Number the residues of the values of trace^2/det. Outside S_0 they differ, and none is 4."""
    values = rotation_invariants(K, degree)
    return {int(residues.place.residue(value)): i for i, value in enumerate(values)}


def _local_sets(
    phi: RationalMap, psi: RationalMap
) -> Iterator[tuple[Residues, list[tuple[int, ...]], int]]:
    """Yield admissible primes, each with a bound for Conj there and a precision to lift to."""
    n, used = int(phi.field.degree()), 0
    bits = 61 * (n // 2 + 1)
    for residues in small_residues(phi.field).first(_PRIMES):
        if is_exceptional(residues.p, n, phi.degree):
            continue
        forms = good_reductions(phi, psi, residues)
        if forms is None or (found := word.intertwiners(forms, residues.p)) is None:
            continue
        if (used := used + 1) > _PATIENCE:
            # A matrix with entries of b bits makes coefficients of about b times the degree.
            enough = n * (16 * hensel.input_bits(phi, psi) // phi.degree + 64)
            if bits > enough and used > 3 * _PATIENCE:
                return
            bits = max(bits, min(4 * bits, enough + 1))
        yield residues, found, bits
