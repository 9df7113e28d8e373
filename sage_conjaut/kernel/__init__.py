"""Internal. Arithmetic on machine words: compiled where that applies and wins, else in Python."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..compat import compiled_twin
from . import equations, graphs, newton, reader
from .equations import Tail, Word, Words

#: The compiled kernel is quadratic in the degree. Above this FLINT's gcd is faster.
_COMPILED_DEGREE = 256

#: The same over a field that is not prime, against PARI's gcd.
_COMPILED_EXTENSION_DEGREE = 2048

#: The compiled kernel lifts to a modulus below this.
LARGEST_MODULUS = 2**62

_compiled = compiled_twin(f"{__name__}.compiled")


def is_compiled() -> bool:
    """Return whether the compiled kernel is in use."""
    return _compiled is not None


def _kernel(length: int, p: int, tail: Tail) -> Any:
    if not tail:
        return _compiled if _compiled and length <= _COMPILED_DEGREE and p < 2**63 else equations
    fits = length <= _COMPILED_EXTENSION_DEGREE and len(tail) * p * p < 2**62
    return _compiled if _compiled and fits else equations


def has_good_reduction(f: Words, g: Words, p: int, tail: Tail = ()) -> bool:
    """Return whether two forms have no common root; see :func:`.equations.has_good_reduction`."""
    result: bool = _kernel(len(f), p, tail).has_good_reduction(f, g, p, tail)
    return result


def multiplier_norms(f: Words, g: Words, levels: Words, p: int, tail: Tail = ()) -> Words | None:
    """Return invariants of f/g; see :func:`.equations.multiplier_norms`."""
    result: Words | None = _kernel(len(f), p, tail).multiplier_norms(f, g, levels, p, tail)
    return result


def sole_candidate(
    f: Words, g: Words, F: Words, G: Words, p: int, tail: Tail = ()
) -> tuple[Word, ...] | None:
    """Bound Conj(f/g, F/G) over the closure; see :func:`.equations.sole_candidate`."""
    result: tuple[Word, ...] | None = _kernel(len(f), p, tail).sole_candidate(f, g, F, G, p, tail)
    return result


def intertwiners(forms: Sequence[Words], p: int) -> list[tuple[int, ...]] | None:
    """Bound Conj over a small prime field; see :func:`.graphs.intertwiners`."""
    f, g, F, G = forms
    return (_compiled or graphs).intertwiners(f, g, F, G, p)


def lifted(forms: Sequence[Words], start: Words, p: int, modulus: int) -> tuple[int, ...] | None:
    """Lift a conjugation to a power of ``p``; see :func:`.newton.lifted`."""
    f, g, F, G = forms
    module = _compiled if _compiled and modulus < LARGEST_MODULUS else newton
    return module.lifted(f, g, F, G, start, p, modulus)


def printed_coefficients(text: str, name: str, k: int, p: int) -> list[list[int]]:
    """Read what Singular prints; see :func:`.reader.printed_coefficients`."""
    return (_compiled or reader).printed_coefficients(text, name, k, p)
