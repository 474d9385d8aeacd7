"""Writes the notices of the Rust crates that the Python module links, or with --check compares them."""

import argparse
import json
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
NOTICES = ROOT / "python" / "licences" / "RUST-CRATES.md"
MODULE = "theta-codes-python"
# The list is for all of these, so that it does not depend on the machine that writes it.
TARGETS = [
    "aarch64-apple-darwin",
    "aarch64-unknown-linux-gnu",
    "x86_64-apple-darwin",
    "x86_64-unknown-linux-gnu",
]
NOTICE_NAME = re.compile(r"licen[cs]e|unlicense|copying|copyright|notice", re.IGNORECASE)

INTRODUCTION = """\
# Rust crates in the module

`make notices` writes this file from `Cargo.lock`. Each text is given once, however many crates
have it. The module also holds Rust's standard library, which is under MIT or Apache-2.0.
"""


@dataclass(frozen=True)
class Crate:
    name: str
    version: str
    licence: str
    authors: list[str]
    folder: Path

    def texts(self) -> list[str]:
        files = (path for path in self.folder.iterdir() if NOTICE_NAME.match(path.name))
        texts = (path.read_text(encoding="utf-8") for path in sorted(files) if path.is_file())
        # A few crates hold only the path of a text that was not published with them.
        published = [text.strip("\n") for text in texts if not text.startswith("../")]
        if published:
            return published
        if not self.authors:
            sys.exit(f"{self.name} has neither a notice nor authors")
        authors = ", ".join(self.authors)
        return [f"The crate has no notice. It is by {authors}, under the licence {self.licence}."]


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked"], cwd=ROOT, encoding="utf-8")


def linked_crates() -> list[Crate]:
    """Macros and build scripts run in the compiler, so they are not among them."""
    tree = cargo(
        "tree",
        f"--package={MODULE}",
        "--edges=normal,no-proc-macro",
        "--prefix=none",
        *(f"--target={target}" for target in TARGETS),
    )
    linked = set(re.findall(r"^(\S+) v(\S+)", tree, re.MULTILINE))
    platforms = (f"--filter-platform={target}" for target in TARGETS)
    packages = json.loads(cargo("metadata", "--format-version=1", *platforms))["packages"]
    crates = [
        Crate(
            package["name"],
            package["version"],
            package["license"],
            package["authors"],
            Path(package["manifest_path"]).parent,
        )
        for package in packages
        # This project's own crates have no source.
        if package["source"] and (package["name"], package["version"]) in linked
    ]
    return sorted(crates, key=lambda crate: (crate.name, crate.version))


def render(crates: list[Crate]) -> str:
    number_by_words: dict[str, int] = {}
    rows = ["| Crate | Version | Licence | Texts |", "| --- | --- | --- | --- |"]
    sections = []
    for crate in crates:
        numbers = []
        for text in crate.texts():
            words = " ".join(text.split())
            if words not in number_by_words:
                number_by_words[words] = len(number_by_words) + 1
                sections.append(f"## Text {number_by_words[words]}\n\n````text\n{text}\n````\n")
            numbers.append(str(number_by_words[words]))
        rows.append(f"| {crate.name} | {crate.version} | {crate.licence} | {', '.join(numbers)} |")
    return "\n".join([INTRODUCTION, *rows, "", *sections])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="fail if the file is not current")
    check = parser.parse_args().check
    notices = render(linked_crates())
    if not check:
        NOTICES.write_text(notices, encoding="utf-8")
    elif not NOTICES.exists() or NOTICES.read_text(encoding="utf-8") != notices:
        sys.exit(f"{NOTICES.relative_to(ROOT)} is not current: run `make notices`")


if __name__ == "__main__":
    main()
