"""Compute Table 1 of Faber, Manes and Viray, and decide a conjugacy. Run by ``make demo``."""

import sys
import time
from pathlib import Path

from sage.all import QQ, polygen

from sage_conjaut import DynamicalSystem

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from paper_tables import TABLE_1
from support import system


def main() -> None:
    """Print each map of the table with its group, then a conjugation and its check."""
    print("Table 1: automorphism groups over QQ\n")
    for text, _, _ in TABLE_1:
        f = system(QQ, text)
        start = time.perf_counter()
        group, name = f.automorphism_group_QQ(iso_type=True, return_functions=True)
        milliseconds = 1000 * (time.perf_counter() - start)
        print(text.replace("**", "^").replace("z", "x"))
        print(f"    {name} ({milliseconds:.1f} ms): {group}")

    x = polygen(QQ)
    f, g = DynamicalSystem(x**2 - QQ(7) / 4), DynamicalSystem(x**2 - x - 1)
    verdict, m = f.is_conjugate(g, certificate=True)
    print(f"\nIs f = x^2 - 7/4 conjugate to g = x^2 - x - 1 over QQ? {verdict}, by m =\n{m}")
    print(f"f.conjugate(m) == g: {f.conjugate(m) == g}")


if __name__ == "__main__":
    main()
