"""An argument that counts something, such as a degree."""

from __future__ import annotations

from typing import Any

from sage.all import ZZ, parent


def read_integer(value: Any, name: str, least: int) -> int:
    """Return an integer of any exact type in characteristic 0, and refuse anything else."""
    is_exact = hasattr(value, "__index__") and not isinstance(value, bool)
    ring: Any = parent(value) if is_exact else None
    is_residue = hasattr(ring, "characteristic") and ring.characteristic()
    if not is_exact or is_residue or value not in ZZ or value < least:
        raise ValueError(f"the {name} must be an integer, at least {least}, and not {value!r}")
    return int(value)
