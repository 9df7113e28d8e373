"""A small conjugate of a map over QQ, a number field or k(t), at no great cost."""

from __future__ import annotations

from sage.all import QQ

from ..core.types import Field
from ..fields.dedekind import INTEGERS, Domain, Order, integers_of
from ..geometry.rational_map import RationalMap
from .algebraic import models
from .integral.minimal import minimal_model
from .integral.models import Model
from .rational.heights import least_model

#: A number field of higher degree is not worth the search.
_DEGREE = 24


def small_model(domain: Domain, model: Model) -> Model:
    """Return a small conjugate, without a class group or a hard factorization."""
    if isinstance(domain, Order):
        return models.small_model(domain, model) if domain.degree <= _DEGREE else model
    model = minimal_model(model, proof=False, domain=domain)
    return least_model([model]) if domain is INTEGERS else model


def tidied(phi: RationalMap) -> RationalMap:
    """Return such a conjugate over a number field, or the map if the integers are hard to find."""
    if not _has_easy_integers(phi.field):
        return phi
    domain = integers_of(phi.field)
    return small_model(domain, Model.of(phi, domain)).result(domain)[0]


def _has_easy_integers(K: Field) -> bool:
    if K is QQ:
        return True
    return K.degree() <= _DEGREE and INTEGERS.is_easy(abs(int(K.polynomial().discriminant())))
