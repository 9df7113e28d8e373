"""A picture of the real points of a locus. Floating point draws the answer and decides none."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle
from math import cos, inf, sin, tau
from typing import Any, Callable

from sage.all import AA, ZZ, Graphics, implicit_plot, latex, line, point

from ..arithmetic import is_number_field, working_field
from ..arithmetic.ideals.zeros import all_zeros
from ..arithmetic.polynomials.multivariate import evaluate
from ..arithmetic.polynomials.multivariate_factors import factorization
from ..compat.private_names import set_show_options
from ..conversion.families import working_ideal
from ..core.types import Element
from .symmetries import COLOURS, MARKERS, place_legend

_BAD = "bad"
_GRID = 300

_Point = tuple[float, ...]


def plot_locus(
    parts: list[tuple[str, Any]], bad: Element, ranges: Sequence[Any], options: dict[str, Any]
) -> Graphics:
    """Return the picture described in ``plot``, for prime ideals with their labels."""
    A = bad.parent()
    if A is ZZ or A.ngens() > 2 or not is_number_field(k := A.base_ring()):
        raise TypeError(
            f"a plot needs one or two real parameters, and this locus is in {A}; print its "
            "table, or take a family with such parameters"
        )
    if not AA.has_coerce_map_from(k):
        raise TypeError(f"{k} is not a field of real numbers; make it with a real embedding=")
    factors = [(_BAD, A.ideal(factor)) for factor in _factors(bad)]
    curves: dict[str, list[Any]] = {}
    points: dict[str, list[_Point]] = {}
    for label, ideal in factors + [part for part in parts if not part[1].is_zero()]:
        is_curve = len(ideal.gens()) < A.ngens()
        curves.setdefault(label, []).extend(ideal.gens() if is_curve else [])
        found = points.setdefault(label, [])
        if not is_curve:
            found += _real_points(A, ideal.gens())
        elif label != _BAD:
            found += _isolated_points(ideal.gens()[0])
    window = _parameter_ranges(A, ranges, [x for some in points.values() for x in some])
    across, up = (*window, (-1, 1))[:2]
    picture = Graphics() if window[1:] else line([(x, 0) for x in across], color="black")
    styles = zip(cycle(COLOURS), cycle(MARKERS))
    for label in points:
        colour, marker, depth = ("#aaaaaa", "X", 3) if label == _BAD else (*next(styles), 5)
        legend = {"legend_label": label, "color": colour}
        for curve in curves[label]:
            value = _in_doubles(curve)
            picture += implicit_plot(value, across, up, color=colour, plot_points=_GRID)
        if curves[label]:  # a line without length, for the legend alone
            picture += line([(across[0], up[0])] * 2, **legend)
            del legend["legend_label"]
        if marks := [(*x, 0)[:2] for x in points[label]]:
            picture += point(marks, size=50, marker=marker, zorder=depth, **legend)
    picture.set_axes_range(*across, *up)
    picture.set_aspect_ratio("automatic")
    place_legend(picture)
    labels = [*(f"${latex(x)}$" for x in A.gens()), ""][:2]
    usual = {"frame": True, "axes": False, "axes_labels": labels, "aspect_ratio": "automatic"}
    usual.update({} if window[1:] else {"ticks": [None, []], "figsize": (6, 1.6)})
    if parts and parts[0][1].is_zero():
        usual["title"] = f"general member: {parts[0][0]}"
    set_show_options(picture, {**usual, **options})
    return picture


def _factors(poly: Element) -> list[Element]:
    A = poly.parent()
    (working,) = working_ideal(A, [poly]).generators()
    outward = working_field(A.base_ring()).outward
    return [A(evaluate(factor, A.gens(), outward)) for factor, _ in factorization(working)]


def _real_points(A: Any, equations: Sequence[Element]) -> list[_Point]:
    ideal, outward = working_ideal(A, equations), working_field(A.base_ring()).outward
    found = []
    for modulus, coordinates in all_zeros(ideal, ideal.ring.gens()):
        poly, *values = (AA["x"]([outward(c) for c in p.list()]) for p in (modulus, *coordinates))
        found += [tuple(float(x(root)) for x in values) for root, _ in poly.roots()]
    return sorted(found)


def _isolated_points(curve: Any) -> list[_Point]:
    """Return the singular points around which the sign does not change."""
    value = _in_doubles(curve)
    circle = [(cos(tau * i / 720) / 100, sin(tau * i / 720) / 100) for i in range(720)]
    points = _real_points(curve.parent(), [curve, *curve.gradient()])
    return [(x, y) for x, y in points if len({value(x + u, y + v) > 0 for u, v in circle}) == 1]


def _in_doubles(poly: Any) -> Callable[[float, float], float]:
    largest = max(map(abs, map(AA, poly.coefficients())))
    terms = [(tuple(e), float(AA(c) / largest)) for e, c in poly.dict().items()]
    return lambda x, y: float(sum(c * x**i * y**j for (i, j), c in terms))


def _parameter_ranges(
    A: Any, ranges: Sequence[Any], points: list[_Point]
) -> list[tuple[float, float]]:
    names = A.variable_names()
    if not ranges:
        columns = ([x[i] for x in points] + [-2.0, 2.0] for i in range(len(names)))
        return [(1.5 * min(c) - 0.5 * max(c), 1.5 * max(c) - 0.5 * min(c)) for c in columns]
    try:  # Sage's own plots take the variable first, which is allowed here too.
        named = {str(r[0]) if len(r) == 3 else x: r[-2:] for x, r in zip(names, ranges)}
        window = [(float(named[x][0]), float(named[x][1])) for x in names]
    except (TypeError, ValueError, LookupError):
        window = []
    if len(ranges) != len(window) or not all(-inf < a < b < inf for a, b in window):
        raise ValueError(f"give a range (low, high) for each of {', '.join(names)}, or none")
    return window
