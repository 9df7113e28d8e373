"""Towers of separable simple extensions of GF(q)(t), and irreducible polynomials over them.

Give t a value t0 in a finite field E, and then each generator in turn a simple root in E of its
reduced modulus. If no coefficient has a pole at t0, Hensel's lemma embeds the tower in E((t - t0)).
That is a *place*. The monic factors of a monic polynomial without poles have coefficients in
E[[t - t0]]. So the degree of a factor is a sum of degrees of factors of each reduction, and a few
places usually leave no proper one.

If they do, a factor is guessed and checked by division. At one place the generators and a root are
power series. A factor with coefficients of low degree in t is then a linear relation over GF(p)
among products of their powers. Only if that fails too is the polynomial factored, by norms.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import reduce
from itertools import count, islice
from math import gcd, lcm, prod
from typing import Any, NamedTuple

from sage.all import GF, ZZ, matrix, pari

from ...core.types import Element, Field, Polynomial
from .. import polynomials
from ..kind import kind_of
from ..polynomials.flat_polynomials import clear_denominators
from ..rings.finite_polynomials import SOUND_TERMS
from ..rings.homomorphisms import Extension
from ..rings.pari_field import integer_coordinates
from ..rings.quotient_fields import simple_extension
from ..rings.recognition import is_simple_extension
from ..rings.variables import polynomial_ring
from .binomials import least_factor

#: The most places that are tried, and the values of t for each unit of the degree of the tower. In
#: a normal tower the share of the values that give a place is the inverse of that degree.
_PLACES, _VALUES_PER_DEGREE = 48, 256

#: After so many places a factor is guessed, from a linear system with so many unknowns. Over GF(2)
#: it may be four times as large at that cost.
_GUESSES = {4: 64, 6: 128, 8: 256, 10: 512, 12: 1024}

#: The system has so many more equations than unknowns, which makes a wrong guess rare.
_SPARE_EQUATIONS = 32

#: The places whose Frobenius elements bound the degree of a splitting field.
_BOUNDING_PLACES = 24


def tower_degree(F: Field) -> int:
    """Return the degree of a tower over the field at its foot."""
    return int(F.degree()) * tower_degree(F.base_ring()) if is_simple_extension(F) else 1


def irreducible_factor(poly: Polynomial) -> Polynomial:
    """Return a monic irreducible factor of a monic separable polynomial over a tower.

    Over GF(q)(t) itself it has the least degree.
    """
    F, lower = poly.base_ring(), poly
    if poly.degree() == 1:
        return poly
    if not is_simple_extension(F):
        if poly.number_of_terms() == 2 and poly[0]:
            return least_factor(-poly[0], poly.degree())
        return polynomials.factorization(poly)[0][0]
    while is_simple_extension(lower.base_ring()) and all(
        c.lift().degree() < 1 for c in lower.list()
    ):
        lower = polynomial_ring(lower.base_ring().base_ring())([c[0] for c in lower.list()])
    if lower is not poly:
        above = tower_degree(F) // tower_degree(lower.base_ring())
        poly = poly.parent()([raised(F, c) for c in irreducible_factor(lower).list()])
        if gcd(poly.degree(), above) == 1:
            return poly
    found = _proper_factor(poly) if poly.degree() > 1 else poly
    return poly if found is poly else irreducible_factor(found)


def _proper_factor(poly: Polynomial) -> Polynomial:
    """Return a monic factor of lower degree, or the polynomial itself if it is irreducible."""
    n, chain = int(poly.degree()), _Chain(poly)
    possible, tried = -1, []
    for place in islice(chain.places(), _PLACES):
        tried.append(place)
        sums = 1  # the bits are the sums of some of the degrees
        for h in place.factors:
            sums |= sums << int(h.poldegree())
        if (possible := possible & sums) == 1 + 2**n:
            return poly
        if size := _GUESSES.get(len(tried), 0) * (4 if poly.parent().characteristic() == 2 else 1):
            degrees = [r for r in range(1, n) if possible >> r & 1]
            for guess in chain.guesses(place, degrees if len(degrees) < n - 1 else [1], size):
                if chain.may_divide(guess, tried) and not poly % guess:
                    return guess
    found = polynomials.factorization(poly)[0][0]
    return found if found.degree() < n else poly


def splitting_degree_divisors(poly: Polynomial) -> Iterator[int]:
    """Yield divisors of the degree of the splitting field of a separable polynomial over GF(q)(t).

    One is the order n of a Frobenius element. If it has a cycle of length l on the roots of an
    irreducible factor, its l-th power fixes a root and has order n/l on them. The stabilisers of
    these roots are conjugate, and their index is the degree of the factor.
    """
    order = 1
    for degrees in _cycle_types(poly):
        yield (order := lcm(order, *degrees))
    for h, _ in polynomials.factorization(poly):
        stabiliser = 1
        for degrees in _cycle_types(h) if h.degree() > 2 else []:
            stabiliser = lcm(stabiliser, *[lcm(*degrees) // degree for degree in degrees])
            yield lcm(order, int(h.degree()) * stabiliser)


def _cycle_types(poly: Polynomial) -> Iterator[list[int]]:
    for F, residue, _ in islice(kind_of(poly.base_ring()).places(), _BOUNDING_PLACES):
        with suppress(ZeroDivisionError):
            factors = polynomials.factorization(Extension(F, residue).lift(poly))
            if all(e == 1 for _, e in factors):
                yield [int(h.degree()) for h, _ in factors]


def copied(F: Field, foot: Field, onto: Extension) -> Extension:
    """Copy a tower over the field ``foot`` onto another, given an isomorphism ``onto`` that."""
    if F is foot:
        return onto
    below, inner = copied(F.base_ring(), foot, onto)
    L = simple_extension(below, tuple(map(inner, F.modulus().list())))
    R = L.polynomial_ring()
    return Extension(L, lambda x: L(R(list(map(inner, x.lift().list())))))


def raised(F: Field, x: Element) -> Element:
    """Return an element of a lower field of the tower as one of ``F``."""
    return x if x.parent() is F else F(F.polynomial_ring()([raised(F.base_ring(), x)]))


class _Place(NamedTuple):
    """The ``values`` of t and the generators in a field of PARI's, and the ``factors`` there."""

    values: list[Any]
    factors: list[Any]


class _Chain:
    """The moduli of GF(q) and of a tower, and a monic ``poly`` over it, in PARI over ZZ."""

    def __init__(self, poly: Polynomial) -> None:
        self.poly = poly
        F, self.steps = poly.base_ring(), [poly]
        while is_simple_extension(F):
            self.steps.insert(0, F.modulus())
            F = F.base_ring()
        self.foot, self.constants = F, F.base_ring()
        self.names = [pari(f"'tower_{i}") for i in range(len(self.steps) + 1)]
        modulus = pari([int(c) for c in self.constants.modulus()]).Polrev()
        self.polys = [modulus, *(_flat(P, self.names) for P in self.steps)]

    def _at(self, P: Any, values: list[Any]) -> Any:
        return pari.substvec(P, self.names[: len(values)], values)

    def places(self) -> Iterator[_Place]:
        """Yield places at which the last polynomial has no pole and stays separable."""
        k, most = self.constants, _VALUES_PER_DEGREE * tower_degree(self.poly.base_ring())
        if k.characteristic() == 2 and max(map(len, self.polys)) > SOUND_TERMS:
            return
        for t in islice(_values(k), most):
            values = [t]
            for P in self.polys:
                reduced = self._at(P, values) * t**0
                if not reduced or reduced.poldegree("x") < P.poldegree("x"):
                    break
                if reduced.gcd(reduced.deriv()).poldegree("x") > 0:
                    break
                if P is self.polys[-1]:
                    yield _Place(values, sorted(reduced.factor()[0], key=len))
                elif len(roots := reduced.polrootsmod()):
                    values.append(roots[0])
                else:
                    break

    def guesses(self, place: _Place, degrees: list[int], size: int) -> Iterator[Polynomial]:
        """Yield likely factors of some degrees, each from at most ``size`` unknowns in GF(p)."""
        k, F = self.constants, self.poly.base_ring()
        width = tower_degree(F) * k.degree()
        if not (degrees := [r for r in degrees if r * width + k.degree() <= size]):
            return
        values = _with_root(place.values, place.factors[0])
        terms = (size + _SPARE_EQUATIONS) // _dimension(values[0]) + 1
        _, a, *generators, y = self._series(values, terms)
        monomials = list(a.powers(k.degree() - 1))
        for x, P in zip(generators, self.steps):
            monomials = [power * m for power in x.powers(P.degree() - 1) for m in monomials]
        times_t = _multiplication(values[0], terms)
        for r in degrees:
            products = [power * m for power in y.powers(r) for m in monomials]
            products = products[: r * width + k.degree()]  # the leading coefficient is in k[t]
            blocks = [matrix(k.prime_subfield(), [_digits(x, values[0], terms) for x in products])]
            while (len(blocks) + 1) * len(products) <= size:
                blocks.append(blocks[-1] * times_t)
            system = reduce(lambda top, bottom: top.stack(bottom), blocks).transpose()
            kernel = system.right_kernel_matrix(basis="pivot")
            if kernel.nrows():
                digits = kernel[0].list()
                rows = [digits[i :: len(products)] for i in range(len(products))]
                if guess := self._from_digits(rows):
                    yield guess

    def may_divide(self, guess: Polynomial, places: list[_Place]) -> bool:
        """Return False if a place shows that a guess is no factor.

        The roots of additive polynomials have very close approximations, so wrong guesses do
        occur. They are long, and a division by one can take minutes.
        """
        flat = _flat(guess, self.names)
        for values, factors in places:
            reduced = self._at(flat, values) * values[0] ** 0
            if reduced.poldegree("x") > 0 and prod(factors) % reduced:
                return False
        return True

    def _series(self, values: list[Any], terms: int) -> list[Any]:
        """Lift the values to power series, by Newton's method."""
        x, s = pari("'x"), pari("'tower_s")
        error = pari.Ser(0, s, terms)
        series = [values[0] + s * values[0] ** 0 + error]
        for P, root in zip(self.polys, values[1:]):
            lifted = self._at(P, series)
            slope, root = lifted.deriv(x), root + error
            for _ in range(terms.bit_length()):
                root -= lifted.subst(x, root) / slope.subst(x, root)
            series.append(root)
        return series

    def _from_digits(self, rows: list[list[Element]]) -> Polynomial | None:
        """Return the monic polynomial of a relation, given the coefficient in GF(p)[t] of each
        product."""
        K, k = self.foot, self.constants
        scalars = k.gen().powers(k.degree())
        *found, lead = (
            K(sum(K.ring()(row) * c for row, c in zip(part, scalars)))
            for part in _chunks(rows, k.degree())
        )
        if not lead:
            return None
        found = [c / lead for c in found]
        for P, above in zip(self.steps, self.steps[1:]):
            F = above.base_ring()
            found = [F(F.polynomial_ring()(part)) for part in _chunks(found, P.degree())]
        return self.poly.parent()([*found, 1])


def _chunks(values: list[Any], length: int) -> list[list[Any]]:
    return [values[i : i + length] for i in range(0, len(values), length)]


def _with_root(values: list[Any], irreducible: Any) -> list[Any]:
    """Append a root to some elements of a finite field, which is extended if need be."""
    if irreducible.poldegree() == 1:
        return [*values, -irreducible.polcoef(0) / irreducible.pollead() * values[0] ** 0]
    root, embedding = pari.ffextend(values[0], irreducible)
    return [*pari.ffmap(embedding, values), root]


def _dimension(x: Any) -> int:
    """Return the degree over GF(p) of the field of PARI's element."""
    return int(x.getattr("f"))


def _digits(series: Any, sample: Any, terms: int) -> list[int]:
    """Return the coordinates over GF(p) of the first terms of a series over a sample's field."""
    one, n = sample**0, _dimension(sample)
    coefficients = (series.truncate().Vecrev(terms) * one)[:terms]
    return [int(c) for x in coefficients for c in x.getattr("pol").Vecrev(n)]


def _multiplication(value: Any, terms: int) -> Any:
    """Return the matrix on those coordinates of the product with ``value`` + s."""
    n, generator = _dimension(value), value.ffgen()
    block = [_digits(pari([value * x]).Polrev(), value, 1) for x in generator.powers(n - 1)]
    m = matrix(GF(int(value.getattr("p"))), n * terms, n * terms)
    for i in range(0, n * terms, n):
        m.set_block(i, i, matrix(m.base_ring(), block))
    for i in range(n * terms - n):
        m[i, i + n] = 1
    return m


def _values(k: Field) -> Iterator[Any]:
    """Yield generators of PARI's finite fields that hold ``k``, of ever higher degree.

    No two have the same minimal polynomial, as the second would seldom tell more than the first.
    """
    p, seen = int(k.characteristic()), set()
    for degree in count(k.degree(), k.degree()):
        generator = pari.ffinit(p, degree).ffgen("tower_0")
        for n in range(min(p**degree, 16 * degree**2)):
            t = pari(ZZ(n).digits(p)).Polrev().subst(pari("'x"), generator) + generator
            if (minimal := t.minpoly()).poldegree() == degree and minimal not in seen:
                seen.add(minimal)
                yield t


def _flat(poly: Polynomial, names: list[Any]) -> Any:
    """Return a multiple over ZZ, in x and in ``names`` for t, the constant and the generators."""
    terms = [(pari("'x") ** i, c) for i, c in poly.dict().items()]
    F, level = poly.base_ring(), 0
    while is_simple_extension(F):
        F, level = F.base_ring(), level + 1
    for name in reversed(names[2 : 2 + level]):
        terms = [(m * name**i, c) for m, x in terms for i, c in x.lift().dict().items()]
    tops = clear_denominators([c for _, c in terms])
    return sum(
        m * names[0] ** i * pari(list(map(int, integer_coordinates(c)))).Polrev(names[1])
        for (m, _), top in zip(terms, tops)
        for i, c in top.dict().items()
    )
