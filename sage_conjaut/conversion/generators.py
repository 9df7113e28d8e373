"""The absolute generator of a tower of number fields, by the rule of ``doc/moduli.rst``.

Labels depend on it, and Sage's own differs between versions.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from sage.all import QQ, NumberField, matrix

from ..arithmetic import Extension, elements, working_field
from ..core.types import Element, Field
from ..geometry.rational_map import RationalMap
from .problem import Problem


def over_a_fixed_generator(problem: Problem) -> RationalMap:
    """Return the map over the field of that generator, scaled to be integral."""
    if problem.field.base_ring() is QQ:  # the working field is that one
        return problem.line
    return problem.line.base_change(*_from_the_working_field(problem.field))


@lru_cache(maxsize=64)
def _from_the_working_field(field: Field) -> Extension:
    generator = working_field(field).inward(_generator(field))
    generator *= generator.minpoly().denominator()
    K = NumberField(generator.minpoly(), "w", check=False)
    inverse = ~matrix(QQ, [power.list() for power in generator.powers(K.degree())])
    return Extension(K, lambda x: K(list(x.vector() * inverse)))


def _generator(K: Any) -> Element:
    if K.base_ring() is QQ:
        return K.gen()
    (W, inward, _), below = working_field(K), K(_generator(K.base_ring()))
    sums = (K.gen() + k * below for k in elements(QQ))
    return next(x for x in sums if W(inward(x)).minpoly().degree() == W.degree())
