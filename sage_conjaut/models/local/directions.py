"""Where a step at a prime may keep or lower the resultant, found without knowing the prime.

A residue s is a *direction of depth* k, or more, if modulo the prime it is a root of f - z g of
multiplicity at least k, and of g of multiplicity at least k - 1. The gcd of a few resultants holds
all primes that have one, and its large part is used as if it were prime. Lemmas M2, M3 and M5 of
``doc/algorithms/models.rst`` have the proofs.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, permutations

from ...arithmetic.dedekind import Domain, Modulus
from ...arithmetic.polynomials.subresultants import trimmed
from ...core.types import Element
from ...geometry.covariants import (
    balanced_invariants,
    basic_forms,
    further_invariants,
    short_covariants,
    small_invariants,
)
from ...geometry.taylor import hasse_coefficients, taylor_values
from ..integral import Direction, Model

#: The rows whose resultants are taken. For a moved polynomial the first have the least in common.
_PAIRS = (1, 2), (0, 3), (1, 3), (2, 3), (0, 1), (0, 2)

#: Invariants and covariants take O(d) products, where resultants and Euclid's algorithm take d^2,
#: but invariants may give a modulus that splits less. Those for a descent over a principal domain
#: are always used, and the others from this degree on. Over a number field a Lattes map of degree 9
#: takes three times as long with them, and a general map of degree 30 a third or less.
_HIGH_DEGREE = 12

#: Where a library finds roots, so many derivatives thin them out before each is tested.
_DERIVATIVES = 4


def suspects(domain: Domain, model: Model, depth: int, proof: bool = True) -> list[Modulus]:
    """Return coprime moduli that every prime with a direction of this depth divides one of.

    The likeliest come last. Without ``proof`` some unlikely ones may be left out.
    """
    norms, is_descent = [], 2 * depth > model.degree + 1
    if model.degree >= _HIGH_DEGREE or (is_descent and domain.is_principal):
        invariants = _invariants(model) if is_descent else balanced_invariants(model.f, model.g)
        constant = [] if any(model.g[1:]) else [model.g[0]]
        norms = domain.common_norms([x, *constant] for x in invariants if x)
    if not norms:
        rows = list(islice(filter(any, _from_both_ends(model, depth)), 4))
        found = (_in_ideal(domain, rows[i], rows[j]) for i, j in _PAIRS if j < len(rows))
        norms = domain.common_norms(filter(None, found))
    if not norms:  # but f and g are coprime
        norms = [domain.common_norm(_in_ideal(domain, model.fixed_point_form(), model.g))]
    moduli = domain.moduli(
        [*norms, domain.common_norm(_at_infinity(model, depth))], model.degree + 1
    )
    if domain.is_principal or model.degree < _HIGH_DEGREE:
        return moduli
    # The invariants of a symmetric map hold most primes up to d, and each costs a reduction. One
    # that comes from a change of coordinate divides them about d times.
    d = model.degree
    unlikely = [
        n for n in moduli if n.characteristic <= d and norms[0] % n.characteristic ** (d // 2)
    ]
    return unlikely * proof + [n for n in moduli if n not in unlikely]


def _invariants(model: Model) -> Iterator[Element]:
    yield from small_invariants(model.f, model.g)
    if model.degree >= _HIGH_DEGREE:
        yield from further_invariants(*basic_forms(model.f, model.g))


def _in_ideal(domain: Domain, a: Sequence[Element], b: Sequence[Element]) -> list[Element]:
    """Return nonzero numbers in the ideal of two polynomials, and none only for a common root."""
    a, b = trimmed(a), trimmed(b)
    return [c[0] for c in (a, b) if len(c) == 1] or trimmed([domain.resultant(a, b)])


def _at_infinity(model: Model, depth: int) -> list[Element]:
    """Return what must vanish for infinity to be a direction. It is not all zero."""
    return [*model.g[-depth:], *model.f[1 - depth :]]


def _conditions(model: Model, depth: int) -> Iterator[list[Element]]:
    """Yield the Hasse derivatives that vanish at a finite direction, of high and low order in turn.

    In a small characteristic most of high order are zero.
    """
    F = model.fixed_point_form()
    for i in range(depth):
        j = i // 2 if i % 2 else depth - 1 - i // 2
        for row, k in ((model.g, j - 1), (F, j)):
            if k >= 0:
                yield hasse_coefficients(row, k)


def _from_both_ends(model: Model, depth: int) -> Iterator[list[Element]]:
    """Yield such derivatives, and those by the other variable of the forms, which vanish too.

    Those by one variable all have the leading coefficient of g, and so would their resultants.
    """
    F = model.fixed_point_form()
    for j in reversed(range(1, depth)):
        for (a, i), (b, k) in permutations([(model.g, j - 1), (F, j)]):
            yield hasse_coefficients(a, i)
            yield hasse_coefficients(b[::-1], k)[::-1]


def directions(model: Model, depth: int, n: Modulus) -> list[Direction] | None:
    """Return the directions of a model with content 1, or None if that needs the primes of ``n``.

    If the list is empty, no prime factor has a direction. Unless ``n`` is prime, ``Divisor`` may
    be raised.
    """
    model = model.with_entries(n.reduced(model.entries()))
    found: list[Direction] = [] if any(map(n.is_unit, _at_infinity(model, depth))) else [None]
    if model.degree < _HIGH_DEGREE and (residues := n.few_residues):
        for row in _conditions(model, depth):
            if not (residues := [s for s in residues if not next(taylor_values(row, s)) % n.ideal]):
                break
        return [*found, *residues]
    if found and 2 * depth > model.degree + 1:  # there is only one
        return found
    common = _common_divisor(model, depth, n)
    rows = islice(_conditions(model, depth), _DERIVATIVES if n.has_library else None)
    while len(common) > 1:
        if (s := _only_root(common, n)) is not None:
            return [*found, s] if len(common) > depth or _has_depth(model, s, depth, n) else found
        if not (row := next(rows, [])):
            if not n.is_prime:
                return None
            return found + [s for s in n.roots(common) if _has_depth(model, s, depth, n)]
        common = n.gcd(common, row)
    return found


def _common_divisor(model: Model, depth: int, n: Modulus) -> list[Element]:
    """Return a monic divisor of F and g modulo ``n`` that has each finite direction as a root.

    It is a polynomial in z^q, for the largest power q below the depth of a prime's characteristic.
    """
    p, q = n.characteristic if n.is_prime else 0, 1
    while 0 < p * q < depth:
        q *= p
    forms = model.fixed_point_form(), model.g
    rows: Iterable[Sequence[Element]] = (form[r::q] for r in range(q) for form in forms)
    if q == 1 and model.degree >= _HIGH_DEGREE and not n.has_library:
        if 2 * depth > model.degree + 1:
            rows = chain(([x] for x in _invariants(model)), rows)
        else:
            rows = chain(short_covariants(model.f, model.g), rows)
    common: list[Element] = []
    for row in filter(any, rows):
        if len(common := n.gcd(common, row)) == 1:
            break
    return [c for x in common for c in (*[0] * (q - 1), x)][q - 1 :]


def _only_root(monic: list[Element], n: Modulus) -> Element | None:
    """Return s if a polynomial is a power of z - s modulo ``n``, and else None."""
    if degree := n.reduced([len(monic) - 1])[0]:
        [s] = n.reduced([-monic[-2] * n.inverse(degree)])
    elif (s := next(iter(n.roots(monic)), None)) is None:
        return None
    power = _power_of_linear(s, len(monic) - 1, n)
    return None if any(n.reduced([a - b for a, b in zip(monic, power)])) else s


def _power_of_linear(s: Element, exponent: int, n: Modulus) -> list[Element]:
    """Return the coefficients of a power of z - s modulo ``n``."""
    found, power, binomial = [], 1, 1
    for i in range(exponent + 1):
        found.append(binomial * power)
        [power], binomial = n.reduced([-s * power]), binomial * (exponent - i) // (i + 1)
    return n.reduced(found[::-1])


def _has_depth(model: Model, s: Element, depth: int, n: Modulus) -> bool:
    pairs = (model.g, depth - 1), (model.fixed_point_form(), depth)
    return all(len(n.gcd(_power_of_linear(s, k, n), form)) > k for form, k in pairs)


def is_good(model: Model, p: Modulus) -> bool:
    """Return whether a model with content 1 at a prime has good reduction there."""
    is_coprime = len(p.gcd(p.gcd([], model.f), model.g)) == 1
    return is_coprime and any(p.reduced([model.f[-1], model.g[-1]]))
