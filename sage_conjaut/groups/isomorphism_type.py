"""Name a finite subgroup of PGL2 by Dickson's classification, and one of a larger PGL by GAP."""

from __future__ import annotations

from collections.abc import Sequence

from sage.all import ZZ

from ..core.types import Field, Projectivity
from ..fields import is_finite_closure, is_finite_field
from ..geometry import pgl, square
from .permutations import PermutationAction

_SOLIDS = {12: "A_4", 24: "S_4", 60: "A_5"}


def isomorphism_type(K: Field, group: Sequence[Projectivity]) -> str:
    """Return the label of a group, given by all its elements, in Sage's spelling.

    Where a group has two names, the first that applies here is used, as in Sage.
    """
    if (size := square.size(group[0])) > 2:
        generators = pgl.generators(K, size, group)
        return PermutationAction(K, group, generators).description()
    n, p = ZZ(len(group)), K.characteristic()
    if not p or n % p:  # The involutions, which have trace zero, tell the tame groups apart.
        involutions = sum(not m[0] + m[3] for m in group)
        if involutions <= 1 or 2 * involutions >= n:
            return f"{'Cyclic' if involutions <= 1 else 'Dihedral'} of order {n}"
        return _SOLIDS[n]
    # Apart from the identity, elements with one value of trace^2/det have one order.
    if is_finite_field(K) or is_finite_closure(K):
        others = (m for m in group if not pgl.is_identity(m))
        group = list({pgl.label(K, (pgl.trace_invariant(K, m),)): m for m in others}.values())
    orders = {1, *map(pgl.order, group)}
    if n in orders:
        return f"Cyclic of order {n}"
    largest = max(order for order in orders if order != p)
    if 2 * largest == n:
        return f"Dihedral of order {n}"
    q = p ** n.valuation(p)
    if n == q * largest:
        return f"{p}-semi-elementary of order {n}"
    if n == q**3 - q:
        return f"PGL(2,{q})"
    return f"PSL(2,{q})" if 2 * n == q**3 - q else _SOLIDS[n]
