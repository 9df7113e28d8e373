"""A picture of a Julia set with the axes of its symmetries.

Floating point draws the answer and decides none.

Doubles lose a Julia set that is far off, tiny or huge. So the map is first moved, with as many bits
as that takes, to the affine coordinate in which its norm is least. There the Julia set is spread
over the sphere, and iterated preimages of a point show which square holds it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy
from sage.all import QQ, RR, ComplexField, Graphics, QQbar, RealField, matrix_plot, pari, point
from sage.structure.coerce import py_scalar_to_element

from ..conversion.coefficients import Coefficients
from ..conversion.problem import Problem, pose
from ..conversion.rings import field_of
from ..core import limits
from ..core.types import Element, Moebius, Morphism
from ..geometry import pgl
from ..geometry.covariants import basic_forms
from ..geometry.taylor import substituted
from ..models.number_fields.covariant import best_frame
from ..questions import symmetries
from .julia_sets import julia_sample, julia_shades, stretches

MARKERS = "os^Dvph"
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#f0e442"]

_MARK = {"size": 55, "markeredgecolor": "white", "zorder": 10}

#: Fixed points closer than this on the unit sphere get one mark.
_SAME_POINT = 1e-9

#: The square grows to hold a mark, unless that would shrink the Julia set by more than this.
_FAR_MARK = 10

#: The axes show z itself if the radius is within this factor of 1, and this fraction of the centre.
_PLAIN_SCALE, _PLAIN_SHIFT = 10**100, 10**9


def plot_symmetries(
    source: Coefficients, radius: float | None, pixels: int, embedding: Morphism | None
) -> Graphics:
    """Return the picture described in ``DynamicalSystem.plot_symmetries``."""
    asked = None if radius is None else RR(py_scalar_to_element(radius))
    if not pixels >= 2 or (asked is not None and not 0 < asked < RR("inf")):
        raise ValueError("radius must be positive and finite, and pixels at least 2")
    limits.PIXELS.check(pixels)
    K = field_of(source.ring)
    if embedding is None and not QQbar.has_coerce_map_from(K):
        raise TypeError(
            f"{K} is not a subfield of the complex numbers; for a number field, pass one of "
            "K.embeddings(QQbar) as embedding"
        )
    if embedding is not None and embedding.codomain() is not QQbar:
        raise TypeError("embedding must go to QQbar; pass one of K.embeddings(QQbar)")
    problem = pose(source, None, QQbar if embedding is None else embedding)
    if problem.line.degree < 2:
        raise ValueError("a Julia set needs a map of degree at least 2")
    group, chart = symmetries.automorphisms(problem), _Chart(problem)
    axes = _axes(group, chart)
    with numpy.errstate(all="ignore"):
        sample = julia_sample(chart.f, chart.g)
        centre, size = _window(chart, sample, [z for points in axes.values() for z in points])
        size = size if asked is None else pari(asked.exact_rational())
        inner_size = abs(_double(size / chart.scale))
        shades = julia_shades(chart.f, chart.g, chart.at(centre), inner_size, int(pixels), sample)

    origin = centre if abs(centre) > _PLAIN_SHIFT * size else pari(0)
    unit = pari(1) if size < _PLAIN_SCALE and size * _PLAIN_SCALE > 1 else _power_below(10, size)
    middle, half = complex((centre - origin) / unit), float(size / unit)
    xrange, yrange = ((x - half, x + half) for x in (middle.real, middle.imag))
    picture = matrix_plot(
        shades, xrange=xrange, yrange=yrange, flip_y=False, cmap="gray", vmin=0, vmax=1
    )
    for i, (order, points) in enumerate(sorted(axes.items())):
        marks = [_double((z - origin) / unit) for z in points if z is not None]
        label = f"order {order}" + (r" (also at $\infty$)" if len(marks) < len(points) else "")
        marks = marks or [middle + 2 * half]  # out of sight, for the legend alone
        style = {"marker": MARKERS[i % len(MARKERS)], "color": COLOURS[i % len(COLOURS)], **_MARK}
        picture += point([(z.real, z.imag) for z in marks], legend_label=label, **style)
    if origin or unit != 1:
        parts = ("Re", origin.real()), ("Im", origin.imag())
        picture.axes_labels([_axis_label(name, value, unit) for name, value in parts])
        picture.axes_labels_size(1)
    picture.set_axes_range(*xrange, *yrange)
    place_legend(picture)
    return picture


def place_legend(picture: Graphics) -> None:
    """Put the legend beside the picture."""
    # Sage before 10.8 asks for a font weight that Matplotlib lacks and warns of.
    picture.set_legend_options(loc="upper left", bbox_to_anchor=(1.02, 1), font_weight="normal")


class _Chart:
    """The coordinate (z - ``centre``)/``scale``, in which the map has the doubles ``f`` and ``g``.

    The two numbers are exact and round, so that a map that is already in place stays as it is.
    """

    def __init__(self, problem: Problem) -> None:
        phi = problem.line

        def embedded(values: Sequence[Element]) -> list[Element]:
            return [problem.outward(phi.field(c)) for c in values]

        entries = embedded([c for form in basic_forms(phi.f, phi.g) for c in form])
        frame, self.precision = best_frame(lambda bits: pari(_approximations(entries, bits)))
        # Up to a rotation of the sphere, the frame is an affine map.
        gram = frame * frame.conj().mattranspose()
        scale = 1 / gram[1, 1].real()
        step = _power_below(2, scale / phi.degree)
        self.scale, self.centre = _rounded(scale, step), _rounded(gram[0, 1] * scale, step)
        m = self.scale, self.centre, 0, 1
        f, g = (pari(substituted(self.numbers(embedded(form)), m)) for form in (phi.f, phi.g))
        values = (f - g * self.centre).concat(g * self.scale)
        self.f, self.g = numpy.reshape(list(map(_double, values / values.abs().vecmax())), (2, -1))

    def numbers(self, values: Sequence[Element]) -> list[Element]:
        """Return algebraic numbers as PARI's, with bits enough to be moved to this coordinate."""
        return _approximations(values, self.precision)

    def at(self, z: Element) -> complex:
        """Return the coordinate of a point."""
        return _double((z - self.centre) / self.scale)


def _approximations(values: Sequence[Element], bits: int) -> list[Element]:
    return [pari(ComplexField(bits)(x)) if x else pari(0) for x in values]


def _double(z: Element) -> complex:
    """Return a number of PARI's, cut down to a size whose square fits a double."""
    return complex(z if abs(z) < 1e150 else z / abs(z) * 1e150)


def _power_below(base: int, x: Element) -> Element:
    return pari(base) ** (x.log() / pari(base).log()).floor()


def _rounded(z: Element, step: Element) -> Element:
    return (z / step).round(True)[0] * step


def _axis_label(part: str, origin: Element, unit: Element) -> str:
    texts = (RealField(128)(QQ(abs(x))).str(digits=30, skip_zeroes=True) for x in (origin, unit))
    shift, factor = (text.replace(".e", "e").rstrip(".") for text in texts)
    text = f"{part} z {'-' if origin > 0 else '+'} {shift}" if origin else f"{part} z"
    return text if unit == 1 else f"{text}, in units of {factor}"


def _axes(group: list[Moebius], chart: _Chart) -> dict[int, list[Element | None]]:
    """Return the fixed points by the order of their stabiliser. None stands for infinity."""
    axes = defaultdict(list)
    seen: list[Any] = []
    for order, m in sorted(((pgl.order(m), m) for m in group[1:]), key=lambda pair: -pair[0]):
        a, b, c, d = chart.numbers(m)
        root = ((a - d) ** 2 + 4 * b * c).sqrt(precision=chart.precision)
        longer = max(a - d + root, a - d - root, key=abs)
        for z in (longer / (2 * c) if m[2] else None, -2 * b / longer):
            v = numpy.array([1, 0] if z is None else [chart.at(z), 1])
            v = v / numpy.linalg.norm(v)
            if all(abs(v[0] * w[1] - v[1] * w[0]) > _SAME_POINT for w in seen):
                seen.append(v)
                axes[order].append(z)
    return axes


def _window(chart: _Chart, sample: Any, marks: list[Element | None]) -> tuple[Element, Element]:
    """Return the centre and the radius of a square that shows the Julia set and the marks near it.

    If the Julia set passes near infinity, the square holds most of the sample.
    """

    def reach(points: Any, centre: complex) -> float:
        return float(abs(points - centre).max())

    if reach(sample, 0) > 50 or stretches(chart.f, chart.g, numpy.array([1e6 + 0j]), 1e10)[0] > 0:
        sample = max(1, numpy.quantile(abs(sample), 0.8)) * numpy.array([1, 1j, -1, -1j])
    finite = numpy.array([chart.at(z) for z in marks if z is not None], complex)
    points = numpy.concatenate([sample, finite[abs(finite) < _FAR_MARK * reach(sample, 0)]])
    middle = complex(*((x.min() + x.max()) / 2 for x in (points.real, points.imag)))
    size = chart.scale * max(reach(points, middle), 0.1)
    centre = chart.centre + chart.scale * _rounded(pari(middle), pari(2) ** -10)
    centre = _rounded(centre, _power_below(10, size / 2)) if abs(centre) > size / 2 else pari(0)
    size = chart.scale * 1.15 * max(reach(points, chart.at(centre)), 0.1)
    return centre, pari(2) if not centre and 1 < size < 2 else size
