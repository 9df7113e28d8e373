"""Exhaustive search of PGL_(N+1) over a finite field. It is a cross-check.

A matrix is built column by column, and is then known on the span of the first basis vectors. A
conjugation satisfies F(m x) = c m G(x) at each rational vector x, with one scalar c. That is tested
by look-ups as soon as x and G(x) are both in the span. What passes at every x is checked against
the definition.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from math import prod

from ...core import limits
from ...core.types import Field, Moebius
from ...fields import elements, is_finite_field
from ...geometry import moebius
from ...geometry.projective_map import ProjectiveMap
from ...geometry.verification import conjugations_among


def applies(K: Field, size: int) -> bool:
    """Return whether PGL_size over ``K`` is small enough to be walked."""
    if not is_finite_field(K):
        return False
    q = int(K.order())
    return prod(q**size - q**i for i in range(size)) // (q - 1) <= limits.EXHAUSTIVE_GROUP_SIZE


def conjugations(phi: ProjectiveMap, psi: ProjectiveMap) -> list[Moebius]:
    """Return Conj(phi, psi) over a small finite field."""
    return conjugations_among(phi, psi, _pointwise_conjugations(phi, psi))


def _pointwise_conjugations(phi: ProjectiveMap, psi: ProjectiveMap) -> Iterator[Moebius]:
    K, n = phi.field, phi.size
    values = list(elements(K))
    q = len(values)
    # A vector is known by its number, whose digits in base q are its coordinates.
    vectors = [v[::-1] for v in product(values, repeat=n)]
    number = {v: i for i, v in enumerate(vectors)}
    plus = [[number[tuple(a + b for a, b in zip(u, v))] for v in vectors] for u in vectors]
    times = [[number[tuple(c * a for a in v)] for v in vectors] for c in values]
    F, G = ([number[f(v)] for v in vectors] for f in (phi, psi))
    tests = [[x for x in range(q**n) if q**k <= max(x, G[x]) < q ** (k + 1)] for k in range(n)]

    def extend(images: list[int], k: int, scaling: list[int]) -> Iterator[Moebius]:
        if k == n:
            rows = zip(*(vectors[images[q**j]] for j in range(n)))
            yield moebius.normalise(K, [x for row in rows for x in row])
            return
        for column in sorted(set(range(q**n)) - set(images)):
            if k or next(filter(None, vectors[column])) == 1:
                longer = [plus[row[column]][x] for row in times for x in images]
                if all(F[longer[x]] == scaling[longer[G[x]]] for x in tests[k]):
                    yield from extend(longer, k + 1, scaling)

    for scaling in times[1:]:
        yield from extend([0], 0, scaling)
