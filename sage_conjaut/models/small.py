"""A small conjugate of a map over QQ, a number field or k(t), at no great cost."""

from __future__ import annotations

from sage.all import QQ

from ..arithmetic import is_number_field
from ..arithmetic.dedekind import INTEGERS, Domain, Order, integers_of
from ..arithmetic.dedekind.polynomial_rings import PolynomialDomain
from ..geometry import pgl
from ..geometry.lowering import lowered
from ..geometry.rational_map import Conjugate, RationalMap
from .integral import Model
from .local.minimal import minimal_model
from .number_fields.reduced import shortened_model
from .rational.heights import least_model

#: A number field of higher degree is not worth the search.
_FIELD_DEGREE = 24

#: Over k(t) a step of the walk triples the degrees in t. From this degree of the map on, a
#: coordinate of low degree in t is worth finding first.
_LOWERED_DEGREE = 16


def lowered_model(domain: Domain, model: Model) -> Model:
    """Over k[t] return a conjugate of much lower degree in t, if one is found, else the model."""
    if not isinstance(domain, PolynomialDomain) or model.degree < _LOWERED_DEGREE:
        return model
    f, g = (list(map(domain.to_field, form)) for form in (model.f, model.g))
    if (found := lowered(RationalMap(domain.field, f, g))) is None:
        return model
    m = tuple([domain.element(x.numerator()) for x in found[1]])
    return Model.of(found[0], domain)._replace(matrix=pgl.product(model.matrix, m))


def small_model(domain: Domain, model: Model, search: bool = True) -> Model:
    """Return a small conjugate, without a class group or a hard factorization.

    Without ``search``, one over a number field is found sooner, and may be larger by a few digits.
    """
    if isinstance(domain, Order):
        return model if domain.degree > _FIELD_DEGREE else shortened_model(domain, model, search)
    model = minimal_model(lowered_model(domain, model), proof=False, domain=domain)
    return least_model([model]) if domain is INTEGERS else model


def small_conjugate(phi: RationalMap, search: bool = True) -> Conjugate:
    """Return such a conjugate over a number field or k(t), and the matrix.

    It is the map itself if the integers of a number field are hard to find.
    """
    K = phi.field
    if K is not QQ and is_number_field(K):
        discriminant = abs(int(K.polynomial().discriminant())) if K.degree() <= _FIELD_DEGREE else 0
        if not (discriminant and INTEGERS.is_easy(discriminant)):
            return phi, pgl.identity(K)
    domain = integers_of(K)
    return small_model(domain, Model.of(phi, domain), search).result(domain)
