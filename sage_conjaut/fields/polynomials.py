"""Gcds, roots and factors over every working field, each by the library that does it best.

Euclid's algorithm over an infinite field swells coefficients. The gcds here are modular: FLINT's
over QQ, PARI's over number fields and Singular's over function fields.
"""

from __future__ import annotations

from sage.all import QQ, lcm, pari
from sage.all import gcd as sage_gcd

from ..core.names import polynomial_ring
from ..core.types import Element, Field, Polynomial
from . import function_fields
from .kind import (
    element_key,
    elements,
    is_finite_field,
    is_function_field,
    is_number_field,
    is_simple_extension,
)


def to_pari(poly: Polynomial) -> Element:
    """Return a polynomial over a number field as PARI's, in ``x`` with coefficients in ``y``."""
    return pari([c.__pari__() for c in poly.list()]).Polrev()


def from_pari(K: Field, poly: Element) -> Polynomial:
    """Return the polynomial over the number field ``K`` that PARI's ``poly`` stands for."""
    return polynomial_ring(K)([element_from_pari(K, poly.polcoef(i, "x")) for i in _span(poly)])


def _span(poly: Element) -> range:
    return range(int(poly.poldegree("x")) + 1 if poly else 0)


def element_from_pari(K: Field, value: Element) -> Element:
    """Return the element of the number field ``K`` that PARI's ``value`` stands for."""
    if K is QQ:
        return QQ(value)
    return K([QQ(c) for c in value.liftall().Vecrev(K.degree())])


def primitive(poly: Polynomial) -> Polynomial:
    """Return a small multiple of a nonzero polynomial that has no denominators.

    Arithmetic on it is much faster than on the monic multiple.
    """
    K = poly.base_ring()
    if is_function_field(K):
        rows = function_fields.clear_denominators(poly.list())
        content = sage_gcd(rows)
        return poly.parent()([K(c // content) for c in rows])
    poly = poly.monic()
    if K is QQ:
        return poly * poly.denominator()
    if is_number_field(K):
        if _denominator(poly.list()).bit_length() > 64:
            poly *= _small_denominator(poly)
        return poly * _denominator(poly.list())
    return poly


def _denominator(values: list[Element]) -> int:
    return int(lcm([c.denominator() for x in values for c in x.list()]))


def _small_denominator(poly: Polynomial) -> Element:
    """Return a small nonzero number that clears most denominators over a number field.

    An integer that clears them is the norm of such a number, and [K : QQ] times as long.
    """
    sample: Element = sum((i + 1) * c for i, c in enumerate(poly.list()))
    K, modulus = sample.parent(), _denominator([sample])
    kernel = pari((sample * modulus).matrix().transpose()).matkermod(modulus)
    lattice = kernel.mathnfmodid(modulus) if len(kernel) else pari.matid(K.degree()) * modulus
    return K([QQ(c) for c in lattice * lattice.qflll()[0]])


def _is_faster_in_pari(poly: Polynomial) -> bool:
    """Sage multiplies over a number field term by term, and PARI by Kronecker substitution."""
    K = poly.base_ring()
    return K is not QQ and is_number_field(K) and poly.degree() > 16


def product(a: Polynomial, b: Polynomial) -> Polynomial:
    """Return a b."""
    if _is_faster_in_pari(a) and _is_faster_in_pari(b):
        return from_pari(a.base_ring(), to_pari(a) * to_pari(b))
    return a * b


def power(poly: Polynomial, exponent: int) -> Polynomial:
    """Return ``poly`` to a power that is not negative."""
    if exponent == 0:
        return poly.parent().one()  # Sage 9.5 refuses 0^0 over some fields
    if exponent == 1 or poly.base_ring() is QQ:
        return poly**exponent
    half = power(poly, exponent // 2)
    square = product(half, half)
    return product(square, poly) if exponent % 2 else square


def are_proportional(a: Polynomial, b: Polynomial) -> bool:
    """Return whether two nonzero polynomials differ by a constant factor."""
    return bool(a * b.leading_coefficient() == b * a.leading_coefficient())


def gcd(a: Polynomial, b: Polynomial) -> Polynomial:
    """Return a greatest common divisor, up to a nonzero constant."""
    K = a.base_ring()
    if not a or not b:
        return a or b
    if K is QQ:
        common = a.gcd(b)
        return common * common.denominator()
    if is_finite_field(K):
        return a.gcd(b)
    if a.degree() == 0 or b.degree() == 0:
        return a.parent().one()
    if is_number_field(K):
        return primitive(from_pari(K, to_pari(a).gcd(to_pari(b))))
    if is_function_field(K) and function_fields.singular_applies(K):
        common = function_fields.flatten(a).gcd(function_fields.flatten(b))
        return function_fields.unflatten(K, common)
    while b:
        a, b = b.monic(), a % b
    return a


def without_roots_of(poly: Polynomial, other: Polynomial) -> Polynomial:
    """Return the largest divisor of the nonzero ``poly`` that is prime to ``other``."""
    common = gcd(poly, other)
    while common.degree() > 0:
        poly //= common
        common = gcd(poly, common * common)
    return poly


def radical(poly: Polynomial) -> Polynomial:
    """Return the product of the distinct irreducible factors of a nonzero polynomial."""
    simple, rest = _split_off_powers(poly)
    if rest.degree() > 0:
        for factor, _ in factorization(rest):
            simple *= factor
    return simple


def distinct_root_count(poly: Polynomial) -> int:
    """Return the number of distinct roots of a nonzero polynomial in the algebraic closure."""
    simple, rest = _split_off_powers(poly)
    if rest.degree() == 0:
        return int(simple.degree())
    # rest = P(y^p), and taking p-th powers is a bijection from its roots to those of P.
    deflated = rest.parent()(rest.list()[:: rest.base_ring().characteristic()])
    return int(simple.degree()) + distinct_root_count(deflated)


def _split_off_powers(poly: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Return a separable polynomial and one in y^p that share out the roots of ``poly``."""
    repeated = gcd(poly, poly.derivative())
    simple = poly // repeated
    if poly.base_ring().characteristic() == 0:
        return simple, poly.parent().one()
    return simple, without_roots_of(repeated, simple)


def squarefree_layers(poly: Polynomial) -> dict[int, Polynomial]:
    """Return, for each multiplicity, the polynomial of the roots that have it (Yun's method).

    The characteristic must be 0 or above the degree.
    """
    if poly.base_ring() is QQ:
        return {
            e: layer.change_ring(QQ) for layer, e in poly.numerator().squarefree_decomposition()
        }
    layers = {}
    slope = poly.derivative()
    common = gcd(poly, slope)
    multiplicity = 0
    while poly.degree() > 0:
        if multiplicity and common.degree() > 0:
            layers[multiplicity] = common
        if common.degree() > 0:
            poly, slope = poly // common, slope // common
        slope -= poly.derivative()
        common = gcd(poly, slope)
        multiplicity += 1
    return layers


def frobenius_power(modulus: Polynomial, exponent: int) -> Polynomial:
    """Return y^exponent modulo ``modulus``."""
    result = modulus.parent().one()
    for bit in bin(exponent)[2:]:
        result = (result * result).shift(int(bit)) % modulus
    return result


def roots(poly: Polynomial) -> list[Element]:
    """Return the distinct roots of a nonzero polynomial in its own field."""
    K = poly.base_ring()
    if poly.degree() <= 1:
        return [-poly[0] / poly[1]] if poly.degree() == 1 else []
    if K is QQ:
        return [QQ(r) for r in pari.nfroots(None, poly)]
    if is_number_field(K):
        found = K.pari_polynomial("y").nfroots(to_pari(radical(poly)))
        return [element_from_pari(K, r) for r in found]
    if is_finite_field(K):
        if K.degree() == 1:
            lifted = pari([int(c) for c in poly.list()]).Polrev()
            return [K(int(r.lift())) for r in lifted.polrootsmod(K.order())]
        poly = poly.gcd(frobenius_power(poly, K.order()) - poly.parent().gen())
    elif is_function_field(K) and K.ngens() == 1:
        found = function_fields.roots_by_lifting(radical(poly), gcd, roots)
        if found is not None:
            return found
    return [-factor[0] / factor[1] for factor, _ in factorization(poly) if factor.degree() == 1]


def factorization(poly: Polynomial) -> list[tuple[Polynomial, int]]:
    """Return the monic irreducible factors with their multiplicities, in a fixed order."""
    K = poly.base_ring()
    if poly.degree() <= 1:
        return [(poly.monic(), 1)] if poly.degree() == 1 else []
    if is_number_field(K) and K is not QQ:
        factors, exponents = K.pari_polynomial("y").nffactor(to_pari(poly))
        found = [(from_pari(K, factor), e) for factor, e in zip(factors, exponents)]
    elif is_function_field(K) and function_fields.singular_applies(K):
        flat = function_fields.flatten(poly).factor(proof=False)
        found = [(function_fields.unflatten(K, factor), e) for factor, e in flat]
    elif is_simple_extension(K):
        found = _factor_through_norm(poly)
    else:
        try:
            found = list(poly.factor())
        except NotImplementedError:
            raise NotImplementedError(
                f"this needs polynomials factored over {K}, which Sage cannot do; "
                "automorphism_group_order and is_conjugate with absolute=True factor nothing"
            ) from None
    key = element_key(K)
    monic = [(factor.monic(), int(e)) for factor, e in found if factor.degree() > 0]
    monic.sort(key=lambda pair: (pair[0].degree(), [key(c) for c in pair[0].list()]))
    return monic


def _factor_through_norm(poly: Polynomial) -> list[tuple[Polynomial, int]]:
    """Factor over a simple extension L of K by Trager's method.

    For all but finitely many s in K the norm of poly(y + s*generator) is squarefree, and then its
    irreducible factors over K correspond to those of ``poly`` over L.
    """
    L = poly.base_ring()
    K = L.base_ring()
    modulus = L.modulus() if hasattr(L, "modulus") else L.polynomial()
    simple, rest = _split_off_powers(poly)
    if rest.degree() > 0 or not modulus.derivative():
        raise NotImplementedError(
            f"this needs an inseparable polynomial or extension factored over {L}; the default "
            "algorithm 'frames' needs that only to list an absolute group, not for its order"
        )
    R, y = poly.parent(), poly.parent().gen()
    samples = [x for x, _ in zip(elements(K), range(simple.degree() * modulus.degree() + 1))]
    for s in elements(K):
        shift = L(s) * L.gen()
        values = [(K(x), simple(L(x) + shift).matrix().determinant()) for x in samples]
        norm = polynomial_ring(K).lagrange_polynomial(values)
        if gcd(norm, norm.derivative()).degree() == 0:
            break
    found = []
    for piece, _ in factorization(norm):
        factor = gcd(R([L(c) for c in piece.list()])(y - shift), simple)
        multiplicity = 0
        while not poly % factor:
            poly //= factor
            multiplicity += 1
        found.append((factor, multiplicity))
    return found


def product_over_roots(monic: Polynomial, poly: Polynomial) -> Element:
    """Return the product of the values of ``poly`` at the roots of ``monic``: their resultant."""
    K = monic.base_ring()
    if K is QQ and poly and monic.degree() > 0:
        return monic.resultant(poly)
    result = K.one()
    while monic.degree() > 0:
        poly %= monic
        if not poly:
            return K.zero()
        result *= poly.leading_coefficient() ** monic.degree()
        if poly.degree() * monic.degree() % 2:
            result = -result
        monic, poly = poly.monic(), monic
    return result
