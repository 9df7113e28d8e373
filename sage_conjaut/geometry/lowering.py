"""A coordinate in which a map over k(t) has low degree in t, in any dimension.

Any matrix gives a conjugate, so nothing here needs a proof, and the degree need not be the least.

A model is a basis of a lattice over k[t], with a degree for each vector. Those stand for the
lattice at infinity. Where the determinant of a change of coordinate vanishes, the reduced map has
its values in a subspace, or does not depend on one. The vectors that reduce into that subspace are
a sublattice, and it is taken if it lowers the size of the model. Then t is exchanged with 1/t, so
that infinity has its turn.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from random import Random
from typing import NamedTuple, cast

from sage.all import matrix

from ..arithmetic import elements, polynomials
from ..arithmetic.dedekind import Modulus
from ..arithmetic.dedekind.polynomial_rings import PolynomialDomain
from ..core.types import Element, Polynomial, Projectivity, Terms
from . import pgl, square
from .maps import M, Map
from .projective_map import ProjectiveMap
from .rational_map import RationalMap
from .taylor import transformed
from .terms import conjugated, derivative

#: At most so many rounds are made. A matrix of degree h needs no more than about 2h.
_ROUNDS = 16

#: On the line, a prime of the determinant of a change of coordinate divides the minors six times,
#: and one of a twist twice. Orders from this on, in the gcd with the derivative, mark the first.
_LIKELY_ORDER = 4

Vector = list[Polynomial]


def lowered(phi: M) -> tuple[M, Projectivity] | None:
    """Return a conjugate of much lower degree in t and the matrix, or None if none is found."""
    # A step gains about d - 1. So far less leaves none to be made, and far more hides what it does.
    height = max(x.numerator().degree() for x in phi.entries())
    if not phi.degree <= 2 * height <= 4 * _ROUNDS * (phi.degree + phi.size):
        return None
    return phi.remembered(_Model, _lowered)


def _lowered(phi: M) -> tuple[M, Projectivity] | None:
    K, n, d = phi.field, phi.size, phi.degree
    domain = PolynomialDomain(K)
    forms = phi.with_entries(K, domain.integral(phi.entries())).terms()
    basis = [[domain.ring(int(i == j)) for i in range(n)] for j in range(n)]
    model = start = _Model(domain, d, forms, basis, [0] * n)
    for _ in range(_ROUNDS):
        size = model.size()
        primes = model.suspects()
        model = model.jointly_improved(primes) or model.improved(list(primes))
        model = model.flipped().improved(domain.primes(domain.ring.gen())).flipped()
        if model.size() == size:
            break
    if 4 * model._replace(shifts=[0] * n).height() >= 3 * start.height():
        return None
    m = tuple([domain.to_field(x) for row in zip(*model.basis) for x in row])
    found: Map = ProjectiveMap(K, model.forms)
    if n == 2:
        f, g = _dense(model.forms, d)
        found = RationalMap(K, f, g)
    return cast(M, found.with_entries(K, domain.to_output(found.entries()))), m


class _Model(NamedTuple):
    """The ``forms`` of a map in a ``basis``, whose vectors have the degrees ``shifts``."""

    domain: PolynomialDomain
    degree: int
    forms: list[Terms]
    basis: list[Vector]
    shifts: list[int]

    def height(self) -> int:
        """Return the degree in t of the forms, once each vector is scaled to degree 0."""
        terms = ((e, c, a) for form, a in zip(self.forms, self.shifts) for e, c in form.items())
        return max(int(c.degree()) + a - square.dot(e, self.shifts) for e, c, a in terms)

    def size(self) -> int:
        """Return what is to be lowered. For a morphism it measures the degree of the resultant."""
        return len(self.forms) * self.height() + (self.degree - 1) * sum(self.shifts)

    def flipped(self) -> _Model:
        """Return the same model as one over k[1/t]."""
        height, shifts = self.height(), self.shifts
        forms = [
            {e: _reversed(c, height - a + square.dot(e, shifts)) for e, c in form.items()}
            for form, a in zip(self.forms, shifts)
        ]
        basis = [[_reversed(x, a) for x in vector] for vector, a in zip(self.basis, shifts)]
        return self._replace(forms=forms, basis=basis)

    def _columns(self) -> list[Vector]:
        """Return vectors that lose rank where the reduced map has its values in a subspace.

        On the line they do so too where it has degree 1, as it has near most fixed points.
        """
        if len(self.forms) > 2:
            return _coefficients(self.forms)
        f, g = _dense(self.forms, self.degree)
        zero = f[0] * 0
        return [list(v) for v in zip([*f, zero], [zero, *f], [*g, zero], [zero, *g]) if any(v)]

    def suspects(self) -> dict[Modulus, int]:
        """Return the primes at which they may, the likeliest first, with their orders less one.

        One that allows a step divides the minors twice. The others can be long, and are left out.
        """
        common = _common_minor(self.domain, self._columns())
        repeated = self.domain.gcd(common, common.derivative())
        factors = sorted(polynomials.factorization(repeated), key=lambda pair: -pair[1])
        return {p: e for factor, e in factors for p in self.domain.primes(factor)}

    def improved(self, primes: Sequence[Modulus]) -> _Model:
        """Take one step at each of the primes where that lowers the size."""
        for p in primes:
            if (size := self.size()) > 0:
                steps = (self._step(p.ideal, space) for space in self._subspaces(p))
                self = next((step for step in steps if step.size() < size), self)
        return self

    def jointly_improved(self, primes: dict[Modulus, int]) -> _Model | None:
        """On the line, try all the likely steps to finite points at once, by Chinese remainders."""
        one = self.domain.one
        n, root = one, one * 0
        for p in (p for p, e in primes.items() if e >= _LIKELY_ORDER and len(self.forms) == 2):
            if (s := self._finite_root(p)) is not None:
                lift = (s - root) * p.inverse(n % p.ideal) % p.ideal
                n, root = n * p.ideal, root + n * lift
        step = self._step(n, {1: [root, one]}) if n.degree() else self
        return step if step.size() < self.size() else None

    def _finite_root(self, p: Modulus) -> Polynomial | None:
        """Guess the root that two forms share. Most often it is their only one, and so the mean."""
        *_, second, first = _dense(self.forms, self.degree)[1]
        second, first = p.reduced([second, self.degree * first])
        if first:
            return p.reduced([-second * p.inverse(first)])[0]
        return next((space[1][0] for space in self._subspaces(p) if 1 in space), None)

    def _subspaces(self, p: Modulus) -> list[dict[int, Vector]]:
        """Return the span of the values modulo p, and the directions that they do not depend on.
        On the line return the root that the two forms share."""
        n, one, columns = len(self.forms), self.domain.one, self._columns()
        if not (relations := _kernel(columns, len(columns[0]), p)):
            return []
        if n == 2:
            f, g = _dense(self.forms, self.degree)
            common = p.gcd(p.gcd([], f), g)
            if 2 * len(common) > self.degree + 1:
                return [{1: [s, one]} for s in p.roots(common)[:1]]
            return [{0: [one, one * 0]}]
        partials = ([derivative(form, i) for i in range(n)] for form in self.forms)
        gradients = [column for row in partials for column in _coefficients(row)]
        spaces = _kernel(list(relations.values()), n, p), _kernel(gradients, n, p)
        return [space for space in spaces if 0 < len(space) < n]

    def _step(self, p: Polynomial, space: dict[int, Vector]) -> _Model:
        """Return the model in a reduced basis of the vectors that lie in ``space`` modulo p."""
        n, zero = len(self.forms), p * 0
        units = [[zero + int(i == j) for i in range(n)] for j in range(n)]
        vectors = [self._cleared(space.get(j) or [p * x for x in units[j]]) for j in range(n)]
        # In weak Popov form [MS2000] the degrees are the least.
        lattice = matrix(self.domain.ring, vectors)
        popov, change = lattice.weak_popov_form(transformation=True, shifts=self.shifts)
        if n == 2:  # the Popov form itself is unique, and so has no long constants
            popov = popov.popov_form(shifts=self.shifts)
            model = self._in([self._cleared(list(row)) for row in popov])
        else:  # the common factor goes between the two changes, which keeps the coefficients short
            model = self._in(vectors)._in([self._cleared(list(row)) for row in change])
        return model._replace(shifts=list(map(int, popov.row_degrees(shifts=self.shifts))))

    def _cleared(self, vector: Vector) -> Vector:
        return [self.domain.element(x.numerator()) for x in self.domain.to_output(vector)]

    def _in(self, vectors: list[Vector]) -> _Model:
        domain, m = self.domain, [x for row in zip(*vectors) for x in row]
        inverse = domain.integral(pgl.adjugate(tuple(map(domain.to_field, m))))
        forms = _conjugated(self.forms, self.degree, m, inverse)
        content = domain.common_norm([c for form in forms for c in form.values()])
        forms = [{e: c // content for e, c in form.items()} for form in forms]
        basis = [[square.dot(row, vector) for row in zip(*self.basis)] for vector in vectors]
        return self._replace(forms=forms, basis=basis)


def _conjugated(forms: list[Terms], d: int, m: Vector, inverse: Sequence[Element]) -> list[Terms]:
    if len(forms) > 2:
        return conjugated(forms, m, inverse)
    images = (transformed(values, m) for values in _dense(forms, d))
    rows = zip(*[pgl.apply(tuple(inverse), pair) for pair in zip(*images)])
    return [{(i, d - i): c for i, c in enumerate(row) if c} for row in rows]


def _dense(forms: list[Terms], d: int) -> list[Vector]:
    """Return the coefficients of two binary forms."""
    zero = next(iter(forms[0].values())) * 0
    return [[form.get((i, d - i), zero) for i in range(d + 1)] for form in forms]


def _reversed(x: Polynomial, degree: int) -> Polynomial:
    return x.reverse().shift(degree - x.degree()) if x else x


def _coefficients(forms: Sequence[Terms]) -> list[Vector]:
    """Return for each monomial its coefficients in the forms."""
    values = {e: c for form in forms for e, c in form.items()}
    return [[form.get(e) or c * 0 for form in forms] for e, c in values.items()]


def _common_minor(domain: PolynomialDomain, columns: list[Vector]) -> Polynomial:
    """Return a multiple of the gcd of the largest minors, from a few sums of columns, or zero."""
    K, n, rng, minors = domain.field, len(columns[0]), Random(0), []
    pool = [domain.element(x.numerator()) for x in islice(elements(K), 1, 17)]

    def mixed(vectors: list[Vector]) -> Vector:
        weights = rng.choices(pool, k=len(vectors))
        return [square.dot(row, weights) for row in zip(*vectors)]

    few = [mixed(columns[i :: 3 * n]) for i in range(min(3 * n, len(columns)))]
    for _ in range(3):
        minors.append(
            square.characteristic_polynomial([x for _ in range(n) for x in mixed(few)])[-1]
        )
    return domain.common_norm(minors)


def _kernel(rows: Sequence[Vector], n: int, p: Modulus) -> dict[int, Vector]:
    """Return the echelon basis of what some rows annihilate modulo a prime, by its pivots."""
    basis = {j: p.reduced([int(i == j) for i in range(n)]) for j in range(n)}
    for row in map(p.reduced, rows):
        if not basis:
            break
        if values := {j: x for j, v in basis.items() if (x := square.dot(row, v) % p.ideal)}:
            first, scale = basis.pop(k := min(values)), p.inverse(values.pop(k))
            for j, x in values.items():
                basis[j] = p.reduced([a - b * x * scale for a, b in zip(basis[j], first)])
    return basis
