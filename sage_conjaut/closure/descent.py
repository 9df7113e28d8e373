"""From an infinite algebraic field, such as QQbar, down to the field of some coefficients."""

from __future__ import annotations

from sage.all import AA, QQ, CyclotomicField, QQbar, lcm
from sage.rings.qqbar import number_field_elements_from_algebraics
from sage.rings.universal_cyclotomic_field import UniversalCyclotomicField

from ..core.names import polynomial_ring
from ..core.types import Element, Field, FieldMap
from ..fields import polynomials
from ..fields.kind import element_key, is_finite_closure
from ..fields.models import working_model


def is_infinite_algebraic(K: Field) -> bool:
    """Return whether ``K`` is QQbar, AA, the universal cyclotomic field or a closure of GF(p)."""
    return K is QQbar or K is AA or is_finite_closure(K) or isinstance(K, UniversalCyclotomicField)


def descend(field: Field, values: list[Element]) -> tuple[Field, list[Element], FieldMap]:
    """Return a working field that holds ``values``, them in it, and its embedding in ``field``."""
    if is_finite_closure(field):
        pairs = [c.as_finite_field_element(minimal=True)[:2] for c in values]
        degree = lcm([k.degree() for k, _ in pairs])
        K, embedding = field.subfield(degree)
        return K, [field.inclusion(k.degree(), degree)(c) for k, c in pairs], embedding
    if field is QQbar or field is AA:
        K, values, embedding = number_field_elements_from_algebraics(values, minimal=True)
    else:
        K = CyclotomicField(lcm([c.conductor() for c in values]))
        values, embedding = [K(c) for c in values], field
    if K is QQ:
        return K, values, field
    W, inward, outward = working_model(K)
    return W, [inward(c) for c in values], lambda x: field(embedding(outward(x)))


def finite_embeddings(K: Field, L: Field) -> list[FieldMap]:
    """Return the embeddings of a finite field in another, or in its closure, in a fixed order."""
    F, inclusion = L.subfield(K.degree()) if is_finite_closure(L) else (L, L)
    roots = polynomials.roots(polynomial_ring(F)([int(c) for c in K.modulus().list()]))

    def embedding(root: Element) -> FieldMap:
        return lambda x: inclusion(F(x.polynomial()(root)))

    return [embedding(root) for root in sorted(roots, key=element_key(F))]


def is_algebraically_closed(field: Field) -> bool:
    """Return whether ``field`` is one of Sage's algebraically closed fields."""
    return field is QQbar or is_finite_closure(field)
