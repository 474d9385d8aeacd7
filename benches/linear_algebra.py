"""Operations on n x n matrices, beside the best other library for each field.

usage: python benches/linear_algebra.py [--large] [FIELD...]

It needs the wheel, python-flint, and passagemath with passagemath-linbox and passagemath-m4ri-m4rie.
The rows for NTL need a C++ compiler and NTL (Debian's libntl-dev). Ranks and kernels are of a product
of rank 3n/4. The sides take turns, on one thread. A cell has our time, that of the quickest peer in
the row, and how many times quicker we are.
"""

import argparse
import os
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path

# It is read when the library is loaded.
os.environ["OPENBLAS_NUM_THREADS"] = "1"

import matrix_peers as peers
from turns import median_seconds

import theta_codes as tc

OPERATIONS = ["product", "rank", "inverse", "kernel", "determinant", "transpose"]
# The field, each n, the size of a coordinate in bits or as a degree, and the peers.
CASES = [
    ("GF(2)", [200, 1000, 4000], 1, ["M4RI"]),
    ("GF(4)", [200, 1000], 1, ["M4RIE"]),
    ("GF(16)", [200, 1000], 1, ["M4RIE"]),
    ("GF(256)", [200, 1000], 1, ["M4RIE"]),
    ("GF(3)", [200, 1000], 1, ["FFLAS"]),
    ("GF(251)", [200, 1000], 1, ["FFLAS"]),
    ("GF(65521)", [200, 1000], 1, ["FFLAS"]),
    ("GF(8388593)", [200, 1000], 1, ["FFLAS"]),
    ("GF(2^61 - 1)", [400], 1, ["FLINT"]),
    ("GF(2^64 - 59)", [400], 1, ["FLINT"]),
    ("GF(9)", [400], 1, ["PARI"]),
    ("GF(2^127)", [120], 1, ["NTL"]),
    ("GF(2^43)", [200], 1, ["NTL"]),
    ("GF(2^409)", [60], 1, ["NTL"]),
    ("GF(3^30)", [60], 1, ["PARI"]),
    ("GF(2^128 - 159)", [100], 1, ["PARI"]),
    ("Q", [10, 100], 8, ["FLINT", "PARI"]),
    ("Q", [40], 166, ["FLINT", "PARI"]),
    ("Q(zeta17)", [16], 1, ["PARI"]),
    ("Q(zeta37)", [12], 1, ["PARI"]),
    ("Q[j]/(j^2 + j + 1)[a]/(a^6 - 2)", [12], 1, ["PARI"]),
    ("GF(17)(x)", [20], 3, ["PARI"]),
    ("GF(17)(x)[a]/(a^16 - x)", [8], 1, ["PARI"]),
]
TURNS = 3


@cache
def ntl_program(folder: Path) -> Path:
    program, source = folder / "ntl", Path(__file__).with_name("ntl_matrices.cpp")
    subprocess.run(["c++", "-O2", source, "-o", program, "-lntl", "-pthread"], check=True)
    return program


def turns_of(peer: str, matrices: list[tc.Matrix], folder: Path) -> peers.Turns:
    if peer == "NTL":
        return peers.in_ntl(ntl_program(folder), matrices)
    return {"PARI": peers.in_pari, "FLINT": peers.in_flint}.get(peer, peers.in_sage)(matrices)


def cell(ours: Callable[[], object], turns: list[peers.Turn]) -> str:
    pairs: list[tuple[float, float]] = []
    # One turn of a slow call is enough.
    while turns and len(pairs) < TURNS and sum(map(sum, pairs)) < 1:
        own, times = median_seconds(ours), [turn() for turn in turns]
        best = min((seconds for seconds in times if seconds is not None), default=None)
        if best is None:
            return f"{own * 1e3:.3g} / over {peers.LONGEST_CALL_SECONDS} s"
        pairs.append((own, best))
    if not pairs:
        return ""
    own, best = (statistics.median(side) * 1e3 for side in zip(*pairs, strict=True))
    lead = statistics.median(best / own for own, best in pairs)
    return f"{own:.3g} / {best:.4g} ({lead:.3g})"


def compare(name: str, n: int, size: int, rivals: list[str], folder: Path) -> None:
    field, random = tc.Field(name), tc.Random(1, size)
    if field.degree > 1:
        field = field.with_generating_theta()
    # Over a small field a random matrix is often singular.
    rank = n if field.is_finite else None
    left, right = random.matrix(field, n, n, rank), random.matrix(field, n, n)
    deficient = random.matrix(field, n, 3 * n // 4) @ random.matrix(field, 3 * n // 4, n)
    ours: list[Callable[[], object]] = [
        lambda: left @ right,
        deficient.rank,
        left.inverse,
        deficient.right_kernel,
        left.determinant,
        left.transpose,
    ]
    theirs = [turns_of(peer, [left, right, deficient], folder) for peer in rivals]
    cells = [
        cell(own, [turns[operation] for turns in theirs if operation in turns])
        for operation, own in zip(OPERATIONS, ours, strict=True)
    ]
    label = f"{name}, {size} bits" if name == "Q" else name
    print(f"| {label} | {n} | {', '.join(rivals)} | {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--large", action="store_true", help="ten times the entries")
    parser.add_argument("fields", nargs="*", help="only the rows of these fields or peers")
    arguments = parser.parse_args()
    print(f"| Field | n | Peer | {' | '.join(f'{name}, ms' for name in OPERATIONS)} |")
    with tempfile.TemporaryDirectory() as folder:
        for name, sides, size, rivals in CASES:
            if not arguments.fields or {name, *rivals} & set(arguments.fields):
                for n in sides:
                    side = round(n * 10**0.5) if arguments.large else n
                    compare(name, side, size, rivals, Path(folder))


if __name__ == "__main__":
    main()
