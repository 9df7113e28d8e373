"""Minimal and reduced models of one map of the line, over QQ, number fields and k(t)."""

from __future__ import annotations

from ..algorithms.line.axis.search import moved_to_axis
from ..arithmetic import has_one_variable, is_number_field
from ..arithmetic.dedekind import INTEGERS, Domain, Order, integers_of
from ..arithmetic.dedekind.domain import Ideal
from ..conversion.problem import Problem
from ..core.types import Element
from ..geometry import pgl
from ..geometry.rational_map import Conjugate
from ..models.integral import Model
from ..models.local import minimal
from ..models.number_fields import reduced as over_number_fields
from ..models.rational import canonical, heights
from ..models.small import lowered_model

#: Over k(t) the resultant of a dense map takes d^2 long products. From this degree on, a coordinate
#: in which a symmetric map is sparse is looked for first.
_SPARSE_DEGREE = 32


def has_integers(problem: Problem) -> bool:
    """Return whether the user's field is a number field or k(t), in any spelling."""
    K = problem.phi.field
    return not problem.descended and (is_number_field(K) or has_one_variable(K))


def integral(problem: Problem) -> tuple[Domain, Model]:
    """Return the integers of such a field, and the map as a model over them."""
    domain = integers_of(problem.phi.field)
    return domain, Model.of(problem.line, domain)


def coprime_entries(problem: Problem) -> list[Element]:
    """Return the coefficients over a number field, scaled to be coprime integers if they can."""
    domain, model = integral(problem)
    if isinstance(domain, Order):
        model = over_number_fields.primitive(domain, model) or model
    return list(map(domain.to_field, model.entries()))


def minimal_model(domain: Domain, model: Model, primes: minimal.Primes) -> Conjugate:
    """Return a model that is minimal at all primes, or at the given ones."""
    if isinstance(domain, Order):
        return over_number_fields.minimal_model(domain, model, primes).result(domain)
    if primes is None and (lower := lowered_model(domain, model)) is not model:
        # A unit shows that the resultant has not fallen, and a minimal map must stay as it is.
        model = lower if pgl.determinant(lower.matrix).degree() > 0 else model
    return minimal.minimal_model(model, primes, domain=domain).result(domain)


def minimal_resultant(domain: Domain, model: Model) -> Ideal:
    """Return the ideal that has the least valuation of the resultant at each prime."""
    if isinstance(domain, Order):
        return over_number_fields.least_resultant(domain, model)
    model = lowered_model(domain, model)
    if domain is not INTEGERS and model.degree >= _SPARSE_DEGREE:
        sparse = moved_to_axis(model.result(domain)[0])
        model = lowered_model(domain, Model.of(sparse[0], domain)) if sparse else model
    best = minimal.minimal_model(model, domain=domain)
    return domain.common_norm([domain.resultant_of_forms(best.f, best.g)])


def reduced_form(problem: Problem, keeps_resultant: bool) -> Conjugate:
    """Return a conjugate of small height over a number field. If it ``keeps_resultant``, the matrix
    has integer entries and determinant 1 or, over QQ, is such a one normalised."""
    domain, model = integral(problem)
    if domain is INTEGERS:
        if keeps_resultant:
            return heights.least_model([model], proper=True).result()
        return canonical.canonical_form(problem.line)
    assert isinstance(domain, Order)
    if not keeps_resultant:
        return over_number_fields.reduced_model(domain, model).result(domain)
    found = over_number_fields.unimodular_model(domain, model)
    return found.result(domain)[0], tuple(map(domain.to_field, found.matrix))
