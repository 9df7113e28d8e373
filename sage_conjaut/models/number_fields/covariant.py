"""The coordinate at an infinite place in which a map is smallest, in floating point.

The size is the norm of the two forms that unitary matrices keep. In terms of the fixed-point form F
and the divergence D its square is that of F plus that of D/sqrt(d (d + 1)). Its logarithm is convex
on the hyperbolic space of coordinates [KN1979]_. Each step goes along the steepest geodesic to its
lowest point. From far away all roots look like one, and the first step goes nearly all the way.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial
from itertools import chain
from math import comb, exp, log
from typing import Callable

from sage.all import pari

from ...arithmetic.dedekind.infinite_places import InfinitePlaces, bits, logs
from ...core.types import Element
from ...geometry.covariants import basic_forms
from ...geometry.taylor import substituted
from ..integral import Model
from .sampling import sampled_frame

#: From this degree on the coordinate is found by :mod:`.sampling`.
SAMPLED_DEGREE = 24

#: It gives the start too, if a matrix may have entries of so many bits. Towards a fixed point, as
#: for a shifted polynomial, the steps here gain only a few bits each.
_FAR_BITS = 128

#: A step that lowers the logarithm of the norm by less than this is the last.
_LAST_GAIN = 2e-3


def frames(places: InfinitePlaces, model: Model) -> list[Element]:
    """Return for each place a matrix of determinant 1 that conjugates to a nearly least norm."""
    table = cache(partial(places.values, [*chain(*basic_forms(model.f, model.g))]))

    def values(i: int, precision: int) -> Element:
        return table(precision)[i]

    every = [partial(values, i) for i in range(len(places.weights))]
    if model.degree >= SAMPLED_DEGREE:
        return [sampled_frame(at, i < places.real) for i, at in enumerate(every)]
    if bits(places.order.columns(model.entries())) < _FAR_BITS * (model.degree + 1):
        return [best_frame(at)[0] for at in every]
    return [best_frame(at, sampled_frame(at, i < places.real))[0] for i, at in enumerate(every)]


def best_frame(values: Callable[[int], Element], start: Element = None) -> tuple[Element, int]:
    """Return the matrix for one place and the bits used, given F and D to any precision."""
    frame, precision = pari.matid(2), 256
    if start is not None:
        frame, precision = start, precision + len(values(precision)) * (bits(start) + 2)
    while True:
        frame, is_done = _descend(values(precision), frame, precision)
        if is_done:
            return frame, precision
        precision *= 4


def _descend(entries: Element, frame: Element, precision: int) -> tuple[Element, bool]:
    """Return a better frame, and whether the precision was enough to finish."""
    values, d = list(entries), len(entries) // 2 - 1
    forms = values[: d + 2], values[d + 2 :]
    divisors = [comb(d + 1, i) for i in range(d + 2)]
    divisors += [comb(d - 1, i) * d * (d + 1) for i in range(d)]
    weights = [*range(-d - 1, d + 2, 2), *range(1 - d, d, 2)]
    raised = [*range(1, d + 2), 0, *range(1, d)]
    top, least = max(logs(entries)), float("inf")

    def at(m: Element) -> list[Element]:
        entries = m[0, 0], m[0, 1], m[1, 0], m[1, 1]
        return [c for form in forms for c in substituted(form, entries)]

    values = at(frame)
    while True:
        diagonal = sum(c.norm() * w / n for c, w, n in zip(values, weights, divisors)) / 2
        neighbours = zip(values, values[1:], raised, divisors)
        corner = sum(c.conj() * x * k / n for c, x, k, n in neighbours)
        frame = (frame * _rotation(diagonal, corner, precision)).bitprecision(precision)
        values = at(frame)
        noise = top + ((bits(frame) + 1.5) * (d + 1) - precision) * log(2)
        sizes = [max(x, noise) - log(n) / 2 for x, n in zip(logs(pari(values)), divisors)]
        if max(sizes) < noise + 40:
            return frame, False
        t, size = _lowest_point(sizes, weights)
        scale = pari(t).exp().bitprecision(precision)
        frame *= pari.matdiagonal([scale, 1 / scale])
        if size < noise + abs(t) * (d + 1) + 40:
            return frame, False
        if size > least - _LAST_GAIN:
            return frame, True
        values, least = [c * scale**w for c, w in zip(values, weights)], size


def _rotation(diagonal: Element, corner: Element, precision: int) -> Element:
    """Return a unitary matrix that sends 0 to the end of the steepest geodesic."""
    if not corner:
        return pari.matid(2)
    diagonal, corner = pari([diagonal, corner]).bitprecision(precision)
    radius = (diagonal**2 + corner.norm()).sqrt(precision=precision)
    x, y = (-corner.conj(), radius + diagonal) if diagonal > 0 else (radius - diagonal, -corner)
    length = (x.norm() + y.norm()).sqrt(precision=precision)
    return pari.matrix(2, 2, [y.conj(), x, -x.conj(), y]) / length


def _lowest_point(sizes: Sequence[float], weights: Sequence[int]) -> tuple[float, float]:
    """Return the t at which the vector of the exp(size + weight t) is shortest, and the logarithm
    of its length there."""
    high = max(sizes) - min(sizes) + 1
    low = -high
    while True:
        t = (low + high) / 2
        top = max(moved := [x + w * t for x, w in zip(sizes, weights)])
        squares = [exp(2 * (x - top)) for x in moved]
        if high - low < 0.01:
            return t, top + log(sum(squares)) / 2
        low, high = (low, t) if sum(x * w for x, w in zip(squares, weights)) > 0 else (t, high)
