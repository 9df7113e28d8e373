"""The coefficients of a polynomial, from the text that Singular prints. Twin: ``reader.pxi``.

Over a field with a generator, Sage takes many times longer to hand over the coefficients of one of
Singular's polynomials than Singular takes to print them.
"""

from __future__ import annotations

import re

from sage.all import ZZ

_FRACTION = r"([+-]?)(\d*)(?:/(\d+))?"
_TERM = re.compile(rf"(?=.){_FRACTION}(?:\(([^)]*)\))?[^+-]*")


def printed_coefficients(text: str, name: str, k: int, p: int) -> list[list[int]]:
    """Return for each term the ``k`` coordinates of its coefficient, modulo ``p``.

    The coefficients are fractions, or bracketed polynomials in ``name`` of degree below ``k``.
    A denominator that ``p`` divides raises ZeroDivisionError.
    """
    inner = re.compile(rf"(?=.){_FRACTION}\*?({re.escape(name)}\^?(\d*))?")
    found = []
    for *fraction, bracket in _TERM.findall(text):
        coordinates, factor = [0] * k, _value(fraction, p)
        if not bracket:
            coordinates[0] = factor
        for *fraction, generator, power in inner.findall(bracket):
            coordinates[int(power or bool(generator))] = factor * _value(fraction, p) % p
        found.append(coordinates)
    return found


def _value(fraction: list[str], p: int) -> int:
    sign, numerator, denominator = fraction
    # Python's own integers refuse to read more than a few thousand digits.
    top, bottom = (int(ZZ(digits or "1", 10) % p) for digits in (numerator, denominator))
    if not bottom:
        raise ZeroDivisionError
    return (-top if sign == "-" else top) * pow(bottom, -1, p) % p
