"""The compiled kernel runs signal handlers while it works, and frees its memory if they raise."""

from random import Random
from traceback import extract_tb

import psutil
import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import GF

compiled = pytest.importorskip("sage_conjaut.kernel.compiled")

P = 2**31 - 1


def forms(degree, p, k=0):
    rng = Random(degree)
    pool = [[rng.randrange(p) for _ in range(k)] if k else rng.randrange(p) for _ in range(101)]
    return [rng.choices(pool, k=degree + 1) for _ in "fg"]


def over_an_extension(degree):
    modulus = GF(3)["t"].irreducible_element(200)
    return *forms(degree, 3, 200), 3, tuple(int(-c) for c in modulus.list()[:-1])


def sole_candidate(f, g, p, tail=()):
    return compiled.sole_candidate, f, g, f, g, p, tail


def multiplier_norms(f, g, p, tail):
    return compiled.multiplier_norms, f, g, f[:9], p, tail


def lifted(degree):
    """Each equation is zero, so all points are tried."""
    zero = [0] * (degree + 1)
    return compiled.lifted, zero, zero, zero, zero, (1, 0, 0, 1), P, P * P


#: Each of these would take many seconds.
CALLS = {
    "reduction": lambda: (compiled.has_good_reduction, *over_an_extension(2000)),
    "candidate": lambda: sole_candidate(*over_an_extension(400)),
    "norms": lambda: multiplier_norms(*over_an_extension(400)),
    "prime field": lambda: sole_candidate(*forms(50_000, P), P),
    "graphs": lambda: (compiled.intertwiners, *forms(50_000, P) * 2, 65537),
    "newton": lambda: lifted(20_000),
}


def interrupt(function, *args):
    """Return the functions that the alarm passed through."""
    try:
        alarm(0.05)
        function(*args)
    except AlarmInterrupt as error:  # Sage 9.5 is very slow for as long as this is kept
        return [entry.name for entry in extract_tb(error.__traceback__)]
    finally:
        cancel_alarm()
    pytest.fail("the alarm was swallowed")


@pytest.mark.parametrize("name", CALLS)
def test_an_alarm_is_raised_inside_the_kernel(name):
    assert any("spend" in function for function in interrupt(*CALLS[name]()))
    assert compiled.has_good_reduction([1, 0, 1], [0, 1, 0], P)


def test_an_interrupt_frees_the_memory():
    call, process = sole_candidate(*forms(100_000, P), P), psutil.Process()
    interrupt(*call)
    before = process.memory_info().vms
    for _ in range(4):
        interrupt(*call)  # each takes over 60 MB
    assert process.memory_info().vms < before + 50e6
