"""A locus as the user gets it: a list that prints as a table, and can be plotted.

Saved loci name these classes, so their names and this module's must stay.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cached_property
from math import prod
from typing import Any, NamedTuple

from sage.all import ZZ, latex

from ..conversion.families import working_ideal
from ..core.guard import guarded
from ..core.types import Element

#: A longer ideal is cut short in a table.
_IDEAL_WIDTH = 72


class Stratum(NamedTuple):
    """A prime ``ideal`` of parameters, and the ``order`` and ``iso_type`` of its general member."""

    ideal: Any
    order: Element
    iso_type: str


class _Locus(list[Any]):
    """The rows of a locus, with the resultants of its families."""

    _headings: tuple[str, ...]

    def __init__(self, items: Iterable[Any], resultants: list[Element]) -> None:
        super().__init__(items)
        self._resultants = resultants

    @cached_property
    def bad(self) -> Element:
        """An element of the ring of parameters that vanishes just at the bad points.

        For two families it is a product, which can be far longer than the locus.
        """
        return prod(self._resultants)

    def _rows(self) -> list[tuple[Any, ...]]:
        """Return the ideal of each item, its dimension, and what else is to be shown."""
        items = (item if isinstance(item, Stratum) else (item,) for item in self)
        return [(ideal, _dimension(ideal), *rest) for ideal, *rest in items]

    @guarded
    def __repr__(self) -> str:
        if not self:
            return "Empty locus"
        rows = [self._headings, *([_text(row[0]), *map(str, row[1:])] for row in self._rows())]
        widths = [max(map(len, column)) for column in zip(*rows)]
        return "\n".join("   ".join(map(str.ljust, row, widths)).rstrip() for row in rows)

    @guarded
    def _latex_(self) -> str:
        if not self:
            return r"\emptyset"
        heading = " & ".join(rf"\text{{{word}}}" for word in self._headings)
        lines = r" \\ ".join(" & ".join(map(_typeset, row)) for row in self._rows())
        columns = "lrrl"[: len(self._headings)]
        return rf"\begin{{array}}{{{columns}}} {heading} \\ \hline {lines} \end{{array}}"

    def _repr_latex_(self) -> str:
        return f"$${self._latex_()}$$"

    @guarded
    def plot(self, *ranges: Any, **options: Any) -> Any:
        """Draw the real points, for one or two parameters. The bad points are grey, and a row
        with no real point leaves no mark.

        INPUT:

        - ``ranges`` -- a pair ``(low, high)`` for each parameter; by default they hold the points
        - ``options`` -- as for ``show``, such as ``figsize``

        EXAMPLES::

            sage: from sage_conjaut import DynamicalSystem
            sage: z, c = var("z c")
            sage: DynamicalSystem(z^3 + c*z^2 + 3*z, variable=z).symmetry_locus().plot((-4, 4))
            Graphics object consisting of 3 graphics primitives
        """
        from ..plots.loci import plot_locus  # loads NumPy and Matplotlib

        labels = [f"${_group_formula(row[3])}$" if row[2:] else "conjugate" for row in self._rows()]
        ideals = [row[0] for row in self._rows()]
        return plot_locus(list(zip(labels, ideals)), self.bad, ranges, options)


class SymmetryLocus(_Locus):
    """The list that ``symmetry_locus`` returns."""

    _headings = ("Ideal", "Dimension", "Order", "Group")


class ConjugacyLocus(_Locus):
    """The list that ``conjugacy_locus`` returns."""

    _headings = ("Ideal", "Dimension")


def _dimension(ideal: Any) -> int:
    """Return that of a prime ideal."""
    A = ideal.ring()
    if len(ideal.gens()) > 1:
        return working_ideal(A, ideal.gens()).dimension()
    return (1 if A is ZZ else int(A.ngens())) - bool(ideal.gens()[0])


def _text(ideal: Any) -> str:
    whole = ", ".join(map(str, ideal.gens()))
    start = whole[: _IDEAL_WIDTH - 3].rsplit(" ", 1)[0]
    return f"({whole})" if len(whole) <= _IDEAL_WIDTH else f"({start} ...)"


def _typeset(item: Any) -> str:
    if isinstance(item, str):
        return _group_formula(item)
    if not hasattr(item, "ring"):
        return str(item)
    if _text(item).endswith("...)"):
        return rf"\left({latex(item.gens()[0].lt())} + \cdots\right)"
    return rf"\left({', '.join(map(latex, item.gens()))}\right)"


def _group_formula(label: str) -> str:
    """Return a label as a formula."""
    if match := re.fullmatch(r"(Cyclic|Dihedral) of order (\d+)", label):
        return f"C_{{{match[2]}}}" if match[1] == "Cyclic" else f"D_{{{int(match[2]) // 2}}}"
    return label if "_" in label else r"\mathrm{" + label.replace(" ", r"\ ") + "}"
