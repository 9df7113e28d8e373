"""Keep the randomised arithmetic of Sage and PARI away from the user's random state."""

from __future__ import annotations

from functools import wraps
from typing import Any, Callable, TypeVar, cast

from sage.all import pari
from sage.misc.randstate import seed

Function = TypeVar("Function", bound=Callable[..., Any])


def guarded(function: Function) -> Function:
    """Run ``function`` with a random state of its own, and restore the caller's afterwards."""

    @wraps(function)
    def wrapper(*args: Any, **keywords: Any) -> Any:
        state = pari.getrand()
        try:
            with seed(0):
                return function(*args, **keywords)
        finally:
            pari.setrand(state)

    return cast(Function, wrapper)
