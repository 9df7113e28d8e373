"""The monic and centred polynomial that a map of the line is conjugate to."""

from __future__ import annotations

from sage.all import QQ

from ..closure.presentation import Presentation
from ..conversion.problem import Problem
from ..core.types import Element, Moebius
from ..fields import Extension, is_number_field, polynomial_ring, working_model
from ..geometry import pgl
from ..geometry.forms import Form
from ..moduli.standard import polynomial_poles
from .standard import least_point, least_root, shown


def normal_form(problem: Problem) -> tuple[Presentation, list[Element], Moebius] | None:
    """Return a field, the coefficients over it and the matrix, or None for no polynomial.

    The second coefficient stays if the characteristic divides the degree.
    """
    phi, d = problem.line, problem.phi.degree
    if (poles := polynomial_poles(phi)) is None:
        return None
    first, m = least_point(poles)
    K, moved = first.field, phi.base_change(*first).conjugate(m)
    if K(d):
        shift = (1, -K(moved.f[d - 1]) / K(d * moved.f[d]), 0, 1)
        moved, m = moved.conjugate(shift), pgl.product(m, shift)
    lead = K(moved.f[d]) / K(moved.g[0])
    second, r = least_root(Form(polynomial_ring(K).gen() ** (d - 1) - 1 / lead, d - 1))
    r = abs(r) if second.field is QQ and d % 2 else second.field.one() if lead == 1 else r
    f = [second.embedding(K(c) / K(moved.g[0])) * x for c, x in zip(moved.f, r.powers(d + 1))]
    m = pgl.product(tuple(second.embedding(K(x)) for x in m), (r, 0, 0, 1))
    presentation = _presented(problem, first.then(second))
    L, _, into = presentation
    entries = [*(into(c / r) for c in f), L.one(), *[L.zero()] * d]
    return presentation, entries, pgl.base_change(m, L, into)


def _presented(problem: Problem, extension: Extension) -> Presentation:
    """Return an extension of an absolute number field as an absolute one, as Sage does here."""
    K, L = problem.field, extension.field
    if K is QQ or L is problem.phi.field or not (is_number_field(K) and K.is_absolute()):
        return shown(problem, extension)
    image = extension.embedding(working_model(K).inward(K.gen()))
    return Presentation(L, K.hom([image], L, check=False), L)
