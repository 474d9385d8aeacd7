"""The installed wheel, and the examples in the manual."""

import importlib.metadata
import re
import subprocess
import sys
from pathlib import Path

import pytest

import theta_codes as tc

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/sagemath.md", "docs/linear-algebra.md"])
def test_the_manuals_examples_run(page):
    examples = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    names = {}
    for example in examples:
        exec(example, names)  # noqa: S102
    assert examples and all("assert" in example for example in examples)


def test_the_wheel_has_its_stubs_and_licences():
    names = {path.name for path in importlib.metadata.files("theta-codes")}
    assert {"_native.pyi", "py.typed", "LGPL-3", "GPL-3", "LICENSE-MIT"} <= names


def test_the_wheel_has_the_notices_of_its_crates():
    files = importlib.metadata.files("theta-codes")
    notices = next(path for path in files if path.name == "RUST-CRATES.md").read_text()
    assert re.search(r"\| subtle \|.*BSD-3-Clause", notices) and "Isis Agora Lovecruft" in notices
    assert re.search(r"\| encoding_rs \|.*BSD-3-Clause", notices) and "WHATWG" in notices


@pytest.mark.skipif(sys.platform != "linux", reason="it reads an ELF file")
def test_the_module_exports_only_itself_and_links_no_system_gmp():
    module = tc._native.__file__
    symbols = subprocess.check_output(["nm", "-D", "--defined-only", "-j", module], text=True)
    assert symbols.split() == ["PyInit__native"]
    links = subprocess.check_output(["ldd", module], text=True).splitlines()
    arithmetic = [line for line in links if re.search("libgmp|libmpfr|libflint", line)]
    assert arithmetic and all("theta_codes.libs" in line for line in arithmetic)


def needed_symbols():
    listing = subprocess.check_output(["nm", "-D", "-u", "-j", tc._native.__file__], text=True)
    return {line.split("@")[0] for line in listing.split()}


@pytest.mark.skipif(sys.platform != "linux", reason="it reads an ELF file")
def test_the_module_needs_nothing_that_only_some_builds_of_gmp_have():
    # FLINT's `configure` would look for each of these in the builder's GMP.
    optional = "add_nc sub_nc add_n_sub_n addlsh1_n addlsh1_n_ip1 addmul_2 rsh1add_n rsh1sub_n"
    names = [*optional.split(), "invert_limb", "modexact_1_odd"]
    needed = needed_symbols()
    assert "__gmpn_add_n" in needed and not needed & {f"__gmpn_{name}" for name in names}


@pytest.mark.skipif(sys.platform != "linux", reason="it reads an ELF file")
def test_the_module_has_no_unwinder_of_its_own():
    assert "_Unwind_Resume" in needed_symbols()
