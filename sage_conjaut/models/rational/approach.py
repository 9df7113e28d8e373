"""A matrix of SL2(ZZ) that takes a map from a far coordinate to one near its least height.

It only chooses where the search of :mod:`.heights` starts, so nothing here needs a proof.

In a far coordinate all roots of F, of g and of the divergence lie in one tiny cluster, but perhaps
one or two. A derivative of degree 2 then has a root in the cluster, and of the three forms, two at
least have such a root. So the closest pair of those roots gives its centre x and its radius y. The
matrix is a reduced basis for the form (X - x Y)^2 + (y Y)^2, which holds the whole continued
fraction of x down to that radius, whatever its partial quotients.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sage.all import QQ, ZZ, pari

from ...core.types import Element, Moebius
from ...geometry import pgl
from ...geometry.covariants import basic_forms
from ...geometry.rational_map import RationalMap
from ..integral import Model

#: The search itself is as quick from a matrix whose entries have fewer bits than this.
_FAR_BITS = 8


def approached(model: Model) -> Model:
    """Return a conjugate by SL2(ZZ) whose height is no larger, and often near the least."""
    far, bits = _FAR_BITS * (model.degree + 1), _bits(model.entries())
    while bits > far and not pgl.is_identity(m := _cluster_matrix(model)):
        phi = RationalMap(QQ, model.f, model.g).conjugate(m)
        if (fewer := _bits(phi.entries())) >= bits:
            break
        model = Model.of(phi)._replace(matrix=pgl.product(model.matrix, m))
        bits = fewer
    return model


def _bits(values: Sequence[Element]) -> int:
    return int(max(map(abs, values))).bit_length()


def _cluster_matrix(model: Model) -> Moebius:
    # The leading coefficient of F is about the power d + 1 of the first column of the matrix. That
    # bounds the radius from below, where roots agree for another reason. The unit is that bound.
    precision = 2 * _bits(model.g[-1:]) // (model.degree + 1)
    forms = *basic_forms(model.f, model.g), model.g
    roots = sorted(x for form in forms for x in _roots_of_derivative(form, precision + _FAR_BITS))
    radius, centre = min(((b - a, a) for a, b in zip(roots, roots[1:])), default=(0, 0))
    rows = [1 << precision + _FAR_BITS, -centre, 0, max(radius, 1 << _FAR_BITS)]
    a, c, b, d = (int(x) for column in pari.matrix(2, 2, rows).qflll(1) for x in column)
    return (a, b, c, d) if a * d > b * c else (a, -b, c, -d)


def _roots_of_derivative(form: Sequence[Element], precision: int) -> Iterator[Element]:
    """Yield the finite roots of that of degree 2, times 2^precision. Complex ones are turned about
    their mean to the real line."""
    if (n := len(form) - 1) == 1:
        c, b, a = map(ZZ, (*form, 0))
    else:
        c, b, a = ZZ(2 * form[-3]), ZZ(2 * (n - 1) * form[-2]), ZZ(n * (n - 1) * form[-1])
    if not a:
        yield from [(-c << precision) // b] if b else []
        return
    spread = (abs(b * b - 4 * a * c) << 2 * precision).isqrt()
    yield from (((-b << precision) + sign * spread) // (2 * a) for sign in (1, -1))
