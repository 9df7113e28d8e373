"""The definition of a conjugation, checked exactly. Every listed answer rests on this."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice

from sage.all import QQ

from ..core.types import Element, Moebius
from ..fields import elements, kind_of
from . import moebius
from .rational_map import RationalMap

#: Up to integers of this many bits, one evaluation over QQ is faster than composing polynomials.
_EVALUATION_BITS = 3000


def conjugates(phi: RationalMap, psi: RationalMap, m: Moebius) -> bool:
    """Return whether ``m`` is invertible and m^-1 o phi o m = psi, for maps of one degree."""
    if not moebius.determinant(m):
        return False
    K = phi.field
    m = tuple(kind_of(K).integral_multiple(m))
    if K is QQ:
        # The maps are equal if an integer polynomial vanishes whose coefficients are at most
        # ``bound``. Unless it is zero, Cauchy's bound puts its roots below bound + 1.
        norms = sum(map(abs, (*phi.f, *phi.g))) * sum(map(abs, (*psi.f, *psi.g)))
        size = sum(map(abs, m))
        bits = (phi.degree + 1) * size.bit_length() + norms.bit_length()
        if phi.degree * bits <= _EVALUATION_BITS:
            bound = size ** (phi.degree + 1) * norms
            return _agree_at(phi, m, (bound + 1, 1), psi((bound + 1, 1)))
    a, b, c, d = m = tuple([K(x) for x in m])
    f, g = psi.polynomials()
    top, bottom = (form.transform(m) for form in phi.forms())
    upper, lower = a * f + b * g, c * f + d * g
    if not upper or not top:  # only a constant map has a zero form
        return not upper and not top
    # Both phi o m and m o psi are in lowest terms, so they are equal only if proportional.
    u, v = upper.leading_coefficient(), top.leading_coefficient()
    return bool(top * u == upper * v and bottom * u == lower * v)


def _agree_at(
    phi: RationalMap, m: Moebius, point: Sequence[Element], image: Sequence[Element]
) -> bool:
    """Return whether phi(m(point)) = m(image)."""
    (u, v), (x, y) = phi(moebius.apply(m, point)), moebius.apply(m, image)
    return bool(u * y == v * x)


def conjugations_among(
    phi: RationalMap, psi: RationalMap, candidates: Iterable[Moebius]
) -> list[Moebius]:
    """Return the conjugations among the normalised ``candidates``, and all that they generate.

    Conj is one element times Aut(psi), so only that element and generators of the group are
    checked in full. Most false candidates already fail at one sample point.
    """
    K = phi.field
    sample = list(islice(elements(K), 7))[-1], moebius.identity(K)[0]
    image = psi(sample)
    group = moebius.Subgroup(K)
    first = moebius.identity(K) if psi is phi else None
    for m in candidates:
        if not _agree_at(phi, m, sample, image) or not moebius.determinant(m):
            continue
        if first is None:
            first = m if conjugates(phi, psi, m) else None
            continue
        quotient = m if psi is phi else moebius.compose(K, moebius.adjugate(first), m)
        if quotient not in group and conjugates(phi, psi, m):
            group.add(quotient)
    if first is None:
        return []
    if psi is phi:
        return group.elements()
    return [moebius.compose(K, first, g) for g in group.elements()]
