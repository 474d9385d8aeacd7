"""Times SageMath's Gao decoder beside theta-codes, on the same problem files, in one run.

    pip install passagemath-modules passagemath-pari passagemath-flint passagemath-ntl
    python benches/against_sage.py target/release/theta-codes benches/workloads/zeta17*

A file is JSON, without erasures, over Q(zetaN) or an extension of Q or GF(p) with the generator a.
Both answers are compared before a ratio is printed.
"""

import argparse
import importlib
import json
import re
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

PACKAGES = ["modules", "pari", "flint", "ntl"]
SECONDS_PER_FILE = 3.0


class Sage:
    """The global names of SageMath, which has no type annotations."""

    def __init__(self) -> None:
        self.modules = [importlib.import_module(f"passagemath_{name}") for name in PACKAGES]
        self.modules.append(importlib.import_module("sage.coding.gabidulin_code"))
        self.modules.append(importlib.import_module("sage.rings.number_field.number_field"))

    def __getattr__(self, name: str) -> Any:
        for module in self.modules:
            if hasattr(module, name):
                return getattr(module, name)
        raise AttributeError(name)


def build_field(sage: Sage, problem: dict[str, Any]) -> Any:
    if cyclotomic := re.fullmatch(r"Q\(zeta(\d+)\)", problem.get("field", "")):
        return sage.CyclotomicField(int(cyclotomic[1]), "a")
    if problem.get("base") == "Q":
        return sage.NumberField(sage.QQ["a"](problem["modulus"]), "a")
    if finite := re.fullmatch(r"GF\((\d+)\)", problem.get("base", "")):
        modulus = sage.GF(int(finite[1]))["a"](problem["modulus"])
        return sage.GF(int(finite[1]) ** modulus.degree(), "a", modulus=modulus)
    raise ValueError("SageMath's Gabidulin codes do not cover this field")


def element(field: Any, value: Any) -> Any:
    ring = field.base_ring()["a"]
    coordinates = [field.base_ring()(x) for x in value] if isinstance(value, list) else value
    return ring(coordinates)(field.gen())


def time_sage(sage: Sage, problem: dict[str, Any], expected: list[str]) -> float:
    field = build_field(sage, problem)
    word = sage.vector(field, [element(field, value) for value in problem["received"]])
    powers = [field.gen() ** power for power in range(len(word))]
    support = [element(field, value) for value in problem.get("support", [])] or powers
    theta = field.hom([element(field, problem["theta"])]) if "theta" in problem else None
    code = sage.GabidulinCode(field, len(word), problem["k"], field.base_ring(), theta, support)
    decoder = code.decoder("Gao")
    times: list[float] = []
    while sum(times) < SECONDS_PER_FILE:
        start = time.perf_counter()
        message = decoder.decode_to_message(word)
        times.append(time.perf_counter() - start)
    if [message[index] for index in range(len(expected))] != [element(field, x) for x in expected]:
        sys.exit("the two decoders disagree")
    return statistics.median(times)


def ask(binary: str, *arguments: str) -> Any:
    answer = subprocess.run([binary, *arguments, "--json"], check=True, stdout=subprocess.PIPE)
    return json.loads(answer.stdout)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("binary", help="the theta-codes executable")
    parser.add_argument("files", nargs="+", type=Path)
    arguments = parser.parse_args()
    sage = Sage()
    print(f"{'file':24}{'SageMath, s':>14}{'ours, s':>14}{'ratio':>10}")
    for path in arguments.files:
        message = ask(arguments.binary, "decode", str(path))["message"]
        try:
            theirs = time_sage(sage, json.loads(path.read_text()), message)
        except ValueError as error:
            print(f"{path.stem:24}{error}")
            continue
        ours = ask(arguments.binary, "bench", "file", str(path), "--time", "3")["median_seconds"]
        print(f"{path.stem:24}{theirs:14.3g}{ours:14.3g}{theirs / ours:10.0f}", flush=True)


if __name__ == "__main__":
    main()
