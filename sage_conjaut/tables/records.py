"""What the functions on tables return.

Saved results name these classes, so their names, their fields and this module's name must stay.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ..core.refusals import with_name


@dataclass(frozen=True)
class ConjugacyClass:
    """Maps of a table that are conjugate over its base field.

    ``positions`` are their places in the table, in increasing order. ``matrices[i]`` conjugates
    the map at ``positions[i]`` to the map at ``representative``, which is the first position.

    EXAMPLES::

        sage: from sage_conjaut import DynamicalSystem, conjugacy_classes
        sage: maps = [DynamicalSystem(x^2 - 7/4), DynamicalSystem(x^2 - x - 1)]
        sage: [C] = conjugacy_classes(maps)
        sage: maps[C.positions[1]].conjugate(C.matrices[1]) == maps[C.representative]
        True
    """

    positions: tuple[int, ...]
    matrices: tuple[Any, ...]

    @property
    def representative(self) -> int:
        """The position of the first member."""
        return self.positions[0]

    def __len__(self) -> int:
        return len(self.positions)

    def __repr__(self) -> str:
        return f"Conjugacy class of the maps at {list(self.positions)}"


@dataclass(frozen=True)
class GeometricClass:
    """Maps of a table that are conjugate over the algebraic closure, split into their ``twists``.

    Each twist is a :class:`ConjugacyClass`. For a matrix between two twists, call
    ``conjugating_field`` on their representatives.

    EXAMPLES::

        sage: from sage_conjaut import conjugacy_classes
        sage: [C] = conjugacy_classes([x + 1/x, x + 2/x, x + 4/x], absolute=True)
        sage: C.positions, [twist.positions for twist in C.twists]
        ((0, 1, 2), [(0, 2), (1,)])
    """

    twists: tuple[ConjugacyClass, ...]

    @property
    def positions(self) -> tuple[int, ...]:
        """The places of all members in the table, in increasing order."""
        return tuple(sorted(i for twist in self.twists for i in twist.positions))

    @property
    def representative(self) -> int:
        """The position of the first member."""
        return self.twists[0].representative

    def __len__(self) -> int:
        return sum(map(len, self.twists))

    def __repr__(self) -> str:
        return f"Geometric class with twists at {[list(t.positions) for t in self.twists]}"


class MapError(ValueError):
    """The map at ``position`` in a table could not be handled, for the ``reason`` given.

    EXAMPLES::

        sage: from sage_conjaut import MapError, conjugacy_classes
        sage: try:
        ....:     conjugacy_classes([x^2, sin(x)])
        ....: except MapError as error:
        ....:     print(error.position, error.reason)
        1 ValueError: sin(x) is not a polynomial in x
    """

    method: str | None = None

    def __init__(self, position: int, reason: str) -> None:
        super().__init__(position, reason)
        self.position = position
        self.reason = reason

    def __str__(self) -> str:
        return with_name(f"the map at position {self.position}: {self.reason}", self.method)
