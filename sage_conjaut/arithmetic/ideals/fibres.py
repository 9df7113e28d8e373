"""A zero set over a number field or a finite field k, seen from independent variables.

Let u be a largest set of variables that are independent on the zeros. General values of u leave
finitely many points, a *fibre*. Over k(u) the zeros are a finite algebra, and the relation between
u and one more function is a hypersurface.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, count, islice
from random import Random

from ...core.types import Multivariate
from .. import polynomials
from ..kind import elements
from ..polynomials.multivariate import evaluate
from ..rings.recognition import is_finite_field
from ..rings.variables import polynomial_ring
from . import Ideal
from .homogenised import HomogenisedIdeal
from .projections import Projection, with_new_variables


def closed_point(ideal: Ideal, free: Sequence[int], attempt: int) -> tuple[int, list[Multivariate]]:
    """Return the degree and equations of a random point in some variables, from ever more."""
    k, rng = ideal.field, Random(attempt)
    variables = [ideal.ring.gens()[i] for i in free]
    if not (free and is_finite_field(k)):
        pool = list(islice(elements(k), 16 + 8 * attempt))
        return 1, [x - rng.choice(pool) for x in variables]
    # The first is a root of a random polynomial, and the others are polynomials in it.
    n, R = next(n for n in count(1) if k.order() ** n > 32 + 16 * attempt), polynomial_ring(k)
    top, *others = (R([k.random_element() for _ in range(n)]) for _ in variables)
    modulus, _ = polynomials.factorization(top + R.gen() ** n)[-1]
    first, *rest = variables
    values = (x - evaluate(poly, [first], ideal.ring) for x, poly in zip(rest, others))
    return modulus.degree(), [evaluate(modulus, [first], ideal.ring), *values]


def projections(ideal: Ideal) -> Iterator[tuple[Sequence[int], Projection]]:
    """Yield the largest sets of independent variables, each with the projection to them."""
    first = tuple(ideal.independent_variables())
    others = [u for u in combinations(range(ideal.ring.ngens()), len(first)) if u != first]
    for free in [first, *others]:
        if not (projection := Projection(ideal.generators(), free)).image:
            yield free, projection


def hypersurface(
    ideal: Ideal, free: Sequence[int], attempt: int
) -> tuple[Multivariate, Projection]:
    """Return a linear form in the other variables, and the projection to it and the ``free`` ones.

    The first attempts give single variables, and the later ones ever more general forms over k[u].
    """
    k, variables, rng = ideal.field, ideal.ring.gens(), Random(attempt)
    others = [x for i, x in enumerate(variables) if i not in free]
    if attempt < len(others):
        form = others[-1 - attempt]
    elif is_finite_field(k):
        powers = variables[free[0]].powers(1 + attempt // 6)
        form = sum(x * power * k.random_element() for x in others for power in powers)
    else:
        pool = list(islice(elements(k), 1, 4 * attempt))
        form = sum(x * rng.choice(pool) for x in others)
    graph = [with_new_variables(ideal.ring(poly), 1) for poly in (form, *ideal.generators())]
    graph[0] -= (S := graph[0].parent()).gen()
    basis = HomogenisedIdeal(S, graph).generators()
    return form, Projection(basis, [0, *(i + 1 for i in free)])
