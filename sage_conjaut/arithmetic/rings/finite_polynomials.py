"""Polynomials over GF(p^k) that PARI holds.

Sage's own are NTL's, with every coordinate a long integer. PARI multiplies and divides them about
ten times faster, and takes gcds up to two hundred times faster. These never reach a user.

In characteristic 2, PARI 2.15 to 2.17 can return a wrong remainder if the quotient is longer than
the divisor and has about a hundred terms. Its gcds, roots and factors, and so Sage's factors,
inherit the fault. Division with a quotient does not have it. So there remainders are taken in
steps, gcds come with cofactors, and Singular factors.
"""

from __future__ import annotations

import builtins
from typing import Any

from sage.all import ZZ, Factorization, PolynomialRing, pari
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring import PolynomialRing_field
from sage.structure.element import parent as parent_of

from ...core.types import Element, Field
from .. import singular
from .pari_field import pari_field

_X = pari("'x")

#: PARI is sound in characteristic 2 on polynomials with at most this many terms.
SOUND_TERMS = 64


class PariPolynomial(Polynomial):
    """Every nonzero coefficient of ``_value`` is a field element, never one of PARI's integers.

    What is not defined here is inherited, and goes through the list of coefficients.
    """

    def __init__(
        self, parent: Any, x: Any = None, check: bool = True, is_gen: bool = False, **_: Any
    ) -> None:
        Polynomial.__init__(self, parent, is_gen=is_gen)
        K = parent.base_ring()
        if isinstance(x, Polynomial):
            x = x.list()
        elif isinstance(x, dict):
            x = [x.get(i, 0) for i in range(max(x, default=-1) + 1)]
        elif not isinstance(x, (builtins.list, tuple)):
            x = [] if x is None else [x]
        self._value = pari([parent.pari.element(K(c)) for c in x]).Polrev()

    def _new(self, value: Element) -> PariPolynomial:
        result = Polynomial.__new__(type(self))
        Polynomial.__init__(result, self.parent())
        result._value = value if value.type() == "t_POL" else value.Pol()
        return result

    def _in_field(self, value: Element) -> PariPolynomial:
        return self._new(value * self.parent().pari.one)

    def _of(self, other: Element) -> Element:
        return (other if parent_of(other) is self.parent() else self.parent()(other))._value

    def list(self, copy: bool = True) -> builtins.list[Element]:
        """Return the coefficients."""
        return [self.parent().pari.from_element(c) for c in self._value.Vecrev()] if self else []

    def degree(self, gen: Any = None) -> Element:
        """Return the degree, which is -1 for zero."""
        return ZZ(len(self._value) - 1 if self._value else -1)

    def __bool__(self) -> bool:
        return bool(self._value)

    def __getitem__(self, index: Any) -> Element:
        if isinstance(index, slice):
            return self.truncate(index.stop)
        return self.parent().pari.from_element(self._value.polcoef(index))

    def __hash__(self) -> int:
        return hash(tuple(self.list()) if self.degree() > 0 else self[0])

    def __eq__(self, other: object) -> bool:
        return not self - other

    def __ne__(self, other: object) -> bool:
        return bool(self - other)

    def __call__(self, *args: Any, **keywords: Any) -> Element:
        R = self.parent()
        if len(args) == 1 and parent_of(args[0]) is R.base_ring():
            return R.pari.from_element(self._value.subst(_X, R.pari.element(args[0])))
        if len(args) == 1 and parent_of(args[0]) is R:
            return self._new(self._value.subst(_X, args[0]._value))
        return Polynomial.__call__(self, *args, **keywords)

    def _add_(self, other: PariPolynomial) -> PariPolynomial:
        return self._new(self._value + other._value)

    def _sub_(self, other: PariPolynomial) -> PariPolynomial:
        return self._new(self._value - other._value)

    def _neg_(self) -> PariPolynomial:
        return self._new(-self._value)

    def _mul_(self, other: PariPolynomial) -> PariPolynomial:
        return self._new(self._value * other._value) if self and other else self.parent().zero()

    def _lmul_(self, c: Element) -> PariPolynomial:
        return self._new(self._value * self.parent().pari.element(c))

    _rmul_ = _lmul_

    def _mul_trunc_(self, other: PariPolynomial, length: int) -> PariPolynomial:
        return (self.truncate(length) * other.truncate(length)).truncate(length)

    def __mod__(self, other: PariPolynomial) -> PariPolynomial:
        value, divisor = self._value, self._divisor(other)
        if len(divisor) == 1:
            return self.parent().zero()
        while len(value) > 2 * len(divisor) - 3 and self._is_at_risk(len(value) - len(divisor)):
            # A longer multiple of the divisor leaves a shorter quotient.
            value %= divisor * _X ** (len(value) // 2 + 3 - len(divisor))
        return self._new(value % divisor if len(value) >= len(divisor) else value)

    def _is_at_risk(self, length: int) -> bool:
        return length > SOUND_TERMS and self.parent().characteristic() == 2

    def __floordiv__(self, other: PariPolynomial) -> PariPolynomial:
        return self.quo_rem(other)[0]

    def _divisor(self, other: PariPolynomial) -> Element:
        if not (value := self._of(other)):
            raise ZeroDivisionError("division by the zero polynomial")
        return value

    def quo_rem(self, other: PariPolynomial) -> tuple[PariPolynomial, PariPolynomial]:
        """Return the quotient and the remainder."""
        divisor = self._divisor(other)
        if len(divisor) == 1:
            return self._new(self._value / divisor.polcoef(0)), self.parent().zero()
        quotient, remainder = self._value.divrem(divisor)
        return self._new(quotient), self._new(remainder)

    def gcd(self, other: PariPolynomial) -> PariPolynomial:
        """Return the monic greatest common divisor."""
        value = self._of(other)
        if not (self and value):
            common = self._value + value
        elif self._is_at_risk(max(len(self._value), len(value))):
            common = self._value.gcdext(value)[2]
        else:
            common = self._value.gcd(value)
        return self._in_field(common).monic() if common else self.parent().zero()

    def xgcd(self, other: PariPolynomial) -> tuple[PariPolynomial, ...]:
        """Return the monic gcd of two nonzero polynomials, and its two cofactors."""
        u, v, common = map(self._in_field, self._value.gcdext(self._of(other)))
        unit = ~common.leading_coefficient()
        return common * unit, u * unit, v * unit

    def resultant(self, other: PariPolynomial) -> Element:
        """Return the resultant."""
        return self.parent().pari.from_element(self._value.polresultant(self._of(other)))

    def factor(self) -> Any:
        """Return the factorization of a nonzero polynomial."""
        R = self.parent()
        if self._is_at_risk(len(self._value)):
            S = PolynomialRing(R.base_ring(), 1, R.variable_name())
            pairs: Any = singular.factorization(S({(i,): c for i, c in self.dict().items()}))
            found = [(R({e[0]: c for e, c in f.dict().items()}), k) for f, k in pairs]
        else:
            pairs = zip(*self._value.factor()) if self.degree() > 0 else []
            found = [(self._in_field(factor), k) for factor, k in pairs]
        factors = [(factor.monic(), int(k)) for factor, k in found]
        return Factorization(factors, self.leading_coefficient(), sort=False, simplify=False)

    def distinct_roots(self) -> builtins.list[Element]:
        """Return the roots in the field."""
        R = self.parent()
        if not self._is_at_risk(len(self._value)):
            return [R.pari.from_element(root) for root in self._value.polrootsmod()]
        power = R.gen()
        for _ in range(R.base_ring().degree()):
            power = power * power % self
        return [-factor[0] for factor, _ in self.gcd(power - R.gen()).factor()]

    def monic(self) -> PariPolynomial:
        """Return the monic multiple."""
        return self._new(self._value * self._value.pollead() ** -1)

    def derivative(self) -> PariPolynomial:
        """Return the derivative."""
        return self._new(self._value.deriv())

    def shift(self, places: int) -> PariPolynomial:
        """Multiply by a power of the variable, and drop the terms of negative degree."""
        if not self or places >= 0:
            return self._new(self._value * _X**places) if self else self
        return self._new(pari([*self._value.Vecrev()][-places:]).Polrev())

    def truncate(self, length: int) -> PariPolynomial:
        """Drop the terms of degree ``length`` and above."""
        if length >= len(self._value):
            return self
        return self._new(pari([*self._value.Vecrev()][: max(length, 0)]).Polrev())


class PariPolynomialRing(PolynomialRing_field):
    """A new ring of such polynomials, over a finite field that is not prime."""

    def __init__(self, K: Field, name: str) -> None:
        self.pari = pari_field(K)
        super().__init__(K, name, element_class=PariPolynomial)
