"""From a name, a label or a Sage group to its type as a subgroup of PGL2 in characteristic 0.

None stands for a group that is no such subgroup. That passes from a subgroup or a quotient to the
whole group.
"""

from __future__ import annotations

import re
from functools import reduce
from math import gcd
from typing import Any, Optional

from sage.all import ZZ, Infinity
from sage.groups.finitely_presented import FinitelyPresentedGroup
from sage.groups.group import Group
from sage.modules.fg_pid.fgp_module import FGP_Module_class

from ..core.guard import gap_guard
from ..families.rotation_groups import RotationGroup

_Type = Optional[RotationGroup]

_SOLIDS = {12: {1, 2, 3}, 24: {1, 2, 3, 4}, 60: {1, 2, 3, 5}}

#: The groups of permutations and of matrices that are rotation groups, by their orders.
_SMALL = {
    1: "1 S1 A1 A2",
    2: "S2",
    3: "A3",
    6: "S3 SL(2,2) GL(2,2) PSL(2,2) PGL(2,2)",
    12: "A4 PSL(2,3)",
    24: "S4 PGL(2,3)",
    60: "A5 SL(2,4) PSL(2,4) PGL(2,4) PSL(2,5)",
}
_NUMBER = r"[1-9]\d{0,17}"
_OTHERS = rf"(S|A|M|QD?){_NUMBER}|(P?[SG]L|PSU(?!\(2,)|Sz)\((?!1\b){_NUMBER}(,{_NUMBER})?\)"
_NAMES = (
    "give a name such as 'C3', 'D5', 'C2 x C2' or 'A4', a label such as 'Dihedral of order 10', "
    "a Sage group, or a list of matrices"
)


def rotation_group(group: Any, largest: int) -> _Type:
    """Return the type. One of an order above ``largest`` may be given as None."""
    if isinstance(group, str):
        return named_group(group.strip())
    if not isinstance(group, (Group, FGP_Module_class)):
        raise TypeError(f"cannot read {group!r} as a group; {_NAMES}")
    with gap_guard():
        if (n := group.order()) == Infinity:
            raise ValueError(
                f"{group} is infinite, and a map of degree at least 2 has a finite group"
            )
        if n > largest:
            return None
        if isinstance(group, FinitelyPresentedGroup):
            group = group.as_permutation_group()
        is_additive = isinstance(group, FGP_Module_class)
        n, orders = int(n), [int(g.additive_order() if is_additive else g.order()) for g in group]
    if n in orders:
        return RotationGroup("cyclic", n)
    if 2 * max(orders) == n <= 2 * orders.count(2):
        return _dihedral(n)
    return RotationGroup("solid", n) if set(orders) == _SOLIDS.get(n) else None


def _dihedral(order: int) -> RotationGroup:
    return RotationGroup("dihedral" if order > 2 else "cyclic", order)


def named_group(name: str) -> _Type:
    """Return the type of the group with a name or a label."""
    if match := re.fullmatch(rf"Cyclic of order ({_NUMBER})", name):
        return RotationGroup("cyclic", int(match[1]))
    if match := re.fullmatch(rf"Dihedral of order (?=\d*[02468]$)({_NUMBER})", name):
        return _dihedral(int(match[1]))
    if match := re.fullmatch(rf"({_NUMBER})-semi-elementary of order ({_NUMBER})", name):
        p, n = map(ZZ, match.groups())
        if p.is_prime() and n % p == 0:
            spellings = {p: f"C{p}", 2 * p: f"D{p}", **({12: "A4"} if p == 2 else {})}
            return named_group(spellings[n]) if n in spellings else None
    tokens = re.findall(r"[A-Za-wyz]+\([\d, ]*\)|[A-Z]*_?\d+|\S", name)
    if len(tokens) <= 200:
        stack = [token.replace(" ", "").replace("_", "") for token in reversed(tokens)]
        found = _expression(stack, name)
        if not stack:
            return found
    raise _unknown(name)


def _unknown(name: str) -> ValueError:
    return ValueError(f"cannot read {name[:80]!r} as a group; {_NAMES}")


def _expression(stack: list[str], name: str) -> _Type:
    """Read groups that are joined by one of x, : and the dot."""
    parts, sign = [_atom(stack, name)], stack[-1] if stack else ""
    while stack and stack[-1] == sign and (sign == "x" or (sign in ":." and len(parts) == 1)):
        stack.pop()
        parts.append(_atom(stack, name))
    if None in parts:
        return None
    if sign == "x" or len(parts) == 1:
        return reduce(_product, parts)
    *normal, (kind, order) = filter(None, parts)
    # A colon says that the group is not abelian. Only A4 then has a cyclic quotient above C2.
    if sign == ":" and kind == "cyclic" and order > 2 and (normal, order) != ([_dihedral(4)], 3):
        return None
    raise ValueError(
        f"{name!r} does not say how one group acts on the other; give the Sage group itself"
    )


def _atom(stack: list[str], name: str) -> _Type:
    token = stack.pop() if stack else ""
    if token == "(":
        found = _expression(stack, name)
        if stack and stack.pop() == ")":
            return found
    elif match := re.fullmatch(rf"([CD])({_NUMBER})", token):
        n = int(match[2])
        return RotationGroup("cyclic", n) if match[1] == "C" else _dihedral(2 * n)
    for n, spellings in _SMALL.items():
        if token in spellings.split():
            return RotationGroup("cyclic" if n < 4 else "dihedral" if n == 6 else "solid", n)
    if re.fullmatch(_OTHERS, token) and token not in ("Q1", "Q2", "Q4", "QD4", "QD8"):
        return None
    raise _unknown(name)


def _product(first: _Type, second: _Type) -> _Type:
    """Return a direct product."""
    if first is None or second is None:
        return None
    if 1 in (first.order, second.order):
        return first if second.order == 1 else second
    first, second = sorted((first, second))
    order = first.order * second.order
    if first.kind == second.kind == "cyclic" and gcd(first.order, second.order) == 1:
        return RotationGroup("cyclic", order)
    is_odd_dihedral = second.order == 2 or (second.kind == "dihedral" and second.order % 4)
    return _dihedral(order) if first.order == 2 and is_odd_dihedral else None
