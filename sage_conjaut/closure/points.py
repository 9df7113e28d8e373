"""Conjugations over QQbar, AA, the universal cyclotomic field and the closure of a finite field."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.all import AA, QQ, ComplexIntervalField, CyclotomicField, QQbar, RealField, lcm

from ..algorithms import frames
from ..algorithms.choice import Algorithm
from ..core.names import polynomial_ring
from ..core.types import Element, Field, FieldMap, Moebius
from ..fields import polynomials
from ..fields.extensions import Extension, adjoin_root, trivial_extension
from ..fields.kind import element_key, is_finite_closure
from ..geometry import moebius
from ..geometry.rational_map import RationalMap, base_change_pair
from .definition import least_field, splitting_field


def points_over(
    field: Field,
    embedding: FieldMap,
    phi: RationalMap,
    psi: RationalMap,
    algorithm: Algorithm | None = None,
) -> list[Moebius]:
    """Return Conj over ``field``, in order. ``embedding`` maps the working field into it.

    A given ``algorithm`` is run over one field that holds every conjugation.
    """
    if algorithm is None and not is_finite_closure(field):
        found = [
            tuple(map(into, m))
            for extension, m in _galois_orbits(phi, psi)
            for into in embeddings(field, embedding, phi.field, extension)
        ]
        return sorted(found, key=_position)
    first = least_field(phi, psi)
    if first is None:
        return []
    extension = first[0].then(splitting_field(psi.base_change(*first[0]))[0])
    L = extension.field
    points = (algorithm or frames.conjugations)(*base_change_pair(phi, psi, *extension))
    if is_finite_closure(field):
        into = next(embeddings(field, embedding, phi.field, extension))
        return [tuple(map(into, m)) for m in moebius.in_order(L, points)]
    into = next(embeddings(QQbar, lambda x: QQbar(embedding(x)), phi.field, extension))
    if field is QQbar:
        return sorted((tuple(map(into, _monic(L, m))) for m in points), key=_position)
    # Keep those that lie in the subfield. Its own list has them in the right form.
    everything = [tuple(map(into, _monic(L, m))) for m in points]
    inside = points_over(field, embedding, phi, psi)
    return [m for m in inside if tuple(map(QQbar, m)) in everything]


def witness_over(
    field: Field, embedding: FieldMap, phi: RationalMap, psi: RationalMap
) -> Moebius | None:
    """Return one conjugation over ``field``, or None."""
    first = least_field(phi, psi)
    if first is None:
        return None
    extension, m = first
    for into in embeddings(field, embedding, phi.field, extension):
        return tuple(map(into, _monic(extension.field, m)))
    return next(iter(points_over(field, embedding, phi, psi)), None) if phi.degree > 1 else None


def _monic(L: Field, m: Moebius) -> Moebius:
    """Return ``m`` with first nonzero entry 1, which over QQ is not its normal form."""
    return tuple(QQ(x) / (m[0] or m[1]) for x in m) if L is QQ else m


def _galois_orbits(phi: RationalMap, psi: RationalMap) -> Iterator[tuple[Extension, Moebius]]:
    """Yield one conjugation from each Galois orbit, over its own field."""
    K = phi.field
    rational = frames.settle(phi, psi)
    if rational is None:
        rational = frames.conjugations(phi, psi)
        locus = frames.exact_locus(phi, psi)
        for factor, _ in polynomials.factorization(locus.h):
            if factor.degree() > 1:
                extension, root = adjoin_root(factor)
                yield extension, locus.matrix_at(root, extension)
    for m in rational:
        yield trivial_extension(K), _monic(K, m)


def embeddings(
    field: Field, embedding: FieldMap, K: Field, extension: Extension
) -> Iterator[FieldMap]:
    """Yield the embeddings of an extension of ``K`` in ``field`` that extend ``embedding``."""
    L = extension.field
    if L is K:
        yield embedding
        return
    generator, image = extension.embedding(K.gen()), embedding(K.gen())
    if is_finite_closure(field):
        F, inclusion = field.subfield(L.degree())
        modulus = polynomial_ring(F)([int(c) for c in L.modulus().list()])
        candidates = [_evaluation(F, root, inclusion) for root in _roots_in_order(modulus)]
    elif field is QQbar or field is AA:
        roots = L.polynomial().roots(field, multiplicities=False)
        candidates = [_evaluation(field, root, field) for root in roots]
    elif L.is_abelian():
        F = CyclotomicField(lcm(L.conductor(), 4))
        modulus = polynomial_ring(F)(L.polynomial().list())
        candidates = [_evaluation(F, root, field) for root in _roots_in_order(modulus)]
    else:
        candidates = []
    for into in candidates:
        if field is QQbar or field is AA:
            if K is QQ or _same_root(K, into(generator), image):
                yield into
        elif into(generator) == image:
            yield into


def _roots_in_order(poly: Element) -> list[Element]:
    return sorted(polynomials.roots(poly), key=element_key(poly.base_ring()))


def _evaluation(F: Field, root: Element, inclusion: FieldMap) -> FieldMap:
    def evaluate(x: Element) -> Element:
        if F is QQbar or F is AA:
            root.exactify()  # the values then stay in one number field, where arithmetic is fast
        return inclusion(F(x.polynomial()(root)))

    return evaluate


def _same_root(K: Field, a: Element, b: Element) -> bool:
    """Compare two roots in QQbar of the polynomial of ``K``, without building their compositum.

    Interval arithmetic is rigorous, and each is the one root whose interval it meets.
    """
    roots = K.polynomial().roots(QQbar, multiplicities=False)
    precision = 64
    while True:
        C = ComplexIntervalField(precision)
        met = [[i for i, r in enumerate(roots) if C(r).overlaps(C(x))] for x in (a, b)]
        if len(met[0]) == len(met[1]) == 1:
            return met[0] == met[1]
        precision *= 2


def _position(m: Moebius) -> Any:
    """Order matrices over a subfield of QQbar by their entries' places on a fine grid.

    This fixes the order of a list and decides nothing in it. The grid is shifted by pi, so that
    no algebraic number is on a line of it.
    """
    R, C = RealField(256), ComplexIntervalField(256)
    centres = [C(QQbar(x)).center() for x in m]
    cells = [(R(t) * 2**96 + R.pi()).floor() - 3 for z in centres for t in (z.real(), z.imag())]
    return cells != [2**96, 0, 0, 0, 0, 0, 2**96, 0], cells
