"""The quotient of the line by the group of a map, over the map's own field K.

Let G be the group of the automorphisms of phi over the separable closure of K. It is the absolute
group, unless K is imperfect. Galois permutes G, so the quotient line is a curve of genus 0 over K.
It has rational points, and so the quotient is a map pi = A/B over K, of degree the order of G.

1. A conjugation from phi to psi is known by its value at a base point x of psi, and generates the
   same field as that value (see :mod:`.frames`). The separable ones are a coset of G, or there are
   none. So their values are a fibre of pi without repeated roots, or there are none.
2. For psi = phi that fibre is the orbit of x. Two different orbits span the *pencil* of all
   fibres. Its echelon basis is unique, and so it is over K even if the base points are not.
3. As phi commutes with G, the forms A(phi) and B(phi) are pulled back by pi. That gives the map h
   with pi o phi = h o pi.

Any basis of the pencil will do. The one taken has the rational branch points among infinity, 0 and
1, which keeps h and the twists small. If there are three, 1 has the fewest points above it.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import count
from typing import NamedTuple

from ...algorithms.line.frames.base_points import base_frames
from ...algorithms.line.frames.coefficients import Frame
from ...algorithms.line.frames.locus import Locus
from ...algorithms.solver import solve
from ...arithmetic import (
    finite_extension,
    finite_section,
    is_finite_field,
    kind_of,
    polynomial_ring,
    polynomials,
)
from ...arithmetic.polynomials.linear_algebra import null_space
from ...core import limits
from ...core.types import Element, Polynomial
from ...geometry.forms import Form, only_possible_images, wronskian
from ...geometry.rational_map import RationalMap
from ...models.small import small_conjugate
from .scaling import balancing_scale

#: The forms A and B.
Pencil = tuple[Form, Form]


class Branch(NamedTuple):
    """One rational branch point or all other ``points``, and the distinct points ``above`` them."""

    points: Form
    above: Form


def fibres(phi: RationalMap, psi: RationalMap) -> Iterator[Form]:
    """Yield for each base point of ``psi`` the form of step 1. The maps are conjugate over the
    closure. The form has degree 0 if no conjugation is separable."""
    size, generic = solve(phi, psi).absolute_count(), Frame.generic(phi)
    for base in base_frames(psi):
        locus = Locus(phi, psi, base, generic)
        locus.tighten(phi.degree + 1, size)  # with all weights, or that many roots, it is exact
        form = locus.form().radical()
        inseparable = polynomials.gcd(form.poly, form.poly.derivative())
        yield form.over(Form(inseparable, inseparable.degree()))


def echelon_pencil(phi: RationalMap) -> Pencil:
    """Return the echelon basis of step 2, in which B is the fibre through infinity."""
    K, order = phi.field, solve(phi, phi).absolute_count()
    R = polynomial_ring(K)
    limits.QUOTIENT_DEGREE.check(order)
    if order == 1:
        return Form(R.gen(), 1), Form(R.one(), 1)
    # Fewer than this are fixed, have a stabiliser or are zeros of a vector field, or lie in one
    # orbit. So a field with as many elements has two orbits of base points.
    needed = 3 * order + phi.degree + 3
    if is_finite_field(K) and K.order() < needed:
        extension = finite_extension(K, next(n for n in count(2) if K.order() ** n >= needed))
        section, above = finite_section(K, *extension), echelon_pencil(phi.base_change(*extension))
        a, b = (R(list(map(section, form.poly.monic().list()))) for form in above)
        return Form(a, order), Form(b, order)
    orbits = fibres(phi, phi)
    a, n = next(orbits)
    b = next(form.poly for form in orbits if not polynomials.are_proportional(form.poly, a))
    a, b = (a, b * a[n] - a * b[n]) if a[n] else (b, a)
    a = a * b.leading_coefficient() - b * a[b.degree()]
    return Form(polynomials.primitive(a), n), Form(polynomials.primitive(b), n)


def branches(pi: Pencil) -> list[Branch]:
    """Return the branch points of a quotient, those with the fewest points above them first."""
    special, (A, B) = wronskian(*pi).radical(), pi
    if not special.degree:
        return []
    S, R, n = special.poly, A.poly.parent(), A.degree
    monomials = [(R.one(), R.base_ring().one())]  # in A and B: modulo S, and at infinity
    for k in count(1):
        monomials = [
            (x * form.poly % S, y * form.poly[n])
            for (x, y), form in zip([*monomials, monomials[-1]], [B] * k + [A])
        ]
        rows = [[x[i] for x, _ in monomials] for i in range(S.degree())]
        rows += [[y for _, y in monomials]] * special.order_at_infinity()
        if relations := null_space(R.base_ring(), rows, k + 1):
            break
    whole = Form(R(relations[0]), k)
    factors = [Form(R([-u, v]), 1) for u, v in whole.rational_points()]
    if len(factors) < k:
        rest = reduce(Form.over, factors, whole)
        factors.append(Form(rest.poly.monic(), rest.degree))
    found = [Branch(factor, special.gcd(factor.at(A, B))) for factor in factors]
    return sorted(found, key=lambda branch: (branch.above.degree, branch.above.poly.degree()))


def coordinates(pi: Pencil, fibre: Polynomial) -> tuple[Element, Element]:
    """Return the point (u : v) that a fibre lies above."""
    rows = [[pi[1].poly[i], pi[0].poly[i], fibre[i]] for i in range(pi[0].degree + 1)]
    u, v, _ = null_space(fibre.base_ring(), [row for row in rows if any(row)], 3)[0]
    return -u, v


def placed_pencil(phi: RationalMap) -> Pencil:
    """Return the basis of the pencil that has the branch points in good places."""
    pi = echelon_pencil(phi)
    n, special = pi[0].degree, branches(pi)
    rational = [branch.points.at(*pi).poly for branch in special if branch.points.degree == 1]
    if len(rational) > 1:
        B, A = (Form(polynomials.primitive(poly), n) for poly in rational[-2:])
        u, v = coordinates((A, B), rational[0]) if len(rational) > 2 else (1, 1)
        return Form(A.poly * v, n), Form(B.poly * u, n)
    if rational and rational[0].degree() == n:
        pi = pi[1], Form(polynomials.primitive(rational[0]), n)
        special = branches(pi)
    others = [branch.points.poly for branch in special if branch.points.degree > 1]
    if not others:
        return pi
    return _reduced(pi, others[0]) if others[0].degree() == 3 else _centred(pi, others[0])


def _reduced(pi: Pencil, cubic: Polynomial) -> Pencil:
    """Return the basis in which three branch points, and so the map z - 3F/F', are small."""
    K, slope, ((a, n), (b, _)) = cubic.base_ring(), cubic.derivative(), pi
    if is_finite_field(K) or not K(3):
        return pi
    values = [c for x in (slope.shift(1) - cubic * 3, slope) for c in x.padded_list(3)]
    values = list(kind_of(K).integral_multiple(values))
    p, q, r, s = map(K, small_conjugate(RationalMap(K, values[:3], values[3:]))[1])
    return Form(a * s - b * q, n), Form(b * p - a * r, n)


def _centred(pi: Pencil, monic: Polynomial) -> Pencil:
    """Return the basis in which some branch points have the sum 0, and a small polynomial."""
    K, k, ((a, n), (b, _)) = monic.base_ring(), monic.degree(), pi
    mean: Element = -monic[k - 1] / K(k) if K(k) else K.zero()
    scale = balancing_scale(K, list(enumerate(monic(monic.parent()([mean, 1])).list())))
    return Form(a - b * mean, n), Form(b * scale, n)


def induced_map(phi: RationalMap, pi: Pencil) -> RationalMap:
    """Return the map h of step 3."""
    limits.DEGREE.check(phi.degree * pi[0].degree)
    images = only_possible_images([phi.preimage(form).poly for form in pi], phi.degree, *pi)
    return phi.over(phi.field, [c for image in images for c in image.padded_list(phi.degree + 1)])
