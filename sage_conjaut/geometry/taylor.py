"""Taylor's formula in every characteristic: P(y + t) is the sum of P[j](y) t^j."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, count, repeat
from operator import mul

from sage.all import QQ, Integer, pari

from ..arithmetic import is_finite_field, polynomial_ring
from ..compat import UnivariateRing
from ..core.types import Element, Polynomial

#: From so many coefficients on, a substitution by a library's fast products beats Horner's rule.
LONG_FORM = 32

_PariObject = type(pari(0))


def taylor_values(coefficients: Sequence[Element], y: Element) -> Iterator[Element]:
    """Yield the Hasse derivatives at ``y``, by repeated synthetic division."""
    values = list(coefficients)
    for j in range(len(values)):
        if y:
            for i in range(len(values) - 2, j - 1, -1):
                values[i] += y * values[i + 1]
        yield values[j]


def shift(coefficients: Sequence[Element], t: Element) -> list[Element]:
    """Return the coefficients of P(z + t), given those of P."""
    if not t:
        return list(coefficients)
    if len(coefficients) >= LONG_FORM and (found := _by_library(coefficients, (1, t, 0, 1))):
        return found
    values, shifted = list(coefficients[::-1]), []
    while values:
        values = list(accumulate(values) if t == 1 else accumulate(values, lambda a, b: a * t + b))
        shifted.append(values.pop())
    return shifted


def _value_of_form(coefficients: Sequence[Element], u: Element, v: Element) -> Element:
    """Return F(u, v), by halves, so that the factors of each product are of one size."""
    power_of_u, power_of_v = (cache(x.__pow__) for x in (u, v))

    def part(start: int, length: int) -> Element:
        if length == 1:
            return coefficients[start]
        half = length // 2
        low, high = part(start, half), part(start + half, length - half)
        return (low and low * power_of_v(length - half)) + (high and high * power_of_u(half))

    return part(0, len(coefficients))


def substituted(form: Sequence[Element], m: Sequence[Element]) -> list[Element]:
    """Return the coefficients of F(az + b, cz + d), where all numbers are PARI's."""
    found = _value_of_form(form, pari(list(m[:2])).Pol(), pari(list(m[2:])).Pol())
    return list((pari([0]).Pol() + found).Vecrev(len(form)))


def _by_library(values: Sequence[Element], m: Sequence[Element]) -> list[Element] | None:
    """Return the coefficients of F(az + b, cz + d), or None if no library multiplies these fast.

    That is for shifts over ZZ, for PARI's numbers, and for polynomials in t over QQ. Over a prime
    field it gains only if the matrix is constant.
    """
    (a, b, c, d), n = m, len(values)
    others = [x for x in (*m, *values) if not isinstance(x, (int, Integer))]
    if not others:
        S = polynomial_ring(QQ)  # Sage composes ten times as fast over QQ as over ZZ
        moved = S(list(values))(S([b, a])).numerator().padded_list(n)
        return list(map(int, moved)) if isinstance(values[0], int) else moved
    if isinstance(others[0], _PariObject):
        return substituted(values, m)
    R = others[0].parent()
    if not isinstance(R, UnivariateRing) or any(x.parent() is not R for x in others):
        return None
    k, values, (a, b, c, d) = R.base_ring(), list(map(R, values)), map(R, m)
    height = max(x.degree() for x in (a, b, c, d))
    if k is not QQ and (height or not is_finite_field(k) or k.degree() > 1):
        return None
    # Kronecker's substitution: z is a power of t that no coefficient of the result reaches.
    step = max(0, *(x.degree() for x in values)) + (n - 1) * height + 1
    return _pieces(_value_of_form(values, a.shift(step) + b, c.shift(step) + d), step, n)


def _pieces(poly: Polynomial, step: int, number: int) -> list[Polynomial]:
    if number == 1:
        return [poly]
    half = number // 2
    low, high = poly.truncate(half * step), poly.shift(-half * step)
    return _pieces(low, step, half) + _pieces(high, step, number - half)


def transformed(values: Sequence[Polynomial], m: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the coefficients of F(az + b, cz + d), given those of a form F over k[t].

    Horner's rule would multiply each long coefficient by a whole long power. Two shifts do not:
    with w = cz + d, the form is F(aw + bc - ad, cw) over a power of c, so c should be short.
    """
    a, b, c, d = m
    if len(values) >= LONG_FORM and (a or d) and (b or c) and (found := _by_library(values, m)):
        return found
    if min(a.degree(), b.degree()) < min(c.degree(), d.degree()):
        return transformed(values[::-1], (c, d, a, b))
    if d.degree() < c.degree():
        return transformed(values, (b, a, d, c))[::-1]

    def scaled(row: Sequence[Polynomial], x: Polynomial) -> list[Polynomial]:
        steps = [i for i, u in enumerate(row) if u]
        found, power = list(row), x.parent().one()
        for before, i in zip([0, *steps], steps):
            if i:
                power *= x ** (i - before)
            found[i] *= power
        return found

    if not c:
        return scaled(shift(scaled(values[::-1], d)[::-1], b), a)
    inner = scaled(shift(scaled(values[::-1], c)[::-1], a), b * c - a * d)
    powers = accumulate(repeat(c), mul, initial=c.parent().one())
    return [u // power for u, power in zip(shift(inner[::-1], d)[::-1], powers)][::-1]


def hasse_coefficients(coefficients: Sequence[Element], j: int) -> list[Element]:
    """Return the coefficients of the j-th Hasse derivative, given those of the polynomial."""
    return [b * c if c else c for c, b in zip(coefficients[j:], _binomials_over(j))]


def _binomials_over(j: int) -> Iterator[int]:
    """Yield binomial(i, j) for i = j, j + 1, and so on."""
    found = 1
    for k in count(1):
        yield found
        found = found * (j + k) // k


def hasse_derivatives(poly: Polynomial, coefficients: Sequence[Element]) -> Iterator[Polynomial]:
    """Yield endlessly the Hasse derivatives of a polynomial, given with its coefficients."""
    R = poly.parent()
    p = int(R.characteristic())
    for j in count(1):
        yield poly
        if p:
            row = [c * (b % p) if c else c for c, b in zip(coefficients[j:], _binomials_over(j))]
            poly = R(row if any(row) else [])
        else:
            poly = poly.derivative() if j == 1 else poly.derivative() * ~R.base_ring()(j)
