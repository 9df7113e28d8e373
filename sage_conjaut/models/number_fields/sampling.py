"""A good coordinate at an infinite place for a map of high degree, from a few of its values.

A change of coordinate takes d^2 long products, and a value only d short ones. The coordinate is
x + y z, for a centre x and a radius y > 0. It starts at the cluster of roots that
:mod:`..rational.approach` describes, with the radius at which the map is least. The vectors at
which F and D are below a bound make up a body, and each further step takes its ellipsoid of inertia
towards a ball. All of this is floating point, and only chooses among exact conjugates.
"""

from __future__ import annotations

import cmath
from itertools import combinations
from math import exp, log, pi, sqrt
from operator import itemgetter
from typing import Callable

from sage.all import pari

from ...arithmetic.dedekind.infinite_places import exact_exp, logs, rounded
from ...core.types import Element

#: Points of the sphere that have equal areas about them.
_POINTS = [
    cmath.rect(sqrt((4 + height) / (4 - height)), k * pi / 6)
    for height in (-3, -1, 1, 3)
    for k in range(1, 12, 2)
]

#: There are at most so many steps, and one that is shorter than this in the hyperbolic metric is
#: the last.
_STEPS, _LAST_STEP = 64, 0.03

#: A point weighs as its distance in the body to this power. Inertia has 6, which overshoots.
_INERTIA = 4

#: The value at m 2^k, by Horner's rule. A short integer m keeps the products cheap.
_value = pari("(v, m, k) -> my(s = 0); forstep(i = #v, 1, -1, s = shiftmul(s * m, k) + v[i]); s")


def sampled_frame(values: Callable[[int], Element], is_real: bool) -> Element:
    """Return the matrix for one place, given F and D to any precision."""
    forms = _Forms(values)
    starts = (forms.lowest_above(x.real() if is_real else x) for x in forms.clusters())
    _, x, t = min(starts, key=itemgetter(0))
    for _ in range(_STEPS):
        sizes = [forms.size(x, t, s) for s in _POINTS]
        lengths = (exp((min(sizes) - size) / forms.degree) for size in sizes)
        weights = [r**_INERTIA / (1 + abs(s) ** 2) for r, s in zip(lengths, _POINTS)]
        mean = sum(w * s for w, s in zip(weights, _POINTS)) / sum(weights)
        variance = sum(w * abs(s - mean) ** 2 for w, s in zip(weights, _POINTS)) / sum(weights)
        step = log(max(variance, 0.01)) / 2
        m, k = _point(x, t, mean.real if is_real else mean)
        x, t = m * pari(2) ** k, t + step
        if abs(mean) + abs(step) < _LAST_STEP:
            break
    root = exact_exp(t / 2)
    return pari.matrix(2, 2, [root, x / root, 0, 1 / root])


def _point(x: Element, t: float, s: complex) -> tuple[Element, int]:
    """Return a short complex integer m and a k for which m 2^k is near x + exp(t) s."""
    unit = pari(2) ** (k := int(t / log(2)) - 16)
    return rounded(x / unit) + rounded(pari(s) * (exact_exp(t) / unit)), k


def _lowest(convex: Callable[[float], float]) -> float:
    """Return where a convex function is least, to within 1."""

    def rises(t: float) -> bool:
        return convex(t + 0.5) > convex(t - 0.5)

    at_zero = rises(0)
    near, far = 0.0, -1.0 if at_zero else 1.0
    while rises(far) == at_zero:
        near, far = far, 2 * far
    while abs(far - near) > 1:
        middle = (near + far) / 2
        near, far = (middle, far) if rises(middle) == at_zero else (near, middle)
    return (near + far) / 2


class _Forms:
    """F and D at one place, to a precision that grows as their values need."""

    def __init__(self, values: Callable[[int], Element]) -> None:
        self._values, self._precision = values, 256
        self._refine()

    def _refine(self) -> None:
        self._precision *= 4
        entries = list(self._values(self._precision) * pari(1.0).bitprecision(self._precision))
        self.degree = d = len(entries) // 2 - 1
        self._rows = pari(entries[: d + 2]), pari(entries[d + 2 :])
        self._tops = [max(logs(row)) for row in self._rows]

    def clusters(self) -> list[Element]:
        """Return the roots of the derivatives of degree 2. One is in a cluster, if any is."""
        while True:
            F, D = self._rows  # and as D = F' + (d + 1) g, the next is a multiple of g
            g = [x - (i + 1) * F[i + 1] for i, x in enumerate([*D, 0])]
            roots = [x for row in (F, D, g) for x in _roots_of_derivative(row)]
            pairs = (logs(pari([x - y, x])) for x, y in combinations(roots, 2))
            # A square root halves the precision, and exact agreement shows at none.
            is_resolved = all(gap - size > -self._precision / 4 for gap, size in pairs)
            if is_resolved or self._precision > 4 * self._tops[0] / self.degree:
                return roots or [pari(0)]
            self._refine()

    def lowest_above(self, x: Element) -> tuple[float, Element, float]:
        """Return about the least size at a centre, that, and the logarithm of the radius."""

        def size(t: float) -> float:
            return max(self.size(x, t, s) for s in (0.6 + 0.8j, -0.8 + 0.6j))

        return size(t := _lowest(size)), x, t

    def size(self, x: Element, t: float, s: complex) -> float:
        """Return the logarithm of the map in a coordinate, at the unit vector above ``s``."""
        (m, k), d, scale = _point(x, t, s), self.degree, -(t + log(1 + abs(s) ** 2)) / 2
        outside = max(0.0, logs(pari([m]))[0] + k * log(2))
        while True:
            found, noise = [], []
            values = logs(pari([_value(row, m, k) for row in self._rows]))
            for n, value, top in zip((d + 1, d - 1), values, self._tops):
                found.append(value + n * scale)
                noise.append(top + n * (outside + scale) - self._precision * log(2))
            if max(found) > max(noise) + 20:
                return max(found)
            self._refine()
            m += 1  # at a common root of F and D no precision would do


def _roots_of_derivative(form: Element) -> list[Element]:
    if (n := len(form) - 1) == 1:
        return [-form[0] / form[1]] if form[1] else []
    c, b, a = 2 * form[n - 2], 2 * (n - 1) * form[n - 1], n * (n - 1) * form[n]
    if not a:
        return [-c / b] if b else []
    spread = (b * b - 4 * a * c).sqrt()
    return [(sign * spread - b) / (2 * a) for sign in (1, -1)]
