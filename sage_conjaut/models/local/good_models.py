"""The model of a good disc, over the field of one root.

That root gives a centre, and elements with the valuations of the radius and of the content.
Proposition M14 of ``doc/algorithms/models.rst`` has the proof.
"""

from __future__ import annotations

from fractions import Fraction
from itertools import accumulate, count
from math import ceil
from typing import cast

from ...arithmetic import polynomial_ring, polynomials
from ...arithmetic.dedekind import Modulus
from ...core.types import Polynomial
from ...geometry import pgl
from .potential import Disc


def over_a_root(disc: Disc, p: Modulus) -> tuple[Polynomial, list[Polynomial], list[Polynomial]]:
    """Return a monic irreducible polynomial, and the coefficients and the matrix modulo it."""
    domain, model, d = p.domain, disc.model, disc.model.degree
    K, prime = domain.field, domain.to_field(p.generator)
    R, q = polynomial_ring(K), len(disc.centre) - 1
    H = R(list(map(domain.to_field, disc.centre)))
    slope = Fraction(p.valuation(disc.centre[0]), q) if q > 1 else Fraction(0)
    # These are for 1/r, and for the factor of the coefficient of weight d + 1. So none is inverted.
    values = -disc.radius, (d + 1) * disc.radius - disc.content
    for e in count(1):
        pairs = [[(i, (x - i * slope) * e) for i in range(q)] for x in values]
        if all(found := [[(i, int(j)) for i, j in row if j.denominator == 1] for row in pairs]):
            break
    centre, root = (R.gen(), H / prime ** ceil(q * disc.radius)) if q > 1 else (R.zero(), H)
    modulus = root**e - prime if e > 1 else H
    if q > 1:  # and else it is linear, or irreducible by Eisenstein's criterion
        modulus = polynomials.factorization(modulus)[0][0]

    def monomial(i: int, j: int) -> Polynomial:
        return cast(Polynomial, R.gen() ** i * root ** (j % e) * prime ** (j // e) % modulus)

    inverse, scale = (monomial(*row[0]) for row in found)
    shown = model.with_entries([R(K(c)) for c in domain.to_output(model.entries())])
    f, g, _ = shown._replace(matrix=(1, 0, 0, 1)).shifted(centre)
    weighted = [*enumerate(f), *enumerate(g, 1)]
    if q > 1:
        scales = list(accumulate([inverse] * (d + 1), lambda a, b: a * b % modulus, initial=scale))
        entries = [R(c) * scales[d + 1 - k] % modulus for k, c in weighted]
    else:  # e may be as large as d, so a product costs far more than a monomial
        [(_, step)], [(_, last)] = found
        entries = [c and c * monomial(0, last + (d + 1 - k) * step) for k, c in weighted]
    start = tuple(map(K, pgl.normalise(K, list(map(domain.to_field, model.matrix)))))
    m = pgl.product(start, (R.one(), centre * inverse, R.zero(), inverse))
    return modulus, entries, [x % modulus for x in m]
