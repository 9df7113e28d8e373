"""The universal cyclotomic field."""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd
from typing import Any

from sage.all import CyclotomicField, lcm, pari, primes
from sage.rings.universal_cyclotomic_field import UniversalCyclotomicField

from ...core.names import polynomial_ring
from ...core.types import Element, Field, FieldMap, Polynomial
from .. import polynomials
from ..infinite_algebraic import InfiniteAlgebraic, in_working_model
from ..kind import element_key, serves
from ..pari_polynomials import norm_radical

#: The range of primes that are tried for a quick proof that a field is not abelian.
_SIEVE = 1000, 1100


@serves(lambda K: isinstance(K, UniversalCyclotomicField))
class Cyclotomic(InfiniteAlgebraic):
    """The union of the abelian number fields."""

    def descend(self, values: list[Element]) -> tuple[Field, list[Element], FieldMap]:
        K = CyclotomicField(lcm([c.conductor() for c in values]))
        return in_working_model(K, [K(c) for c in values], self.field)

    def embeddings_of(self, L: Any) -> Sequence[FieldMap]:
        if not _is_abelian(pari(L.polynomial())):
            return []
        F = CyclotomicField(lcm(L.conductor(check_abelian=False), 4))
        roots = polynomials.roots(polynomial_ring(F)(L.polynomial().list()))

        def embedding(root: Element) -> FieldMap:
            return lambda x: self.field(F(x.polynomial()(root)))

        return [embedding(root) for root in sorted(roots, key=element_key(F))]

    def count_roots(self, poly: Polynomial, embedding: FieldMap) -> int:
        """An algebraic number lies here exactly if it generates an abelian field over QQ.

        The n-th roots of a number lie here all or none, so for P(y^n) with P irreducible it is
        enough to test the factor of least degree.
        """
        if poly.degree() <= 1:
            return poly.degree()
        if not poly[0]:
            return 1 + self.count_roots(poly.shift(-1), embedding)
        R, n, total = poly.parent(), gcd(*poly.dict()), 0
        for factor, _ in polynomials.factorization(R(poly.list()[::n])):
            least, _ = polynomials.factorization(R({n * i: c for i, c in factor.dict().items()}))[0]
            if least.degree() == 1 or _is_abelian(_root_field(least)):
                total += n * factor.degree()
        return total

    def factor_degrees(self, poly: Polynomial, embedding: FieldMap) -> list[int]:
        """A root has the same degree over this field as over its own largest abelian subfield."""
        T, degree = _root_field(poly), 1
        if not _is_abelian(T):
            abelian = max(S.poldegree() for S, _ in T.nfsubfields() if _is_abelian(S))
            degree = int(T.poldegree() // abelian)
        return [degree] * (poly.degree() // degree)


def _root_field(irreducible: Polynomial) -> Element:
    """Return a monic integral polynomial, in PARI, for the field of a root over QQ."""
    return pari(norm_radical(irreducible)).poltomonic()


def _is_abelian(T: Element) -> bool:
    """Return whether a monic irreducible integer polynomial has an abelian Galois group."""
    if T.poldegree() <= 2:
        return True
    # Modulo a prime that keeps its roots apart, a Galois polynomial has factors of one degree.
    for p in primes(*_SIEVE):
        degrees, multiplicities = T.factormod(p, 1)
        if max(multiplicities) == 1 and min(degrees) != max(degrees):
            return False
    # PARI finds the group unless the field is not Galois or the group is far from abelian.
    group = T.galoisinit()
    return bool(group and group.galoisisabelian(1))
