"""Points of diagonal conics over number fields, with verdicts that assume nothing."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from sage.all import QQ, matrix, pari

from ...core.types import Element, Field, Rows
from .. import polynomials
from ..rings.pari_polynomials import element_from_pari, to_pari
from ..rings.variables import polynomial_ring


@contextmanager
def _proved_primes() -> Iterator[None]:
    before = pari.default("factor_proven")
    pari.default("factor_proven", 1)
    try:
        yield
    finally:
        pari.default("factor_proven", before)


def rational_zero(gram: Rows) -> list[Element] | None:
    """Return a nonzero zero of a regular quadratic form over QQ, or None if it has none."""
    form = pari(matrix(QQ, gram))
    with _proved_primes():
        found = (form / form.content()).qfsolve()
    return None if found.type() == "t_INT" else [QQ(x) for x in found]


def with_norm(K: Field, square: Element, a: Element) -> list[Element] | None:
    """Return x and y with x^2 - square y^2 = a, or None if a local obstruction forbids them.

    Both numbers are nonzero. Hilbert symbols decide. The search may assume GRH, and is checked.
    """
    if roots := polynomials.roots(polynomial_ring(K)([-square, 0, 1])):
        return [(a + 1) / 2, (a - 1) / (2 * roots[0])]
    if K is QQ:
        point = rational_zero([[1, 0, 0], [0, -square, 0], [0, 0, -a]])
        return point and [point[0] / point[2], point[1] / point[2]]
    scale = square.denominator()
    # PARI looks only at the primes of the product, so none may cancel in it.
    with _proved_primes():
        if K.hilbert_symbol(square * scale**2, a * a.denominator() ** 2) != 1:
            return None
    relative = to_pari(polynomial_ring(K)([-square * scale**2, 0, 1]))
    data = pari.rnfisnorminit(K.pari_polynomial("y"), relative, 1)
    solution = pari.rnfisnorm(data, a.__pari__())[0].liftall()
    x, y = (element_from_pari(K, solution.polcoef(i, "x")) for i in (0, 1))
    if x * x - square * (y * scale) ** 2 != a:
        raise ArithmeticError(f"PARI found no element of norm {a}, though there is one")
    return [x, y * scale]
