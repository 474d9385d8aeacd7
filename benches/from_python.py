"""A decoding from Python beside the same from Rust, and in SageMath beside its Gao decoder.

usage: python benches/from_python.py

It needs the wheel and passagemath. Each side takes turns with the other, in one run.
"""

import json
import statistics
import subprocess
import sys
from functools import partial
from pathlib import Path

from turns import TURN_SECONDS, median_seconds

import theta_codes as tc
from theta_codes.sage import field_from_sage, to_sage

# isort: split
from sage.coding.gabidulin_code import GabidulinCode
from sage.rings.finite_rings.finite_field_constructor import GF


def in_rust(path: Path) -> float:
    """By the same module, with no Python in the timed loop."""
    flags = ["bench", "file", str(path), "--time", str(TURN_SECONDS), "--json"]
    answer = subprocess.check_output([sys.executable, "-m", "theta_codes", *flags])
    return float(json.loads(answer)["median_seconds"])


def against_rust(workload: str) -> None:
    path = Path(__file__).parent / "workloads" / f"{workload}.json"
    problem = json.loads(path.read_text())
    name = problem.get("field") or f"{problem['base']}[a]/({problem['modulus']})"
    field = tc.Field(name, problem.get("theta"))
    word = field.word(problem["received"])
    code = tc.Code(field, len(word), problem["k"], problem.get("support"))
    turns = [(median_seconds(partial(code.decode, word)), in_rust(path)) for _ in range(11)]
    python, rust = (statistics.median(side) * 1e6 for side in zip(*turns, strict=True))
    ratio = statistics.median(ours / theirs for ours, theirs in turns)
    print(f"{workload}: {python:.1f} us from Python, {rust:.1f} us from Rust, ratio {ratio:.2f}")


def against_gao(q: int, m: int, n: int, k: int) -> None:
    code = GabidulinCode(GF(q**m), n, k, GF(q))
    field = field_from_sage(code.base_field(), subfield=code.sub_field())
    ours, random = tc.Code(field, n, k), tc.Random(1)
    received = random.add_error(ours.encode(random.message(ours)), ours.radius)
    word = to_sage(received, code.base_field())
    if code.decode_to_code(word, "theta") != code.decode_to_code(word, "Gao"):
        sys.exit("the decoders disagree")
    gao, theta = (median_seconds(partial(code.decode_to_code, word, x)) for x in ["Gao", "theta"])
    print(
        f"GF({q}^{m}), n = {n}, k = {k}: Gao {gao:.3g} s, theta {theta * 1e3:.2f} ms, ratio {gao / theta:.0f}"
    )


def main() -> None:
    for workload in ["zeta17-n16", "zeta67-n64", "kummer8-n8", "gf2-127-n113", "gf251-32-n32"]:
        against_rust(workload)
    against_gao(4, 30, 30, 10)
    against_gao(2, 127, 113, 3)


if __name__ == "__main__":
    main()
