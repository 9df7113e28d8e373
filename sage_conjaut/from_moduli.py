"""A map of the line with a given moduli point."""

from __future__ import annotations

from typing import Any

from .conversion.moduli_points import read_moduli_point
from .conversion.systems import new_system
from .core.guard import guarded
from .core.types import System, Terms
from .dynamical_system import DynamicalSystem
from .questions.moduli_points import map_with_point


@guarded
def map_from_moduli_point(point: Any) -> System:
    """Return a small map of P^1 whose ``moduli_point()`` is ``point``.

    INPUT:

    - ``point`` -- a tuple, list or vector of exact numbers. A pair is (sigma_1, sigma_2), over any
      exact field, and sigma_3 may follow, as in ``sigma_invariants(1)``. A longer point is over a
      number field, a finite field or the closure of one.

    OUTPUT:

    A dynamical system over the field of the entries, if there is one, and otherwise over a
    quadratic extension of that field. Over a finite field it is the canonical form. A
    ``ValueError`` says that no map has this point.

    EXAMPLES::

        sage: from sage_conjaut import DynamicalSystem, map_from_moduli_point
        sage: list(map_from_moduli_point((2, -4)))
        [X^2 - Y^2, Y^2]
        sage: f = DynamicalSystem(x^3 + 2*x + 5).conjugate(matrix(QQ, [[17, 5], [-8, 11]]))
        sage: list(map_from_moduli_point(f.moduli_point()))
        [X^3 + 2*X*Y^2 + 5*Y^3, Y^3]

    The general quadratic map::

        sage: R.<s,t> = QQ[]
        sage: map_from_moduli_point((s, t)).moduli_point()
        (s, t)

    The point of Silverman's example [Sil1995]_ is rational, but no map over QQ has it::

        sage: K.<i> = QuadraticField(-1)
        sage: z = polygen(K)
        sage: point = vector(QQ, DynamicalSystem(i*((z - 1)/(z + 1))^3).moduli_point())
        sage: g = map_from_moduli_point(point)
        sage: g.base_ring().degree(), g.moduli_point() == tuple(point)
        (2, True)
    """
    L, entries = map_with_point(*read_moduli_point(point))
    d = len(entries) // 2 - 1
    parts = entries[: d + 1], entries[d + 1 :]
    forms: list[Terms] = [{(i, d - i): c for i, c in enumerate(part)} for part in parts]
    return DynamicalSystem._adopt(new_system(L, forms))
