"""The irreducible factors of a polynomial in several variables.

Over a number field, with three variables or more, Singular's search for them does not always end.
There they come from the factors of a norm over QQ [Tra1976]_.
"""

from __future__ import annotations

from itertools import count
from random import Random

from sage.all import QQ, PolynomialRing

from ...core.types import Multivariate
from .. import polynomials, singular
from ..rings.recognition import is_number_field
from ..rings.variables import polynomial_ring
from .multivariate import evaluate


def factorization(poly: Multivariate) -> list[tuple[Multivariate, int]]:
    """Return the irreducible factors of a nonzero polynomial, with their multiplicities."""
    k = poly.base_ring()
    if k is QQ or not is_number_field(k) or len(poly.variables()) < 3:
        return singular.factorization(poly)
    found = []
    for factor in _by_norms(poly, Random(0)):
        rest, multiplicity = poly // factor, 1
        while not singular.remainder(rest, [factor]):
            rest, multiplicity = rest // factor, multiplicity + 1
        found.append((factor, multiplicity))
    return found


def distinct_factors(poly: Multivariate) -> list[Multivariate]:
    """Return those factors, each once and monic."""
    return [factor / factor.lc() for factor, _ in factorization(poly)]


def _by_norms(poly: Multivariate, rng: Random) -> list[Multivariate]:
    """Return each factor once, for a polynomial that is not constant.

    Each irreducible factor of the norm is squarefree, and so is its gcd with the polynomial. Each
    factor of the polynomial divides just one of those gcds. If the norm is irreducible, so is the
    polynomial. After a general shift by multiples of the field's generator, no factor is conjugate
    to another or to itself, so one of the two ways out is taken.
    """
    S, a = poly.parent(), poly.base_ring().gen()
    if _has_irreducible_restriction(poly, rng):
        return [poly]
    for attempt in count():
        shift = [rng.randint(-attempt, attempt) * a for _ in S.gens()]
        moved = _shifted(poly, shift)
        factors = singular.factorization(_norm(moved))
        if [e for _, e in factors] == [1]:
            break
        parts = [singular.gcd(moved, S(factor.dict())) for factor, _ in factors]
        if parts[0].degree() < poly.degree():
            back = (_shifted(part, [-c for c in shift]) for part in parts)
            return [factor for part in back for factor in _by_norms(part, rng)]
    return [poly]


def _has_irreducible_restriction(poly: Multivariate, rng: Random) -> bool:
    """Return whether it keeps its degree on a random line, and is irreducible there."""
    R = polynomial_ring(poly.base_ring())
    line = [R([rng.randint(-30, 30), rng.randint(1, 30)]) for _ in poly.parent().gens()]
    (first, _), *_ = polynomials.factorization(evaluate(poly, line, R)) or [(R.one(), 0)]
    return bool(first.degree() == poly.degree())


def _shifted(poly: Multivariate, shift: list[Multivariate]) -> Multivariate:
    S = poly.parent()
    return evaluate(poly, [x + c for x, c in zip(S.gens(), shift)], S) if any(shift) else poly


def _norm(poly: Multivariate) -> Multivariate:
    """Return the product of the conjugates, as a resultant."""
    k, n = poly.base_ring(), poly.parent().ngens()
    S, T = (PolynomialRing(QQ, size, "x") for size in (n, n + 1))
    lifted = T({(*e, i): x for e, c in poly.dict().items() for i, x in enumerate(c.list())})
    modulus = T({(*[0] * n, i): c for i, c in enumerate(k.polynomial())})
    norm = singular.resultant(modulus, lifted, T.gens()[-1])
    return S({tuple(e)[:-1]: c for e, c in norm.dict().items()})
