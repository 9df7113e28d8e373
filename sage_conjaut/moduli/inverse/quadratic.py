"""A quadratic map with the invariants (s, t) = (sigma_1, sigma_2), over any field.

The multipliers of the fixed points are the roots of P = x^3 - s x^2 + t x - (s - 2). Three
identities over ZZ[s, t] hold for the map

    (2 z^2 + (2 - s) z + 2 - s)/(-z^2 + (2 + s) z + 2 - s - t)

and its resultant R: the numerators of its invariants are s R and t R, and the discriminant of P is
-P(1) R. So that map serves unless R = 0, and then P has a repeated root l. If m is the third root,
the constant term of P says that (l - 1)(m (l + 1) - 2) = 0.

1. If P(1) = 0, the same relation among three roots makes 1 a repeated root, and m = s - 2. The map
   z + 1 + 1/((1 - m) z) has the multipliers 1, 1 and m, and so has z + 1/z for m = 1.
2. Otherwise l is not 1, and m (l + 1) = 2. So l is not -1, which in characteristic 2 is 1. The map
   (z^2 + l z)/(l z + 1) has the resultant 1 - l^2, and the multipliers l, l and 2/(l + 1).

Outside characteristic 2, l is the one root of gcd(P, P'), and lies in the field: in characteristic
3 a triple root has l^3 = -2, and is 1. In characteristic 2, P' = x^2 + t and m = 0. If t is no
square, no map over the field has this point. Its two fixed points with the multiplier l are
simple, so they are separable over the field, and l would be too.
"""

from __future__ import annotations

from ...arithmetic import Extension, adjoin_root, polynomial_ring, polynomials, trivial_extension
from ...core.types import Element, Field
from ...geometry.rational_map import RationalMap
from ..point import quadratic_invariants


def quadratic_map(K: Field, s: Element, t: Element) -> tuple[Extension, RationalMap]:
    """Return the least extension that has a map with these invariants, and such a map."""
    extension = trivial_extension(K)
    f, g = [2 - s, 2 - s, K(2)], [2 - s - t, 2 + s, K(-1)]
    if s == 2 and K.characteristic() != 2:  # the invariants of z^2 + c are 2 and 4c
        f, g = [t / 4, 0, 1], [1, 0, 0]
    elif not quadratic_invariants(RationalMap(K, f, g))[0]:
        P = polynomial_ring(K)([2 - s, t, -s, 1])
        if not P(1):
            f, g = ([1, 0, 1], [0, 1, 0]) if s == 3 else ([1, 3 - s, 3 - s], [0, 3 - s, 0])
        else:
            repeated = polynomials.gcd(P, P.derivative()).monic()
            if K.characteristic() == 2:
                extension, root = adjoin_root(polynomials.factorization(repeated)[0][0])
            else:
                root = -repeated[repeated.degree() - 1] / repeated.degree()
            f, g = [0, root, 1], [1, root, 0]
    L = extension.field
    return extension, RationalMap(L, f, g).over(L, list(map(L, f + g)))
