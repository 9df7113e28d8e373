"""The invariants of a map together with an axis, at all the roots of a polynomial at once.

The coefficients along an axis are known up to a common factor and the scaling by weights. Take
the ratio r of each nonzero coefficient to the nonzero one before it. Its weight is the *gap*
between theirs. Euclid's algorithm on the gaps gives a monomial Lam in the ratios whose weight is
the gcd n of the gaps. The numbers r/Lam^(gap/n) then have weight 0, and they are the ratios
themselves after the scaling that makes Lam = 1. So with the positions of the nonzero coefficients
they determine the map and the axis, up to conjugacy over the closure.
"""

from __future__ import annotations

from ..arithmetic import polynomials
from ..arithmetic.polynomials import subalgebras
from ..core.types import Element, Field, Polynomial
from ..geometry.rational_map import RationalMap
from ..geometry.taylor import hasse_derivatives
from .coefficients import coefficients_along, from_coefficients, weight

#: A unit of the algebra, and its inverse.
_Unit = tuple[Polynomial, Polynomial]


class AxisInvariants:
    """The ``invariants`` along the axes given by the roots of ``modulus`` and by ``beta``.

    Each coefficient in turn that is not zero at all the roots drops those at which it is. So at
    the roots of the final ``modulus`` the nonzero coefficients have the same positions, the
    ``support``. ``unit`` is Lam, and ``order`` is its weight. A unit ``lam`` scales the
    coefficients by their weights, which changes Lam but no invariant.
    """

    def __init__(
        self, phi: RationalMap, modulus: Polynomial, beta: Polynomial, lam: Polynomial | None = None
    ) -> None:
        self.degree, self.modulus = phi.degree, modulus
        f, g = phi.polynomials()
        taylor = zip(hasse_derivatives(f, phi.f), hasse_derivatives(g, phi.g))
        listed = coefficients_along(phi, taylor, f.parent().gen(), beta, self._reduce, lam)
        units = {i: unit for i, c in enumerate(listed) if c and (unit := self._as_unit(c))}
        self.support = list(units)
        pairs = list(zip(self.support, self.support[1:]))
        gaps = [weight(j) - weight(i) for i, j in pairs]
        unit, self.order = None, 0
        for (i, j), gap in zip(pairs, gaps):
            if gap and (unit is None or gap % self.order):
                other = self._quotient(units[j], units[i], 1)
                while unit is not None and (rest := self.order % gap):
                    unit, other = other, self._quotient(unit, other, self.order // gap)
                    self.order, gap = gap, rest
                unit, self.order = other, gap
        assert unit is not None
        self.unit = unit[0]
        self.invariants = []
        for (i, j), gap in zip(pairs, gaps):
            ratio = units[j][0] * units[i][1]
            if gap:
                ratio *= subalgebras.power(unit[1], gap // self.order, self.modulus)
            self.invariants.append(ratio % self.modulus)

    def _reduce(self, x: Polynomial) -> Polynomial:
        return x % self.modulus

    def _as_unit(self, c: Polynomial) -> _Unit | None:
        """Drop the roots of ``c`` and return it with its inverse, unless no root would be left."""
        c %= self.modulus
        if (inverse := subalgebras.inverse(c, self.modulus)) is not None:
            return c, inverse
        rest = polynomials.without_roots_of(self.modulus, c)
        if rest.degree() == 0:
            return None
        self.modulus = rest.monic()
        return self._as_unit(c)

    def _quotient(self, a: _Unit, b: _Unit, exponent: int) -> _Unit:
        """Return a/b^exponent."""
        if not exponent:
            return a
        up, down = (subalgebras.power(x, exponent, self.modulus) for x in b)
        return a[0] * down % self.modulus, a[1] * up % self.modulus

    def model(self, k: Field, values: list[Element]) -> RationalMap:
        """Return the map with Lam = 1, given the values in ``k`` of the invariants at one root."""
        listed, c = [k.zero()] * (2 * self.degree + 2), k.one()
        for position, value in zip(self.support, [c, *values]):
            listed[position] = c = c * value
        return from_coefficients(k, listed)
