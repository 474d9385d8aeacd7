"""An imitation of an operating system, on which the scripts of the build can run."""

import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[2]
UTILITIES = (
    "sh bash env basename cat cmp dirname find grep head ln ls mkdir mktemp mv rm sed sleep sort "
    "touch uniq"
)


class System:
    """A PATH of harmless utilities and stand-ins, so no real package manager can be reached."""

    def __init__(self, folder):
        self.folder = folder
        self.bin = folder / "bin"
        self.bin.mkdir()
        self.log = folder / "calls"
        self.log.touch()
        for name in UTILITIES.split():
            (self.bin / name).symlink_to(shutil.which(name))
        self.be("Linux", "x86_64")
        self.add("id", "echo 0")

    def add(self, name, body):
        path = self.bin / name
        path.unlink(missing_ok=True)
        path.write_text(f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)

    def record(self, name, then=""):
        self.add(name, f'echo "{name} $*" >>"{self.log}"\n{then}')

    def be(self, kernel, machine):
        answers = f"-s) echo {kernel};; -m) echo {machine};; -sm) echo {kernel} {machine};;"
        self.add("uname", f"case $1 in {answers} esac")

    def be_debian(self, missing):
        self.record("apt-get")
        self.add("dpkg-query", f'case " {missing} " in *" $4 "*) exit 1;; esac; echo ok installed')

    def be_fedora(self, missing):
        self.record("dnf")
        self.add("rpm", f'case " {missing} " in *" $3 "*) exit 1;; esac')

    def be_a_mac(self, installed):
        self.be("Darwin", "arm64")
        self.add("id", "echo 501")
        prefix = self.folder / "homebrew"
        for formula in installed.split():
            (prefix / "opt" / formula).mkdir(parents=True)
        install = f'echo "brew $*" >>"{self.log}"'
        self.add("brew", f'if [ "$1" = --prefix ]; then echo "{prefix}"; else {install}; fi')
        return prefix

    def run(self, *command, cwd=ROOT, **variables):
        return subprocess.run(
            command,
            cwd=cwd,
            env={"PATH": str(self.bin), **variables},
            capture_output=True,
            text=True,
            timeout=120,
            check=False,
        )

    def calls(self):
        return self.log.read_text().splitlines()
