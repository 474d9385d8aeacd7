"""Whole runs of `measure` and `recover` on square matrices of rank 10, as their side doubles.

usage: python benches/low_rank.py BINARY [SIDE...]

The entries are products of factors from -1000 to 1000. Each run is checked against the matrix.
"""

import filecmp
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RANK = 10
SIDES = [250, 500, 1000, 2000]
TURNS = 3
# Linux counts the peak memory of a process in kilobytes, and macOS in bytes.
MEMORY_UNIT = 1 if sys.platform == "darwin" else 1024


def write_matrix(path: Path, side: int) -> None:
    draw = random.Random(side)
    left, right = (
        [[draw.randint(-1000, 1000) for _ in range(RANK)] for _ in range(side)] for _ in range(2)
    )
    with path.open("w") as file:
        for row in left:
            entries = (sum(map(int.__mul__, row, column)) for column in right)
            print(*entries, sep=",", file=file)


def seconds_and_bytes(command: list[str | Path]) -> tuple[float, int]:
    start = time.perf_counter()
    process = subprocess.Popen(command)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, command)
    return time.perf_counter() - start, usage.ru_maxrss * MEMORY_UNIT


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    binary, sides = sys.argv[1], [int(side) for side in sys.argv[2:]] or SIDES
    print("| Side | CSV | Command | Time | Ratio to the last side | Memory, in CSV files |")
    last_seconds: dict[str, float] = {}
    with tempfile.TemporaryDirectory() as folder:
        matrix, sums, found = (Path(folder) / name for name in ["a.csv", "a.json", "b.csv"])
        commands: dict[str, list[str | Path]] = {
            "measure": [matrix, "--rank", str(RANK), "-o", sums],
            "recover": [sums, "-o", found],
        }
        for side in sides:
            write_matrix(matrix, side)
            size = matrix.stat().st_size
            for name, arguments in commands.items():
                runs = [seconds_and_bytes([binary, name, *arguments]) for _ in range(TURNS)]
                seconds, memory = sorted(runs)[TURNS // 2]
                ratio = f"{seconds / last_seconds[name]:.1f}" if name in last_seconds else ""
                cells = [f"{size / 1e6:.1f} MB", name, f"{seconds:.2f} s", ratio]
                print(f"| {side} | {' | '.join(cells)} | {memory / size:.1f} |", flush=True)
                last_seconds[name] = seconds
            if not filecmp.cmp(matrix, found, shallow=False):
                sys.exit(f"the matrix of side {side} did not come back")


if __name__ == "__main__":
    main()
