"""Reduction of ideals modulo a large prime, and the lift of a basis from many primes.

A homogeneous ideal I can have a basis far longer than that of its saturation J by the last variable
h, and over a number field its coefficients are then far longer too. So J is found modulo primes,
reconstructed, and checked. Suppose that the lift J' holds I and is a basis, and that it has the
Hilbert polynomial of I modulo some prime. Reduction can only raise the Hilbert function of I, and
that of J' is no larger. So I and J' agree in high degrees, and as no leading term of J' has an h,
it is J.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from math import comb, prod
from random import Random

from sage.all import GF, QQ, ZZ, CRT_basis, matrix, previous_prime, vector

from ...compat import SINGULAR_CHARACTERISTIC
from ...core.types import Exponents, Field, Multivariate, Ring, Terms
from .. import singular
from ..polynomials.multivariate import map_coefficients
from ..reconstruction.places import places_from, split_places
from ..reconstruction.small_points import shortest_lift
from ..rings.homomorphisms import Place
from . import ring_of_unknowns

#: Above this degree of a number field, too few primes may split completely.
_FIELD_DEGREE = 6

#: A change of coordinates makes each form dense. It gains only if that is at most so many terms.
_SHEARED_TERMS = 300

#: A guess must be shorter than a chance one by this many bits.
_MARGIN_BITS = 16

#: A denominator is guessed from so many sums.
_SUMS = 5

#: For each element of a basis, the residues of the coordinates of its coefficients.
_Residues = list[dict[Exponents, Sequence[int]]]


def large_places(k: Field) -> Iterator[Place]:
    """Yield places of a number field whose prime fields are the largest that Singular has."""
    return places_from(k, previous_prime(SINGULAR_CHARACTERISTIC), previous_prime)


def reduced(poly: Multivariate, place: Place) -> Multivariate:
    """Return the residue of a polynomial, or raise ZeroDivisionError if it has none."""
    S = ring_of_unknowns(place.field, poly.parent().ngens())
    return S(poly) if poly.base_ring() is QQ else map_coefficients(poly, place.residue, S)


def saturated_basis(ring: Ring, forms: Sequence[Multivariate]) -> list[Multivariate]:
    """Return a basis of a homogeneous ideal that has the same saturation by the last variable."""
    k = ring.base_ring()
    if not k.characteristic() and k.degree() <= _FIELD_DEGREE and _is_worth_lifting(forms):
        if lift := _lift(ring, forms):
            return lift
        # The zeros at infinity must be lifted too, so h is replaced by a form that may miss them.
        *others, h = ring.gens()
        shear = sum(x * (i + 2) ** 2 for i, x in enumerate(others))
        if comb(max(form.degree() for form in forms) + len(others), len(others)) <= _SHEARED_TERMS:
            sheared = [_sheared(form, h + shear) for form in forms]
            if _is_worth_lifting(sheared) and (lift := _lift(ring, sheared)):
                forms = [_sheared(form, h - shear) for form in lift]
    return singular.standard_basis(ring, forms)


def _is_worth_lifting(forms: Sequence[Multivariate]) -> bool:
    """Return whether, modulo a prime, the saturation has a basis of lower degree."""
    _, (basis, *_) = next(_bases_modulo_primes(forms))
    divided = singular.without_last_variable(basis)
    return bool(basis and max(g.degree() for g in divided) < max(g.degree() for g in basis))


def _sheared(form: Multivariate, last: Multivariate) -> Multivariate:
    """Put a linear form in place of the last variable, by Horner's rule."""
    rows: dict[int, Terms] = defaultdict(dict)
    for (*e, i), c in form.dict().items():
        rows[i][(*e, 0)] = c
    ring = form.parent()
    return reduce(lambda x, i: x * last + ring(rows[i]), range(max(rows), -1, -1), ring.zero())


def _lift(ring: Ring, forms: Sequence[Multivariate]) -> list[Multivariate] | None:
    """Return the basis of the saturation, or None if that loses a zero.

    All but finitely many primes give its leading terms, and the others are kept apart.
    """
    found: dict[tuple[Exponents, ...], dict[int, _Residues]] = defaultdict(dict)
    for p, bases in _bases_modulo_primes(forms):
        if not all(saturations := list(map(_saturation, bases))):
            break
        if len(shapes := set(map(_shape, saturations))) == 1:
            residues = found[shape := shapes.pop()]
            residues[p] = _coordinates(ring.base_ring(), p, saturations)
            is_due = len(residues) % (1 + len(residues) // 16) == 0
            lift = _reconstructed(ring, residues) if is_due else None
            if lift and _shape(lift) == shape == _shape(
                singular.standard_basis(ring, [*lift, *forms])
            ):
                return lift
    return None


def _bases_modulo_primes(
    forms: Sequence[Multivariate],
) -> Iterator[tuple[int, list[list[Multivariate]]]]:
    """Yield primes that split completely, each with the basis at every place above it."""
    k = forms[0].base_ring()
    for place in large_places(k):
        p = int(place.field.order())
        with suppress(ZeroDivisionError):
            rows = [
                [reduced(g, x) for g in forms] for x in ([place] if k is QQ else split_places(k, p))
            ]
            if rows:
                yield p, [singular.standard_basis(row[0].parent(), row) for row in rows]


def _saturation(basis: list[Multivariate]) -> list[Multivariate]:
    """Return the monic reduced basis, or nothing if the Hilbert polynomial is not kept."""
    if not basis:
        return []
    S, divided = basis[0].parent(), singular.without_last_variable(basis)
    series = singular.hilbert_numerator(S, divided)
    if (singular.hilbert_numerator(S, basis) - series) % series.parent()([1, -1]) ** S.ngens():
        return []
    found = singular.basis_with_series(S, divided, series)
    return sorted((g / g.lc() for g in found), key=lambda g: g.lm())


def _shape(basis: list[Multivariate]) -> tuple[Exponents, ...]:
    return tuple(sorted(tuple(g.lm().exponents()[0]) for g in basis))


def _coordinates(k: Field, p: int, bases: list[list[Multivariate]]) -> _Residues:
    """From the values at the roots of the field's polynomial, get the coordinates."""
    if k is QQ:
        return [{e: [int(c)] for e, c in g.dict().items()} for g in bases[0]]
    inverse = ~matrix([GF(p)(place.root).powers(k.degree()) for place in split_places(k, p)])
    return [
        {
            e: list(map(int, inverse * vector(GF(p), [g[e] for g in row])))
            for e in set().union(*(g.dict() for g in row))
        }
        for row in zip(*bases)
    ]


def _reconstructed(ring: Ring, residues: dict[int, _Residues]) -> list[Multivariate] | None:
    """Guess a multiple of each polynomial, whose coordinates are short integers.

    A few random sums of them show the common denominator, to a far smaller modulus than one does.
    """
    k, modulus, rng = ring.base_ring(), prod(residues), Random(len(residues))
    units, zero = vector(ZZ, CRT_basis(list(map(ZZ, residues)))), [0] * k.degree()
    found = []
    for row in reversed(list(zip(*residues.values()))):
        support = list(set().union(*row))
        values = units * matrix(ZZ, [[x for e in support for x in g.get(e, zero)] for g in row])
        sums = (int(sum(x * rng.randrange(64) for x in values)) % modulus for _ in range(_SUMS))
        scale = shortest_lift(QQ, [1, *sums], 0, modulus)[0]
        short = [(x * scale + modulus // 2) % modulus - modulus // 2 for x in values]
        if not scale or max(map(abs, short)) << _MARGIN_BITS > modulus:
            return None
        parts = zip(*[iter(short)] * k.degree())
        found.append(ring({e: x[0] if k is QQ else k(list(x)) for e, x in zip(support, parts)}))
    return found[::-1]
