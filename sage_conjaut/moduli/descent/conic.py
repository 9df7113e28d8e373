"""The quotient of the line by Aut, as a conic over the field of moduli k, in characteristic 0.

Two orbits give forms (H0, H1) whose ratio pi is the quotient map. An automorphism of the closure
over k takes phi to a conjugate, and so acts on the quotient line in a well-defined way. The
*vector fields* on that line, binary quadratic forms divided by a determinant, get a linear action.
The fixed ones are a space V of dimension 3 over k, and the points of the conic are its squares.

V is spanned by traces from the anchor. Along an axis (H0, H1) is p + q z^n + ..., where n is the
order of the stabiliser. With q scaled by Lam the pair (p, q) is canonical up to a factor, so
p^2, p q and q^2 over det(p, q) are canonical. The invariants, which are functions over k,
separate the orbits in the anchor. So the traces of those three, times monomials in them, span V.
A general map has three covariants that span it sooner, and give a short :mod:`.conic_basis`.

A linear form (u, v) stands for the point pi = (u : v), and a quadratic form for a pair of points.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import islice
from math import comb, inf

from sage.all import QQ, matrix

from ...arithmetic import elements
from ...arithmetic.fields import conics
from ...arithmetic.polynomials import subalgebras
from ...core.types import Field, Rows
from ...geometry import pgl
from ...geometry.covariants import basic_forms
from ...geometry.forms import Form, wronskian
from ...geometry.forms import discriminant_pairing as pairing
from ...geometry.taylor import hasse_derivatives
from ..anchors import Anchor
from ..invariants import AxisInvariants
from .conic_basis import (
    Vector,
    combination,
    jacobian,
    quadratic_covariants,
    short_fields,
)
from .subfields import Subfield, short_basis

#: An equation with at most this many characters for each degree of k has numbers of about six
#: digits. It is solved sooner than an odd divisor is found, and gives a smaller model.
_EASY_LENGTH = 140


class Conic:
    """The conic of the map of an anchor. ``fields`` is a small basis of V over QQ.

    It comes from covariants if they give the shorter equation, and is else small as it is written.
    """

    def __init__(self, anchor: Anchor, pi: tuple[Form, Form], k: Subfield) -> None:
        self.phi, self.k = anchor.phi, k
        self.field: Field = anchor.phi.field
        self.pi = pi
        self._scalars = k.basis()
        basic = basic_forms(self.phi.f, self.phi.g)[::-1]
        covariants = quadratic_covariants(
            self.field, list(map(_as_divisor, basic)) if pi[0].degree == 1 else self._divisors
        )
        self.fields: Sequence[Vector] = short_fields(k, covariants) if covariants else []
        length = self._length(self.fields) if covariants else inf
        self._is_short, self._is_easy = True, length <= _EASY_LENGTH * k.field.degree()
        if not self._is_easy:
            plain = self._span(covariants or self._traces(anchor))
            if self._length(plain) <= length:
                self.fields, self._is_short = plain, False

    def plane(self) -> tuple[Vector, Vector] | None:
        """Return a basis whose combinations over k are the points, or None if there are none."""
        point = (not self._is_easy and self._from_odd_divisor()) or self._from_equation()
        if point is None:
            return None
        K = self.field
        # A vector field acts on the linear forms over k.
        if self._is_short:
            first, *others = [point, *(_contract(point, q) for q in self.fields)]
        else:
            point = short_basis(K, [[x * b for x in point] for b in K.gen().powers(K.degree())])[0]
            first, *others = self._span([_contract(point, q) for q in self.fields])
        return first, next(v for v in others if v[0] * first[1] != v[1] * first[0])

    def _length(self, fields: Sequence[Vector]) -> int:
        """Return the length of the equation of the conic in the first basis among ``fields``."""
        gram = self._gram(_independent(fields))
        return len(str(pgl.normalise(self.k.field, [x for row in gram for x in row])))

    def _gram(self, basis: Sequence[Vector]) -> Rows:
        return [[self.k.section(pairing(u, v)) for v in basis] for u in basis]

    def _span(self, vectors: Sequence[Vector]) -> Sequence[Vector]:
        return short_basis(self.field, [[x * b for x in v] for v in vectors for b in self._scalars])

    def _traces(self, anchor: Anchor) -> list[Vector]:
        beta, form = anchor.beta, AxisInvariants(anchor.phi, anchor.modulus, anchor.beta)
        S, n, size = form.modulus, form.order, self.pi[0].degree
        down = subalgebras.inverse(form.unit, S)
        p, q = [], []
        for H in self.pi:
            taylor = list(islice(hasse_derivatives(H.poly, H.poly.list()), n + 1))
            total = S.parent().zero()
            for j, derivative in enumerate(taylor):
                total = (total * beta + derivative * comb(size - j, n - j)) % S
            p.append(taylor[0] % S)
            q.append(total * down % S)
        # The trace of x is the top coefficient of x S' modulo S.
        factor = S.derivative() * subalgebras.inverse((p[0] * q[1] - p[1] * q[0]) % S, S) % S
        found: list[Vector] = []
        for b in subalgebras.Subalgebra(S, form.invariants).basis:
            for u, v in ((p, p), (p, q), (q, q)):
                entries = u[0] * v[0], u[0] * v[1] + u[1] * v[0], u[1] * v[1]
                found.append([(x * factor * b % S)[S.degree() - 1] for x in entries])
            if len(rows := matrix(self.field, found).pivot_rows()) == 3:
                return [found[i] for i in rows]
        raise AssertionError("the traces span the vector fields")

    def _from_odd_divisor(self) -> Vector | None:
        """Return a point, without factoring, if a covariant set has an odd number of orbits.

        Contraction with a vector field over k lowers the degree of a form over k by 2.
        """
        for divisor in self._divisors:
            if len(divisor) % 2 == 0:
                while len(divisor) > 2:
                    lower = (_contract_twice(divisor, q) for q in self.fields)
                    divisor = next(filter(any, lower))
                return divisor
        return None

    @cached_property
    def _divisors(self) -> list[Vector]:
        """The images of covariant sets, up to the first that has an odd number of points."""
        divisors = []
        for points in self._covariant_sets():
            divisors.append(self._image(points))
            if len(divisors[-1]) % 2 == 0:
                break
        return divisors

    def _covariant_sets(self) -> list[Form]:
        phi, forms = self.phi, [wronskian(*self.pi).radical()]
        for form in (phi.critical_form(), phi.fixed_point_form(), phi.divergence()):
            forms += form.layers().values() if form.poly else []
        return sorted(forms, key=lambda form: form.degree)

    def _image(self, points: Form) -> Vector:
        """Return the product of the linear forms of the images under pi of distinct points."""
        (a, size), (b, _) = self.pi
        R, S = a.parent(), points.poly.monic()
        found = Form(R.one(), 0)
        if size == 1:
            found = points
        elif S.degree() > 0:
            # The function b/(a - c b) has no pole at these points.
            for c in elements(self.field):
                if inverse := subalgebras.inverse((a - b * c) % S, S):
                    break
            values = subalgebras.minimal_polynomial(b * inverse % S, S)
            found = Form(Form(values, values.degree()).transform((0, 1, 1, -c)), values.degree())
        if size > 1 and points.order_at_infinity():
            line = Form(R([-a[size], b[size]]), 1)
            found = found.times(line).radical()
        return _as_divisor(found.poly.padded_list(found.degree + 1))

    def _from_equation(self) -> Vector | None:
        """Return a point by solving the conic, or None if a local obstruction forbids one."""
        k = self.k
        if k.field is QQ:
            basis = _independent(self.fields)
            weights = conics.rational_zero(self._gram(basis))
        elif len(basis := self.orthogonal_basis()) == 1:
            return _root(basis[0])
        else:
            r, s, t = (k.section(pairing(v, v)) for v in basis)
            root = conics.with_norm(k.field, -r * s, -t / r)
            weights = root and [root[0], root[1] * r, k.field.one()]
        return weights and _root(combination(list(map(k.inclusion, weights)), basis))

    def orthogonal_basis(self) -> list[Vector]:
        """Return a small orthogonal basis of V, or one square if that is met on the way."""
        K, k, basis = self.field, self.k, _independent(self.fields)
        if K.degree() == 2 * k.field.degree() and k.field is not QQ and not self._is_short:
            # The square (1, 0, 0) is u + t v for u and v in V, and t = K.gen(). Starting with
            # those makes the norm equation one for K itself, and for no larger field.
            spanning = [[x * b for x in v] for b in (1, K.gen()) for v in basis]
            rows = [[c for x in v for c in (x * b).list()] for v in spanning for b in self._scalars]
            target = matrix(QQ, [[c for x in (1, 0, 0) for c in K(x).list()]])
            solution = iter(matrix(QQ, rows).solve_left(target).list())
            c = [sum(next(solution) * b for b in self._scalars) for _ in spanning]
            pair = combination(c[:3], basis), combination(c[3:], basis)
            basis = [*(short_basis(K, [v])[0] for v in pair if any(v)), *basis]
        orthogonal: list[Vector] = []
        for v in basis:
            for u in orthogonal:
                v = [x - y * pairing(u, v) / pairing(u, u) for x, y in zip(v, u)]
            if any(v):
                v = v if self._is_short else self._span([v])[0]
                if not pairing(v, v):
                    return [v]
                orthogonal.append(v)
        return orthogonal

    def points_above(self, q: Vector) -> Form:
        """Return the form with a simple root at each point above a zero of a vector field."""
        (a, size), (b, _) = self.pi
        return Form(b * b * q[0] - a * b * q[1] + a * a * q[2], 2 * size).radical()


def _as_divisor(coefficients: Vector) -> Vector:
    """Return the product of the roots of a form. The root (u : v) of v y - u is (u, v)."""
    return [(-1) ** i * c for i, c in enumerate(coefficients)]


def _independent(fields: Sequence[Vector]) -> list[Vector]:
    """Return the first basis of V among some vector fields that span it."""
    first = fields[0]
    second = next(v for v in fields if any(jacobian(first, v)))
    return [first, second, next(v for v in fields if pairing(jacobian(first, second), v))]


def _root(square: Vector) -> Vector:
    """Return a linear form whose square is a multiple of a quadratic one."""
    return [2 * square[0], square[1]] if square[0] else [square[1], 2 * square[2]]


def _contract(line: Vector, q: Vector) -> Vector:
    """Return the Jacobian of a linear and a quadratic form."""
    return [line[0] * q[1] - 2 * line[1] * q[0], 2 * line[0] * q[2] - line[1] * q[1]]


def _contract_twice(form: Vector, q: Vector) -> Vector:
    """Return the second transvectant of a form and a quadratic one."""
    n = len(form) - 1
    return [
        (n - i) * (n - i - 1) * form[i] * q[2]
        - (n - i - 1) * (i + 1) * form[i + 1] * q[1]
        + (i + 1) * (i + 2) * form[i + 2] * q[0]
        for i in range(n - 1)
    ]
