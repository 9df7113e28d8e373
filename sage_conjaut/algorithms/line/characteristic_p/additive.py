"""Polynomials L(z) + e in characteristic p, where L is additive and separable.

Infinity is their only critical point, so a conjugation is z -> rz + b. It takes L + e to L' + e'
just if L(rz) = r L'(z) and L(b) - b + e = r e'. The first gives a power of r, and the second has as
many solutions b as L(z) - z has roots. So no polynomial above the degree of the map is needed,
where a locus has the order of the group as its degree.

Over k(t), L may be any additive polynomial with two terms or more. It is a separable one of degree
above 1 in some z^q, so infinity is still the only point of local degree above q.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from math import lcm

from sage.all import ZZ, divisors

from ....arithmetic import (
    adjoin_root,
    conway_extension,
    is_finite_field,
    polynomial_ring,
    polynomials,
)
from ....arithmetic.fields.additive_polynomials import affine_roots
from ....arithmetic.fields.binomials import radicals
from ....core import limits
from ....core.types import Element, Moebius, Polynomial
from ....geometry.diagonal import order_of_terms, power_of_scale, weighted_terms
from ....geometry.forms import Form, wronskian
from ....geometry.maps import Map
from ....geometry.rational_map import RationalMap
from ... import thresholds
from ...common.moved import Move, Normalised, moved
from ...conj import Conj, OverExtension, Shortcut, Solve
from ...orbits import when_read


def offer(phi: RationalMap, psi: RationalMap, solve: Solve) -> Conj[Map] | None:
    """Return Conj if both maps are of that kind. Rational fixed points are first moved to 0."""
    if not (_is_served(phi) and _is_served(psi)):
        return moved(phi, psi, solve, _as_polynomial)
    return moved(phi, psi, solve, _centred) or Additive(phi, psi, solve)


def _is_served(phi: RationalMap) -> bool:
    if is_finite_field(phi.field):
        return is_additive(phi)
    return _has_additive_terms(phi) and not phi.is_purely_inseparable()


def _as_polynomial(phi: RationalMap) -> Move:
    """Move a sole critical point to infinity, if that gives a map of this kind.

    This is for the fields over k(t), in the degrees in which no axis is searched for.
    """
    K, d = phi.field, phi.degree
    if (
        is_finite_field(K)
        or d >= thresholds.AXIS_DEGREE
        or not ZZ(d).is_power_of(K.characteristic())
    ):
        return None
    if not any(phi.g[1:]) or phi.is_purely_inseparable():
        return None
    (f, g), q = polynomials.deflated(*phi.polynomials())
    critical = wronskian(Form(f, d // q), Form(g, d // q)).poly
    if polynomials.distinct_root_count(critical) != 1:
        return None
    moves = [
        (c, K.one(), K.one(), K.zero()) for c in polynomials.roots(critical(f.parent().gen() ** q))
    ]
    return next(((psi, m) for m in moves if _is_served(psi := phi.conjugate(m))), None)


def _centred(phi: RationalMap) -> Move:
    if not phi.f[0] or not (points := polynomials.roots(phi.fixed_point_form().poly)):
        return None
    K = phi.field
    centred = phi.with_entries(K, [K.zero(), *phi.entries()[1:]])
    return centred, (K.one(), points[0], K.zero(), K.one())


def is_additive(phi: RationalMap) -> bool:
    """Return whether the map is of that kind as it stands, with a separable L."""
    return bool(phi.f[1]) and _has_additive_terms(phi)


def _has_additive_terms(phi: RationalMap) -> bool:
    p = phi.field.characteristic()
    if not (p and ZZ(phi.degree).is_power_of(p)) or any(phi.g[1:]):
        return False
    return all(ZZ(i).is_power_of(p) for i, c in enumerate(phi.f) if c and i > 1)


class Additive(Shortcut[RationalMap]):
    """Conj for two such maps, over a finite field or k(t)."""

    def __init__(self, phi: RationalMap, psi: RationalMap, solve: Solve) -> None:
        super().__init__(phi, psi, solve)
        self._fixed, self._other = (f.fixed_point_form().poly * ~f.g[0] for f in (phi, psi))
        self._linear = self._fixed - self._fixed[0]
        self._are_centred = not (phi.f[0] or psi.f[0])
        # Without e, and with its denominator, each map is a polynomial that fixes 0.
        old, new = ({k: c for k, c in weighted_terms(f).items() if k[0] >= 0} for f in (phi, psi))
        self._order = order_of_terms(new)
        self._power: Element = power_of_scale(old, new)

    def absolute_count(self) -> int:
        return self._order * polynomials.distinct_root_count(self._linear) if self._power else 0

    @cached_property
    def _steps(self) -> list[Element]:
        """The rational translations of the first map."""
        if (power := self._step_power()) is None:
            return polynomials.roots(self._linear)
        return [self.field.zero(), *radicals(power, self._order)]

    def _step_power(self) -> Element | None:
        """Return the c for which L(z) - z is a multiple of z (z^n - c), if there is one."""
        terms = self._linear.dict()
        return -terms[1] / terms[self._order + 1] if terms.keys() == {1, self._order + 1} else None

    @cached_property
    def _shifts(self) -> list[tuple[Element, Element]]:
        """Each rational r that has a rational b, with one of them."""
        scales = radicals(self._power, self._order) if self._power else []
        if self._are_centred:
            return [(r, self.field.zero()) for r in scales]
        equations = ((r, self._fixed - r * self._other[0]) for r in scales)
        return [(r, b) for r, poly in equations for b in polynomials.roots(poly)[:1]]

    def count(self) -> int:
        return len(self._shifts) and len(self._shifts) * len(self._steps)

    def listed(self) -> list[Moebius]:
        limits.LIST_LENGTH.check(self.count())
        one, zero = self.field.one(), self.field.zero()
        shifts = [(one / r, b) for r, b in self._shifts]
        return [(one, (b + c) * s, zero, s) for s, b in shifts for c in self._steps]

    def _binomial(self) -> Polynomial:
        return polynomial_ring(self.field)({self._order: 1, 0: -self._power})

    def least_field(self, any_will_do: bool) -> OverExtension | None:
        """Where both maps fix 0, the field of r will do."""
        if not self._power:
            return None
        K, factors = self.field, [h for h, _ in polynomials.factorization(self._binomial())]
        if is_finite_field(K):
            degrees: Iterable[int] = [factors[0].degree()]
            if not self._are_centred:
                degrees = divisors(_degree(self._binomial(), self._fixed, self._other))[1:]
            possible = (n for n in degrees if any(n % h.degree() == 0 for h in factors))
            extensions = (conway_extension(K, n) for n in possible)
            return next((L, found) for L in extensions if (found := self.over(L).listed()))
        if not self._are_centred:
            return self._least_field_of_shifts(factors)
        extension, r = adjoin_root(factors[0])
        return extension, Normalised(extension.field, [(r, 0, 0, 1)])

    def _least_field_of_shifts(self, factors: list[Polynomial]) -> OverExtension:
        """Name each conjugation by one element y, given the factors of the binomial of r.

        If e' is not 0, let y = b, and then r = (L(y) - y + e)/e'. If it is, then e is not. Let
        y = b/r, and then r = -e/(L'(y) - y). Either way the conjugations are in bijection with the
        y that make this r a root of the binomial, and y generates the field of its conjugation.
        The degree of y is a multiple of that of r, so a factor of high degree can be left out.
        """
        R, shift = self._fixed.parent(), self._other[0]
        top, bottom = (self._fixed, R(shift)) if shift else (R(-self._fixed[0]), self._other)
        found: list[Polynomial] = []
        for h in factors:
            if all(h.degree() < least.degree() for least in found):
                equation = Form(h, h.degree()).substitute(top, bottom)
                found.append(polynomials.factorization(equation)[0][0])
        extension, y = adjoin_root(min(found, key=lambda least: least.degree()))
        u, v = (extension.lift(poly)(y) for poly in (top, bottom))
        return extension, Normalised(extension.field, [(u, y * (v if shift else u), 0, v)])

    def splitting_field(self) -> OverExtension:
        """A rotation has b = (1 - r) x for a fixed point x, so it needs the field of those."""
        K, n = self.field, self._order
        if is_finite_field(K):
            degree = _degree(self._binomial(), self._linear, *[self._fixed] * (n > 1))
            extension = conway_extension(K, degree)
            return extension, when_read(self.over(extension))
        extension, basis, x, unity = affine_roots(self._fixed if n > 1 else self._linear, n)

        def group() -> Iterator[Moebius]:
            zero, one = extension.field.zero(), extension.field.one()
            steps = [zero]
            for v in basis:
                for i in range(len(steps) * (K.characteristic() - 1)):
                    steps.append(steps[i] + v)
            for s in unity.powers(n):
                b = (s - one) * x
                yield from ((one, b + c, zero, s) for c in steps)

        return extension, group()


def _degree(*polys: Polynomial) -> int:
    """Return that of the splitting field over a finite field."""
    return lcm(*[h.degree() for poly in polys for h, _ in polynomials.factorization(poly)])
