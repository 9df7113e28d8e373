"""Keep the user's global state out of every answer, and every call out of that state.

PARI's variables need no guard: the package names them quoted, as ``'x``, or binds them locally.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, Callable, TypeVar, cast

from sage.all import QQbar, libgap, pari
from sage.libs.singular.option import opt as singular_options
from sage.misc.randstate import seed
from sage.rings import real_mpfi
from sage.structure.proof.proof import _proof_prefs

from . import limits

Function = TypeVar("Function", bound=Callable[..., Any])

#: Sage's settings that a dictionary holds, each with its key and its value in a new session.
#: Some lists are in the order of their printed entries, so the styles of printing are among them.
_SETTINGS: list[tuple[dict[str, Any], str, Any]] = [
    *((_proof_prefs._require_proof, subject, True) for subject in _proof_prefs._require_proof),
    (QQbar.options._value, "display_format", "decimal"),
    (vars(real_mpfi), "printing_style", "question"),
    (vars(real_mpfi), "printing_error_digits", 0),
]

# Python before 3.9.14 has no limit on the digits of an integer.
_digit_limit: Callable[[], int] = getattr(sys, "get_int_max_str_digits", lambda: 0)


def _first_pari_state() -> Any:
    before = pari.getrand()
    pari.setrand(1)
    first = pari.getrand()
    pari.setrand(before)
    return first


_PARI_STATE = _first_pari_state()


def guarded(function: Function) -> Function:
    """Run ``function`` with the settings of a new session and a random state of its own, and
    restore the caller's afterwards. An overflow of an exponent becomes a stated refusal."""

    @wraps(function)
    def wrapper(*args: Any, **keywords: Any) -> Any:
        state, options, digits = pari.getrand(), singular_options.save(), _digit_limit()
        changed = [
            (table, key, table[key], usual)
            for table, key, usual in _SETTINGS
            if table[key] != usual
        ]
        try:
            pari.setrand(_PARI_STATE)
            singular_options.reset_default()
            if digits:
                sys.set_int_max_str_digits(0)
            for table, key, _, usual in changed:
                table[key] = usual
            with seed(0):
                return function(*args, **keywords)
        except (OverflowError, RuntimeError) as error:
            limits.check_overflow(error)
            raise
        finally:
            for table, key, value, _ in changed:
                table[key] = value
            if digits:
                sys.set_int_max_str_digits(digits)
            singular_options.load(options)
            pari.setrand(state)

    return cast(Function, wrapper)


@contextmanager
def gap_guard() -> Iterator[None]:
    """Give GAP a random state of its own. This starts GAP, so :func:`guarded` leaves it out."""
    sources = libgap.GlobalMersenneTwister, libgap.GlobalRandomSource
    states = [source.State() for source in sources]
    try:
        for source in sources:
            source.Reset(1)
        yield
    finally:
        for source, state in zip(sources, states):
            source.Reset(state)
