"""One family over K[t] that holds the twists of a map phi of degree at least 2.

G and pi are those of :mod:`.quotients`. A *frame* is a matrix m(y) over K(y) with m(ay) = a m(y)
in PGL2 for each a in G. The conjugate of phi by m(y) does not change when G moves y. So it is
over K(t) for t = pi(y), and with coprime coefficients in K[t] it is the family F.

**Theorem.** Each good member of F is a twist of phi. If K is infinite, each twist is conjugate over
K to a good member.

1. Let the member at t0 be good, and pi(y0) = t0. Then phi and its conjugate by m(y) both have good
   reduction at the place y0 of the function field. Up to matrices that are invertible there, m is
   z -> cz with c integral. If c vanished at y0, the conjugate would reduce to degree at most 1. So
   m(y0) is invertible, and the member is the conjugate of phi by it.
2. If a in G fixes y0, then a m(y0) = m(y0), so a = 1. Hence pi is not ramified at y0, and y0 is
   separable over K. The member is a twist.
3. Let psi over K be the conjugate of phi by a separable n. An element s of the Galois group has
   s(n) = a n for some a in G. For x in K and y = n(x) also s(y) = a y. So t = pi(y) is in K, and
   s fixes m(y)^-1 n, which conjugates the member at t to psi. All but finitely many x give a finite
   t and an invertible m(y).

**The frame** sends 0 to y, and infinity to v(y) for a map v that commutes with G and is not the
identity. Its derivative at 0 is a vector field that G keeps. Those three data determine it, so it
is a frame. The choices only keep F small.

- v(y) is the polar of y with respect to the least set of points, of a size that is not 0 in K,
  above a rational branch point or all the others. Failing that the set is the fibre B, or else v
  is phi.
- The vector field is Q(t) d/dt, where Q has degree 2, and vanishes at the branch points. If those
  are not two, a power of the last rational one, or of infinity, makes up the degree.
- If G is cyclic and fixes two rational points, the frame is z -> yz in their coordinate.
"""

from __future__ import annotations

from functools import reduce
from itertools import accumulate
from math import gcd
from typing import NamedTuple

from ...arithmetic import Extension, kind_of, polynomials
from ...core.guard import printed
from ...core.types import Element, Moebius, Polynomial
from ...geometry import pgl
from ...geometry.forms import Form, only_possible_images, wronskian
from ...geometry.rational_map import RationalMap
from ...geometry.taylor import transformed
from .quotients import Branch, Pencil, branches, coordinates, fibres, placed_pencil
from .scaling import balancing_scale, short_multiple

#: Of so many parameters for one twist the shortest is returned.
_PARAMETERS_TRIED = 3


class TwistFamily(NamedTuple):
    """The family of ``phi``. Its coefficients, the ``entries``, are polynomials in t = pi(y)."""

    phi: RationalMap
    pi: Pencil
    entries: list[Polynomial]

    def member(self, t: Element) -> RationalMap | None:
        """Return the member at ``t`` if it is good."""
        K, size = self.phi.field, self.phi.degree + 1
        values = kind_of(K).integral_multiple([poly(K(t)) for poly in self.entries])
        psi = RationalMap.in_lowest_terms(K, values[:size], values[size:])
        return psi if psi.degree == self.phi.degree else None

    def parameter(self, psi: RationalMap) -> Element | None:
        """Return a short t of step 3, or None if ``psi`` is no twist.

        The field is infinite, and ``psi`` is conjugate to ``phi`` over its closure.
        """
        found: list[Element] = []
        for fibre, size in fibres(self.phi, psi):
            if not size:
                return None
            u, v = coordinates(self.pi, fibre)
            if v and self.member(u / v):
                found.append(u / v)
            if len(found) == _PARAMETERS_TRIED:
                break
        return min(found, key=lambda t: len(printed(t)))

    def base_change(self, extension: Extension) -> TwistFamily:
        """Return the same family over an extension."""
        A, B = (Form(extension.lift(form.poly), form.degree) for form in self.pi)
        entries = list(map(extension.lift, self.entries))
        return TwistFamily(self.phi.base_change(*extension), (A, B), entries)


def twist_family(phi: RationalMap) -> TwistFamily:
    """Return the family F. It is ``phi`` itself if G is trivial."""
    K, d, pi = phi.field, phi.degree, placed_pencil(phi)
    R, n = pi[0].poly.parent(), pi[0].degree
    if n == 1:
        return TwistFamily(phi, pi, [R([c]) for c in phi.entries()])
    special = branches(pi)
    weights = [*range(d + 1), *range(1, d + 2)]
    m, up, down = _frame(phi, pi, special)
    entries = _images(_coprime(_conjugate(phi, m)), weights, up, down, pi)
    if len(special) == 2 and all(branch.points.degree == 1 for branch in special):
        scale = balancing_scale(K, [term for x in entries for term in enumerate(x.list())])
        pi, entries = (pi[0], Form(pi[1].poly * scale, n)), [x(R([0, scale])) for x in entries]
    scale = balancing_scale(K, [(w, c) for w, x in zip(weights, entries) for c in x.list()])
    return TwistFamily(phi, pi, _shortened([x * scale**w for w, x in zip(weights, entries)]))


def _images(
    forms: list[Polynomial], weights: list[int], up: Polynomial, down: Polynomial, pi: Pencil
) -> list[Polynomial]:
    """Scale coefficients by up/down, and write them as coprime polynomials in t.

    For a sparse map all are polynomials in a power of y, and that stands for y.
    """
    R, times, polys = up.parent(), polynomials.product, [*forms, up, down, *(x.poly for x in pi)]
    step = gcd(*[e for x in polys for e in x.dict()])
    *forms, up, down, a, b = (R(x.list()[::step]) for x in polys)
    ups, downs = (list(accumulate([R.one(), *[x] * weights[-1]], times)) for x in (up, down))
    forms = _coprime([x and times(x, times(ups[w], downs[-1 - w])) for w, x in zip(weights, forms)])
    n = pi[0].degree // step
    return only_possible_images(forms, max(x.degree() for x in forms) // n, Form(a, n), Form(b, n))


def _frame(
    phi: RationalMap, pi: Pencil, special: list[Branch]
) -> tuple[Moebius, Polynomial, Polynomial]:
    """Return the frame, as a matrix of polynomials that follows a scaling by a ratio of two."""
    K, R = phi.field, pi[0].poly.parent()
    y, one, sets = R.gen(), R.one(), [branch.above for branch in special]
    if [S.degree for S in sets] == [1, 1]:
        far, near = (polynomials.primitive(S.poly) for S in sets)
        return tuple(R([c]) for c in (far[0], -near[0], -far[1], near[1])), near, far
    if S := next((S for S in [*sets, pi[1]] if K(S.degree)), None):
        v = S.poly * S.degree - S.poly.derivative().shift(1), -S.poly.derivative()
    else:
        v = phi.polynomials()
    points = [branch.points for branch in special]
    Q = reduce(Form.times, points)
    last = next((form for form in reversed(points) if form.degree == 1), Form(one, 1))
    up = Q.times(last.power(max(2 - Q.degree, 0))).at(*pi).poly
    down = last.power(max(Q.degree - 2, 0)).at(*pi).times(wronskian(*pi)).poly
    up, down = _coprime([up, polynomials.product(down, v[0] - v[1].shift(1))])
    return (v[0], y, v[1], one), polynomials.primitive(up), polynomials.primitive(down)


def _conjugate(phi: RationalMap, m: Moebius) -> list[Polynomial]:
    """Return the coefficients of the conjugate by a matrix of polynomials."""
    R = m[0].parent()
    images = (transformed([R([x]) for x in form], m) for form in (phi.f, phi.g))
    f, g = zip(*[pgl.apply(pgl.adjugate(m), pair) for pair in zip(*images)])
    return [*f, *g]


def _coprime(polys: list[Polynomial]) -> list[Polynomial]:
    common = reduce(polynomials.gcd, polys)
    return [x // common for x in polys] if common.degree() > 0 else polys


def _shortened(polys: list[Polynomial]) -> list[Polynomial]:
    """Return a multiple of some polynomials that has small integral coefficients."""
    R, length = polys[0].parent(), max(x.degree() for x in polys) + 1
    values = short_multiple(R.base_ring(), [c for x in polys for c in x.padded_list(length)])
    return [R(values[i : i + length]) for i in range(0, len(values), length)]
