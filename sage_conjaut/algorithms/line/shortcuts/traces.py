"""Maps of degree 0 and 1, for which Conj is not finite over the algebraic closure.

Two constant maps are always conjugate. Two Moebius maps A and B are conjugate when sA is similar
to B for a scalar s, and a 2 by 2 matrix that is not scalar is determined up to similarity by its
trace and determinant. The traces give s, unless both are zero: then s^2 = det B/det A.
"""

from __future__ import annotations

from sage.all import Infinity

from ....core import limits
from ....core.types import Element, Moebius, Polynomial
from ....fields import (
    Extension,
    adjoin_root,
    element_key,
    elements,
    finite_extension,
    is_finite_field,
    polynomials,
)
from ....fields.rings import polynomial_ring
from ....geometry import pgl
from ....geometry.pairs import base_change_pair
from ....geometry.rational_map import RationalMap


def _matrix(phi: RationalMap) -> Moebius:
    return tuple(phi.field(c) for c in (phi.f[1], phi.f[0], phi.g[1], phi.g[0]))


def _sends_infinity_to(phi: RationalMap) -> Moebius:
    """Return a matrix whose first column is the value of a constant map."""
    return (phi.f[0], 0, phi.g[0], 1) if phi.f[0] else (0, 1, phi.g[0], 0)


def _cyclic_basis(m: Moebius) -> Moebius:
    """Return the matrix with columns v and m v, for a v that is not an eigenvector."""
    bases = ((x, m[0] * x + m[1] * y, y, m[2] * x + m[3] * y) for x, y in ((1, 0), (0, 1), (1, 1)))
    return next(basis for basis in bases if pgl.determinant(basis))


def scale_equation(phi: RationalMap, psi: RationalMap) -> Polynomial:
    """Return the polynomial whose roots are the s with sA similar to B."""
    A, B = _matrix(phi), _matrix(psi)
    R = polynomial_ring(phi.field)
    if pgl.is_identity(A) != pgl.is_identity(B):
        return R.one()
    traces = R([-B[0] - B[3], A[0] + A[3]])
    return polynomials.gcd(traces, R([-pgl.determinant(B), 0, pgl.determinant(A)]))


def _witnesses(phi: RationalMap, psi: RationalMap) -> list[Moebius]:
    """Return one conjugation for each possible scalar."""
    K = phi.field
    if phi.degree == 0:
        return [pgl.compose(K, _sends_infinity_to(phi), pgl.adjugate(_sends_infinity_to(psi)))]
    A, B = _matrix(phi), _matrix(psi)
    if pgl.is_identity(A) or pgl.is_identity(B):
        return [pgl.identity(K)] * (pgl.is_identity(A) and pgl.is_identity(B))
    back = pgl.adjugate(_cyclic_basis(B))
    return [
        pgl.compose(K, _cyclic_basis(tuple(s * x for x in A)), back)
        for s in sorted(polynomials.roots(scale_equation(phi, psi)), key=element_key(K))
    ]


def witness(phi: RationalMap, psi: RationalMap) -> Moebius | None:
    """Return one conjugation over the base field, or None."""
    return next(iter(pgl.in_order(phi.field, _witnesses(phi, psi))), None)


def are_geometrically_conjugate(phi: RationalMap, psi: RationalMap) -> bool:
    """Return whether the maps are conjugate over the algebraic closure."""
    return bool(witness(phi, psi) or scale_equation(phi, psi).degree() > 0)


def least_field(phi: RationalMap, psi: RationalMap) -> tuple[Extension, Moebius] | None:
    """Return the quadratic field of a conjugation, for maps with none over the base field."""
    equation = scale_equation(phi, psi)
    if equation.degree() <= 0:
        return None
    if is_finite_field(phi.field):
        extension = Extension(*finite_extension(phi.field, 2, shown=True))
    else:
        extension = adjoin_root(equation)[0]
    return extension, _witnesses(*base_change_pair(phi, psi, *extension))[0]


def group_order(phi: RationalMap) -> Element:
    """Return the order of the automorphism group over the base field, which may be infinity."""
    K = phi.field
    if not is_finite_field(K):
        return Infinity
    q = K.order()
    if phi.degree == 0:
        return q * (q - 1)
    A = _matrix(phi)
    if pgl.is_identity(A):
        return q**3 - q
    # A commutes with the matrices A + u, and those with -u an eigenvalue are singular.
    eigenvalues = polynomials.roots(polynomial_ring(K)([pgl.determinant(A), -A[0] - A[3], 1]))
    return (q + 1 - len(eigenvalues)) * len(_witnesses(phi, phi))


def automorphisms(phi: RationalMap) -> list[Moebius]:
    """Return the automorphism group over a finite field."""
    K = phi.field
    limits.check_list_length(group_order(phi))
    values = list(elements(K))
    if phi.degree == 1 and not pgl.is_identity(A := _matrix(phi)):
        commuting = [pgl.identity(K)] + [(A[0] + u, A[1], A[2], A[3] + u) for u in values]
        products = (pgl.product(s, m) for s in _witnesses(phi, phi) for m in commuting)
    else:
        affine = [(a, b, 0, 1) for a in values[1:] for b in values]
        if phi.degree == 0:
            to = _sends_infinity_to(phi)
            back = pgl.adjugate(to)
            products = (pgl.product(pgl.product(to, m), back) for m in affine)
        else:
            cosets = [pgl.identity(K)] + [(u, 1, 1, 0) for u in values]
            products = (pgl.product(s, m) for s in cosets for m in affine)
    return [pgl.normalise(K, m) for m in products if pgl.determinant(m)]
