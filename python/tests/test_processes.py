"""Threads, Ctrl-C, forks and clusters."""

import multiprocessing
import operator
import os
import runpy
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import theta_codes as tc

CODE = tc.Code(tc.Field("Q(zeta7)"), 6, 2)


def ranks_in_a_batch():
    words = [tc.Random(seed).error(CODE.field, 6, seed % 3) for seed in range(30)]
    return [each.error_rank for each in CODE.decode_batch(words)], tc.simulate(CODE, 2, 50)


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_child_has_threads_after_its_parent_used_them():
    in_parent = ranks_in_a_batch()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(ranks_in_a_batch).get(timeout=120) == in_parent


@pytest.mark.parametrize(
    "call, delay",
    [
        ("decode", 0.005),
        ("draw", 0.005),
        ("simulate", 0),
        ("simulate", 0.0002),
        ("simulate", 0.001),
    ],
)
def test_a_child_that_is_forked_during_a_first_call_can_make_it_too(call, delay):
    script = Path(__file__).with_name("fork_during_call.py")
    assert subprocess.run([sys.executable, script, call, str(delay)], check=False).returncode == 0


@pytest.mark.parametrize("call", ["rank", "simulate", "callback", "fractions", "failure"])
def test_python_ends_well_while_a_daemon_thread_is_in_a_call(call):
    script = Path(__file__).with_name("exit_during_call.py")
    for _ in range(5):
        ended = subprocess.run([sys.executable, script, call], capture_output=True, check=False)
        assert (ended.returncode, ended.stderr) == (0, b"")


def test_threads_that_share_a_random_source_get_each_value_once():
    field, shared, alone = tc.Field("GF(251^32)"), tc.Random(1), tc.Random(1)
    with ThreadPoolExecutor(4) as threads:
        drawn = list(threads.map(lambda _: tuple(shared.support(field, 32)), range(200)))
    assert set(drawn) == {tuple(alone.support(field, 32)) for _ in range(200)}


@pytest.mark.parametrize("operation", [operator.truediv, operator.mul])
def test_other_threads_run_during_an_operation_on_large_elements(operation):
    x, y = tc.Random(1, size=20_000).support(CODE.field, 2)
    gate, other_has_run = threading.Lock(), []
    gate.acquire()
    other = threading.Thread(target=lambda: other_has_run.append(gate.acquire()))
    usual = sys.getswitchinterval()
    # With this interval, the other thread gets the GIL only from a call that lets go of it.
    sys.setswitchinterval(1000)
    try:
        other.start()
        gate.release()
        for _ in range(1000):
            operation(x, y)
            if other_has_run:
                break
        assert other_has_run
    finally:
        sys.setswitchinterval(usual)
        other.join()


@pytest.mark.parametrize("call", ["simulate", "batch"])
def test_ctrl_c_from_another_thread_stops_a_long_call(call):
    # The timer can fire only because the call lets go of the GIL. Neither call would end for minutes.
    code = tc.Code(tc.Field("Q(zeta17)"), k=2)
    words = [tc.Random(1).error(code.field, 16, 7)] * 3000
    # A shell starts its background jobs with Ctrl-C ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        if call == "simulate":
            tc.simulate(code, 7, 10**15)
        else:
            code.decoder(method="direct", algorithm="division-free").decode_batch(words)


def test_a_dask_cluster_counts_as_one_process_does():
    from distributed import Client

    example = runpy.run_path(str(Path(__file__).parents[1] / "examples" / "cluster.py"))
    field = tc.Field("GF(2^5)")
    code = tc.ExtendedCode(field, tc.Random(1).error(field, 7, 5), 2)
    with Client(
        n_workers=2, threads_per_worker=1, dashboard_address=None, host="127.0.0.1"
    ) as client:
        counts = example["simulate_on"](client, code, rank=2, trials=10_500, seed=3, each=1000)
    assert counts == tc.simulate(code, 2, 10_500, seed=3) and counts.undecodable > 0
