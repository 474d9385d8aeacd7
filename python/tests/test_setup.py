"""The scripts that set up a build, on imitations of each system, and the wheel's need of glibc."""

import importlib.metadata
import os
import platform
import re
import shutil

import pytest
from imitated_system import ROOT, System


@pytest.fixture
def system(tmp_path):
    return System(tmp_path)


def install(system, *purpose):
    return system.run("scripts/install-packages", *purpose)


def test_apt_installs_only_what_is_missing(system):
    system.be_debian(missing="libgmp-dev m4")
    assert install(system, "build").returncode == 0
    assert system.calls() == [
        "apt-get update -qq",
        "apt-get install -y -qq --no-install-recommends m4 libgmp-dev",
    ]


def test_dnf_installs_fedoras_names_with_sudo(system):
    system.be_fedora(missing="gmp-devel mpfr-devel")
    system.add("id", "echo 1000")
    system.record("sudo")
    assert install(system, "build").returncode == 0
    assert system.calls() == ["sudo dnf install --assumeyes --quiet gmp-devel mpfr-devel"]


def test_homebrew_installs_without_sudo(system):
    system.be_a_mac(installed="autoconf gmp")
    system.record("sudo")
    assert install(system, "build").returncode == 0
    assert system.calls() == ["brew install automake libtool mpfr"]


@pytest.mark.parametrize("become", [System.be_debian, System.be_fedora])
def test_a_complete_system_is_left_alone(system, become):
    become(system, missing="")
    result = install(system, "build")
    assert (result.returncode, result.stdout, system.calls()) == (0, "", [])


def test_a_user_without_sudo_is_told_what_root_must_run(system):
    system.be_fedora(missing="mpfr-devel")
    system.add("id", "echo 1000")
    result = install(system, "build")
    assert result.returncode == 1 and "As root, run: dnf install mpfr-devel" in result.stderr
    assert system.calls() == []


def test_a_failed_installation_names_the_packages(system):
    system.be_debian(missing="valgrind")
    system.add("apt-get", "exit 100")
    result = install(system, "valgrind")
    assert result.returncode == 1 and "apt-get could not install: valgrind" in result.stderr


def test_a_failed_update_does_not_stop_apt(system):
    system.be_debian(missing="valgrind")
    system.record("apt-get", then='[ "$1" != update ]')
    assert install(system, "valgrind").returncode == 0
    assert system.calls()[-1].endswith(" valgrind")


def test_any_other_system_is_told_what_it_needs(system):
    system.record("brew")
    result = install(system, "build")
    assert result.returncode == 0 and "GMP and MPFR" in result.stdout
    assert system.calls() == []


def test_the_packages_of_a_cluster_can_come_from_elsewhere(system):
    system.be_fedora(missing="gmp-devel")
    result = system.run("scripts/install-packages", "build", THETA_CODES_INSTALL="no")
    assert (result.returncode, system.calls()) == (0, [])


@pytest.mark.parametrize(
    ("purpose", "cause"),
    [("valgrind", "does not run on macOS"), ("arm", "cross compiler"), ("gmp", "usage")],
)
def test_what_cannot_be_installed_is_refused(system, purpose, cause):
    system.be_a_mac(installed="")
    result = install(system, purpose)
    assert result.returncode == 1 and cause in result.stderr
    assert system.calls() == []


def add_python(system, name, minor):
    """It passes the script's test of a version, and creates an environment whose pip does nothing."""
    limit = '*"(3, 14))"*' if minor > 14 else "never"
    check = f"case $2 in {limit}) exit 1;; esac; [ {minor} -ge 10 ]"
    create = (
        f'echo "{name} $2" >>"{system.log}"; mkdir -p "$3/bin"; ln -s {system.bin}/pip "$3/bin"'
    )
    system.add(name, f'if [ "$1" = -c ]; then {check}; else {create}; fi')
    system.add("pip", "")


def prepare_python(system):
    return system.run("scripts/prepare-python", "wheel", system.folder / "venv")


@pytest.mark.parametrize(
    ("default", "chosen"), [(9, "python3.13"), (12, "python3"), (15, "python3.13")]
)
def test_a_python_that_the_tests_run_on_is_chosen(system, default, chosen):
    add_python(system, "python3", default)
    add_python(system, "python3.13", 13)
    assert prepare_python(system).returncode == 0
    assert system.calls() == [f"{chosen} venv"]


def test_a_later_python_is_the_last_resort(system):
    system.be_fedora(missing="python3.14")
    add_python(system, "python3", 15)
    assert prepare_python(system).returncode == 0
    assert system.calls() == ["dnf install --assumeyes --quiet python3.14", "python3 venv"]


def test_the_python_of_macos_is_too_old(system):
    system.be_a_mac(installed="")
    add_python(system, "python3", 9)
    result = prepare_python(system)
    assert result.returncode == 1 and "Python 3.10 or later" in result.stderr
    assert system.calls() == ["brew install python@3.14"]


def add_file(path):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("work of years")
    return path


@pytest.mark.parametrize("name", ["thesis.tex", ".hidden", "pyvenv.cfg"])
def test_a_folder_of_the_users_is_not_cleared_for_python(system, name):
    add_python(system, "python3", 12)
    file = add_file(system.folder / "venv" / name)
    result = prepare_python(system)
    assert result.returncode == 1 and "files that it did not make" in result.stderr
    assert list(file.parent.iterdir()) == [file] and system.calls() == []


@pytest.mark.parametrize("is_of_a_release", [False, True])
def test_our_own_folder_is_cleared_for_python(system, is_of_a_release):
    add_python(system, "python3", 12)
    if is_of_a_release:
        add_file(system.folder / "venv" / "with-maturin")
    else:
        assert prepare_python(system).returncode == 0
    old = add_file(system.folder / "venv" / "lib" / "old.py")
    assert prepare_python(system).returncode == 0 and not old.exists()


def test_a_folder_of_the_users_is_not_taken_for_arm(system):
    system.be_debian(missing="")
    file = add_file(system.folder / "arm" / "apt" / "notes")
    result = system.run("scripts/test-arm", "kernels", CARGO_TARGET_DIR=str(system.folder))
    assert result.returncode == 1 and "files that it did not make" in result.stderr
    assert file.exists()


def test_a_failed_build_keeps_the_last_wheel(system):
    wheel = add_file(system.folder / "wheels" / "theta_codes-0.1.0.whl")
    system.add("maturin", "exit 1")
    result = system.run("scripts/build-wheel", CARGO_TARGET_DIR=str(system.folder))
    assert result.returncode == 1 and wheel.exists()


def make_in_a_copy(system, name, *arguments, **variables):
    checkout = system.folder / name
    shutil.copytree(ROOT / "scripts", checkout / "scripts")
    shutil.copy(ROOT / "Makefile", checkout)
    return system.run(shutil.which("make"), *arguments, cwd=checkout, **variables)


@pytest.mark.parametrize("sign", [*" \t&;|<>()*?[]{}'\"`$#%:=\\"])
@pytest.mark.parametrize("where", ["checkout", "variable", "argument"])
def test_a_path_that_would_be_taken_apart_is_refused_at_once(system, sign, where):
    add_python(system, "python3", 12)
    neighbour = add_file(system.folder / "codes" / "thesis.tex")
    name = f"codes{sign}2"
    target = str(system.folder / name)
    if where == "checkout":
        result = make_in_a_copy(system, name, "-j2", "wheel")
    elif where == "variable":
        result = make_in_a_copy(system, "checkout", "-j2", "wheel", CARGO_TARGET_DIR=target)
    else:
        result = make_in_a_copy(system, "checkout", "-j2", "wheel", f"CARGO_TARGET_DIR={target}")
    assert result.returncode == 2 and "FLINT cannot be built" in result.stderr
    assert name in result.stderr and neighbour.exists() and system.calls() == []


def test_a_link_to_a_path_with_a_space_is_refused(system):
    (system.folder / "a b").mkdir()
    (system.folder / "link").symlink_to("a b")
    result = make_in_a_copy(system, "checkout", "run", CARGO_TARGET_DIR="../link")
    assert result.returncode == 2 and "/a b" in result.stderr


def test_other_signs_and_letters_may_be_in_a_path(system):
    assert make_in_a_copy(system, "θ-codes_1.0+é@x", "setup").returncode == 0


def test_every_tool_is_pinned():
    def names(pattern, ending):
        text = "".join(path.read_text() for path in (ROOT / "python").glob(pattern))
        return set(re.findall(rf"^([\w-]+){ending}", text, re.MULTILINE))

    tools = names("requirements-*.txt", "")
    assert "maturin" in tools and tools <= names("constraints.txt", "=="), "run `make pins`"


@pytest.mark.parametrize(
    ("kernel", "machine", "has_apt", "further"),
    [
        ("Linux", "x86_64", True, " memcheck test-arm-kernels"),
        ("Linux", "x86_64", False, " memcheck"),
        ("Linux", "aarch64", True, ""),
        ("Darwin", "arm64", False, ""),
    ],
)
def test_ci_runs_the_checks_that_a_system_can(system, kernel, machine, has_apt, further):
    system.be(kernel, machine)
    system.record("make")
    if has_apt:
        system.be_debian(missing="")
    assert system.run(".ci/run").returncode == 0
    assert system.calls() == [f"make test lint lint-python check-packages{further}"]


@pytest.mark.parametrize(
    ("symbol", "linkers"),
    [
        ("strtol@GLIBC_2.2.5", ["maturin"]),
        ("PyLong_FromLong", ["maturin"]),
        ("__gmpz_init", ["maturin"]),
        ("__isoc23_strtol", ["maturin", "cc"]),
    ],
)
def test_a_module_that_needs_a_new_glibc_is_linked_to_it(system, symbol, linkers):
    system.add("getconf", "echo glibc 2.39")
    system.add("nm", f'echo "   w __gmon_start__"; echo "   U {symbol}"')
    system.record("maturin")
    system.record("cc")
    assert system.run("scripts/link-for-old-glibc", "a.o", "-o", "a.so").returncode == 0
    assert [call.split()[0] for call in system.calls() if "-o a.so" in call] == linkers


def glibc_minor():
    is_glibc = platform.libc_ver()[0] == "glibc"
    return int(os.confstr("CS_GNU_LIBC_VERSION").split(".")[1]) if is_glibc else None


@pytest.mark.skipif(glibc_minor() not in range(38), reason="from 2.38, FLINT needs the new glibc")
def test_the_wheel_runs_on_rhel_8():
    tags = importlib.metadata.distribution("theta-codes").read_text("WHEEL")
    minors = re.findall(r"^Tag: cp310-abi3-manylinux_2_(\d+)_", tags, re.MULTILINE)
    assert min(map(int, minors)) <= 28
