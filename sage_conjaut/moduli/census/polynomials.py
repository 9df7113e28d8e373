"""One polynomial of degree d >= 2 from each class over GF(q) that holds one.

**Classes under the affine group.** The conjugate of sum(a_k z^k) by z -> lam z + beta has the
coefficients

    lam^(k-1) (sum over j >= k of binomial(j, k) a_j beta^(j-k)),  less beta/lam if k = 0.

Each depends on a_k, ..., a_d alone. So the group acts on those beginnings, and one polynomial from
each orbit is found as follows: choose a_d, ..., a_0 in turn, each from one orbit of the stabiliser
of those before it. Every such choice here takes 0 from the orbit of 0.

1. a_d is multiplied by lam^(d-1), so it runs over the cosets of the (d-1)-th powers. Its stabiliser
   has lam^(d-1) = 1, and any beta.
2. If p does not divide d, a translation adds d a_d beta to a_(d-1). So that is 0, and then so is
   beta in the stabiliser.
3. If p = d = 2, then a_2 = lam = 1, and a translation keeps a_1 and adds beta^2 + c beta to a_0,
   where c = a_1 + 1. For c = 0 these are all elements. Otherwise they are c^2 times those of trace
   0, each twice, so a_0 is 0 or c^2 times one element of trace 1.
4. In every other case the orbits are found by applying the elements of the stabiliser.

There are (q - 1) q^d polynomials, so the masses of the orbits sum to q^(d-1).

**Claim.** Two of these orbits lie in one class under PGL2 just if they are those of a z^d and
z^d/a for some a. This holds for purely inseparable polynomials too.

1. Those two are conjugate by 1/z.
2. Let m conjugate a polynomial phi to a polynomial psi, and not be affine. Then y = m(infinity) is
   finite and rational. Infinity is its own only preimage under psi, so y is under phi.
3. So phi - y = a (z - y)^d for some a, and the translation t by y conjugates phi to a z^d.
4. The matrix t(1/z) conjugates phi to z^d/a. It takes infinity to y as m does, so the two differ by
   an affine map, and that conjugates z^d/a to psi.

The orbit of a z^d is named by the coset of a, and the polynomial chosen from it is a monomial. It
is left out if the coset of 1/a comes earlier.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import islice
from math import comb, gcd

from ...arithmetic.fields.binomials import radicals
from ...core.types import Element, Field
from ..finite.ordering import Ordering, ordering_of
from .batch import Batch

#: Enough orbits to pay for a batch. Some take as many steps as the field has elements.
_BATCH_LENGTH = 32

#: The coefficients a_d, ..., a_0, and the order of their stabiliser.
_Orbit = tuple[list[Element], int]


def batches(K: Field, d: int) -> Iterator[Batch]:
    """Yield the polynomials, with the masses of all orbits under the affine group."""
    order, denominator = ordering_of(K), [K.one()] + [K.zero()] * d

    def is_repeated(a: Element, *rest: Element) -> bool:
        return not any(rest) and order.rank(order.first_in_coset(1 / a, d - 1)) < order.rank(a)

    orbits = _quadratic_orbits(order) if d == K.characteristic() == 2 else _orbits(order, d)
    while found := list(islice(orbits, _BATCH_LENGTH)):
        counts = Counter(size for _, size in found)
        mass = sum((Fraction(count, size) for size, count in counts.items()), Fraction())
        yield Batch([a[::-1] + denominator for a, _ in found if not is_repeated(*a)], mass)


def _quadratic_orbits(order: Ordering) -> Iterator[_Orbit]:
    zero, one = order.field.zero(), order.field.one()
    odd = next(x for x in order if x.trace())
    for a in order:
        yield [one, a, zero], 1 if a == one else 2
        if a != one:
            yield [one, a, (a + 1) ** 2 * odd], 2


def _orbits(order: Ordering, d: int) -> Iterator[_Orbit]:
    K, is_centred = order.field, bool(order.field(d))
    # In degree 2 the field is gone through once, and may be too large to hold.
    field = list(order) if d > 2 else order
    shifts = [K.zero()] if is_centred else field
    group = [(lam, beta) for lam in radicals(K.one(), d - 1) for beta in shifts]
    firsts = (a for a in order if a and a == order.first_in_coset(a, d - 1))
    for a in islice(firsts, gcd(d - 1, order.size - 1)):
        yield from _completions(field, d, [a, K.zero()] if is_centred else [a], group)


def _completions(
    field: Iterable[Element], d: int, start: list[Element], group: list[tuple[Element, Element]]
) -> Iterator[_Orbit]:
    """Yield the orbits that begin with ``start``, whose stabiliser is ``group``."""
    if (k := d - len(start)) < 0:
        yield start, len(group)
        return
    if len(group) == 1:
        for a in field:
            yield from _completions(field, d, [*start, a], group)
        return
    terms = [(comb(d - i, k) * a, d - i - k) for i, a in enumerate(start) if a]
    terms += [(-1, 1)] * (k == 0)
    actions = [(lam ** (k - 1), sum(c * beta**n for c, n in terms)) for lam, beta in group]
    seen: set[Element] = set()
    for a in field:
        if a not in seen:
            seen.update(images := [factor * (a + shift) for factor, shift in actions])
            stabiliser = [m for m, image in zip(group, images) if image == a]
            yield from _completions(field, d, [*start, a], stabiliser)
