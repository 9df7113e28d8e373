"""``QQbar`` and ``AA``."""

from __future__ import annotations

from collections.abc import Sequence

from sage.all import AA, QQ, ComplexIntervalField, QQbar
from sage.rings.qqbar import number_field_elements_from_algebraics

from ...core.types import Element, Field, FieldMap
from ..infinite_algebraic import InfiniteAlgebraic, in_working_model
from ..kind import serves


@serves(lambda K: K is QQbar or K is AA)
class AlgebraicNumbers(InfiniteAlgebraic):
    """The algebraic numbers, or the real ones."""

    def __init__(self, field: Field) -> None:
        super().__init__(field)
        self.is_hashable = field is QQbar

    def descend(self, values: list[Element]) -> tuple[Field, list[Element], FieldMap]:
        K, values, embedding = number_field_elements_from_algebraics(values, minimal=True)
        return in_working_model(K, values, lambda x: self.field(embedding(K(x))))

    def embeddings_of(self, L: Field) -> Sequence[FieldMap]:
        def embedding(root: Element) -> FieldMap:
            def evaluate(x: Element) -> Element:
                root.exactify()  # the values then stay in one number field, which is fast
                return self.field(x.polynomial()(root))

            return evaluate

        return [embedding(root) for root in L.polynomial().roots(self.field, multiplicities=False)]

    def is_same_root(self, K: Field, a: Element, b: Element) -> bool:
        """Interval arithmetic is rigorous, and each is the one root whose interval it meets.

        An exact comparison would build their compositum.
        """
        if K is QQ:
            return True
        roots = K.polynomial().roots(QQbar, multiplicities=False)
        precision = 64
        while True:
            C = ComplexIntervalField(precision)
            met = [[i for i, r in enumerate(roots) if C(r).overlaps(C(x))] for x in (a, b)]
            if len(met[0]) == len(met[1]) == 1:
                return met[0] == met[1]
            precision *= 2
