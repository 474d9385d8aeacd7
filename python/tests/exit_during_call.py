"""Ends while a daemon thread is in a call. Python stops that thread when it next asks for the GIL."""

import contextlib
import sys
import threading
import time
from fractions import Fraction

import theta_codes as tc


class SlowOne:
    """Reading it lets go of the GIL in Python code that the module has called."""

    def __index__(self):
        time.sleep(0.001)
        return 1


class SlowEnd:
    """It keeps the process alive after Python has begun to stop threads."""

    def __del__(self, sleep=time.sleep):
        sleep(0.05)


matrix = tc.Random(1).matrix(tc.Field("Q(zeta13)"), 6, 6)
code = tc.Code(tc.Field("GF(2^5)"), k=1)
far = tc.Random(1).error(code.field, 5, 5)
call = {
    "rank": matrix.rank,
    "simulate": lambda: tc.simulate(code, 2, 10**15),
    "callback": lambda: tc.Matrix(code.field, [[SlowOne()] * 30] * 30),
    "fractions": lambda: hash(matrix.field(Fraction(1, 3)).to_rational()),
    "failure": lambda: code.decode(far),
}[sys.argv[1]]
has_started = threading.Event()


def call_for_ever():
    has_started.set()
    while True:
        with contextlib.suppress(tc.Undecodable):
            call()


sys.slow_end = SlowEnd()
threading.Thread(target=call_for_ever, daemon=True).start()
has_started.wait()
time.sleep(0.02)
