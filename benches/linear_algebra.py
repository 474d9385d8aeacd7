"""Products, ranks, inverses and kernels beside NTL over GF(2^m), and beside PARI elsewhere.

usage: python benches/linear_algebra.py [--large] [FIELD...]

It needs the wheel, passagemath, a C++ compiler and NTL (Debian's libntl-dev). Ranks and kernels are
of a product of rank 3n/4. The sides take turns, and a cell has our time, the peer's and their ratio.
"""

import argparse
import re
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import cypari2
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from turns import TURN_SECONDS, median_seconds

import theta_codes as tc

OPERATIONS = ["product", "rank", "inverse", "kernel"]
# The field, n, and the size of a coordinate in bits or as a degree.
CASES = [
    ("GF(2^127)", 120, 1),
    ("GF(2^43)", 200, 1),
    ("GF(2^409)", 60, 1),
    ("GF(3^30)", 60, 1),
    ("GF(2^128 - 159)", 100, 1),
    ("Q", 40, 166),
    ("Q(zeta17)", 16, 1),
    ("Q(zeta37)", 12, 1),
    ("Q[j]/(j^2 + j + 1)[a]/(a^6 - 2)", 12, 1),
    ("GF(17)(x)", 20, 3),
    ("GF(17)(x)[a]/(a^16 - x)", 8, 1),
]
TURNS = 3
LONGEST_PARI_CALL_SECONDS = 20

pari = cypari2.Pari(size=2**28, sizemax=2**33)


def pari_converter(field: tc.Field, variables: str = "xyz") -> Callable[[tc.Element], Any]:
    """To PARI's own type for the field. A base takes a variable of lower priority."""
    p, variable = field.characteristic, variables[0]
    if field.base == field:
        one = pari.Mod(1, p) if p else 1
        return lambda x: one * pari(re.sub("[a-z]", variable, str(x)))
    of_base = pari_converter(field.base, variables[1:])

    def polynomial(coefficients: list[tc.Element]) -> Any:
        return pari.Polrev([of_base(x) for x in coefficients], variable)

    modulus = polynomial(field.modulus)
    if field.is_finite:
        generator = pari.ffgen(modulus)
        return lambda x: polynomial(x.coordinates).subst(variable, generator) * generator**0
    return lambda x: pari.Mod(polynomial(x.coordinates), modulus)


def pari_seconds(call: Callable[[], object]) -> float | None:
    try:
        alarm(LONGEST_PARI_CALL_SECONDS)
        return median_seconds(call)
    except AlarmInterrupt:
        return None
    finally:
        cancel_alarm()


def pari_turns(matrices: list[tc.Matrix]) -> list[Callable[[], float | None]]:
    convert, n = pari_converter(matrices[0].field), matrices[0].rows
    left, right, deficient = (
        pari.matrix(n, n, [convert(x) for row in matrix for x in row]) for matrix in matrices
    )
    calls = [lambda: left * right, deficient.matrank, lambda: left**-1, deficient.matker]
    return [partial(pari_seconds, call) for call in calls]


def ntl_turns(program: Path, field: tc.Field, n: int) -> list[Callable[[], float | None]]:
    exponents = [str(power) for power, term in enumerate(field.modulus) if term]

    def seconds(operation: str) -> float:
        arguments = [operation, str(n), str(TURN_SECONDS), *exponents]
        return float(subprocess.check_output([program, *arguments]))

    return [partial(seconds, operation) for operation in OPERATIONS]


def cell(ours: Callable[[], object], peers_turn: Callable[[], float | None]) -> str:
    pairs: list[tuple[float, float]] = []
    # One turn of a slow call is enough.
    while len(pairs) < TURNS and sum(map(sum, pairs)) < 1:
        own, peers = median_seconds(ours), peers_turn()
        if peers is None:
            return f"{own * 1e3:.3g} / over {LONGEST_PARI_CALL_SECONDS} s"
        pairs.append((own, peers))
    own, peers = (statistics.median(side) * 1e3 for side in zip(*pairs, strict=True))
    lead = statistics.median(peers / own for own, peers in pairs)
    return f"{own:.3g} / {peers:.4g} ({lead:.3g})"


def compare(name: str, n: int, size: int, ntl_program: Path) -> None:
    field, random = tc.Field(name), tc.Random(1, size)
    if field.degree > 1:
        field = field.with_generating_theta()
    left, right = random.matrix(field, n, n), random.matrix(field, n, n)
    deficient = random.matrix(field, n, 3 * n // 4) @ random.matrix(field, 3 * n // 4, n)
    ours = [lambda: left @ right, deficient.rank, left.inverse, deficient.right_kernel]
    if field.is_finite and field.characteristic == 2:
        peer, turns = "NTL", ntl_turns(ntl_program, field, n)
    else:
        peer, turns = "PARI", pari_turns([left, right, deficient])
    cells = [cell(own, peers_turn) for own, peers_turn in zip(ours, turns, strict=True)]
    print(f"| {name} | {n} | {peer} | {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--large", action="store_true", help="ten times the entries")
    parser.add_argument("fields", nargs="*", help="only the fields whose names hold one of these")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        program, source = Path(folder) / "ntl", Path(__file__).with_name("ntl_matrices.cpp")
        subprocess.run(["c++", "-O2", source, "-o", program, "-lntl", "-pthread"], check=True)
        print(f"| Field | n | Peer | {' | '.join(f'{name}, ms' for name in OPERATIONS)} |")
        for name, n, size in CASES:
            if any(part in name for part in arguments.fields or [""]):
                compare(name, round(n * 10**0.5) if arguments.large else n, size, program)


if __name__ == "__main__":
    main()
