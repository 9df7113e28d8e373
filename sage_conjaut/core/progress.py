"""A progress bar for work whose length is learnt on the way."""

from __future__ import annotations

from collections.abc import Iterator
from time import monotonic
from typing import Any

from ..compat import progress_bar
from .types import T

#: Unless it was asked for, a bar appears at the first step after so many seconds.
_DELAY = 2.0


class Progress:
    """Steps done, out of those known. ``show`` is True, False, or None to wait and see."""

    def __init__(self, label: str, show: bool | None) -> None:
        self._label, self._total, self._done = label, 0, 0
        self._due = monotonic() + (_DELAY if show is None else 0 if show else float("inf"))
        self._bar: Any = None

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *error: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def over(self, items: list[T]) -> Iterator[T]:
        """Yield ``items``, each as one more step."""
        self._total += len(items)
        for item in items:
            self._show()
            yield item
            self._done += 1
        self._show()

    def reach(self, done: int, total: int) -> None:
        """Note that so many steps are done, for work that counts its own."""
        self._done, self._total = done, total
        self._show()

    def _show(self) -> None:
        if self._bar is None and monotonic() >= self._due:
            self._bar = progress_bar(desc=self._label, total=self._total, initial=self._done)
        if self._bar is not None:
            self._bar.total = self._total
            self._bar.update(self._done - self._bar.n)
