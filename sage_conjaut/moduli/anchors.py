"""A finite, nonempty set of axes that every conjugation carries along.

Let S be a covariant set of n >= 2 points, with n - 1 not 0 in the field. Each s in S has a
*polar* t, given by 1/(t - s) = the mean of 1/(u - s) over the other points u. Once s is moved to
infinity that is their centre of mass, so the rule is covariant. If no candidate for S will do,
the axes are (s, phi(s)) for the preimages s of fixed points that are not fixed themselves. There
are such s unless all d + 1 fixed points are totally ramified, and then by Riemann-Hurwitz the map
is purely inseparable.

Only the set of the invariants along the axes counts, so one axis from each orbit of Aut will do.
An additive polynomial plus a constant, with distinct fixed points, is conjugate over the closure to
the one without the constant. Its translations permute the finite fixed points transitively, so the
preimages of 0 stand for all.

A covariant in X^p and Y^p is replaced by the form in X and Y with the same coefficients. Its
roots are the p-th powers of the old ones, so it is a covariant of the map whose coefficients are
the p-th powers. Two maps are conjugate over the closure just if these *Frobenius twists* are.
"""

from __future__ import annotations

from itertools import count
from typing import NamedTuple

from ..algorithms.line.characteristic_p.additive import is_additive
from ..arithmetic import (
    elements,
    finite_extension,
    finite_section,
    is_finite_field,
    polynomial_ring,
    polynomials,
)
from ..arithmetic.polynomials import subalgebras
from ..core.types import FieldMap, Moebius, Polynomial
from ..geometry.covariants import small_covariants
from ..geometry.forms import Form, wronskian
from ..geometry.rational_map import RationalMap
from ..geometry.taylor import hasse_coefficients


class Anchor(NamedTuple):
    """The axes of ``phi`` from the roots of the monic ``modulus``, with ``beta`` modulo it.

    ``phi`` is conjugate over the closure to the ``twist``-th Frobenius twist of the given map. Over
    a tiny field it may be over an extension, and ``section`` takes the values of invariants back.
    ``beta`` is a quotient of short polynomials, by the unit ``denominator``.
    """

    phi: RationalMap
    modulus: Polynomial
    beta: Polynomial
    twist: int
    section: FieldMap | None = None
    denominator: Polynomial | None = None


class _Points(NamedTuple):
    """A covariant ``form`` of the map after ``twist`` Frobenius twists."""

    form: Form
    twist: int


def anchor_of(phi: RationalMap) -> Anchor:
    """Return the anchor. For a purely inseparable map it is the axis (0, infinity) of z^d."""
    K, d = phi.field, phi.degree
    if phi.is_purely_inseparable():
        R = polynomial_ring(K)
        return Anchor(RationalMap.power_map(K, d), R.gen(), R.zero(), 0)
    points = next(filter(None, map(_with_polars, small_covariants(phi))), None)
    if points is None:
        separable, twist = _deflated(*phi.forms())
        found = [_with_polars(phi.divergence()), _with_polars(phi.fixed_point_form())]
        found.append(_with_polars(wronskian(*separable), twist))
        points = min(filter(None, found), key=lambda c: c.form.degree, default=None)
    if points is not None:
        return polar_axes(phi, *points)
    if is_additive(phi) and phi.f[1] != phi.g[0]:
        phi = phi.with_entries(K, [K.zero(), *phi.entries()[1:]])
        points = _Points(Form(phi.polynomials()[0].shift(-1), d - 1), 0)
    anchor = _in_affine_line(phi, points or _preimages(phi))
    return _with_beta(anchor, anchor.phi.polynomials()[1], anchor.phi.fixed_point_form().poly)


def polar_axes(phi: RationalMap, form: Form, twist: int = 0) -> Anchor:
    """Return the axes from the simple roots of a form to their polars."""
    anchor = _in_affine_line(phi, _Points(form, twist))
    S = anchor.modulus
    second = S.parent()(hasse_coefficients(S.list(), 2))
    return _with_beta(anchor, -second, S.derivative() * (form.degree - 1))


def _with_beta(anchor: Anchor, top: Polynomial, bottom: Polynomial) -> Anchor:
    bottom %= anchor.modulus
    inverse = subalgebras.inverse(bottom, anchor.modulus)
    return anchor._replace(beta=top * inverse % anchor.modulus, denominator=bottom)


def _deflated(*forms: Form) -> tuple[tuple[Form, ...], int]:
    """Replace X^p and Y^p by X and Y in forms of positive degree, and say how often."""
    R, twist = forms[0].poly.parent(), 0
    p = int(R.characteristic())
    while p and not any(form.degree % p or form.poly.derivative() for form in forms):
        forms = tuple(Form(R(form.poly.list()[::p]), form.degree // p) for form in forms)
        twist += 1
    return forms, twist


def _with_polars(form: Form, twist: int = 0) -> _Points | None:
    """Return the roots whose multiplicity is not 0 in the field, if they have polars."""
    if not form.poly:
        return None
    (form,), more = _deflated(form)
    p = int(form.poly.parent().characteristic())
    simple, at_infinity = polynomials.split_off_powers(form.poly)[0], form.order_at_infinity()
    n = int(simple.degree()) + bool(at_infinity % p if p else at_infinity)
    if n < 2 or (p and (n - 1) % p == 0):
        return None
    return _Points(Form(simple, n), twist + more)


def _preimages(phi: RationalMap) -> _Points:
    """Return the divisor of the preimages of the fixed points, without the fixed points."""
    fixed = phi.fixed_point_form()
    (form,), twist = _deflated(phi.preimage(fixed).without_roots_of(fixed))
    return _Points(form, twist)


def _in_affine_line(phi: RationalMap, points: _Points) -> Anchor:
    """Return an anchor at these points with none at infinity. Its ``beta`` is still to be set."""
    K, (form, twist), section = phi.field, points, None
    if twist:
        exponent = int(K.characteristic()) ** twist
        phi = phi.frobenius_image(exponent)
    poly = form.poly
    if form.order_at_infinity():
        if is_finite_field(K) and not any(map(poly, elements(K))):
            degree = next(n for n in count(2) if K.order() ** n > form.degree)
            extension = finite_extension(K, degree)
            phi, poly = phi.base_change(*extension), extension.lift(poly)
            section = finite_section(K, *extension)
        m: Moebius = next(e for e in elements(phi.field) if poly(e)), 1, 1, 0
        phi, poly = phi.conjugate(m), Form(poly, form.degree).transform(m)
    return Anchor(phi, poly.monic(), poly.parent().zero(), twist, section)
