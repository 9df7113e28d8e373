"""A model with good reduction at a prime, over a small extension of the user's field."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from math import gcd
from typing import Any

from sage.all import PolynomialRing

from ..conversion.problem import Problem
from ..core.types import Element, Field, Moebius, Polynomial
from ..fields import adjoin_root, fresh_name, is_number_field, polynomial_ring, polynomials
from ..fields.dedekind import Modulus
from ..fields.quotient_fields import simple_extension
from ..geometry import pgl
from ..moduli.integral.directions import is_good
from ..moduli.integral.models import Model
from ..moduli.integral.potential import Disc, good_disc
from ..moduli.small import small_model


def seen_from_infinity(problem: Problem) -> Problem:
    """Return a problem over k(t) whose place t = 0 is the place at infinity of this one."""
    K = problem.phi.field

    def inverted(x: Element) -> Element:
        return K(x.numerator()(1 / K.gen())) / K(x.denominator()(1 / K.gen()))

    phi = problem.line.with_entries(K, list(map(inverted, problem.phi.entries())))
    return Problem(problem.field, phi, phi, lambda x: problem.outward(inverted(x)))


def good_model(
    problem: Problem, model: Model, p: Modulus
) -> tuple[Field, list[Element], Moebius] | None:
    """Return a field, the coefficients of a conjugate over it and the matrix, or None.

    The conjugate is integral and has good reduction at every prime above ``p``.
    """
    if (disc := good_disc(model, p)) is None:
        return None
    if not is_good(model.primitive(p)[0], p):
        disc = good_disc(small_model(p.domain, model), p)
        assert disc is not None
    return _built(problem, disc, p)


def _built(problem: Problem, disc: Disc, p: Modulus) -> tuple[Field, list[Element], Moebius]:
    """Adjoin a centre, and then the least root of the prime that gives both valuations."""
    domain, model = p.domain, disc.model
    K, prime = domain.field, domain.to_field(p.generator)
    centre = _irreducible(polynomial_ring(K)(list(map(domain.to_field, disc.centre))), disc, p)
    q = centre.degree()
    slope = Fraction(p.valuation(disc.centre[0]), len(disc.centre) - 1) if q > 1 else Fraction(0)

    def exponents(value: Fraction, e: int) -> tuple[int, int] | None:
        """Return the powers of the centre and of the root whose product has a valuation."""
        pairs = ((i, (value - i * slope) * e) for i in range(q))
        return next(((i, int(j)) for i, j in pairs if j.denominator == 1), None)

    e = next(e for e in count(1) if exponents(disc.radius, e) and exponents(disc.content, e))
    radicand = next(_uniformizers(centre, e, prime, p))
    below, a = _adjoined(problem.field, list(map(problem.outward, centre.list())), "a")
    L, root = _adjoined(below, [-below(problem.outward(radicand)), *[0] * (e - 1), 1], "r")

    def into(x: Element) -> Element:
        return L(below(problem.outward(K(x))))

    def of_valuation(value: Fraction) -> Element:
        i, j = exponents(value, e) or (0, 0)
        return L(a**i) * root ** (j % e) * into(prime ** (j // e))

    entries = [below(problem.outward(K(c))) for c in domain.shown(model.entries())]
    m = pgl.normalise(K, list(map(domain.to_field, model.matrix)))
    start = Model(entries[: len(model.f)], entries[len(model.f) :], tuple(map(into, m)))
    shifted = start._replace(matrix=(1, 0, 0, 1)).shifted(a)
    radius, scale = of_valuation(disc.radius), ~of_valuation(disc.content)
    found = shifted.with_entries(list(map(L, shifted.entries()))).scaled(radius)
    matrix = pgl.normalise(L, pgl.product(start.matrix, (radius, L(a), 0, 1)))
    return L, [c * scale for c in found.entries()], matrix


def _irreducible(centre: Polynomial, disc: Disc, p: Modulus) -> Polynomial:
    """Return an irreducible and separable polynomial of centres.

    In characteristic p the search ends: a high degree of the constant term that is prime to p makes
    the place at infinity totally ramified.
    """
    K = centre.base_ring()
    if not K.characteristic() or centre.degree() == 1:
        return polynomials.factorization(centre)[0][0]
    small = p.domain.to_field(p.generator) ** disc.precision
    if not centre.derivative():
        centre += centre.parent().gen() * small
    near = (centre + (small * K.gen() ** (i - 1) if i else 0) for i in count())
    return next(poly for poly in near if polynomials.factorization(poly) == [(poly, 1)])


def _uniformizers(centre: Polynomial, e: int, prime: Element, p: Modulus) -> Iterator[Element]:
    """Yield those x of valuation 1 for which y^e - x stays irreducible over the field of a centre.

    In characteristic p all do, since that field is separable and has a power of p as its degree.
    """
    if centre.base_ring().characteristic() or gcd(e, centre.degree()) == 1:
        yield prime
    extension = adjoin_root(centre, reduced=False)[0]
    for x in (prime * n for n in count(1) if n % p.characteristic):
        if len(polynomials.factorization(extension.lift(centre.parent().gen() ** e - x))) == 1:
            yield x


def _adjoined(K: Field, monic: list[Element], stem: str) -> tuple[Any, Element]:
    """Return the field of a root of an irreducible polynomial, into which ``K`` coerces."""
    if len(monic) == 2:
        return K, -K(monic[0])
    if is_number_field(K):
        L = K.extension(PolynomialRing(K, "x")(monic), fresh_name(K, stem), check=False)
    else:
        L = simple_extension(K, tuple(map(K, monic)))
    return L, L.gen()
