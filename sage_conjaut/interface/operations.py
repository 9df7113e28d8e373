"""Sage's methods that make one system from another, and its comparison of two."""

from __future__ import annotations

from typing import Any

from ..conversion.changes import conjugate_of
from ..conversion.equality import are_equal
from ..conversion.members import member_at
from ..conversion.systems import with_forms
from ..conversion.towers import tower
from ..core.guard import guarded


class OperationMethods:
    """The methods of :class:`~sage_conjaut.DynamicalSystem` that move, specialise and compare."""

    @guarded
    def conjugate(self: Any, M: Any, adjugate: bool = False, normalize: bool = False) -> Any:
        """Return the conjugate M^-1 o self o M.

        INPUT:

        - ``M`` -- an invertible matrix over any ring that has a common field with this map's, a
          Moebius function or a linear map, or an element of a :meth:`symmetry_group`. Rational
          numbers are read in the characteristic of the map.
        - ``adjugate`` -- whether to use the adjugate for the inverse, and so bring in no fractions
        - ``normalize`` -- whether to apply :meth:`normalize_coordinates` to the result

        OUTPUT:

        A system on the same space if its coefficients lie in the base ring, and else over a ring
        that holds those of the map and the matrix. ``==`` compares maps across such rings.

        EXAMPLES::

            sage: from sage_conjaut import DynamicalSystem
            sage: f = DynamicalSystem(x^2 - 2)
            sage: f.conjugate(2 - 4*x) == DynamicalSystem(4*x - 4*x^2)
            True
            sage: list(f.conjugate(matrix([[sqrt(2), 0], [0, 1]]), adjugate=True))
            [2*X^2 - 2*Y^2, a*Y^2]
            sage: g = DynamicalSystem(1/x^2)
            sage: all(g.conjugate(s) == g for s in g.symmetry_group(absolute=True))
            True
        """
        found: Any = conjugate_of(self, M, adjugate)
        if normalize:
            found.normalize_coordinates()
        return found

    @guarded
    def specialization(self: Any, D: Any = None, phi: Any = None, homset: Any = None) -> Any:
        """Return the member of a family at a point, or a smaller family.

        INPUT:

        - ``D`` -- a dictionary from parameters, or their names, to values. A value is an exact
          number of any field that the family maps to, or an expression in other parameters. So
          ``D`` may be a point of a locus.
        - ``phi``, ``homset`` -- as for Sage's method

        OUTPUT: a system over the ring of the values, with the parameters that have none

        EXAMPLES::

            sage: from sage_conjaut import DynamicalSystem
            sage: f = DynamicalSystem(x^2 + var("c"), variable=x)
            sage: list(f.specialization({"c": I}))
            [X^2 + I*Y^2, Y^2]
            sage: f.specialization({c: GF(5)(2)}).base_ring()
            Finite Field of size 5
        """
        ring = self.base_ring()
        if phi is None and ring.is_exact() and tower(ring)[1]:
            found = member_at(self, D)
            if homset is None:
                return found
            S = homset.domain().ambient_space().coordinate_ring()
            return with_forms(self, list(map(S, found)), homset.domain())
        found = self.as_scheme_morphism().specialization(D, phi, homset)
        return with_forms(self, list(found), found.domain())

    @guarded
    def __eq__(self: Any, other: Any) -> bool:
        """Return whether two systems in the same coordinates are one map, over a common ring."""
        return are_equal(self, other)

    def __ne__(self: Any, other: Any) -> bool:
        return not self == other
