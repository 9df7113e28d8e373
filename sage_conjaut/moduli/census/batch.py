"""The pieces in which a census is made."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from ...core.types import Element


class Batch(NamedTuple):
    """Some maps, each as f_0, ..., f_d, g_0, ..., g_d, and their share of the census.

    The *mass* of an orbit is 1 over the order of its stabiliser. The total is known in advance.
    """

    maps: list[list[Element]]
    mass: Fraction
