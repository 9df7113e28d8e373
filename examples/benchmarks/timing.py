"""Timing, here or in a child process that can be killed, and tables in reStructuredText."""

import os
import pickle
import select
import signal
import statistics
import time
from collections.abc import Iterable
from contextlib import suppress
from random import Random
from typing import Any, Callable, NamedTuple

from sage.all import GF, previous_prime

from sage_conjaut import TooLargeError

#: Seconds after which a call of the sweep is stopped.
SWEEP_LIMIT = 6


class Time(NamedTuple):
    """A median in seconds. If the work was cut off it is a lower bound; ``error`` voids it."""

    seconds: float
    cut_off: bool = False
    error: str = ""

    def __str__(self) -> str:
        if self.error:
            return self.error
        value, unit = next(
            (self.seconds / scale, unit)
            for scale, unit in ((1, "s"), (1e-3, "ms"), (1e-6, "µs"))
            if self.seconds >= scale or unit == "µs"
        )
        return f"{'> ' * self.cut_off}{value:.3g} {unit}".replace("1e+03", "1000")


def median(call: Callable[[Any], Any], inputs: list[Any], check: Callable[..., bool]) -> Time:
    """Time ``call`` once on each input. ``check(input, answer)`` must accept every answer."""
    seconds, answers = [], []
    for item in inputs:
        start = time.perf_counter()
        answers.append(call(item))
        seconds.append(time.perf_counter() - start)
    if not all(map(check, inputs, answers)):
        raise AssertionError("wrong answer")
    return Time(statistics.median(seconds))


def in_child(work: Callable[[], Any], limit: float) -> Any:
    """Return ``work()`` from a child process: None if it takes too long, or the error it raises."""
    reader, writer = os.pipe()
    pid = os.fork()
    if pid == 0:
        os.setpgrp()
        try:
            result = work()
        except BaseException as error:
            result = RuntimeError("wrong" if str(error) == "wrong answer" else "raises")
        os.write(writer, pickle.dumps(result))
        os._exit(0)
    os.close(writer)
    result = None
    if select.select([reader], [], [], limit)[0]:
        data = os.read(reader, 1 << 16)
        result = pickle.loads(data) if data else RuntimeError("crashes")
    os.close(reader)
    os.killpg(pid, signal.SIGKILL)
    os.waitpid(pid, 0)
    return result


def guarded(
    call: Callable[[Any], Any], inputs: list[Any], check: Callable[..., bool], limit: float
) -> Time:
    """Like :func:`median`, in a child process, on as many inputs as fit in about ``limit``.

    The first call warms the process up, and counts only if there is no time for more.
    """
    first = in_child(lambda: median(call, inputs[:1], check), limit)
    if first is None:
        return Time(limit, cut_off=True)
    if isinstance(first, Exception):
        return Time(0, error=str(first))
    more = inputs[1 : int(min(limit / 2, 4) / first.seconds)]
    rest = more and in_child(lambda: (call(inputs[0]), median(call, more, check))[1], 2 * limit)
    if isinstance(rest, Exception):
        return Time(0, error=str(rest))
    return rest or first


def timed(case: Any, call: Callable[[], Any]) -> Time:
    """Time a call in a child process. A refusal that the manual states is an answer too.

    Any other error counts as a slow call, and the table shows it.
    """

    def answer(_: Any) -> None:
        with suppress(TooLargeError, NotImplementedError):
            call()

    found = in_child(lambda: median(answer, [None], lambda *_: True), SWEEP_LIMIT)
    if isinstance(found, Exception):
        if str(found) == "wrong":
            raise AssertionError(f"wrong answer for {case}")
        return Time(SWEEP_LIMIT, cut_off=True, error=str(found))
    return found or Time(SWEEP_LIMIT, cut_off=True)


def middle(rounds: Iterable[list[Time]]) -> list[Time]:
    """Return the round in which the ratio of the first two times is the median."""
    ranked = sorted(rounds, key=lambda times: times[0].seconds / times[1].seconds)
    return ranked[len(ranked) // 2]


def alternating(*measurements: Callable[[], Time], rounds: int = 5) -> list[Time]:
    """Take the measurements in turn on one core, several times, and return the round in which
    the ratio of the first two is the median. A slow spell of the machine then falls on both."""
    cores = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else set()
    if cores:
        os.sched_setaffinity(0, {min(cores)})
    try:
        return middle([measure() for measure in measurements] for _ in range(rounds))
    finally:
        if cores:
            os.sched_setaffinity(0, cores)


def flint_gcd(number: int) -> Time:
    """Time FLINT's gcd of two polynomials of degree 20,000 modulo a 62-bit prime, as a unit."""
    rng, R = Random(4), GF(previous_prime(2**62))["y"]
    pairs = [[R([rng.getrandbits(61) for _ in range(20001)]) for _ in "ab"] for _ in range(number)]
    return median(lambda pair: pair[0].gcd(pair[1]), pairs, lambda _, common: common.degree() == 0)


def fastest(*times: Time) -> Time:
    """Return the least of the times that are not errors."""
    return min(times, key=lambda t: (bool(t.error), t.seconds))


def ratio(slow: Time, fast: Time) -> str:
    """Return how many times longer ``slow`` is than ``fast``."""
    if slow.error or fast.error:
        return "n/a"
    value = slow.seconds / fast.seconds
    return "> " * slow.cut_off + (
        f"{float(f'{value:.3g}'):,.0f}x" if value >= 10 else f"{value:.2g}x"
    )


def table(header: list[str], rows: list[list[Any]]) -> str:
    """Return a simple table."""
    cells = [[str(cell) for cell in row] for row in [header, *rows]]
    widths = [max(map(len, column)) for column in zip(*cells)]
    rule = "  ".join("=" * width for width in widths)
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
    return "\n".join([rule, lines[0], rule, *lines[1:], rule])
