"""The irreducible components of a zero set, over a number field or a finite field k.

Singular's own decomposition does not end in small characteristic, so only its Groebner bases and
factors are used. Every step replaces an ideal I by larger ones that have the same zeros between
them, and an ideal is returned only with a proof that it is prime. The zeros of I are those of I : g
and of I + g, and both are larger if g is a zero divisor outside I.

1. *Finitely many zeros.* The quotient is a field if some element has an irreducible
   characteristic polynomial. Two factors give a zero divisor, and a repeated one may show a
   nilpotent. A general element does one of the three, since k is perfect.
2. *Lower dimensions.* Take a largest set u of independent variables, and a basis for an order that
   compares the others first. If no factor of its leading coefficients in k[u] is a zero divisor,
   the quotient by I embeds in its algebra B over k(u). Then all components have one dimension, and
   I is prime if B is a field.
3. *Fibres.* At a closed point u0 where those coefficients do not vanish, the quotient is free over
   the local ring, of the rank of B. If the fibre is reduced, the quotient is etale there, and so
   normal. Then B is a product of fields, and each of them takes up some points of the fibre. So the
   degree of each is a sum of degrees of points over u0. If several fibres allow no sum but the
   whole, B is a field.
4. *A zero divisor*, otherwise, is looked for among the factors of the basis, and among the
   polynomials that vanish to a high order at one point. Those are guesses, and each is tested.
5. *A hypersurface.* Failing that, the minimal polynomial of an element of B is factored. It proves
   B a field if it is irreducible and has the full degree, and any proper factor is a zero divisor.
   A general element separates the components. With one component left, some choice of u makes its
   function field separable over k(u), since k is perfect. Then a general element either generates B
   or shows a nilpotent. So the search ends, as it goes round all u. Step 2 is repeated for each,
   since B does not see a component on which u is dependent.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import count, cycle
from random import Random
from typing import NamedTuple

from sage.all import matrix

from ...core.types import Multivariate, Polynomial, Ring
from .. import polynomials, singular
from ..polynomials.linear_algebra import characteristic_polynomial
from ..polynomials.multivariate import evaluate, renumbered
from ..polynomials.multivariate_factors import distinct_factors
from . import Ideal
from .fibres import closed_point, hypersurface, projections
from .homogenised import HomogenisedIdeal
from .projections import Projection
from .zeros import some_element

#: So many fibres are looked at. Over a number field most are irreducible if the zeros are.
_FIBRES_OVER_FINITE_FIELDS, _FIBRES = 16, 2

#: A point is thickened so many times, or until that needs more equations than this.
_THICKENINGS, _THICK_EQUATIONS = 6, 160


class _Part(NamedTuple):
    """An ideal whose components are wanted from the ``least`` dimension on."""

    ideal: HomogenisedIdeal
    least: int = 0
    is_prime: bool = False


#: A point of a fibre: its degree, the fibre, and the minimal polynomial there of an element.
_Point = tuple[int, HomogenisedIdeal, Polynomial, Multivariate]


def minimal_primes(
    ring: Ring,
    equations: Iterable[Multivariate],
    avoided: Sequence[Multivariate],
    is_determinantal: bool = False,
) -> list[HomogenisedIdeal]:
    """Return the minimal primes that hold none of the ``avoided``, by falling dimension.

    If it ``is_determinantal``, the equations are the minors of a matrix of size 2 by 3. Unless they
    have a common factor, their ideal is then unmixed by the theorem of Hilbert and Burch.
    """
    if not (polys := sorted(filter(None, equations), key=lambda poly: poly.degree())):
        return [HomogenisedIdeal(ring)]
    common = reduce(singular.gcd, polys)
    whole = HomogenisedIdeal.lifted(ring, [poly // common for poly in polys])
    whole.is_unmixed = is_determinantal and common.is_constant()
    pending = [_Part(reduce(HomogenisedIdeal.saturated_by, avoided, whole))]
    pending += [_Part(HomogenisedIdeal(ring, [g]), is_prime=True) for g in distinct_factors(common)]
    found: list[HomogenisedIdeal] = []
    while pending:
        ideal, least, is_prime = pending.pop()
        is_wanted = not ideal.is_empty() and ideal.dimension() >= least
        if not is_wanted or any(map(ideal.has, avoided)) or any(map(ideal.holds, found)):
            continue
        if is_prime:
            found = [prime for prime in found if not prime.holds(ideal)] + [ideal]
        else:
            parts = _split_points(ideal) if ideal.is_finite() else _split_variety(ideal, least)
            pending += sorted(parts, key=lambda part: part.ideal.dimension())
    return sorted(found, key=HomogenisedIdeal.dimension, reverse=True)


def _split_points(ideal: HomogenisedIdeal) -> list[_Part]:
    rng = Random(0)
    for attempt in count():
        element = some_element(ideal, attempt, rng)
        *small, (last, multiplicity) = _characteristic_factors(ideal, element)
        if not small and multiplicity > 1:
            if not ideal.has(poly := ideal.evaluate(last, element)):
                return [_Part(ideal.plus([poly]))]
            continue
        # The last factor may be far longer than the others, and a quotient spares it.
        polys = [(evaluate(factor, [element], ideal.ring), e) for factor, e in small]
        rest = reduce(HomogenisedIdeal.saturated_by, (poly for poly, _ in polys), ideal)
        others = (_Part(ideal.plus([poly]), is_prime=e == 1) for poly, e in polys)
        return [_Part(rest, is_prime=multiplicity == 1), *others]
    raise AssertionError("the attempts do not run out")


def _characteristic_factors(ideal: Ideal, element: Multivariate) -> list[tuple[Polynomial, int]]:
    """Factor the characteristic polynomial on a finite quotient. The largest factor is last."""
    products = (ideal.times(element, ideal.monomial(e)) for e in ideal.monomials)
    action = matrix(ideal.field, list(map(ideal.coordinates, products)))
    return polynomials.factorization(characteristic_polynomial(action))


def _split_variety(ideal: HomogenisedIdeal, least: int) -> list[_Part]:
    A, dimension = ideal.ring, ideal.dimension()
    free, projection = next(projections(ideal))
    leading = _leading_factors(A, free, projection)
    top = reduce(HomogenisedIdeal.saturated_by, leading, ideal)
    top.is_unmixed = True
    if top is not ideal:
        rest = _difference(ideal, top) if least < dimension or top.degree() < ideal.degree() else []
        return [_Part(top, dimension), *(_Part(part, least) for part in rest)]
    for poly in _splitting_polynomials(ideal, _reduced_fibres(ideal, free, leading), projection):
        if not ideal.has(poly) and (other := ideal.quotient(poly)) is not ideal:
            return [_Part(other, dimension), _Part(ideal.plus([poly]), dimension)]
    return [_Part(ideal, is_prime=True)]


def _splitting_polynomials(
    ideal: HomogenisedIdeal, fibres: Iterator[list[_Point]], projection: Projection
) -> Iterator[Multivariate]:
    """Yield polynomials until one is a zero divisor outside the ideal. They end if it is prime."""
    degrees, points = set(range(1, projection.degree())), []
    for poly in sorted(ideal.generators(), key=lambda g: g.degree())[: ideal.ring.ngens()]:
        if degrees and (factors := distinct_factors(poly))[0].degree() < poly.degree():
            yield from factors
    while degrees and (fibre := next(fibres, None)):
        degrees &= reduce(lambda sums, n: sums | {n + s for s in sums}, (p[0] for p in fibre), {0})
        points += fibre
    if degrees and points:
        yield from _vanishing_near(ideal, min(points, key=lambda point: point[0]))
    if degrees:
        yield from _factors_of_a_hypersurface(ideal)


def _leading_factors(A: Ring, free: Sequence[int], projection: Projection) -> list[Multivariate]:
    """Return the factors of one coefficient of each minimal leading monomial, the lowest first."""
    back = [free.index(i) if i in free else None for i in range(A.ngens())]
    leading = (renumbered(values[0], A, back) for values in projection.leading.values())
    factors = dict.fromkeys(factor for poly in leading for factor in distinct_factors(poly))
    return sorted(factors, key=lambda poly: poly.degree())


def _difference(ideal: HomogenisedIdeal, larger: HomogenisedIdeal) -> Iterator[HomogenisedIdeal]:
    """Yield ideals whose zeros together are the support of ``larger`` modulo ``ideal``."""
    for poly in sorted(larger.generators(), key=lambda poly: poly.degree()):
        if not ideal.has(poly):
            yield ideal.quotient(poly)
            ideal = ideal.plus([poly])


def _reduced_fibres(
    ideal: HomogenisedIdeal, free: Sequence[int], leading: list[Multivariate]
) -> Iterator[list[_Point]]:
    """Yield the points of a few fibres as in step 3."""
    rng = Random(0)
    for attempt in range(_FIBRES_OVER_FINITE_FIELDS if ideal.field.characteristic() else _FIBRES):
        degree, equations = closed_point(ideal, free, attempt)
        if all(map(Ideal(ideal.ring, equations).reduce, leading)):
            fibre = ideal.plus(equations)
            element = some_element(fibre, 3 + attempt // 2, rng)
            factors = _characteristic_factors(fibre, element)
            if all(e == 1 for _, e in factors):
                yield [(h.degree() // degree, fibre, h, element) for h, _ in factors]


def _vanishing_near(ideal: HomogenisedIdeal, where: _Point) -> Iterator[Multivariate]:
    """Yield polynomials of low degree that vanish at a point to a higher order than they must."""
    _, fibre, factor, element = where
    thick = point = fibre.plus([fibre.evaluate(factor, element)])
    for _ in range(_THICKENINGS):
        if len(thick.generators()) * len(point.generators()) > _THICK_EQUATIONS:
            break
        poly = next(filter(ideal.reduce, thick.reduced_basis))
        thick = ideal.plus(a * b for a in thick.generators() for b in point.generators())
        if not thick.reduce(poly):
            yield poly


def _factors_of_a_hypersurface(ideal: HomogenisedIdeal) -> Iterator[Multivariate]:
    """Yield the polynomials of step 5. They end only if the ideal is prime."""
    A = ideal.ring
    for attempt, (free, projection) in enumerate(cycle(projections(ideal))):
        yield from _leading_factors(A, free, projection)
        form, onto = hypersurface(ideal, free, attempt)
        (minimal,) = onto.image
        factor = min(distinct_factors(minimal), key=lambda h: h.degree())
        if factor.degree() < minimal.degree():
            yield evaluate(factor, [form, *(A.gens()[i] for i in free)], A)
        elif minimal.degrees()[0] == projection.degree():
            return
