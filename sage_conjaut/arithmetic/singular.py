"""The one door to Singular's algorithms. What comes back is right, or ``TooLargeError`` is raised.

Singular packs an exponent into as few as 16 bits. Sage checks its own sums, products and powers of
polynomials, but Singular's algorithms and substitutions let an exponent wrap into the next one.
Small input is no protection: eliminating b from a - b^300 and b - c^300 needs c^90000. So each
algorithm is run here in a way that bounds every monomial on the way. Let B be the :func:`room` of
the ring, and call a computation *graded* if the term order compares total degrees first, or all the
polynomials are homogeneous. Then no term has a higher degree than the leading one.

1. A graded reduction meets no degree above that of the polynomial reduced.
2. A graded Groebner basis is computed with all pairs of degree above 2B dropped. By 1, no exponent
   then passes 2B, which fits. So each element found lies in the ideal.
3. Suppose that the input and the result have degree at most B. No pair of the result has a degree
   above 2B, so none was dropped, and by Buchberger's criterion it is a basis. Otherwise it is
   refused. This needs the true degree of a pair. For polynomials that are not homogeneous ``std``
   goes by an upper bound, the sugar, and is far slower without it. So its result is only a start
   for a second run without sugar, which has little left to do.
4. An elimination is made graded by homogenising: see :func:`elimination_basis`. So is the quotient
   of an ideal: see :func:`quotient_basis`.
5. A factor or a gcd has no higher exponent than the input.

Substitute with :func:`.multivariate.evaluate`, and change rings through a dictionary of terms: both
use only what Sage checks. All this is about the ring's own variables. Parameters inside the
coefficients are the matter of :mod:`.polynomials.parameters`.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import compress
from operator import le
from typing import Any

from sage.all import ZZ, PolynomialRing, TermOrder
from sage.libs.singular.option import opt as options
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular

from ..compat import SINGULAR_CHARACTERISTIC
from ..core import limits
from ..core.types import Multivariate, Polynomial, Ring, Terms


def is_packed(ring: Ring) -> bool:
    """Return whether ``ring`` is one of Singular's, in which several exponents share a word."""
    return isinstance(ring, MPolynomialRing_libsingular) and ring.ngens() > 1


@lru_cache(maxsize=256)
def room(ring: Ring) -> int:
    """Return just under half of the largest exponent, as Sage's check of a power shows it."""
    for bits in (30, 19):
        with suppress(OverflowError):
            ring.gen() ** 2**bits
            return 2**bits - 1
    return 2**15 - 1


def _check_degrees(ring: Ring, polys: Iterable[Multivariate]) -> None:
    if max((poly.degree() for poly in polys), default=0) > room(ring):
        raise limits.overflow()


def standard_basis(
    ring: Ring, generators: Sequence[Multivariate], algorithm: str = "std"
) -> list[Multivariate]:
    """Return the reduced basis, by ``'std'`` or ``'slimgb'``. The computation must be graded."""
    algorithm = algorithm if _is_over_a_field(ring) else "std"
    basis = _bounded(algorithm, ring, generators)
    if algorithm == "std" and not all(poly.is_homogeneous() for poly in generators):
        basis = _bounded(algorithm, ring, [*basis, *generators], sugar=False)
    return basis


def _is_over_a_field(ring: Ring) -> bool:
    """Singular takes a large prime field for a ring, where it has only its plain algorithm."""
    return bool(ring.base_ring().is_field() and ring.characteristic() < SINGULAR_CHARACTERISTIC)


def _bounded(
    algorithm: str, ring: Ring, polys: Sequence[Multivariate], *hints: Any, sugar: bool = True
) -> list[Multivariate]:
    _check_degrees(ring, polys)
    before = options.save()
    try:
        options.reset_default()
        options["deg_bound"], options["not_sugar"] = 2 * room(ring), not sugar
        found = _function(algorithm)(ring.ideal(polys), *hints, ring=ring)
    finally:
        options.load(before)
    _check_degrees(ring, found)
    return list(filter(None, found))


def _function(name: str) -> Any:
    from sage.libs.singular.function import singular_function  # Sage 9.5 starts without it

    return singular_function(name)


def remainder(poly: Multivariate, basis: Sequence[Multivariate]) -> Multivariate:
    """Return the remainder by a basis, in the graded reverse lexicographic order."""
    _check_degrees(poly.parent(), [poly])
    return poly.reduce(basis)


def elimination_basis(basis: Sequence[Multivariate], first: Sequence[int]) -> list[Terms]:
    """Return a Groebner basis for the order that compares the ``first`` variables first.

    The input is one for the graded reverse lexicographic order. In the result those variables are
    in front, each block has that order, and the leading term of each element is listed first.

    The homogenised input generates the homogenised ideal. Put the new variable h last in the second
    block. Then two monomials of one degree compare as they do at h = 1, and so a basis of the
    homogenised ideal gives one of the ideal.
    """
    S = basis[0].parent()
    places = [*first, *(i for i in range(S.ngens()) if i not in first)]
    T = _block_ring(S, len(first), 1)
    forms = [
        T({(*(e[i] for i in places), d - sum(e)): c for e, c in poly.dict().items()})
        for poly in basis
        for d in [poly.degree()]
    ]
    if _is_over_a_field(S):
        found = basis_with_series(T, forms, hilbert_numerator(S, basis))
    else:
        found = _bounded("std", T, forms)
    if S.base_ring().is_field():
        found = minimal_at_one(found)
    return [{e[:-1]: c for e, c in zip(g.exponents(False), g.coefficients())} for g in found]


def minimal_at_one(forms: Sequence[Multivariate]) -> list[Multivariate]:
    """Return those of a reduced basis that are still needed when the last variable is 1."""
    leads = [tuple(form.lm().exponents()[0])[:-1] for form in forms]
    needed = (not any(f != e and all(map(le, f, e)) for f in leads) for e in leads)
    return list(compress(forms, needed))


def without_last_variable(basis: Sequence[Multivariate]) -> list[Multivariate]:
    """Return a minimal basis of the saturation of a homogeneous ideal by the last variable.

    In the graded reverse lexicographic order a form has as high a power of that as its leading term
    has, so it is enough to divide each element of a basis [BS1987]_.
    """
    forms = minimal_at_one(basis)
    return [form // (h := form.parent().gens()[-1]) ** form.lm().degree(h) for form in forms]


def hilbert_numerator(ring: Ring, basis: Sequence[Multivariate]) -> Polynomial:
    """Return the Hilbert series modulo the leading terms, times 1 - t for each variable."""
    tops = ring.ideal([poly.lm() for poly in basis] or [0])
    series = _function("hilb")(tops, 1, ring=ring, attributes={tops: {"isSB": 1}})
    return ZZ["t"](list(map(int, series)))


def basis_with_series(
    ring: Ring, forms: Sequence[Multivariate], numerator: Polynomial
) -> list[Multivariate]:
    """Return the reduced basis of a homogeneous ideal whose :func:`hilbert_numerator` is known.

    That tells when a degree is complete, and so spares most reductions to zero.
    """
    return _bounded("std", ring, forms, (*map(int, numerator.list()), 0))


def quotient_basis(basis: Sequence[Multivariate], form: Multivariate) -> list[Multivariate]:
    """Return a basis of I : g, for a nonzero form g of degree n and a basis of a homogeneous I.

    The last variable h of their ring R must be no zero divisor modulo I. Add variables e and f, and
    take the ideal of e I, e g + f h^n, and the three products of e and f. It holds f q just if q is
    in h^n (I : g), and an order that compares e first finds a basis of those. Its quotient is
    R plus (e R/I + f R)/(e g + f h^n). That generator has no torsion, which gives the series.
    """
    R, n = form.parent(), form.degree()
    T = _block_ring(R, 2, 2)
    (e, f, *_, h), t = T.gens(), ZZ["t"].gen()
    g, *old = (T({(1, 0, *k): c for k, c in poly.dict().items()}) for poly in (form, *basis))
    numerator = (1 + t * (hilbert_numerator(R, basis) + 1 - t**n)) * (1 - t) ** 2
    found = basis_with_series(T, [*old, g + f * h**n, e * e, e * f, f * f], numerator)
    wanted = (poly // h**n for poly in found if tuple(poly.lm().degrees())[:2] == (0, 1))
    return [R({tuple(k)[2:]: c for k, c in poly.dict().items()}) for poly in wanted]


@lru_cache(maxsize=256)
def _block_ring(S: Ring, first: int, new: int) -> Ring:
    """Return a ring with ``new`` more variables, in which the ``first`` are compared first."""
    names = S.variable_names()
    order = TermOrder("degrevlex", first) + TermOrder("degrevlex", len(names) + new - first)
    more = ["".join(names) + str(i) for i in range(new)]
    return PolynomialRing(S.base_ring(), [*names, *more], order=order)


def gcd(a: Multivariate, b: Multivariate) -> Multivariate:
    """Return a greatest common divisor."""
    _check_degrees(a.parent(), [a, b])
    return a.gcd(b)


def factorization(poly: Multivariate) -> list[tuple[Multivariate, int]]:
    """Return the irreducible factors of a nonzero polynomial, with their multiplicities."""
    _check_degrees(poly.parent(), [poly])
    return [] if poly.is_constant() else list(poly.factor(proof=False))


def resultant(a: Multivariate, b: Multivariate, variable: Multivariate) -> Multivariate:
    """Return the resultant of two polynomials over QQ."""
    if a.degree() * b.degree() > room(a.parent()):
        raise limits.overflow()
    return a.resultant(b, variable)
