"""Ideals of k[t1, ..., tn] that are computed with through their homogenisations.

Over a number field the remainders on the way to a Groebner basis can be thousands of times as long
as the basis. A homogeneous basis is completed one degree at a time, and meets little that is longer
than its own elements. Its Hilbert series also tells a zero divisor from other polynomials.

The new variable h is last. The homogenisation of an ideal is the saturation by h of that of any
generators.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import repeat

from ...core.types import Multivariate, Ring
from .. import singular
from ..polynomials.multivariate import renumbered
from ..rings.homomorphisms import Place
from . import Ideal, modular, ring_of_unknowns

#: A plane section may be special, most of all over a small field. So many are tried.
_SECTIONS = 2


class HomogenisedIdeal(Ideal):
    """An ideal over a number field or a finite field.

    Set ``is_unmixed`` once all its associated primes are known to have one dimension.
    """

    is_unmixed = False

    def __init__(self, ring: Ring, generators: Iterable[Multivariate] = ()) -> None:
        self._cone = ring_of_unknowns(ring.base_ring(), ring.ngens() + 1)
        self._forms: list[Multivariate] = []
        self._below: dict[int, HomogenisedIdeal] = {}
        super().__init__(ring, generators)

    @classmethod
    def lifted(cls, ring: Ring, generators: Iterable[Multivariate]) -> HomogenisedIdeal:
        """Return the ideal of many more equations than it needs, by way of primes if that helps."""
        ideal = cls(ring)
        ideal._take(modular.saturated_basis(ideal._cone, list(map(ideal._form, generators))))
        return ideal

    def _extend(self, new: list[Multivariate]) -> None:
        if any(poly.is_constant() for poly in new):
            forms = [self._cone.one()]
        elif len(forms := [*self._forms, *map(self._form, new)]) > 1:
            forms = singular.standard_basis(self._cone, forms)
        self._take(forms)

    def _take(self, basis: list[Multivariate]) -> None:
        """Become the ideal of a homogeneous basis at h = 1."""
        self._forms = singular.without_last_variable(basis)
        self._basis = [renumbered(g, self.ring, range(self.ring.ngens())) for g in self._forms]
        self._leading = [tuple(poly.lm().exponents()[0]) for poly in self._basis]

    def _form(self, poly: Multivariate) -> Multivariate:
        d = poly.degree()
        return self._cone({(*e, d - sum(e)): c for e, c in poly.dict().items()})

    def _copy(self) -> HomogenisedIdeal:
        other = HomogenisedIdeal(self.ring)
        other._forms = self._forms
        return other

    def plus(self, equations: Iterable[Multivariate]) -> HomogenisedIdeal:
        if not (new := [e for e in map(self.reduce, equations) if e]):
            return self
        larger = self._copy()
        larger._extend(new)
        return larger

    def has(self, poly: Multivariate) -> bool:
        """Return whether ``poly`` lies in the ideal. Most that do not are seen modulo a prime."""
        (residue,), below = self.reduced_with([poly])
        return not (below.reduce(residue) or (below is not self and self.reduce(poly)))

    def holds(self, other: Ideal) -> bool:
        return all(map(self.has, other.generators()))

    def reductions(self) -> Iterator[tuple[Place, HomogenisedIdeal]]:
        """Yield large places of a number field, each with an ideal that has the same leading terms.

        Modulo the monic basis the polynomials over the local ring are a free module. So each zero
        of that ideal is the reduction of a zero of this one. A finite field is its own place.
        """
        if self.field.characteristic():
            yield from repeat((Place(self.field, self.field), self))
        for place in modular.large_places(self.field):
            with suppress(ZeroDivisionError):
                if (p := place.field.order()) not in self._below:
                    below = HomogenisedIdeal(ring_of_unknowns(place.field, self.ring.ngens()))
                    below._take([modular.reduced(form / form.lc(), place) for form in self._forms])
                    self._below[p] = below
                yield place, self._below[p]

    def reduced_with(
        self, polys: list[Multivariate]
    ) -> tuple[list[Multivariate], HomogenisedIdeal]:
        """Return the residues of some polynomials, and the ideal at the same place."""
        for place, below in self.reductions():
            with suppress(ZeroDivisionError):
                return polys if below is self else [modular.reduced(g, place) for g in polys], below
        raise AssertionError("the places do not run out")

    def quotient(self, poly: Multivariate) -> HomogenisedIdeal:
        """Return what a nonzero ``poly`` takes into the ideal. It is this object if no more."""
        if not self._forms or self._is_surely_regular(form := self._form(poly)):
            return self
        larger = self._copy()
        larger._take(singular.quotient_basis(self._forms, form))
        larger.is_unmixed = self.is_unmixed
        return self if sorted(larger._leading) == sorted(self._leading) else larger

    def _is_surely_regular(self, form: Multivariate) -> bool:
        """Return True only for a form that is no zero divisor, and for nearly all of those.

        For a form g of degree n, the Hilbert series of I + g is that of I less t^n times that of
        I : g. So it is least just if g is no zero divisor. Reduction can only raise it, and so can
        a basis that a false guess of the series has cut short. If I is unmixed, it is enough that
        I + g has a lower dimension, and a linear section shows that far sooner.
        """
        (residue,), below = self.reduced_with([form])
        H, forms = below._cone, below._forms
        if self.is_unmixed:
            k, number = H.base_ring(), self.dimension() - 1
            for _ in range(_SECTIONS if number else 1):
                cuts = [sum(k.random_element() * x for x in H.gens()) for _ in range(number)]
                if Ideal(H, [*cuts, *forms, residue]).dimension() <= min(1, number + 1):
                    return True
            return False
        least = (series := singular.hilbert_numerator(H, forms)) - series.shift(form.degree())
        found = singular.basis_with_series(H, [*forms, residue], least)
        return bool(singular.hilbert_numerator(H, found) == least)

    def saturated_by(self, poly: Multivariate) -> HomogenisedIdeal:
        """Return the elements that a power of ``poly`` takes into the ideal, or this object."""
        ideal = self
        while (larger := ideal.quotient(poly)) is not ideal:
            ideal = larger
        return ideal

    def degree(self) -> int:
        """Return the sum of the degrees of the components of top dimension, with multiplicity."""
        if self.is_empty():
            return 0
        numerator = singular.hilbert_numerator(self._cone, self._forms)
        codimension = self.ring.ngens() - self.dimension()
        return int((numerator // numerator.parent()([1, -1]) ** codimension)(1))

    @cached_property
    def reduced_basis(self) -> list[Multivariate]:
        """The reduced Groebner basis, by rising leading terms. It depends on the ideal alone."""
        H, forms = self._cone, self._forms
        if len(forms) > 1:
            forms = singular.basis_with_series(H, forms, singular.hilbert_numerator(H, forms))
        polys = (renumbered(form, self.ring, range(self.ring.ngens())) for form in forms)
        return sorted((poly / poly.lc() for poly in polys), key=lambda poly: poly.lm())
