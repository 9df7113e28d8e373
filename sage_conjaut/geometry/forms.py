"""Binary forms: polynomials that remember their roots at infinity."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, cast

from sage.all import QQ

from ..arithmetic import is_function_field, is_number_field, kind_of, polynomial_ring, polynomials
from ..arithmetic.rings.pari_polynomials import element_from_pari
from ..core.types import Element, Moebius, Polynomial
from .taylor import LONG_FORM, substituted, transformed


class Form(NamedTuple):
    """The form of the given ``degree`` whose value at (y, 1) is ``poly``."""

    poly: Polynomial
    degree: int

    def order_at_infinity(self) -> int:
        """Return the multiplicity of infinity as a root. The form must not be zero."""
        return self.degree - int(self.poly.degree())

    def times(self, other: Form) -> Form:
        """Return the product."""
        return Form(polynomials.product(self.poly, other.poly), self.degree + other.degree)

    def over(self, divisor: Form) -> Form:
        """Return an exact quotient."""
        return Form(self.poly // divisor.poly, self.degree - divisor.degree)

    def at(self, top: Form, bottom: Form) -> Form:
        """Return the form whose roots are the preimages of these under the ratio of two forms."""
        return Form(self.substitute(top.poly, bottom.poly), self.degree * top.degree)

    def without_roots_of(self, other: Form) -> Form:
        """Return the largest divisor that is prime to another nonzero form."""
        poly = polynomials.without_roots_of(self.poly, other.poly)
        at_infinity = 0 if other.order_at_infinity() else self.order_at_infinity()
        return Form(poly, int(poly.degree()) + at_infinity)

    def power(self, exponent: int) -> Form:
        """Return a power."""
        return Form(polynomials.power(self.poly, exponent), self.degree * exponent)

    def gcd(self, other: Form) -> Form:
        """Return a greatest common divisor of two nonzero forms."""
        common = polynomials.gcd(self.poly, other.poly)
        at_infinity = min(self.order_at_infinity(), other.order_at_infinity())
        return Form(common, int(common.degree()) + at_infinity)

    def radical(self) -> Form:
        """Return the product of the distinct irreducible factors."""
        poly = polynomials.radical(self.poly)
        return Form(poly, int(poly.degree()) + bool(self.order_at_infinity()))

    def layers(self) -> dict[int, Form]:
        """Return the squarefree form of the roots of each multiplicity."""
        affine = polynomials.squarefree_layers(polynomials.primitive(self.poly))
        layers = {k: Form(poly, int(poly.degree())) for k, poly in affine.items()}
        if k := self.order_at_infinity():
            layer = layers.get(k, Form(self.poly.parent().one(), 0))
            layers[k] = Form(layer.poly, layer.degree + 1)
        return layers

    def point_count(self) -> int:
        """Return the number of distinct roots in P^1 over the algebraic closure."""
        return polynomials.distinct_root_count(self.poly) + bool(self.order_at_infinity())

    def rational_points(self) -> list[tuple[Element, Element]]:
        """Return the distinct roots in P^1 over the base field, as (y, 1) or (1, 0)."""
        K = self.poly.base_ring()
        points = [(y, K.one()) for y in polynomials.roots(self.poly)]
        return [*points, (K.one(), K.zero())] if self.order_at_infinity() else points

    def factorization(self) -> list[tuple[Form, int]]:
        """Return the irreducible factors and their multiplicities, lowest degree first."""
        found = [(Form(p, int(p.degree())), e) for p, e in polynomials.factorization(self.poly)]
        if self.order_at_infinity():
            found.insert(0, (Form(self.poly.parent().one(), 1), self.order_at_infinity()))
        return found

    def factorization_type(self) -> list[tuple[int, int]]:
        """Return the sorted pairs (degree, multiplicity) of the irreducible factors."""
        return sorted((factor.degree, e) for factor, e in self.factorization())

    def substitute(self, u: Polynomial, v: Polynomial) -> Polynomial:
        """Return the value of the form at a pair of polynomials."""
        total, power, times = u.parent().zero(), u.parent().one(), kind_of(u.base_ring()).product
        for i, c in enumerate(reversed(self.poly.padded_list(self.degree + 1))):
            if i:
                total, power = times(total, u), times(power, v)
            if c:
                total += c * power
        return total

    def transform(self, m: Moebius) -> Polynomial:
        """Return the value of the form at (ay + b, cy + d)."""
        R = self.poly.parent()
        K = R.base_ring()
        a, b, c, d = (K(entry) for entry in m)
        if is_function_field(K) and all(
            x.denominator().is_one() for x in (a, b, c, d, *self.poly.list())
        ):
            # Among the numerators no sum or product looks for a common factor.
            entries = a, b, c, d, *self.poly.padded_list(self.degree + 1)
            a, b, c, d, *values = (x.numerator() for x in entries)
            if K.ngens() == 1:
                return R(transformed(values, (a, b, c, d)))
            S = polynomial_ring(K.ring())
            return R(Form(S(values), self.degree).substitute(S([b, a]), S([d, c])).list())
        if (
            self.degree >= LONG_FORM
            and (a or d)
            and (b or c)
            and is_number_field(K)
            and K is not QQ
        ):
            entries = a, b, c, d, *self.poly.padded_list(self.degree + 1)
            a, b, c, d, *values = (x.__pari__() for x in entries)
            return R([element_from_pari(K, x) for x in substituted(values, (a, b, c, d))])
        at_linear = kind_of(K).at_linear
        # m is two linear substitutions with an inversion between them.
        inner = at_linear(self.poly, *((b - a * d / c, a / c) if c else (a / d, b / d)))
        if inner is None:
            return self.substitute(R([b, a]), R([d, c]))
        if not c or not inner:
            return inner * d**self.degree
        inverted = inner.reverse().shift(self.degree - inner.degree())
        return cast(Polynomial, at_linear(inverted, c, d))


def wronskian(top: Form, bottom: Form) -> Form:
    """Return the form whose roots are the critical points of the ratio of two forms."""
    a, b = top.poly, bottom.poly
    poly = polynomials.product(a.derivative(), b) - polynomials.product(a, b.derivative())
    return Form(poly, 2 * top.degree - 2)


def only_possible_images(
    polys: Sequence[Polynomial], k: int, top: Form, bottom: Form
) -> list[Polynomial]:
    """Solve each poly = B(top, bottom) for a form B of degree k, on the leading coefficients alone.

    In a basis (high, low) of the pencil with deg low < n, the products high^(k-j) low^j have
    distinct degrees, so B can be read off from the top coefficient downwards.
    """
    R, n = top.poly.parent(), top.degree
    high, low, u, v = top.poly, bottom.poly, R.gen(), R.one()
    if not high[n]:
        high, low, u, v = low, high, v, u
    low, v = low * high[n] - high * low[n], v * high[n] - u * low[n]
    gap = n - low.degree()
    # The products are power series at infinity, of which only each gap-th term is read.
    length = k * gap + 1
    high, low = (R([poly[n - i] for i in range(min(length, n + 1))]) for poly in (high, low))
    highs, power, rows = [R.one()], R.one(), []
    for _ in range(k):
        highs.append(highs[-1].multiplication_trunc(high, length))
    for factor in reversed(highs):
        rows.append(factor.multiplication_trunc(power, length).padded_list(length)[::gap])
        power = power.multiplication_trunc(low, length)
    found = []
    for poly in polys:
        rest, solution = [poly[k * n - j * gap] for j in range(k + 1)], []
        for j, row in enumerate(rows):
            solution.append(c := rest[j] and rest[j] / row[j])
            rest = [x - c * y for x, y in zip(rest, row)] if c else rest
        found.append(Form(R(solution), k).substitute(v, u))
    return found


def discriminant_pairing(u: Sequence[Element], v: Sequence[Element]) -> Element:
    """Return the bilinear form of the discriminant, at the coefficients of two quadratic forms."""
    return u[1] * v[1] - 2 * (u[0] * v[2] + u[2] * v[0])
