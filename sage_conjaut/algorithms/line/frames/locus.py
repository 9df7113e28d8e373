"""The polynomial whose roots are the images of a base point under all conjugations.

A conjugation m that sends the base point x to y sends psi(x) to phi(y), so it carries the frame of
psi at x to a frame of phi at y, with some scale lam. Conversely two frames in which the maps have
equal coefficients differ by a conjugation. Hence Conj is in bijection with the solutions of

    lam^w c(y) = t  for every coefficient c of phi, of weight w, and the matching t of psi,

with fix(y) and lam nonzero. Any subset of these equations bounds Conj from above.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd
from typing import NamedTuple

from sage.all import xgcd

from ....arithmetic import Extension, is_finite_field, kind_of, polynomials, trivial_extension
from ....arithmetic.polynomials import subalgebras
from ....core.types import Element, Moebius, Polynomial
from ....geometry import pgl
from ....geometry.forms import Form
from ....geometry.rational_map import RationalMap
from ....geometry.verification import conjugates
from ... import thresholds
from .coefficients import Frame


class Pivot(NamedTuple):
    """An equation lam^weight c(y) = value, with a nonzero value, that serves to eliminate lam."""

    weight: int
    position: int
    poly: Polynomial
    value: Element


class Locus:
    """An upper bound ``h`` for the finite points m(x), tightened one weight at a time.

    ``h`` is zero until some equation has cut the line. Once every weight has been used, its
    roots are exactly the finite points m(x). The point at infinity is tried apart.
    """

    def __init__(
        self, phi: RationalMap, psi: RationalMap, base: Frame, generic: Frame | None = None
    ) -> None:
        self.phi, self.psi, self.base = phi, psi, base
        self.generic = generic or Frame.generic(phi)
        self.h = self.generic.y.parent().zero()
        self.weight = 0
        # Reducing modulo h saves work over a finite field, and swells coefficients elsewhere.
        self._reduces = generic is None and is_finite_field(phi.field)
        self._pivots: list[Pivot] = []
        self._bezout: list[int] = []  # combines the pivots' weights into their gcd
        self._gcd = 0
        self._postponed: list[tuple[list[Pivot], list[int]]] = []
        self._deadline = 0
        self._powers: dict[tuple[int, int], tuple[int, Polynomial]] = {}
        self._nonzero = [self.generic.fix]

    def is_ready(self) -> bool:
        """Return whether the candidates are finitely many, with one matrix for each."""
        return self._gcd == 1 and bool(self.h)

    def is_exhausted(self) -> bool:
        """Return whether every equation has been used."""
        return self.weight > self.phi.degree

    def start_reducing(self) -> None:
        """Work modulo ``h`` from now on. The generic frame must not be shared."""
        if self.h.degree() > 0:
            self._reduces, self.generic.modulus = True, self.h

    def cut(self, equation: Polynomial) -> None:
        """Keep only the candidates that are roots of ``equation``."""
        if equation and self.h.degree() != 0:
            self.h = polynomials.gcd(self.h, equation)
            if self._reduces:
                self.generic.modulus = self.h

    def drop_repeated_roots(self) -> None:
        """Keep each root once, unless the characteristic is too small for a derivative to tell.

        A critical base point of local degree e gives roots of multiplicity about e, which the
        equations would lower by one for each weight.
        """
        if self.h.degree() > 1 and not 0 < self.phi.field.characteristic() <= self.h.degree():
            self.h //= polynomials.gcd(self.h, self.h.derivative())

    def tighten(self, weight: int, size: int) -> None:
        """Refine until ready, and on until the given weight or at most ``size`` candidates."""
        while not self.is_exhausted():
            self.refine()
            if self.is_ready():
                if self.h.degree() > size:
                    self.drop_repeated_roots()
                if self.weight >= weight or (
                    self.h.degree() <= size and self.form().degree <= size
                ):
                    break

    def refine(self) -> None:
        """Use the equations of the next weight."""
        self.weight += 1
        pairs = zip(self.generic.coefficients(self.weight), self.base.coefficients(self.weight))
        for position, (poly, value) in enumerate(pairs):
            if value:
                self._eliminate(Pivot(self.weight, position, poly, self.phi.field(value)))
            else:
                self.cut(poly)
        while self._postponed and (self.h or self.weight >= self._deadline):
            self.cut(self._relation(*self._postponed.pop()))
        while self.h and self._nonzero:
            self.h = polynomials.without_roots_of(self.h, self._nonzero.pop())

    def _eliminate(self, new: Pivot) -> None:
        """Impose the relation between ``new`` and the pivots, and make it one if it adds to them.

        The least multiple of the new weight that the old ones generate gives the one new relation
        between the weights, so together these equations are solvable for lam exactly when they
        all hold.
        """
        if not new.poly:
            self.cut(self.h.parent().one())
        common = gcd(self._gcd, new.weight)
        if self._pivots:
            exponents = self._express(new.weight * (self._gcd // common))
            relation = [*self._pivots, new], [*exponents, -self._gcd // common]
            if not self.h and self._gcd // common > thresholds.POSTPONED_POWER:
                # Twice the weight of the pivots gives a relation of far lower degree.
                self._deadline = self._deadline or min(2 * self._gcd, self.phi.degree + 1)
                self._postponed.append(relation)
            else:
                self.cut(self._relation(*relation))
        if common != self._gcd:
            _, u, v = xgcd(self._gcd, new.weight)
            self._bezout = [int(u) * k for k in self._bezout] + [int(v)]
            self._gcd = common
            self._pivots.append(new)
            self._nonzero.append(new.poly)

    def _express(self, weight: int) -> list[int]:
        """Write ``weight`` in the pivots' weights, using the heavier ones as little as can be."""
        lightest, *others = (pivot.weight for pivot in self._pivots)
        rest = [
            k * (weight // self._gcd) % (lightest // gcd(lightest, w))
            for k, w in zip(self._bezout[1:], others)
        ]
        return [(weight - sum(k * w for k, w in zip(rest, others))) // lightest, *rest]

    def _relation(self, equations: list[Pivot], exponents: list[int]) -> Polynomial:
        """Return product((c/t)^k) = 1 as a polynomial, for exponents k of total weight 0."""
        sides = [self.h.parent().one()] * 2
        scales = [self.phi.field.one()] * 2
        for equation, k in zip(equations, exponents):
            if k == 0:
                continue
            side, power = k < 0, self._power(equation, abs(k))
            sides[side] = self.generic.reduce(polynomials.product(sides[side], power))
            scales[not side] *= equation.value ** abs(k)
        return sides[0] * scales[0] - sides[1] * scales[1]

    def _power(self, equation: Pivot, k: int) -> Polynomial:
        """The exponents of a pivot grow with the weight, so its last power is kept."""
        poly, key = equation.poly, (equation.weight, equation.position)
        if self.generic.modulus is None or k == 1:
            return polynomials.power(poly, k)
        known, power = self._powers.get(key, (1, poly))
        if known > k:
            return subalgebras.power(poly, k, self.generic.modulus)
        if known < k:
            rest = subalgebras.power(poly, k - known, self.generic.modulus)
            self._powers[key] = k, self.generic.reduce(power * rest)
        return self._powers[key][1]

    def matrix_at(self, y: Element, extension: Extension | None = None) -> Moebius:
        """Return the one matrix that can send the base point to the root ``y`` of ``h``."""
        polys = [self.generic.f, self.generic.g, *(pivot.poly for pivot in self._pivots)]
        if extension is not None:
            polys = [extension.lift(poly) for poly in polys]
        extension = extension or trivial_extension(self.phi.field)
        f, g, *values = (poly(y) for poly in polys)
        scale = self._scale(values, extension)
        return self._matrix((scale * f, y, scale * g, 1), extension)

    def _scale(self, values: list[Element], extension: Extension) -> Element:
        """Return lam, from the values of the pivots at a point."""
        top = bottom = extension.field.one()
        for pivot, value, k in zip(self._pivots, values, self._bezout):
            known = extension.embedding(pivot.value)
            up, down = (known, value) if k > 0 else (value, known)
            top, bottom = top * up ** abs(k), bottom * down ** abs(k)
        return top * kind_of(extension.field).inverse(bottom)

    def _matrix(self, frame: Moebius, extension: Extension) -> Moebius:
        """Return the matrix that carries the frame at the base point to ``frame``."""
        K, base = self.phi.field, self.base
        back = tuple(extension.embedding(K(x)) for x in (1, -base.y, -base.g, base.f))
        return pgl.compose(extension.field, frame, back)

    def matrix_at_infinity(self) -> Moebius | None:
        """Return the matrix that sends the base point to infinity, if the equations allow one."""
        here = trivial_extension(self.phi.field)
        frame = Frame.at(self.phi.flipped(), 0 * self.base.y)
        values = [frame.coefficients(pivot.weight)[pivot.position] for pivot in self._pivots]
        if not frame.fix or not all(values):
            return None
        scale = self._scale(values, here)
        for weight in range(1, self.weight + 1):
            scaled = [scale**weight * c for c in frame.coefficients(weight)]
            if scaled != self.base.coefficients(weight):
                return None
        return self._matrix((scale * frame.g, 1, scale * frame.f, 0), here)

    def rational_candidates(self) -> Iterator[Moebius]:
        """Yield matrices over the base field, among which is every conjugation over it."""
        for y in polynomials.roots(self.h):
            yield self.matrix_at(y)
        if m := self.matrix_at_infinity():
            yield m

    def form(self) -> Form:
        """Return a form that vanishes at every point m(x), infinity included."""
        m = self.matrix_at_infinity()
        at_infinity = m is not None and conjugates(self.phi, self.psi, m)
        return Form(polynomials.primitive(self.h), int(self.h.degree()) + at_infinity)
