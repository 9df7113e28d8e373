"""The class group and the units of a number field.

PARI finds them under the Riemann hypothesis. A generator is checked, and so needs no hypothesis.
Whoever concludes that there is none calls :meth:`ClassGroup.certify` first.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from sage.all import pari

from ...core import limits
from ...core.types import Element
from .domain import Ideal
from .orders import Order

_fundamental_units = pari("bnf -> bnf.fu")


class ClassGroup:
    """A product of cyclic groups of the given ``orders``.

    The ``units`` are a basis modulo roots of unity, or none if they are too long to write down.
    """

    def __init__(self, order: Order) -> None:
        self._nf, state = order.nf, pari.getrand()
        try:
            pari.setrand(1)  # so that no answer depends on what was asked before
            self._bnf = pari.bnfinit(order.nf, 1, precision=512)
            logs = [x for column in self._bnf[2].real() for x in column]
            self._has_units = all(abs(x) < limits.UNIT_DIGITS * 2.3 for x in map(float, logs))
            units = _fundamental_units(self._bnf) if self._has_units else []
        finally:
            pari.setrand(state)
        self.units = [self._nf.nfbasistoalg(u) for u in units]
        self.orders = list(map(int, self._bnf.bnf_get_cyc()))
        self._is_certified = False

    def log(self, ideal: Ideal) -> list[int]:
        """Return the coordinates of the class of an ideal."""
        return list(map(int, self._bnf.bnfisprincipal(ideal, 0))) if self.orders else []

    def ideal(self, log: Sequence[int]) -> Ideal:
        """Return a small ideal in a class."""
        if not any(log):
            return self._nf.idealhnf(1)
        return self._nf.idealfactorback(self._bnf.bnf_get_gen(), list(log), 1)

    def generator(self, ideal: Ideal) -> Element:
        """Return that of an ideal whose coordinates are zero."""
        nf = self._nf
        if ideal == nf.idealhnf(ideal[0, 0]):
            return nf.nfbasistoalg(ideal[0, 0])
        found = self._bnf.bnfisprincipal(ideal, 3 if self._has_units else 5)[1]
        if not self._has_units:
            limits.check_generator(int(max(map(abs, found[1]), default=0)) if len(found) else 0)
            found = nf.nffactorback(found)
        if nf.idealhnf(found) != ideal:
            raise AssertionError("PARI's generator is not one")
        return nf.nfbasistoalg(found)

    def certify(self) -> None:
        """Prove that this is the class group."""
        if not (self._is_certified or self._bnf.bnfcertify() == 1):
            raise AssertionError("PARI's class group fails its proof")
        self._is_certified = True


@lru_cache(maxsize=64)
def class_group(order: Order) -> ClassGroup:
    """Return that of a ring of integers."""
    return ClassGroup(order)
