"""A finite set of at least three points that every conjugation respects."""

from __future__ import annotations

from .forms import Form
from .rational_map import RationalMap


def invariant_form(phi: RationalMap) -> Form:
    """Return the squarefree form of the paper's set T, for a map of degree at least 2.

    T is the set of fixed points if there are three or more, its preimage if there are two, and
    its second preimage if there is one. A conjugation carries T for one map to T for the other.
    """
    form = phi.fixed_point_form().radical()
    for _ in range(3 - form.point_count()):
        form = phi.preimage(form).radical()
    return form
