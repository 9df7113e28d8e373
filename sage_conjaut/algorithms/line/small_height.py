"""Maps over a number field in a far coordinate, such as the regular solids, which have no axis.

Each is moved to a coordinate of small height, and the solver is asked again. By
:mod:`..common.moved` the search for it, in :mod:`sage_conjaut.models.small`, needs no proof.
"""

from __future__ import annotations

from ...geometry.rational_map import Conjugate, RationalMap
from ...models.small import small_conjugate
from .. import thresholds
from ..common.moved import Image, moved
from ..conj import Solve


def offer(phi: RationalMap, psi: RationalMap, solve: Solve) -> Image | None:
    """Return Conj if either map has such a coordinate."""
    return moved(phi, psi, solve, shortened)


def is_long(phi: RationalMap) -> bool:
    """Return whether the search may pay."""
    if phi.field.degree() > thresholds.SMALL_HEIGHT_FIELD_DEGREE:
        return False
    return _bits(phi) >= thresholds.SMALL_HEIGHT_BITS


def shortened(phi: RationalMap) -> Conjugate | None:
    """Return a conjugate of a long map that is at most half as long and the matrix, or None."""
    return phi.remembered(shortened, _shortened) if is_long(phi) else None


def _shortened(phi: RationalMap) -> Conjugate | None:
    found = small_conjugate(phi, search=False)
    return found if 2 * _bits(found[0]) <= _bits(phi) else None


def _bits(phi: RationalMap) -> int:
    return sum(int(c.numerator().nbits()) for x in phi.entries() for c in phi.field(x).list())
