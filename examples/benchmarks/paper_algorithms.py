"""The paper's three tables, for each of our algorithms and for Sage's two."""

from typing import Any

from paper_tables import TABLE_2, table_1, table_2
from sage.all import QQ
from single_maps import as_sage, general, is_trivial, named
from support import as_set
from timing import table

from sage_conjaut import DynamicalSystem

OURS = ["frames", "fixed_points", "CRT", "invariant_sets", "groebner"]
SAGES = ["fixed_points", "CRT"]
HEADER = [*OURS, *(f"Sage {name}" for name in SAGES)]
LIMIT = 5


def _row(maps: list[Any], check: Any, groebner: bool = True) -> list[Any]:
    row: list[Any] = [
        named(name, maps, check, LIMIT) if groebner or name != "groebner" else "not run"
        for name in OURS
    ]
    return row + [named(name, as_sage(maps), check, LIMIT) for name in SAGES]


def _rows(labels: Any, examples: Any) -> list[list[Any]]:
    rows = []
    for label, (f, group) in zip(labels, examples):

        def check(f: Any, found: Any, group: Any = group) -> bool:
            return bool(as_set(m.change_ring(QQ) for m in found) == group)

        rows.append([label, *_row([DynamicalSystem(f) for _ in range(8)], check)])
    return rows


def paper_table_1() -> str:
    """Table 1: maps with automorphisms."""
    return table(["Row", *HEADER], _rows(range(1, 12), table_1()))


def paper_table_2() -> str:
    """Table 2: conjugates of z^k."""
    return table(["k", *HEADER], _rows([row[0] for row in TABLE_2], table_2()))


def paper_table_3() -> str:
    """Table 3: random maps. As in the paper, Groebner bases stop at degree 9."""
    rows = []
    for degree in range(3, 22, 3):
        for height in (50, 10**2, 10**3, 10**4, 10**5, 10**6):
            rows.append(
                [degree, height, *_row(general(degree, 12, height), is_trivial, degree < 10)]
            )
    return table(["Degree", "Height", *HEADER], rows)
