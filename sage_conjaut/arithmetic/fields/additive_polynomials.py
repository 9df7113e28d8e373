"""The splitting field over k(t) of M(z) and M(z) + e, for a finite field k and an additive M.

The roots of M are a vector space V, and those of M + e are a coset x + V.

1. Make M monic, and write M + e = (N + c)^P, for a power P of p and a separable N. The coefficients
   of N and c lie in the field of the roots. They generate k(s), where s^P' = t for some P' that
   divides P, as the purely inseparable extensions of k(t) form a chain.
2. If V is not 0, let Q be the largest power of p for which N is linear over GF(Q). Then GF(Q) is
   made of ratios of roots. With the constant roots it gives a field k'(s). The rest of the field
   is a separable tower over that, each step by a polynomial that :mod:`.towers` proves irreducible.
3. For a root u != 0 of N, put A(z) = z^Q - u^(Q-1) z. Then N = N' o A, and the roots of N' are
   A(V). So they lie in the field, and the same is done with N'. In the end N = A_m o ... o A_1.
   By the linear terms, the product of the u_i is a (Q-1)-th root of (-1)^m times the coefficient
   of z in N, which gives u_m.
4. V has a basis over GF(Q) of one preimage of each u_i under A_(i-1) o ... o A_1, and x is a
   preimage of -c under N. The kernel of each A_i is known, so in the same way it is a composite of
   maps z^p - w^(p-1) z. A preimage is therefore found by equations of degree p.

Every element that is adjoined lies in the splitting field, and in the end the roots are all there.
"""

from __future__ import annotations

from math import gcd, lcm
from typing import NamedTuple

from sage.all import ZZ, Mod, prime_divisors

from ...core import limits
from ...core.types import Element, Field, FieldMap, Polynomial
from .. import polynomials
from ..kind import elements
from ..polynomials.flat_polynomials import clear_denominators
from ..rings.homomorphisms import Extension, trivial_extension
from ..rings.variables import polynomial_ring
from .extensions import adjoin_root, extended_constants
from .kinds.finite import finite_extension
from .towers import copied, irreducible_factor, raised, splitting_degree_divisors, tower_degree


class AffineRoots(NamedTuple):
    """An ``extension`` with a ``basis`` of V over GF(p), a root ``x`` and a root of ``unity``."""

    extension: Extension
    basis: list[Element]
    x: Element
    unity: Element


def affine_roots(poly: Polynomial, n: int) -> AffineRoots:
    """Split M and ``poly`` = M + e, and adjoin the roots of unity of order n, for M linear over
    GF(n + 1)."""
    K, poly = poly.base_ring(), poly.monic()
    k, p = K.base_ring(), K.characteristic()
    (poly,), power = polynomials.deflated(poly)
    poly, inseparable = _root_of_coefficients(poly, power)
    order = gcd(*[i - 1 for i in poly.dict() if i]) or n
    constants = _constants(poly, order)
    below = constants.field.degree() // k.degree() * inseparable
    limits.EXTENSION_DEGREE.check(below)

    S = K if constants.field is k else K.ring().change_ring(constants.field).fraction_field()

    def extended(x: Element) -> Element:
        top, bottom = (S.ring()(list(map(constants.embedding, f))) for f in _parts(x))
        return S(top) / bottom

    unity = _root_of_unity(constants.field, order)
    tower = _Tower(S, below)
    scalars = [S(c) for c in unity.powers(ZZ(order + 1).exact_log(p))]
    basis, x = tower.split(Extension(S, extended).lift(poly), order + 1, scalars)

    extension, into = _foot(K, constants, inseparable)
    onto = Extension(extension.field, into)
    L, out = copied(tower.field, S, onto) if below > 1 else trivial_extension(tower.field)
    *basis, x, unity = (out(raised(tower.field, y)) for y in (*basis, x, S(unity ** (order // n))))
    return AffineRoots(Extension(L, lambda y: raised(L, K(y))), basis, x, unity)


class _Tower:
    """A growing ``field``. Each element is kept in the field that it was made in."""

    def __init__(self, field: Field, below: int) -> None:
        self.field, self._below = field, below

    def split(
        self, poly: Polynomial, Q: int, scalars: list[Element]
    ) -> tuple[list[Element], Element]:
        """Take steps 3 and 4, given a basis of GF(Q) over GF(p)."""
        if poly.degree() == 1:
            return [], -poly[0]
        m, limit = ZZ(poly.degree()).exact_log(Q), limits.EXTENSION_DEGREE
        if m > 1 and self._below * Q ** (m * (m + bool(poly[0]))) > limit.largest:
            # The order of the affine group is below that power. A refusal needs no tower.
            for degree in splitting_degree_divisors(poly):
                limit.check(self._below * degree)
        maps: list[Element] = []
        flag = self._flag([poly[Q**i] for i in range(m + 1)], Q)
        kernels = [_kernel_steps([u * raised(u.parent(), c) for c in scalars]) for u in flag]
        basis = []
        for u, kernel in zip(flag, kernels):
            v = self._preimage(u, maps)
            basis += [v * raised(v.parent(), c) for c in scalars]
            maps += kernel
        if not poly[0]:
            return basis, poly[0]
        factor = irreducible_factor(poly)
        if gcd(factor.degree(), tower_degree(self.field)) == 1:
            return basis, self._adjoin(self._polynomial(factor.dict()))
        return basis, self._preimage(-poly[0], maps)

    def _flag(self, N: list[Element], Q: int) -> list[Element]:
        """Return the u_i, given the coefficients of the z^(Q^i)."""
        flag: list[Element] = []
        determinant = N[0] if len(N) % 2 else -N[0]
        while len(N) > 2:
            factor = irreducible_factor(self._polynomial({Q**i - 1: c for i, c in enumerate(N)}))
            flag.append(self._adjoin(factor))
            # N' has a_(i-1) = N_i + a_i w^(Q^i), from the top down.
            powers = [flag[-1] ** (Q - 1)]
            while len(powers) < len(N) - 1:
                powers.append(powers[-1] ** Q)
            quotient = [self.field.one()]
            for c, w in zip(N[-2:0:-1], powers[:0:-1]):
                quotient.insert(0, raised(self.field, c) + quotient[0] * w)
            N = quotient
        last = self._root({Q - 1: determinant.parent().one(), 0: -determinant})
        for u in flag:
            last = raised(self.field, last) * raised(self.field, ~u)
        return [*flag, last]

    def _preimage(self, y: Element, maps: list[Element]) -> Element:
        """Return one under the composite of the z^p - c z, with the first c innermost."""
        for c in reversed(maps):
            y = self._root({int(c.parent().characteristic()): c.parent().one(), 1: -c, 0: -y})
        return y

    def _polynomial(self, terms: dict[int, Element]) -> Polynomial:
        return polynomial_ring(self.field)({i: raised(self.field, c) for i, c in terms.items()})

    def _root(self, terms: dict[int, Element]) -> Element:
        return self._adjoin(irreducible_factor(self._polynomial(terms)))

    def _adjoin(self, factor: Polynomial) -> Element:
        limits.EXTENSION_DEGREE.check(self._below * tower_degree(self.field) * factor.degree())
        (self.field, _), root = adjoin_root(factor)
        return root


def _kernel_steps(kernel: list[Element]) -> list[Element]:
    """Return the c for which the composite of the z^p - c z has a kernel with this basis."""
    steps, p = [], kernel[0].parent().characteristic()
    while kernel:
        steps.append(kernel[0] ** (p - 1))
        kernel = [w**p - steps[-1] * w for w in kernel[1:]]
    return steps


def _parts(x: Element) -> tuple[Element, Element]:
    return x.numerator(), x.denominator()


def _root_of_coefficients(poly: Polynomial, P: int) -> tuple[Polynomial, int]:
    """Take the P-th root of each coefficient, in k(s) with s written as t, and return P' too."""
    K = poly.base_ring()
    common = gcd(P, *[e for x in poly.list() for part in _parts(x) for e in part.dict()])
    exponent = pow(P, -1, int(K.base_ring().order()) - 1) or 1

    def root(x: Element) -> Element:
        terms = ({e // common: c**exponent for e, c in part.dict().items()} for part in _parts(x))
        top, bottom = map(K.ring(), terms)
        return K(top) / bottom

    return poly.parent()(list(map(root, poly.list()))), P // common


def _constants(poly: Polynomial, order: int) -> Extension:
    """Return the field of the constant roots of N, and of the roots of unity of that order."""
    k = poly.base_ring().base_ring()
    R, rows = polynomial_ring(k), clear_denominators(poly.list()[1:])
    common = R.zero()
    for e in {e for row in rows for e in row.dict()}:
        common = polynomials.gcd(common, R([row[e] for row in rows]))
    degrees = [h.degree() for h, _ in polynomials.factorization(common)]
    degree = lcm(Mod(k.order(), order).multiplicative_order(), *degrees)
    limits.EXTENSION_DEGREE.check(degree)
    return finite_extension(k, degree)


def _root_of_unity(k: Field, order: int) -> Element:
    powers = (x ** ((k.order() - 1) // order) for x in elements(k) if x)
    return next(x for x in powers if all(x ** (order // r) != 1 for r in prime_divisors(order)))


def _foot(K: Field, constants: Extension, inseparable: int) -> tuple[Extension, FieldMap]:
    """Return k'(s) as an extension of k(t), and the map to it from the fractions in s."""
    first, into = extended_constants(K, constants)
    binomial = polynomial_ring(first.field)({inseparable: 1, 0: -first.embedding(K.gen())})
    second, s = adjoin_root(binomial)

    def image(x: Element) -> Element:
        terms = ((second.embedding(into(c)) * s**e for e, c in f.dict().items()) for f in _parts(x))
        top, bottom = (sum(part, second.field.zero()) for part in terms)
        return top if bottom.is_one() else top / bottom

    return first.then(second), image
