"""An extension of a working field, rebuilt as an extension of the user's own field."""

from __future__ import annotations

from typing import NamedTuple

from sage.all import AA, QQ, PolynomialRing, QQbar

from ..arithmetic import (
    Extension,
    algebraic_kind,
    conway_extension,
    fresh_name,
    integral_scale,
    is_finite_field,
    is_infinite_algebraic,
    is_number_field,
    kind_of,
    relative_polynomial,
    working_field,
)
from ..arithmetic.fields.towers import copied
from ..arithmetic.rings.quotient_fields import simple_extension
from ..core.types import Element, Field, FieldMap, Morphism


class Presentation(NamedTuple):
    """A ``field`` over the user's, the ``embedding`` of that, and the map from the working one."""

    field: Field
    embedding: Morphism
    outward: FieldMap


def present(K: Field, extension: Extension) -> Presentation:
    """Return ``extension``, of the working field of ``K``, as an extension of ``K``."""
    W, inward, outward = working_field(K)
    A = extension.field
    if A is W:
        return Presentation(K, K.Hom(K).identity(), outward)
    if K is QQ:
        return Presentation(A, K.hom(A), A)
    if is_finite_field(K):
        return _finite(K, extension)
    if is_number_field(K):
        return _relative(K, extension)
    if is_number_field(W) or is_finite_field(W):  # K is a quotient ring that stands for W
        (L, up, into), below = present(W, extension), K.base_ring()
        images = [[up(inward(K(F.gen())))] for F in (below, K)]
        base_map = None if below.degree() == 1 else below.hom(images[0], L, check=False)
        return Presentation(L, K.hom(images[1], L, check=False, base_map=base_map), into)
    L, into = (A, A) if K is W else copied(A, W, Extension(K, outward))
    return Presentation(L, kind_of(K).inclusion(L), into)


def present_or_embed(K: Field, W: Field, outward: FieldMap, extension: Extension) -> Presentation:
    """Return :func:`present`. But a field such as AA is only a union of working fields like ``W``.
    The extension goes into it if it fits, and else into QQbar."""
    if not is_infinite_algebraic(K):
        return present(K, extension)
    for into in algebraic_kind(K).extend(W, outward, extension):
        return Presentation(K, K.Hom(K).identity(), into)
    into = next(algebraic_kind(QQbar).extend(W, lambda x: QQbar(outward(x)), extension))
    return Presentation(QQbar, K.hom(QQbar) if K is AA else QQbar.coerce_map_from(K), into)


def _finite(K: Field, extension: Extension) -> Presentation:
    """Return an extension of a finite field with its one fixed embedding, however it was built.

    Two embeddings differ by a power of Frobenius.
    """
    A, p = extension.field, K.characteristic()
    if K.degree() == 1:
        return Presentation(A, K.hom(A), A)
    L, embedding = conway_extension(K, A.degree() // K.degree())
    if L is not A:
        raise AssertionError("an extension for the user is one of the usual fields")
    image, fixed = extension.embedding(K.gen()), embedding(K.gen())
    q = next(q for q in p.powers(K.degree()) if image**q == fixed)
    return Presentation(A, K.hom([fixed], A, check=False), A if q == 1 else lambda x: A(x) ** q)


def _relative(K: Field, extension: Extension) -> Presentation:
    """Return an extension of a number field as a relative field."""
    W, _, outward = working_field(K)
    L, root = with_a_root(K, list(map(outward, relative_polynomial(W, extension).list())))
    return Presentation(L, kind_of(K).inclusion(L), lambda x: L(x.polynomial()(root)))


def with_a_root(K: Field, monic: list[Element]) -> tuple[Field, Element]:
    """Return a field that ``K`` coerces to, with a root of an irreducible polynomial, and that."""
    if (n := len(monic) - 1) == 1:
        return K, -monic[0]
    if not is_number_field(K):
        return (L := simple_extension(K, tuple(monic))), L.gen()
    # Sage reduces a polynomial that has denominators, which in a high degree never ends.
    scale = integral_scale((R := PolynomialRing(K, "x"))(monic))
    integral = R([c * scale ** (n - i) for i, c in enumerate(monic)])
    L = K.extension(integral, fresh_name(K, "b"), check=False)
    return L, L.gen() / scale
