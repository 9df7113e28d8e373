"""Arithmetic modulo a prime below 2^31: the compiled kernel where it wins, else its twin."""

from __future__ import annotations

from collections.abc import Sequence

from ..compat import compiled_twin
from . import kernel

#: The compiled kernel is quadratic in the degree. Above this FLINT's gcd is faster.
_COMPILED_DEGREE = 256

_compiled = compiled_twin(kernel.__name__)


def is_compiled() -> bool:
    """Return whether the compiled kernel is in use."""
    return _compiled is not None


def has_good_reduction(f: Sequence[int], g: Sequence[int], p: int) -> bool:
    """Return whether two integral forms of one degree have no common root modulo ``p``."""
    module = _compiled if _compiled and len(f) <= _COMPILED_DEGREE else kernel
    return bool(module.has_good_reduction(f, g, p))


def sole_candidate(
    f: Sequence[int], g: Sequence[int], F: Sequence[int], G: Sequence[int], p: int
) -> tuple[int, ...] | None:
    """Bound Conj(f/g, F/G) modulo ``p``; see :func:`.kernel.sole_candidate`."""
    module = _compiled if _compiled and len(f) <= _COMPILED_DEGREE else kernel
    result: tuple[int, ...] | None = module.sole_candidate(f, g, F, G, p)
    return result
