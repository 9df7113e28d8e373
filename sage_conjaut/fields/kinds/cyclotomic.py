"""The universal cyclotomic field."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.all import CyclotomicField, lcm
from sage.rings.universal_cyclotomic_field import UniversalCyclotomicField

from ...core.names import polynomial_ring
from ...core.types import Element, Field, FieldMap
from .. import polynomials
from ..infinite_algebraic import InfiniteAlgebraic, in_working_model
from ..kind import element_key, serves


@serves(lambda K: isinstance(K, UniversalCyclotomicField))
class Cyclotomic(InfiniteAlgebraic):
    """The union of the abelian number fields."""

    def descend(self, values: list[Element]) -> tuple[Field, list[Element], FieldMap]:
        K = CyclotomicField(lcm([c.conductor() for c in values]))
        return in_working_model(K, [K(c) for c in values], self.field)

    def embeddings_of(self, L: Any) -> Sequence[FieldMap]:
        if not L.is_abelian():
            return []
        F = CyclotomicField(lcm(L.conductor(), 4))
        roots = polynomials.roots(polynomial_ring(F)(L.polynomial().list()))

        def embedding(root: Element) -> FieldMap:
            return lambda x: self.field(F(x.polynomial()(root)))

        return [embedding(root) for root in sorted(roots, key=element_key(F))]
