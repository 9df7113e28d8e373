"""The conjugations between the members at the generic point of a variety of parameters."""

from __future__ import annotations

from itertools import product

from ...algorithms.line.frames.exactness import first_locus
from ...algorithms.solver import solve
from ...arithmetic.ideals.homogenised import HomogenisedIdeal
from ...geometry.verification import conjugations_among
from ..family import Family
from . import minors
from .covariants import Covariants
from .points import generic_point

#: With at most so many conjugations, covariants of these degrees are tried for their locus.
_FEW = 4
_DEGREES = range(2, 6)


def count(phi: Family, psi: Family, prime: HomogenisedIdeal, bound: int) -> int:
    """Return their number over the closure. ``bound`` is the number at a sample.

    Over a large field, Euclid's algorithm on the first equations of the frames swells. But a
    conjugation keeps the ratio of two covariants of one degree and one order. That gives a short
    polynomial for the image of the base point, and the frames are compared modulo it.
    """
    point = generic_point(prime)
    K, f = point.field, phi.member(point)
    g = f if psi is phi else psi.member(point)
    if K is prime.field or bound > _FEW or not (minors.apply_to(phi) and minors.apply_to(psi)):
        return int(solve(f, g).absolute_count())
    locus, covariants = first_locus(f, g), Covariants([phi, psi], prime)
    R, x = locus.h.parent(), locus.base.y
    for degree, order in product(_DEGREES, range(1, 2 * bound + 1)):
        if not 0 <= locus.h.degree() <= bound and len(some := covariants.of(degree, order)) > 1:
            rows = ([point.residue(prime.reduce(c)) for c in C.coefficients] for C in some[:2])
            (a, b), (c, d) = ((R(row[: order + 1]), R(row[order + 1 :])(x)) for row in rows)
            locus.cut(a * d - b * c)
    while not locus.is_exhausted():
        if locus.is_ready() and locus.h.degree() <= 1:
            return len(conjugations_among(f, g, locus.rational_candidates()))
        locus.start_reducing()
        locus.refine()
    return locus.form().point_count()
