"""Sage's methods whose answers depend on the coordinate or the scale where they should not."""

from __future__ import annotations

from copy import copy
from inspect import signature
from itertools import chain, count, islice
from math import lcm
from typing import Any

from sage.all import QQ, ZZ, ProjectiveSpace, gcd, matrix
from sage.rings.number_field.order import Order

from ..compat import coordinate_ring
from ..conversion.coefficients import read_system
from ..conversion.primes import to_ideal
from ..conversion.problem import pose
from ..conversion.rings import field_of
from ..conversion.systems import is_on_a_space, system_like, system_on
from ..core.guard import guarded
from ..core.types import Field, FieldMap, System
from ..fields import (
    elements,
    finite_extension,
    finite_section,
    is_finite_field,
    is_number_field,
    working_model,
)
from ..questions import models
from .inherited import ORIGINALS


class CorrectedMethods:
    """The methods of :class:`~sage_conjaut.DynamicalSystem` that mend a wrong answer of Sage's.

    Each has Sage's arguments, and leaves to Sage what that gets right.
    """

    @guarded
    def resultant(self: Any, normalize: bool = False) -> Any:
        """Return the resultant of the forms, on the line the determinant of Sylvester's matrix.

        With ``normalize`` the forms are first scaled to coprime integer coefficients. If the class
        group of a number field forbids that, a small common ideal remains.

        EXAMPLES::

            sage: from sage_conjaut import DynamicalSystem
            sage: DynamicalSystem(1/x^3).resultant()
            -1
        """
        if len(self._polys) != 2 or not is_on_a_space(self):
            return ORIGINALS["resultant"](self, normalize)
        system, ring = self, self.base_ring()
        if normalize and _is_over_a_number_field(self):
            problem = pose(read_system(self))
            if problem.phi.degree == self.degree():
                entries = map(problem.outward, models.coprime_entries(problem))
                system = system_like(self, list(entries), problem.field)
        elif normalize:
            (system := copy(self)).normalize_coordinates()
        outward: FieldMap = system.base_ring()
        if _is_over_a_number_field(self) and not (K := field_of(ring)).is_absolute():
            W, inward, outward = working_model(K)
            system = _mapped(system, W, lambda c: inward(K(c)))
        f, g = system._polys
        if not f[system.degree(), 0]:  # Sage's sign is right only if f has a term in x^d
            if not g[system.degree(), 0]:
                return ring.zero()
            system = system_on(system.domain(), [f + g, g])
        if is_finite_field(ring):  # Sage 9.5 crashes over GF(9)
            d = system.degree()
            a, b = (ring["z"]([form[i, d - i] for i in range(d + 1)]) for form in system._polys)
            return a.resultant(b) * a[d] ** (d - b.degree())
        value = outward(ORIGINALS["resultant"](system))
        return ring(value) if value in ring else value

    @guarded
    def primes_of_bad_reduction(self: Any, check: bool = True) -> list[Any]:
        """Return the primes at which the map, in this coordinate, loses degree.

        A common factor of the coefficients does not count. :meth:`minimal_resultant` has the primes
        that are bad in every coordinate.

        EXAMPLES::

            sage: from sage_conjaut import DynamicalSystem
            sage: P.<x,y> = ProjectiveSpace(QQ, 1)
            sage: DynamicalSystem([2*x^2, 6*y^2]).primes_of_bad_reduction()
            [3]
        """
        system, ring = copy(self), self.base_ring()
        if is_on_a_space(self) and (ring is QQ or ring is ZZ):
            content = gcd([c for form in self._polys for c in form.coefficients()])
            system = _mapped(self, ring, lambda c: c / content)
        elif len(self._polys) == 2 and is_on_a_space(self) and _is_over_a_number_field(self):
            if (problem := pose(read_system(self))).phi.degree < self.degree():
                raise TypeError("not a morphism")
            domain, ideal = models.resultant_ideal(problem)
            return sorted(to_ideal(problem.field, domain, p.ideal) for p in domain.primes(ideal))
        return list(ORIGINALS["primes_of_bad_reduction"](system, check))

    @guarded
    def sigma_invariants(self: Any, *args: Any, **keywords: Any) -> Any:
        """Return the symmetric functions of the multipliers, with the arguments of Sage's method.

        For ``type='cycle'`` on the line, infinity is first moved off the periodic points.

        EXAMPLES::

            sage: from sage_conjaut import DynamicalSystem
            sage: DynamicalSystem(x^2/(1 - x)).sigma_invariants(2, type='cycle')
            [11, 19, 9, 0]
        """
        original = ORIGINALS["sigma_invariants"]
        given = signature(original).bind(self, *args, **keywords).arguments
        is_at_risk = given.get("type") == "cycle" and not given.get("return_polynomial")
        if not (is_at_risk and len(self._polys) == 2 and is_on_a_space(self) and self.degree() > 1):
            return original(self, *args, **keywords)
        if ZZ(given["n"]) < 1 or not (ring := self.base_ring()).is_exact():
            return original(self, *args, **keywords)
        for degree in count(1):  # over a finite field all rational points may be periodic
            K, embedding = finite_extension(ring, degree)
            system = _mapped(self, K, embedding)
            points = chain([(1, 0)], ((K(x), 1) for x in elements(field_of(K))))
            for x, y in islice(points, self.degree() ** given["n"] + 2):
                if system.nth_iterate(point := system.domain()(x, y), given["n"]) != point:
                    m = matrix(K, [[x, -1], [1, 0]] if y else [[1, 0], [0, 1]])
                    found = original(system.conjugate(m, adjugate=True), *args, **keywords)
                    back = finite_section(ring, K, embedding) if degree > 1 else None
                    return list(map(back, found)) if back else found
        raise AssertionError("a map has finitely many points of one period")

    @guarded
    def reduce_base_field(self: Any) -> Any:
        """Return this map over the field that its coefficients generate.

        EXAMPLES::

            sage: from sage_conjaut import DynamicalSystem
            sage: K.<a> = GF(64)
            sage: g = DynamicalSystem(polygen(K)^2 + a^5 + a + 1).reduce_base_field()
            sage: g[0][0, 2].minpoly() == (a^5 + a + 1).minpoly(), g.base_ring().order()
            (True, 8)
        """
        if not (is_finite_field(K := self.base_ring()) and is_on_a_space(self)):
            return ORIGINALS["reduce_base_field"](self)
        n = lcm(*(c.minpoly().degree() for form in self._polys for c in form.coefficients()))
        k, embedding = K.subfield(n, map=True)
        found = _mapped(self, k, finite_section(k, K, embedding) if k is not K else k)
        return self._adopt(found) if hasattr(self, "_adopt") else found


def _is_over_a_number_field(system: System) -> bool:
    """Return whether the base ring is a number field other than QQ, or an order in one."""
    ring = system.base_ring()
    return isinstance(ring, Order) or (is_number_field(ring) and ring is not QQ)


def _mapped(system: System, ring: Field, image: FieldMap) -> Any:
    """Return Sage's system over a ring, with the images of the coefficients."""
    space = system.domain()
    if ring is not space.base_ring():
        space = ProjectiveSpace(coordinate_ring(ring, space.ngens(), space.variable_names()))
    S = space.coordinate_ring()
    forms = [S({e: ring(image(c)) for e, c in form.dict().items()}) for form in system._polys]
    return system_on(space, forms)
