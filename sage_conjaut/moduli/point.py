"""A complete invariant of a map over the algebraic closure.

In degree 2 it is (sigma_1, sigma_2), the first two symmetric functions of the multipliers of the
fixed points. They identify the moduli space with the plane, over ZZ ([Mil1993]_, [Sil1998]_).

In higher degree the axes of the anchor give a finite set V of vectors of invariants, and the
ideal of the relations among those depends on the class alone. If two maps have the same ideal,
then they have the same V, which is not empty, and one common vector makes them conjugate. The
point is the record of that ideal, after a header in the digits 0 and 1.
"""

from __future__ import annotations

from sage.all import QQ, ZZ

from ..algorithms.line.axis.search import sparse_conjugate
from ..arithmetic import is_number_field
from ..arithmetic.polynomials.subalgebras import Subalgebra
from ..core.types import Element
from ..geometry.rational_map import RationalMap
from .anchors import anchor_of
from .invariants import AxisInvariants
from .quadratic_anchors import general_record


def moduli_point(phi: RationalMap) -> list[Element]:
    """Return the invariant, in the field of a map of degree at least 2."""
    K = phi.field
    if phi.degree == 2:
        resultant, *numerators = quadratic_invariants(phi)
        into = ZZ if K is QQ else K
        below = into(resultant)
        return [into(x) / below for x in numerators]
    zero, one = K.zero(), K.one()
    if K is QQ and (record := general_record(phi)):
        return [one] * phi.degree + [zero, zero] + [one] * (2 * phi.degree + 2) + record
    anchor = anchor_of(sparse_conjugate(phi)[0])
    # Over a number field the denominator of beta would make every number [K : QQ] times as long.
    lam = anchor.denominator if is_number_field(K) and K is not QQ else None
    form = AxisInvariants(anchor.phi, anchor.modulus, anchor.beta, lam)
    algebra = Subalgebra(form.modulus, form.invariants)
    support = set(form.support)
    header = [one] * phi.degree + [zero] + [one] * anchor.twist + [zero]
    header += [one if i in support else zero for i in range(2 * phi.degree + 2)]
    record = list(map(anchor.section, algebra.record)) if anchor.section else algebra.record
    return header + record


def quadratic_invariants(phi: RationalMap) -> tuple[Element, Element, Element]:
    """Return the resultant of a quadratic map, and sigma_1 and sigma_2 times it."""
    (c, b, a), (w, v, u) = phi.f, phi.g
    resultant = (a * w - c * u) ** 2 - (a * v - b * u) * (b * w - c * v)
    first = (
        a * (2 * a * w * w - b * b * v + c * (4 * a * v - 2 * v * v))
        + v * v * (c * v - b * w)
        + u * (b * (b * b - 4 * a * c - 2 * b * w + 4 * w * w) - 6 * c * c * u)
        + 4 * c * u * (a * w + b * v - w * v)
    )
    second = (
        a * a * (4 * a * c - b * b + 2 * b * w - 4 * c * v)
        + a * v * (2 * w * w - b * w + 5 * c * v)
        - v * v * (b * b + w * w + 2 * c * v)
        + u * (b * b * (5 * w - 2 * b) + 4 * w * w * (w - b))
        + c * u * (a * (10 * b - 4 * w) + v * (10 * w - 7 * b) + 12 * c * u)
    )
    return resultant, first, second
