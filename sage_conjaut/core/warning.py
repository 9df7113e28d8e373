"""Warnings that point at the user's own line, however deep in the package they arise."""

from __future__ import annotations

import sys
import warnings
from types import FrameType


def warn(message: str) -> None:
    """Give a warning from the first frame outside the package."""
    package, level = __name__.partition(".")[0], 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == package:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def warn_ignored(*keywords: str, reason: str = "for a map that is not of P^1") -> None:
    """Say that some keywords have no effect. Sage accepts them too, and ignores them silently."""
    warn(f"ignored {reason}: {', '.join(keywords)}")
