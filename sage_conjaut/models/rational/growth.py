"""A lower bound for a map on the boundary of the unit square, by exact interval arithmetic.

In a high degree it rules out nearly all edges at once, by Lemma M8d of
``doc/algorithms/models.rst``. Signs would not show that until d steps down.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from sage.all import QQ

from ...arithmetic import polynomial_ring
from ...core.types import Element
from ..integral import Model

#: The search gives up after so many intervals. A dense map of degree 1,000 needs about 200.
_INTERVALS = 600

#: It also does at an interval of this length over d^2. Then the terms cancel too well for it.
_NARROWEST = 1 / QQ(4)


def least_value(model: Model) -> Element:
    """Return a lower bound for max(|f|, |g|) where max(|X|, |Y|) = 1. It may be zero."""
    found = []
    for forms in ((model.f, model.g), (model.f[::-1], model.g[::-1])):
        for sign in (1, -1):
            rows = [[c * sign**i for i, c in enumerate(form)] for form in forms]
            if not (least := _least_up_to_one(rows)):
                return 0
            found.append(least)
    return min(found)


def _least_up_to_one(rows: Sequence[Sequence[int]]) -> Element:
    """On [0, 1] a polynomial is a difference of two that do not fall."""
    R = polynomial_ring(QQ)
    parts = [[cache(R([max(s * c, 0) for c in row]).__call__) for s in (1, -1)] for row in rows]
    pending, found = [(QQ(0), QQ(1))], []
    for _ in range(_INTERVALS):
        a, b = pending.pop()
        if (bound := max(max(P(a) - N(b), N(a) - P(b)) for P, N in parts)) > 0:
            found.append(bound)
        elif (b - a) * len(rows[0]) ** 2 < _NARROWEST:
            break
        else:
            pending += [(a, (a + b) / 2), ((a + b) / 2, b)]
        if not pending:
            return min(found)
    return 0
