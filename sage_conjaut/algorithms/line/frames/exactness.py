"""Refine a locus until each of its roots is proved to give a conjugation."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain, count, islice

from ....arithmetic import finite_extension, has_one_variable, is_finite_field, polynomials
from ....geometry import diagonal, pgl
from ....geometry.forms import Form
from ....geometry.maps import base_change_pair
from ....geometry.rational_map import RationalMap
from ....geometry.verification import conjugations_among
from ... import thresholds
from . import quotient
from .base_points import base_frames
from .coefficients import Frame
from .locus import Locus


def first_locus(phi: RationalMap, psi: RationalMap) -> Locus:
    """Return a locus with no equation used yet, over the least field that has a base point."""
    above = (base_change_pair(phi, psi, *finite_extension(phi.field, n)) for n in count(2))
    return next(Locus(f, g, base) for f, g in chain([(phi, psi)], above) for base in base_frames(g))


def exact_locus(phi: RationalMap, psi: RationalMap, size: int | None = None) -> Locus:
    """Return a locus each of whose roots gives a conjugation.

    Over a finite field with no base point it is a locus of the maps over an extension. The
    ``size`` of Conj over the closure spares the proof, if it is known.
    """
    locus = first_locus(phi, psi)
    tested, bases = (-1, 0), islice(base_frames(locus.psi), 1, None)
    while not locus.is_exhausted():
        locus.refine()
        # A test that failed is repeated when the bound has improved, or the weight has doubled.
        if locus.is_ready() and (locus.h.degree(), locus.weight.bit_length()) != tested:
            is_stalled = locus.h.degree() == tested[0]
            locus.drop_repeated_roots()
            if is_stalled and quotient.applies(locus):
                locus = _tighter(locus, islice(bases, locus.weight))
            tested = locus.h.degree(), locus.weight.bit_length()
            if _prove_exact(locus) if size is None else _size(locus.form()) == size:
                break
            # With no proof at hand every equation may be needed, and the late ones are long.
            is_short = thresholds.MODULUS_RATIO * locus.h.degree() < phi.degree
            if is_short and has_one_variable(phi.field) and not quotient.applies(locus):
                locus.start_reducing()
    return locus


def _tighter(locus: Locus, bases: Iterable[Frame]) -> Locus:
    """Return the locus at another base point, if the same weights give it a lower bound.

    The map can look alike to a high order at several points, such as critical points of one local
    degree. Then a base point among them keeps the others as candidates up to that weight.
    """
    size = locus.form().degree
    for base in bases:
        other = Locus(locus.phi, locus.psi, base)
        other.tighten(locus.weight, size - 1)
        if other.form().degree < size:
            return other
    return locus


def _size(form: Form) -> int:
    """Count the roots, once each in characteristic p. Elsewhere an exact locus is squarefree."""
    return form.point_count() if form.poly.base_ring().characteristic() else form.degree


def _prove_exact(locus: Locus) -> bool:
    """Make the locus exact if its roots are all rational, or try to prove that it is."""
    known = locus.base.y and locus.h.degree() > 2 and diagonal.count(locus.phi, locus.psi)
    if known and known == _size(Form(locus.h, locus.h.degree())):
        return True  # these send the base point to as many finite points as there are roots
    if locus.h.degree() > 2 and quotient.applies(locus):
        return quotient.is_exact(locus)
    if not _splits(locus):
        return quotient.applies(locus) and quotient.is_exact(locus)
    exact = locus.h.parent().one()
    for m in conjugations_among(locus.phi, locus.psi, locus.rational_candidates()):
        u, v = pgl.apply(m, (locus.base.y, 1))
        if v:
            exact *= exact.parent()([-u, v])
    locus.h = exact
    return True


def _splits(locus: Locus) -> bool:
    """Return whether the roots are known to be rational, where that is cheap to find out."""
    h = locus.h
    K = h.base_ring()
    if h.degree() <= 1 or (h.degree() == 2 and locus.psi is locus.phi and h(locus.base.y) == 0):
        return True
    return is_finite_field(K) and len(polynomials.roots(h)) == polynomials.distinct_root_count(h)
