"""The timing of one turn, for benchmarks whose sides alternate."""

import statistics
import time
from collections.abc import Callable

TURN_SECONDS = 0.1


def median_seconds(call: Callable[[], object]) -> float:
    times: list[float] = []
    end = time.perf_counter() + TURN_SECONDS
    while not times or time.perf_counter() < end:
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return statistics.median(times)
