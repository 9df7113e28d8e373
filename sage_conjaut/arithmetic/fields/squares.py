"""Square factors of numbers in a number field, found by gcds where factoring would not end."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from typing import Any

from sage.all import QQ, pari

from ...core.types import Element, Field
from ..rings.pari_polynomials import element_from_pari
from .extensions import power_scale


def square_scale(K: Field, x: Element, multiples: Iterable[Element]) -> Element:
    """Return an s such that x s^2 is small, if the ideal of x is a square times the gcd of the
    numerators of some nonzero numbers, apart from small primes. In any case s is not zero."""
    nf = _nf(K)
    numerators = (nf.idealdiv(y, nf.idealadd(1, y)) for y in map(pari, multiples))
    square = nf.idealdiv(nf.idealhnf(x), reduce(nf.idealadd, numerators))
    return power_scale(K, nf, square, 2)


def integral_basis(K: Field) -> list[Element]:
    """Return a basis over ZZ of the integers of ``K``."""
    return [element_from_pari(K, b) for b in _nf(K).nf_get_zk()]


def _nf(K: Any) -> Element:
    return pari("'y").nfinit() if K is QQ else K.pari_nf()
