"""A picture of a Julia set with the axes of its symmetries.

Floating point draws the answer and decides none.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Any

import numpy
from sage.all import CDF, Graphics, QQbar, matrix_plot, point

from ..conversion.coefficients import Coefficients
from ..conversion.problem import pose
from ..conversion.rings import field_of
from ..core import limits
from ..core.guard import guarded
from ..core.types import Moebius, Morphism
from ..geometry import pgl
from ..questions import symmetries

_ITERATIONS = 60
MARKERS = "os^Dvph"
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#f0e442"]

#: So many pixels are iterated at once, which bounds the memory.
_STRIP = 2**20

#: Fixed points closer than this on the unit sphere get one mark.
_SAME_POINT = 1e-9


@guarded
def plot_symmetries(
    source: Coefficients, radius: float | None, pixels: int, embedding: Morphism | None
) -> Graphics:
    """Return the picture described in ``DynamicalSystem.plot_symmetries``."""
    if not pixels >= 2 or (radius is not None and not 0 < float(radius) < numpy.inf):
        raise ValueError("radius must be positive and finite, and pixels at least 2")
    limits.check_pixels(pixels)
    K = field_of(source.ring)
    if embedding is None and not QQbar.has_coerce_map_from(K):
        raise TypeError(
            f"{K} is not a subfield of the complex numbers; for a number field, pass one of "
            "K.embeddings(QQbar) as embedding"
        )
    if embedding is not None and embedding.codomain() is not QQbar:
        raise TypeError("embedding must go to QQbar; pass one of K.embeddings(QQbar)")
    problem = pose(source, None, QQbar if embedding is None else embedding)
    phi = problem.line
    if phi.degree < 2:
        raise ValueError("a Julia set needs a map of degree at least 2")
    axes = _axes(symmetries.automorphisms(problem))
    finite = [abs(z) for points in axes.values() for z in points if z is not None]
    radius = float(radius or max([2.0] + [1.15 * size for size in finite]))

    values = [problem.outward(phi.field(c)) for c in (*phi.f, *phi.g)]
    largest = max(abs(c.n()) for c in values)
    f, g = numpy.array([complex(c.n() / largest) for c in values]).reshape(2, -1)
    window = (-radius, radius)
    with numpy.errstate(all="ignore"):
        shades = _julia_shades(f, g, radius, int(pixels))
    picture = matrix_plot(
        shades, xrange=window, yrange=window, flip_y=False, cmap="gray", vmin=0, vmax=1
    )
    for i, (order, points) in enumerate(sorted(axes.items())):
        shown = [(z.real, z.imag) for z in points if z is not None]
        label = f"order {order}" + (r" (also at $\infty$)" if None in points else "")
        picture += point(
            shown or [(2 * radius, 2 * radius)],  # out of sight, for the legend alone
            size=55,
            marker=MARKERS[i % len(MARKERS)],
            color=COLOURS[i % len(COLOURS)],
            markeredgecolor="white",
            legend_label=label,
            zorder=10,
        )
    picture.set_axes_range(*window, *window)
    place_legend(picture)
    return picture


def place_legend(picture: Graphics) -> None:
    """Put the legend beside the picture."""
    # Sage before 10.8 asks for a font weight that Matplotlib lacks and warns of.
    picture.set_legend_options(loc="upper left", bbox_to_anchor=(1.02, 1), font_weight="normal")


def _axes(group: list[Moebius]) -> dict[int, list[complex | None]]:
    """Return the fixed points by the order of their stabiliser. None stands for infinity."""
    marks: list[tuple[Any, int]] = []
    for m in sorted(group[1:], key=pgl.order, reverse=True):
        entries = numpy.array([complex(CDF(x)) for x in m]).reshape(2, 2)
        for v in numpy.linalg.eig(entries)[1].T:
            if all(abs(v[0] * w[1] - v[1] * w[0]) > _SAME_POINT for w, _ in marks):
                marks.append((v, pgl.order(m)))
    axes = defaultdict(list)
    for (x, y), order in marks:
        axes[order].append(complex(x / y) if abs(y) > _SAME_POINT else None)
    return axes


def _julia_shades(f: Any, g: Any, radius: float, pixels: int) -> Any:
    """Return a grey level for each pixel: dark where the iterates stretch it over the sphere.

    By Marty's criterion the Julia set is where the spherical derivatives of the iterates are
    unbounded. This needs no attracting cycle, so it serves every rational map.
    """
    steps = (numpy.arange(pixels) + 0.5) * (2 * radius / pixels) - radius
    largest, times = numpy.empty((2, pixels, pixels))
    height = max(1, _STRIP // pixels)
    for rows in (slice(start, start + height) for start in range(0, pixels, height)):
        points = steps[None, :] + 1j * steps[rows, None]
        found = _stretches(f, g, points.ravel(), 2 * radius / pixels)
        largest[rows], times[rows] = (values.reshape(points.shape) for values in found)
    if numpy.mean(largest > 0) > 0.99:
        # The Julia set fills the picture. Spread the greys over how soon a pixel is stretched.
        return 0.1 + 0.7 * times.argsort(None).argsort().reshape(times.shape) / times.size
    near = 1 - 0.55 * numpy.exp(numpy.minimum(largest, 0) / 1.2)
    return numpy.where(largest > 0, 0.45 * (1 - 0.85**times), near)


def _stretches(f: Any, g: Any, x: Any, width: float) -> tuple[Any, Any]:
    """Return the logarithm of the largest size of each pixel's images, and when it passes 0."""
    d = len(f) - 1
    size = numpy.log(width / (1 + abs(x) ** 2))
    largest = size.copy()
    active, y = numpy.arange(len(x)), numpy.ones_like(x)
    times = numpy.full(len(x), float(_ITERATIONS))
    for step in range(_ITERATIONS):
        # Work in the chart in which the point lies in the unit disc.
        outside = abs(x) > abs(y)
        z = numpy.where(outside, y, x) / numpy.where(outside, x, y)
        (x, dx), (y, dy) = (_value_and_slope(form, d, z, outside) for form in (f, g))
        stretch = abs(dx * y - x * dy) * (1 + abs(z) ** 2) / (abs(x) ** 2 + abs(y) ** 2 + 1e-300)
        before, size = size, size + numpy.log(stretch + 1e-300)
        largest[active] = numpy.maximum(largest[active], size)
        done = size > 0
        times[active[done]] = step - before[done] / (size[done] - before[done])
        keep = (size <= 0) & (size > -40)
        active, x, y, size = active[keep], x[keep], y[keep], size[keep]
    return largest, times


def _value_and_slope(form: Any, degree: int, z: Any, outside: Any) -> tuple[Any, Any]:
    value, slope = numpy.zeros_like(z), numpy.zeros_like(z)
    for i in range(degree + 1):
        value, slope = (
            value * z + numpy.where(outside, form[i], form[degree - i]),
            slope * z + value,
        )
    return value, slope
