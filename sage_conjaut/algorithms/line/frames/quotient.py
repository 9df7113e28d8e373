"""Prove that every candidate of a locus is a conjugation, without building its field.

The candidates for two base points are the roots of forms H0 and H1 of degree n. If they are all
conjugations, pi = H0/H1 is the quotient of the line by Aut(phi). The converse is tested, in
characteristic 0 or above both 2n and d + 1, where every cover here is tame:

1. In each fibre of pi all points have the same ramification index. Then pi is an orbifold cover
   by a simply connected curve, so it is the quotient by a group G of n Moebius maps, and the
   branch points with their indices determine it up to a Moebius map of the source.
2. The roots of fix, and those of the divergence a_1, make up whole fibres for each multiplicity.
   So G multiplies each of the two forms by a scalar.
3. The function pi' fix/a_1 takes one nonzero value on the fibre H0 = 0. So the scalars agree.

As a_1 = (d + 1) g + fix', the two forms determine the map, and G lies in Aut(phi). If the same
data are found for psi, the Moebius map that matches the two covers conjugates phi to psi. Either
way Conj has at least n elements, and n is also the upper bound.
"""

from __future__ import annotations

from itertools import islice

from ....arithmetic import polynomials
from ....core.types import Element, Polynomial
from ....geometry.forms import Form, only_possible_images, wronskian
from ....geometry.rational_map import RationalMap
from .base_points import base_frames
from .coefficients import Frame
from .locus import Locus

#: How many base points are tried in the search for further orbits.
_BASE_POINTS_TRIED = 12


def applies(locus: Locus) -> bool:
    """Return whether the characteristic allows the test."""
    p = locus.phi.field.characteristic()
    return bool(p == 0 or p > 2 * (locus.h.degree() + 1 + locus.phi.degree))


def is_exact(locus: Locus) -> bool:
    """Return True if every root of the locus is proved to give a conjugation."""
    phi, psi, base = locus.phi, locus.psi, locus.base
    pencils = _pencils(locus)
    if pencils is None:
        return False
    target = _Cover(*pencils[-1])
    value = target.slope(psi, base.y)
    data = target.describe(psi, value)
    if data is None:
        return False
    return psi is phi or bool(_Cover(*pencils[0]).describe(phi, value) == data)


def _pencils(locus: Locus) -> list[tuple[Form, Form]] | None:
    """Return (H0, H1) for phi and then for psi, scaled so that a third orbit is H0 + H1."""
    phi, psi = locus.phi, locus.psi
    maps = [phi] if psi is phi else [phi, psi]
    shared = locus.generic.modulus is None
    generics = [locus.generic if shared and f is phi else Frame.generic(f) for f in maps]

    def candidates(i: int, base: Frame) -> Form:
        other = Locus(maps[i], psi, base, generics[i])
        other.tighten(locus.weight, n)
        return other.form()

    n = (first := locus.form()).degree
    orbits = [[first, *(candidates(i, locus.base) for i in range(1, len(maps)))]]
    if orbits[0][-1].degree != n:
        return None
    for base in islice(base_frames(psi), _BASE_POINTS_TRIED):
        if all(orbit[-1].poly(base.y) for orbit in orbits):
            forms = [candidates(i, base) for i in range(len(maps))]
            if any(form.degree < n for form in forms):
                return None  # Conj, or Aut, has fewer than n elements
            if all(form.degree == n for form in forms):
                if psi is phi:
                    return [(orbits[0][0], forms[0])]
                orbits.append(forms)
                if len(orbits) == 3:
                    scaled = [_scale(*triple) for triple in zip(*orbits)]
                    return None if None in scaled else [pair for pair in scaled if pair]
    return None


def _scale(first: Form, second: Form, third: Form) -> tuple[Form, Form] | None:
    """Scale two forms so that their sum is a multiple of the third, judging by two terms."""
    a, b, c = first.poly, second.poly, third.poly
    i = a.degree()
    j = (b * a[i] - a * b[i]).degree()
    if j < 0:
        return None
    u, v = c[i] * b[j] - c[j] * b[i], a[i] * c[j] - a[j] * c[i]
    if not u or not v:
        return None
    u, v = polynomials.primitive(a.parent()([u, v])).list()
    return Form(a * u, first.degree), Form(b * v, second.degree)


class _Cover:
    """The map pi = top/bottom of the line."""

    def __init__(self, top: Form, bottom: Form) -> None:
        self.top, self.bottom = top, bottom
        self.wronskian = wronskian(top, bottom)

    def slope(self, phi: RationalMap, x: Element) -> Element:
        """Return pi' fix/a_1 at ``x``, or 0 if that is not finite."""
        below = self.bottom.poly(x) ** 2 * phi.divergence().poly(x)
        return below and self.wronskian.poly(x) * phi.fixed_point_form().poly(x) / below

    def describe(self, phi: RationalMap, slope: Element) -> object:
        """Return the images of the branch points and of the two forms, or None if a test fails."""
        if self.top.gcd(self.bottom).degree:
            return None
        fix, divergence = phi.fixed_point_form(), phi.divergence()
        ramified = self.wronskian.layers()
        divisors = [ramified, fix.layers()]
        if divergence.poly:
            divisors.append(divergence.layers())
            if not slope or not self._has_slope(fix, divergence, slope):
                return None
        data = {}
        for i, divisor in enumerate(divisors):
            for multiplicity, points in divisor.items():
                fibres = points
                if divisor is ramified:
                    fibres = points.power(multiplicity + 1)
                else:
                    for excess, critical in ramified.items():
                        fibres = fibres.times(points.gcd(critical).power(excess))
                image = self._image(fibres)
                if image is None:
                    return None
                data[i, multiplicity] = image
        return data, bool(divergence.poly)

    def _has_slope(self, fix: Form, divergence: Form, slope: Element) -> bool:
        """Return whether pi' fix/a_1 equals ``slope`` at every root of ``top``."""
        (top, n), bottom = self.top, self.bottom.poly
        if not top[n]:
            above = self.wronskian.poly[2 * n - 2] * fix.poly[fix.degree]
            if above != slope * bottom[n] ** 2 * divergence.poly[divergence.degree]:
                return False
        # At a finite root of top, pi' = top'/bottom.
        v, u = polynomials.primitive(top.parent()([slope, 1])).list()
        difference = top.derivative() * fix.poly * u - bottom * divergence.poly * v
        return bool(polynomials.gcd(top, difference).degree() == top.degree())

    def _image(self, form: Form) -> tuple[Polynomial, int] | None:
        """Return the form B, made monic, with ``form`` = B(top, bottom), if there is one."""
        k, remainder = divmod(form.degree, self.top.degree)
        if remainder:
            return None
        [image] = only_possible_images([form.poly], k, self.top, self.bottom)
        if not image:
            return None
        value = Form(polynomials.primitive(image), k).substitute(self.top.poly, self.bottom.poly)
        return (image.monic(), k) if polynomials.are_proportional(value, form.poly) else None
