"""The resultant over a number field, from its values at primes that split completely.

Let N(x) be the largest sum of absolute values in a column of the matrix of the multiplication by x
on the integral basis. Then N(x + y) <= N(x) + N(y) and N(x y) <= N(x) N(y). So N of Sylvester's
determinant is at most the product of the sums of N over its rows. That bounds its coordinates, as 1
is in the basis.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

from sage.all import pari

from ...core.types import Element

#: A field in which fewer than one of so many primes split is not worth the search for them.
_PRIMES_TRIED = 100


#: An upper bound for the sum of N over the elements with these coordinates.
_bound = pari(
    "(nf, m) -> sum(k = 1, #nf.zk, normlp(m[k,], 1) * "
    "vecmax([normlp(nfalgtobasis(nf, nfeltmul(nf, nf.zk[k], w)), 1) | w <- nf.zk]))"
)

#: The coordinates of the resultant modulo a prime, or 0 if a degree falls there.
_residue = pari(
    "(nf, a, b, roots) -> my(E = matrix(#roots, #roots, i, k, subst(nf.zk[k], 'y, roots[i])),"
    " p = roots[1].mod, L = lift(E * Mod(1, p)), A = L * (a % p) % p, B = L * (b % p) % p);"
    " if(vecmin(A[,#A]) && vecmin(B[,#B]), matsolve(L * Mod(1, p), vectorv(#roots, i,"
    " polresultant(Polrev(A[i,]) * Mod(1, p), Polrev(B[i,]) * Mod(1, p)))))"
)


def modular_resultant(nf: Element, A: Element, B: Element) -> Element | None:
    """Return that of two polynomials, or None if too few primes split.

    The columns of each matrix are the integer coordinates of the coefficients.
    """
    bound = 2 * _bound(nf, A) ** (len(B) - 1) * _bound(nf, B) ** (len(A) - 1)
    residues, modulus = [], 1
    for roots in _split_primes(nf):
        if (residue := _residue(nf, A, B, roots)).type() == "t_COL":
            residues.append(residue)
            if (modulus := modulus * roots[0].mod()) > bound:
                return nf.nfbasistoalg(pari(residues).chinese().centerlift())
    return None


def _split_primes(nf: Element) -> Iterator[Element]:
    """Yield the distinct roots of the field's polynomial modulo each, while they are frequent."""
    T, p, found = nf.nf_get_pol(), pari(2**62), 0
    for tried in count():
        if tried > _PRIMES_TRIED * (found + 1):
            return
        p = (p - 1).precprime()
        if len(roots := T.polrootsmod(p)) == T.poldegree():
            found += 1
            yield roots
