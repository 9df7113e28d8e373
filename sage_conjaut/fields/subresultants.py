"""Euclid's algorithm over an integral domain, with the exact divisions of Collins and Brown.

A polynomial is the list of its coefficients, constant term first, and the last is not zero.
"""

from __future__ import annotations

from collections.abc import Sequence

from ..core.types import Element


def trimmed(coefficients: Sequence[Element]) -> list[Element]:
    """Return the list without its zeros at the end."""
    found = list(coefficients)
    while found and not found[-1]:
        found.pop()
    return found


def last_subresultant(a: list[Element], b: list[Element]) -> list[Element]:
    """Return a gcd over the field of fractions that lies in the ideal of two nonzero polynomials.

    If they are coprime and not both constant, it is their resultant, up to sign.
    """
    if len(a) < len(b):
        a, b = b, a
    lead = principal = a[-1].parent().one()
    while True:
        gap = len(a) - len(b)
        following = b[-1] ** gap // principal ** (gap - 1) if gap else principal
        if len(b) == 1 or not (rest := _pseudo_remainder(a, b)):
            return [c * following // b[-1] for c in b] if gap > 1 else b
        divisor = lead * principal**gap
        a, b, lead, principal = b, [c // divisor for c in rest], b[-1], following


def _pseudo_remainder(a: list[Element], b: list[Element]) -> list[Element]:
    """Only a window as long as ``b`` is scaled at each step, so a long ``a`` costs little."""
    lead, lower = b[-1], b[:-1]
    window, scale = a[len(a) - len(lower) :], lead
    for c in reversed(a[: len(a) - len(lower)]):
        top = window.pop()
        window = [c * scale - top * lower[0]] + [
            lead * x - top * y for x, y in zip(window, lower[1:])
        ]
        scale *= lead
    return trimmed(window)
