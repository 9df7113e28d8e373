"""The coefficients of a map along an axis: an ordered pair (s, t) of distinct points.

With beta = 1/(t - s), which is 0 for t at infinity, h(z) = s + z/(beta z + 1) sends 0 to s and
infinity to t. For phi = f/g of degree d, Taylor's formula at s gives h^-1 o phi o h the
coefficients

    f_k = sum over j <= k of binomial(d-j, k-j) beta^(k-j) T_j,        T_j = f[j](s) - s g[j](s),

and g_k likewise from g[j](s) - beta T_j. Any other matrix with that axis is h(lam z). It
multiplies f_k by lam^k and g_k by lam^(k+1), and the exponent is the coefficient's *weight*. The
coefficients are always listed by weight: f_0, f_1, g_0, f_2, g_1, ..., f_d, g_(d-1), g_d.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, repeat
from math import comb

from ..arithmetic import kind_of
from ..core.types import Element, Field, Reduction
from ..geometry.rational_map import RationalMap


def weight(position: int) -> int:
    """Return the weight of the coefficient at a position of the list."""
    return (position + 1) // 2


def coefficients_along(
    phi: RationalMap,
    taylor: Iterable[tuple[Element, Element]],
    s: Element,
    beta: Element,
    reduce: Reduction = lambda x: x,
    lam: Element | None = None,
) -> Iterator[Element]:
    """Yield the coefficients, given the Hasse derivatives of f and g at ``s``.

    The values are elements of a field, or polynomials that ``reduce`` keeps small. With ``lam``
    they are those for h(lam z), which need have no denominators if lam beta has none.
    """
    d, p = phi.degree, int(phi.field.characteristic())
    terms: list[tuple[int, Element, Element]] = []
    if lam is not None:
        beta, scales = reduce(beta * lam), accumulate(repeat(lam), lambda x, y: reduce(x * y))
        scaled = zip(chain([1], scales), taylor)
        taylor = ((reduce(f * scale), reduce(g * scale)) for scale, (f, g) in scaled)
    powers, waiting = [beta, beta], None  # the first stands for 1, and is never used
    for k, (f, g) in zip(range(d + 1), taylor):
        top = own_top = reduce(f - s * g)
        bottom = own_bottom = reduce((g if lam is None else g * lam) - beta * top)
        if k > 1:
            powers.append(reduce(powers[-1] * beta))
        for j, upper, lower in terms:
            binomial = comb(d - j, k - j)
            if binomial := binomial % p if p else binomial:
                factor = powers[k - j] * binomial
                top, bottom = top + upper * factor, bottom + lower * factor
        if beta and (own_top or own_bottom):
            terms.append((k, own_top, own_bottom))
        yield reduce(top)
        if k:
            yield waiting
        waiting = reduce(bottom)
    yield waiting


def from_coefficients(K: Field, listed: Sequence[Element]) -> RationalMap:
    """Return the map whose coefficients, listed by weight, are these."""
    values = kind_of(K).integral_multiple(listed)
    return RationalMap(K, [values[0], *values[1:-1:2]], [*values[2::2], values[-1]])
