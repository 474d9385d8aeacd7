"""Estimates the cycles of the inner loops on ARM with llvm-mca. Nothing is timed.

qemu logs the instructions that arm/driver.rs executes, calls included, and llvm-mca schedules them
on its model of a core. Each loop runs at two sizes, and the difference leaves out the fixed costs.

It runs on x86-64 Linux. It needs Rust's target aarch64-unknown-linux-gnu, and Debian's packages
gcc-aarch64-linux-gnu, qemu-user and llvm-22.
"""

import functools
import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

DRIVER = Path(__file__).parent / "arm" / "driver.rs"
LLVM_VERSION = 22


class Build(NamedTuple):
    architecture: str
    target_cpu: str
    kernels: list[str]
    models: list[str]


# Rust compiles for apple-m1 on macOS, and for the baseline of the architecture on Linux.
BUILDS = [
    Build("aarch64", "apple-m1", ["neon", "portable"], ["apple-m1"]),
    Build("aarch64", "generic", ["neon", "portable"], ["neoverse-n1", "neoverse-v2"]),
    Build("x86_64", "x86-64", ["avx2"], ["znver3"]),
]

REWRITES = [
    (r"0x\w+ <.*", "elsewhere"),
    # llvm-mca charges 100 cycles for a call. The trace holds the callee, so a jump is enough.
    (r"^(bl\t.*|blr\t.*|ret)$", "b elsewhere"),
    (r"^(callq\t.*|retq)$", "jmp elsewhere"),
    # It makes a store's new address wait for the stored value, which chains a loop's iterations.
    (r"^(st.*\[(x\d+)\]), (\S+).*", r"\1\nadd \2, \2, \3"),
]


def run(*command: str | Path, text: str = "", **variables: str) -> str:
    environment = os.environ | variables
    return subprocess.check_output(command, input=text, env=environment, text=True)


def compile_driver(build: Build, program: Path) -> None:
    """As Cargo's release profile does, but at fixed addresses, which qemu's log then shares."""
    options = [
        "opt-level=3",
        f"target-cpu={build.target_cpu}",
        f"linker={build.architecture}-linux-gnu-gcc",
        "target-feature=+crt-static",
        "relocation-model=static",
    ]
    flags = ["--edition=2024", '--cfg=feature="constant-time"', *(f"-C{each}" for each in options)]
    run("rustc", DRIVER, f"--target={build.architecture}-unknown-linux-gnu", *flags, "-o", program)


def disassemble(program: Path) -> dict[int, str]:
    listing = run(f"llvm-objdump-{LLVM_VERSION}", "-d", "--no-show-raw-insn", program)
    lines = re.findall(r"^ *([0-9a-f]+):\s+(.*)", listing, re.MULTILINE)
    return {int(address, 16): instruction for address, instruction in lines}


@functools.cache
def rewrite(instruction: str) -> str:
    for pattern, replacement in REWRITES:
        instruction = re.sub(pattern, replacement, instruction)
    return instruction


def trace(build: Build, program: Path, kernel: str) -> tuple[dict[str, int], list[list[int]]]:
    """The elements of each loop, and the addresses that each of its two runs executes."""
    log = program.with_suffix(".log")
    command = [f"qemu-{build.architecture}", "-cpu", "max", "-d", "exec,nochain", "-D", str(log)]
    # qemu 8.1 renamed the variable that makes it log every instruction.
    output = run(
        *command, program, THETA_CODES_KERNEL=kernel, QEMU_SINGLESTEP="1", QEMU_ONE_INSN_PER_TB="1"
    )
    pieces = re.split(r"(?:\] mark\n[^\]]*)+", log.read_text())
    runs = [re.findall(r"\[\w+/(\w+)/", piece) for piece in pieces[1::2]]
    elements = {name: int(count) for name, count in re.findall(r"(.*)\t(\d+)", output)}
    return elements, [[int(address, 16) for address in addresses] for addresses in runs]


def cycles(build: Build, model: str, runs: list[str]) -> list[int]:
    command = [f"llvm-mca-{LLVM_VERSION}", f"-mtriple={build.architecture}", f"-mcpu={model}"]
    options = ["-mattr=+aes", "-iterations=1", "-all-views=0", "-summary-view"]
    text = "".join(f"# LLVM-MCA-BEGIN\n{each}\n# LLVM-MCA-END\n" for each in runs)
    report = run(*command, *options, text=text)
    return [int(total) for total in re.findall(r"Total Cycles: +(\d+)", report)]


def estimate(build: Build, program: Path) -> dict[str, dict[str, list[float]]]:
    """For each model and loop, the cycles for each element on each kernel."""
    listing = disassemble(program)
    columns: dict[str, dict[str, list[float]]] = {model: {} for model in build.models}
    for kernel in build.kernels:
        elements, runs = trace(build, program, kernel)
        executed = ["\n".join(rewrite(listing[address]) for address in each) for each in runs]
        for model, column in columns.items():
            totals = cycles(build, model, executed)
            for name, short, long in zip(elements, totals[::2], totals[1::2], strict=True):
                column.setdefault(name, []).append((long - short) / elements[name])
    return columns


def cell(estimates: list[float]) -> str:
    figures = " / ".join(f"{each:.{2 if each < 10 else 0}f}" for each in estimates)
    return figures + "".join(f" ({other / estimates[0]:.1f}×)" for other in estimates[1:])


def main() -> None:
    columns: dict[str, dict[str, list[float]]] = {}
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "driver"
        for build in BUILDS:
            compile_driver(build, program)
            for model, column in estimate(build, program).items():
                columns[f"{model}: {' / '.join(build.kernels)}"] = column
    print("| Cycles for each element |", " | ".join(columns), "|")
    print("|---" * (1 + len(columns)) + "|")
    for name in next(iter(columns.values())):
        print(f"| {name} |", " | ".join(cell(column[name]) for column in columns.values()), "|")


if __name__ == "__main__":
    main()
