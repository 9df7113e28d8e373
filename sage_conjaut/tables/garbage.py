"""Keep Python's garbage collector out of an executor's threads, and out of pickling.

A collection runs in whichever thread allocates when it falls due. PARI keeps its list of objects
for each thread, so freeing one outside the main thread corrupts the heap, and Sage later crashes or
freezes. A collection cannot be cancelled, but it finds nothing while all objects are frozen.
"""

from __future__ import annotations

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

#: Each postponed collection leaves a few thousand objects at most, which only a full one can free.
_MOST_POSTPONED = 200


@contextmanager
def uncollected() -> Iterator[None]:
    """Hold back collections, around a call that pickles or unpickles.

    Such a call keeps several temporary objects for each number, and frees them all at its end. The
    collector would take them for a growing heap, and search the whole of it again and again.
    """
    was_enabled = gc.isenabled()
    try:
        gc.disable()
        yield
    finally:
        if was_enabled:
            gc.enable()


class MainThreadCollector:
    """A context in which only the main thread frees cycles of garbage."""

    def __init__(self) -> None:
        self._main = threading.main_thread().ident
        self._postponed = self._made_up = 0
        self._has_ended = False

    def __enter__(self) -> MainThreadCollector:
        gc.callbacks.append(self._around_collection)
        return self

    def __exit__(self, *error: object) -> None:
        # Another thread may be inside a collection, whose end would now go unreported.
        self._has_ended = True
        gc.callbacks.remove(self._around_collection)
        if self._postponed:
            gc.unfreeze()

    def _around_collection(self, phase: str, info: dict[str, Any]) -> None:
        if threading.get_ident() == self._main:
            return
        if phase == "start":
            self._postponed += 1
            gc.freeze()
        if phase == "stop" or self._has_ended:
            gc.unfreeze()

    def catch_up(self) -> None:
        """Free what the other threads have left, if that may be much."""
        if self._postponed - self._made_up > _MOST_POSTPONED:
            self._made_up = self._postponed
            gc.collect()
