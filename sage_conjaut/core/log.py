"""Tell the logger of the package what answered a question, and where its proof is."""

from __future__ import annotations

import logging
import sys

LOGGER = logging.getLogger(__name__.partition(".")[0])

_MESSAGE = "%s answered, in degree %s on P^%s over %s; proof in %s"


def answered(module: str, degree: int, size: int, field: object) -> None:
    """Record that the method in a module answered. The last part of its name is the route's."""
    if LOGGER.isEnabledFor(logging.DEBUG):
        details = module.rpartition(".")[2], degree, size - 1, field, module
        if LOGGER.hasHandlers():
            LOGGER.debug(_MESSAGE, *details)
        else:  # Python's last resort shows only warnings, and setting the level should be enough
            print(f"{LOGGER.name}: {_MESSAGE % details}", file=sys.stderr)
