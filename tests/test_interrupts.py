"""Ctrl-C stops a long call and leaves Sage usable. Each case runs in a child process."""

import signal
import subprocess
import sys
import time

import pytest

SCRIPT = """
from sage.all import *
from sage_conjaut import DynamicalSystem
z = polygen({field})
f = DynamicalSystem({function}).conjugate(matrix({field}, 2, 2, [1, 2, 3, 5]))
try:
    print("started", flush=True)
    while True:
        f.{call}
except KeyboardInterrupt:
    pass  # Sage 9.5 is very slow for as long as this exception is being handled
print("stopped", DynamicalSystem(z**3).automorphism_group_order(absolute=True))
"""


@pytest.mark.parametrize(
    "field, function, call",
    [
        ("QQ", "z**129", "automorphism_group(absolute=True)"),
        ("QQ", "z**30", "automorphism_group('groebner')"),
        ("GF(127)", "z**127", "automorphism_group()"),
    ],
)
def test_interrupt(field, function, call):
    script = SCRIPT.format(field=field, function=function, call=call)
    with subprocess.Popen(
        [sys.executable, "-c", script],
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        try:
            assert child.stdout.readline() == "started\n"
            time.sleep(1.5)
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=120)[0].split()[-2:] == ["stopped", "4"]
        finally:
            child.kill()
