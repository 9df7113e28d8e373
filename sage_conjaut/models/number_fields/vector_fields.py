"""The lattice of the vector fields that the minimal models of a map make integral.

A *vector field* is (q0 + q1 z + q2 z^2) d/dz. At a prime, each model has the lattice of those whose
coefficients are integral in its coordinate. Take the sum of those lattices over all models of least
resultant, which are finitely many by Theorem M4 of ``doc/algorithms/models.rst``. At all but
finitely many primes that is the lattice of the given coordinate. So these are the localisations of
one lattice, which every conjugation over the field carries along. A scalar matrix does not move a
vector field, so the class group plays no part.

Let a matrix (a, b, c, d) of integers lead to one of the models, and let I be the part of its
determinant at the prime. With u = dz - b and w = a - cz, the model's lattice is spanned there by
u^2, uw and w^2, over I. It holds I times the usual lattice. So if D is a multiple of every I, the
whole lattice is the sum of D times the usual one and of those spans, each times the rest of D.
"""

from __future__ import annotations

from functools import reduce
from typing import Any

from sage.all import QQ, matrix, pari

from ...arithmetic.dedekind import Order
from ..integral import Model
from .lattices import index_at, tied_models
from .reduced import local_minima


def minimal_vector_fields(order: Order, model: Model) -> Any:
    """Return a basis over ZZ, as the rows of the coordinates of q0, q1 and q2 in the field."""
    nf, local = order.nf, local_minima(order, model, ties=model.degree % 2 == 1)[0]
    models = [[(index_at(n, m), m.matrix) for m in tied_models(local[n], n)] for n in local]
    parts = [reduce(nf.idealintersect, (index for index, _ in tied)) for tied in models]
    whole = reduce(nf.idealmul, parts, order.one)
    entries, ideals = [1, 0, 0, 0, 1, 0, 0, 0, 1], [whole] * 3
    for part, tied in zip(parts, models):
        for index, (a, b, c, d) in tied if part != order.one else ():
            entries += [b * b, -2 * b * d, d * d, -a * b, a * d + b * c, -c * d]
            entries += [a * a, -2 * a * c, c * c]
            ideals += [nf.idealdiv(whole, nf.idealmul(part, index))] * 3
    columns, ideals = nf.nfhnf([pari.matrix(len(ideals), 3, entries).mattranspose(), ideals])
    rows = [
        [t for q in column for t in order.to_field(x * nf.nfbasistoalg(q)).list()]
        for column, ideal in zip(columns, ideals)
        for x in order.from_columns(order.short_basis(nf.idealhnf(ideal)))
    ]
    return matrix(QQ, rows)
