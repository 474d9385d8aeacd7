"""Forks while another thread is in its first call, and makes the same call in the child.

It is a program of its own, since a process has only one first call. It fails if the child hangs.
"""

import os
import signal
import sys
import threading
import time

import theta_codes as tc

name, delay = sys.argv[1], float(sys.argv[2])
field, random = tc.Field("Q(zeta257)"), tc.Random(1)
code, small = tc.Code(field, k=128), tc.Code(tc.Field("GF(2^5)"), k=1)
word = random.error(field, 256, 3)
call = {
    "decode": lambda: code.decode(word).error_rank == 3,
    "draw": lambda: len(random.support(field, 256)) == 256,
    "simulate": lambda: tc.simulate(small, 2, 1000).decoded == 1000,
}[name]


def forked_call_succeeds(generations):
    """The child repeats all this, so that a child's own first call is forked too."""
    thread = threading.Thread(target=call)
    thread.start()
    time.sleep(delay)
    child = os.fork()
    if child == 0:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(120)
        succeeded = (generations == 1 or forked_call_succeeds(generations - 1)) and call()
        os._exit(0 if succeeded else 1)
    thread.join()
    return os.waitpid(child, 0)[1] == 0


sys.exit(0 if forked_call_succeeds(2) else 1)
