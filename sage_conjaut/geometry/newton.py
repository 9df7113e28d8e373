"""Newton's method for a conjugation known modulo a prime. Twin: ``newton.pxi``."""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul

Row = list[int]


def lifted(
    f: Sequence[int],
    g: Sequence[int],
    F: Sequence[int],
    G: Sequence[int],
    start: Sequence[int],
    p: int,
    modulus: int,
) -> tuple[int, ...] | None:
    """Lift the matrix ``start``, which has an entry 1, from ``p`` to a power ``modulus`` of it.

    Three equations "(f/g) o m = m o (F/G) at x", with independent gradients, have one solution
    above ``start``. So if any conjugation reduces to ``start``, the result is its expansion.
    Return None if ``start`` fails an equation, or no three are independent.
    """
    pivot = start.index(1)
    free = [i for i in range(4) if i != pivot]
    m = [x % modulus for x in start]
    forms = [[c % p for c in form] for form in (f, g, F, G)]
    points: list[int] = []
    rows: list[Row] = []
    for x in range(min(p, 2 * len(f) - 1)):
        row = _equation(forms, m, free, x, p)
        if row[3]:
            return None
        minors = _cross(rows[0], rows[1] if rows[1:] else row) if rows else row[:3]
        if any(c % p for c in ([sum(map(mul, minors, row))] if rows[1:] else minors)):
            points.append(x)
            rows.append(row)
            if len(points) == 3:
                break
    else:
        return None
    n = p
    while n < modulus:
        n = min(n * n, modulus)
        forms = [[c % n for c in form] for form in (f, g, F, G)]
        a, b, c = rows = [_equation(forms, m, free, x, n) for x in points]
        columns = _cross(b, c), _cross(c, a), _cross(a, b)
        unit = pow(sum(map(mul, a, columns[0])), -1, n)
        for j, i in enumerate(free):
            m[i] = (m[i] - unit * sum(r[3] * column[j] for r, column in zip(rows, columns))) % n
    return tuple(m)


def _cross(a: Row, b: Row) -> Row:
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]


def _equation(forms: list[Row], m: Row, free: list[int], x: int, n: int) -> Row:
    """Return the gradient in the free entries, then the value, of phi(m(x)) wedge m(psi(x))."""
    a, b, c, d = m
    top = bottom = 0
    for s, t in zip(forms[2][::-1], forms[3][::-1]):
        top, bottom = (top * x + s) % n, (bottom * x + t) % n
    u, v = a * x + b, c * x + d
    upper, lower = a * top + b * bottom, c * top + d * bottom
    (f0, fu, fv), (g0, gu, gv) = _jet(forms[0], u, v, n), _jet(forms[1], u, v, n)
    du, dv = fu * lower - gu * upper, fv * lower - gv * upper
    gradient = [du * x - g0 * top, du - g0 * bottom, dv * x + f0 * top, dv + f0 * bottom]
    return [gradient[i] % n for i in free] + [(f0 * lower - g0 * upper) % n]


def _jet(form: Row, u: int, v: int, n: int) -> tuple[int, int, int]:
    """Return the value of a form at (u, v), and its two partial derivatives."""
    value, du, dv, power, slope = form[-1], 0, 0, 1, 0
    for c in form[-2::-1]:
        power, slope = power * v % n, (slope * v + power) % n
        value, du, dv = (value * u + c * power) % n, (du * u + value) % n, (dv * u + c * slope) % n
    return value, du, dv
