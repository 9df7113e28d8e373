"""An extension of a working field, rebuilt as an extension of the user's own field."""

from __future__ import annotations

from typing import Any, NamedTuple

from sage.all import QQ, PolynomialRing

from ..core.types import Field, FieldMap, Morphism
from ..fields import (
    LOW_DEGREE,
    Extension,
    fresh_name,
    integral_scale,
    is_finite_field,
    is_number_field,
    kind_of,
    minimal_polynomial,
    working_model,
)
from ..fields.quotient_fields import simple_extension


class Presentation(NamedTuple):
    """A ``field`` over the user's, the ``embedding`` of that, and the map from the working one."""

    field: Field
    embedding: Morphism
    outward: FieldMap


def present(K: Field, extension: Extension) -> Presentation:
    """Return ``extension``, of the working model of ``K``, as an extension of ``K``."""
    W, inward, outward = working_model(K)
    A = extension.field
    if A is W:
        return Presentation(K, K.Hom(K).identity(), outward)
    if K is QQ or is_finite_field(K):
        image = extension.embedding(K.gen())
        return Presentation(A, K.hom(A) if K.degree() == 1 else K.hom([image], A, check=False), A)
    if is_number_field(K):
        return _relative(K, extension)
    if is_number_field(W) or is_finite_field(W):  # K is a quotient ring that stands for W
        below = K.base_ring()
        images = [[extension.embedding(inward(K(F.gen())))] for F in (below, K)]
        base_map = None if below.degree() == 1 else below.hom(images[0], A, check=False)
        return Presentation(A, K.hom(images[1], A, check=False, base_map=base_map), A)
    L, into = _tower(K, A)
    return Presentation(L, kind_of(K).inclusion(L), into)


def _relative(K: Field, extension: Extension) -> Presentation:
    """Return an extension of a number field as a relative field."""
    W, _, outward = working_model(K)
    R, A = PolynomialRing(K, "x"), extension.field
    minimal = R([outward(c) for c in minimal_polynomial(W, extension).list()])
    scale = 1
    if A.degree() > LOW_DEGREE:
        # Sage reduces a polynomial that has denominators, which in a high degree never ends.
        n, scale = minimal.degree(), integral_scale(minimal)
        minimal = R([c * scale ** (n - i) for i, c in enumerate(minimal)])
    L: Any = K.extension(minimal, fresh_name(K, "b"), check=False)
    generator = L.gen() / scale
    if generator.polynomial().degree() > 1 or generator.polynomial()[0]:
        return Presentation(L, kind_of(K).inclusion(L), lambda x: L(x.polynomial()(generator)))
    # Sage holds an element as a polynomial in the absolute generator, which here is the same.
    inner = generator.polynomial()
    return Presentation(
        L, kind_of(K).inclusion(L), lambda x: L._element_class(L, x.polynomial()(inner))
    )


def _tower(K: Field, A: Field) -> tuple[Field, FieldMap]:
    """Copy a tower of simple extensions of the working model of ``K`` onto ``K``."""
    model = working_model(K)
    if A is model.field:
        return K, model.outward
    below, into = _tower(K, A.base_ring())
    L = simple_extension(below, tuple(into(c) for c in A.modulus().list()))
    R = L.polynomial_ring()
    return L, lambda x: L(R([into(c) for c in x.list()]))
