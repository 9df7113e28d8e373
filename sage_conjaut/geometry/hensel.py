"""Newton's method for a conjugation known modulo a prime."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sage.all import GF, QQ, ZZ, Zmod, matrix, vector

from ..core.types import Element
from .rational_map import RationalMap


class SingularPoint(ArithmeticError):
    """The conjugation scheme is not smooth at the point, so this prime cannot lift it."""


def lifts(
    phi: RationalMap, psi: RationalMap, residues: Sequence[int], root: int, p: int
) -> Iterator[tuple[list[int], int, int]]:
    """Yield (matrix, root, modulus) for the moduli p^2, p^4, p^8, ...

    The maps are over a number field whose generator is ``root`` modulo ``p``, and ``residues`` is
    a conjugation of their reductions with an entry 1. Three equations "phi o m = m o psi at x",
    with independent gradients, have one solution above it. So if any conjugation reduces to
    ``residues``, these are its expansions.
    """
    K = phi.field
    T = ZZ["x"].gen() if K is QQ else K.polynomial().change_ring(ZZ)
    free = [i for i in range(4) if i != residues.index(1)]

    def linearise(ring: Element, points: Sequence[int]) -> tuple[Element, Element]:
        """Return the equations' values at m, and their gradients in the free entries."""
        powers = ring(root).powers(K.degree())
        f, g, F, G = (
            ring["z"]([c if K is QQ else sum(map(_times, c.list(), powers)) for c in form])
            for form in (phi.f, phi.g, psi.f, psi.g)
        )
        rows = [_equation(f, g, phi.degree, [ring(e) for e in m], x, F(x), G(x)) for x in points]
        return vector(ring, [row[4] for row in rows]), matrix(ring, rows)[:, free]

    m, modulus = list(residues), p
    points = linearise(GF(p), range(2 * phi.degree + 1))[1].pivot_rows()
    if len(points) < 3:
        raise SingularPoint
    while True:
        modulus *= modulus
        root = int((root - T(root) * pow(int(T.derivative()(root)), -1, modulus)) % modulus)
        values, jacobian = linearise(Zmod(modulus), points)
        a, b, c = jacobian.rows()
        inverse = [b.cross_product(c), c.cross_product(a), a.cross_product(b)]
        step = sum(v * column for v, column in zip(values, inverse)) * ~(a * inverse[0])
        for i, change in zip(free, step):
            m[i] = int(m[i] - change)
        yield m[:], root, modulus


def _times(coordinate: Element, power: Element) -> Element:
    return ZZ(coordinate) * power


def _equation(
    f: Element, g: Element, degree: int, m: list[Element], x: int, top: Element, bottom: Element
) -> list[Element]:
    """Return the gradient in (a, b, c, d), then the value, of phi(m(x)) wedge m(top, bottom)."""
    a, b, c, d = m
    u, v = a * x + b, c * x + d
    upper, lower = a * top + b * bottom, c * top + d * bottom
    (f0, fu, fv), (g0, gu, gv) = (_jet(poly, degree, u, v) for poly in (f, g))
    du, dv = fu * lower - gu * upper, fv * lower - gv * upper
    gradient = [du * x - g0 * top, du - g0 * bottom, dv * x + f0 * top, dv + f0 * bottom]
    return [*gradient, f0 * lower - g0 * upper]


def _jet(poly: Element, degree: int, u: Element, v: Element) -> tuple[Element, Element, Element]:
    """Return the value of a form at (u, v), and its two partial derivatives."""
    value, du, dv, power, slope = poly[degree], 0, 0, 1, 0
    for i in range(degree - 1, -1, -1):
        power, slope = power * v, slope * v + power
        value, du, dv = value * u + poly[i] * power, du * u + value, dv * u + poly[i] * slope
    return value, du, dv
