"""The settings of the bundled FLINT, and the choice between it and an installed one."""

import shutil
import subprocess

import pytest
from imitated_system import ROOT, System

SITE = ROOT / ".cargo" / "flint-site.sh"


@pytest.fixture
def system(tmp_path):
    system = System(tmp_path)
    system.be_debian(missing="")
    return system


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def flint_of(system):
    return system.folder / "release/build/flint3-sys-0/out/flint"


def configure(system, package="FLINT", **variables):
    """Runs the script as `configure` does, and gives the words of the variables that it leaves."""
    flint = flint_of(system)
    write(flint, {"config/configfsf.guess": "echo x86_64-pc-linux-gnu", "Makefile": ""})
    names = "CFLAGS CPPFLAGS LDFLAGS build_alias enable_assembly enable_gmp_internals"
    script = '. "$ac_site_file"' + "".join(f'; echo "${name}"' for name in names.split())
    variables.update(PACKAGE_NAME=package, ac_site_file=str(SITE))
    lines = system.run("sh", "-c", script, cwd=flint, **variables).stdout.splitlines()
    return dict(zip(names.split(), map(str.split, lines), strict=True))


def folders(words):
    return [word for word in words if word.startswith(("-I", "-L"))]


def test_flint_is_built_for_the_architecture_with_its_inline_assembly(system):
    settings = configure(system)
    assert settings["build_alias"] == ["x86_64-pc-linux-gnu"] and settings["CFLAGS"] == ["-O2"]
    assert settings["enable_assembly"] == [] and settings["enable_gmp_internals"] == ["no"]
    assert "-fPIC" in settings["CPPFLAGS"]


def test_a_native_flint_chooses_its_own_processor_and_flags(system):
    settings = configure(system, THETA_CODES_FLINT="native")
    assert settings["build_alias"] == settings["CFLAGS"] == [] and "-fPIC" in settings["CPPFLAGS"]


@pytest.mark.parametrize(("macro", "has_vectors"), [("__AVX2__", True), ("__SSE2__", False)])
def test_a_native_flint_has_the_vectors_that_fft_small_needs(system, macro, has_vectors):
    system.add("cc", f'echo "#define {macro} 1"')
    assert ("-mavx2" in configure(system, THETA_CODES_FLINT="native")["CPPFLAGS"]) == has_vectors
    assert "-mavx2" not in configure(system)["CPPFLAGS"]


def test_a_cross_build_keeps_its_settings(system):
    settings = configure(system, build_alias="i686-linux-gnu", CFLAGS="-O1")
    assert (settings["build_alias"], settings["CFLAGS"]) == (["i686-linux-gnu"], ["-O1"])


def test_the_configure_of_another_package_is_left_alone(system):
    assert not any(configure(system, package="GNU MP").values())
    assert not (flint_of(system) / "GNUmakefile").exists()


def test_flint_gets_homebrews_folders_after_the_users(system):
    opt = system.be_a_mac(installed="gmp mpfr") / "opt"
    settings = configure(system, CPPFLAGS="-I/mine", LDFLAGS="-L/mine")
    includes = ["-I/mine", f"-I{opt}/gmp/include", f"-I{opt}/mpfr/include"]
    assert folders(settings["CPPFLAGS"]) == includes
    assert settings["LDFLAGS"] == ["-L/mine", f"-L{opt}/gmp/lib", f"-L{opt}/mpfr/lib"]


def test_flint_gets_no_folders_on_linux_or_without_homebrew(system):
    system.be_a_mac(installed="gmp mpfr")
    system.be("Linux", "x86_64")
    assert folders(configure(system)["CPPFLAGS"]) == []
    system.be("Darwin", "arm64")
    (system.bin / "brew").unlink()
    assert folders(configure(system)["CPPFLAGS"]) == []


def test_only_files_without_private_names_are_compiled_as_one(system):
    flint = flint_of(system)
    plain = '#include "fmpz.h"\nvoid f(void) {}\n'
    sources = {"add.c": plain, "mul.c": plain, "gcd.c": "static int x;", "io.c": "# define A"}
    write(flint / "src/fmpz", sources)
    # A `configure` that was interrupted runs again.
    configure(system)
    configure(system)
    listing = (
        "ABS_SRC_DIR := /$(CURDIR)/src\nfmpz_SOURCES := all\n$(info $(notdir $(fmpz_SOURCES)))"
    )
    write(flint, {"Makefile": f"{listing}\nall: ; @:"})
    compiled = system.run(shutil.which("make"), cwd=flint).stdout.split()
    assert sorted(compiled) == ["gcd.c", "io.c", "joined.c"]
    joined = (flint / "src/fmpz/joined.c").read_text().splitlines()
    assert [line for line in joined if '.c"' in line] == ['#include "add.c"', '#include "mul.c"']


def run(system, script, *arguments, **variables):
    return system.run(script, *arguments, CARGO_TARGET_DIR=str(system.folder), **variables)


def cargo_commands(system):
    return [call.split()[1] for call in system.calls() if call.startswith("cargo ")]


@pytest.mark.parametrize(
    ("built", "wanted", "commands"),
    [
        ("", "bundled", ["build"]),
        ("native", "native", ["build"]),
        ("native", "", ["clean", "build"]),
        ("", "native", ["clean", "build"]),
        ("by a release", "", ["clean", "build"]),
    ],
)
def test_a_flint_with_other_settings_is_built_again(system, built, wanted, commands):
    configure(system, THETA_CODES_FLINT=built)
    if built == "by a release":
        (flint_of(system) / "theta-codes-settings").unlink()
    system.record("cargo")
    assert run(system, "scripts/build-flint", THETA_CODES_FLINT=wanted).returncode == 0
    assert cargo_commands(system) == commands


def test_a_misspelt_switch_is_refused(system):
    result = run(system, "scripts/build-flint", THETA_CODES_FLINT="nativ")
    assert result.returncode == 1 and "must be bundled, native or" in result.stderr


def test_the_first_build_shows_its_progress_and_keeps_cargos_status(system):
    names = ["src/a/1.c", "src/a/2.c", "src/b/3.c", "src/b_templates/4.c", "build/b/3.o"]
    joined = {"src/a/joined.c": '#include "1.c"\n#include "2.c"\n'}
    write(flint_of(system), dict.fromkeys(names, "") | joined)
    # A second passes at once, and Cargo works until the first report is out.
    report = system.folder / "report"
    system.add("sleep", "")
    system.add("cargo", f'until grep -q FLINT "{report}"; do :; done; exit 101')
    assert run(system, "sh", "-c", f'scripts/build-flint 2>"{report}"').returncode == 101
    assert report.read_text().startswith("FLINT, after 15 s: compiled 1 of about 2 files\n")


def install_flint(system, fits):
    """The compiler is a stand-in too. It keeps the list of calls, and makes a probe or fails."""
    prefix, crate = system.folder / "conda", system.folder / "flint3-sys-3.6.1"
    write(prefix, {"include/flint/flint.h": "", "lib/libflint.so": ""})
    write(crate, {"bindgen/flint.rs": "  pub fn fmpz_add(\n  pub fn acb_theta_all(\n"})
    system.add("rustc", "echo 'host: a-triple'")
    system.record("cargo", then=f"""[ $1 != metadata ] || echo '"{crate}/Cargo.toml"'""")
    link = f'cat "$6" >"{system.folder}/calls.c"; ln -s "{system.bin}/probe" "$8"'
    system.add("cc", link if fits else "echo 'probe.c:1: error: #error it is old' >&2; exit 1")
    system.add("probe", "echo 3.5.0")
    return prefix


def choose(system, **variables):
    settings = system.folder / "flint.toml"
    result = run(system, "scripts/choose-flint", settings, **variables)
    return result, settings.read_text() if settings.exists() else None


def test_an_installed_flint_that_fits_is_used_and_named(system):
    prefix = install_flint(system, fits=True)
    system.be_debian(missing="autoconf")
    result, settings = choose(system, CONDA_PREFIX=str(prefix))
    assert result.stdout.startswith(f"Using FLINT 3.5.0 from {prefix}.")
    assert "[target.a-triple.flint]" in settings and f"native={prefix}/lib" in settings
    assert len(system.calls()) == 1 and cargo_commands(system) == ["metadata"]
    calls = (system.folder / "calls.c").read_text()
    assert "fmpz_add" in calls and "acb_theta_all" not in calls


def test_an_installed_flint_that_does_not_fit_gives_way_to_the_bundled_one(system):
    prefix = install_flint(system, fits=False)
    system.add("pkg-config", f"echo {prefix}")
    result, settings = choose(system)
    assert f"The FLINT in {prefix} does not fit: it is old" in result.stderr
    assert result.stdout.startswith("Using the bundled FLINT") and "[target" not in settings
    assert cargo_commands(system) == ["metadata", "build"]


def test_a_flint_that_was_asked_for_must_fit(system):
    result, settings = choose(system, THETA_CODES_FLINT=str(install_flint(system, fits=False)))
    assert result.returncode == 1 and "it is old" in result.stderr and settings is None


@pytest.mark.parametrize("wish", ["bundled", "native", ""])
def test_the_bundled_flint_is_used_on_request_or_once_it_is_built(system, wish):
    prefix = install_flint(system, fits=True)
    if not wish:
        configure(system)
        write(flint_of(system).parent, {"lib/libflint.a": ""})
    result, settings = choose(system, CONDA_PREFIX=str(prefix), THETA_CODES_FLINT=wish)
    assert result.stdout.startswith("Using the bundled FLINT") and "[target" not in settings


@pytest.mark.parametrize(
    ("release", "has_tls", "cause"),
    [
        (30400, 1, "neither 3.5 nor 3.6"),
        (30500, 1, None),
        (30601, 1, None),
        (30700, 1, "neither 3.5 nor 3.6"),
        (30600, 0, "not built for threads"),
    ],
)
def test_the_probe_judges_the_version_and_the_options(system, release, has_tls, cause):
    macros = {"__FLINT_RELEASE": release, "FLINT_BITS": 64, "FLINT_USES_TLS": has_tls}
    macros["FLINT_USES_PTHREAD"] = 1
    header = "".join(f"#define {name} {value}\n" for name, value in macros.items())
    write(system.folder, {"flint/flint.h": header})
    compiler = [shutil.which("cc"), "-E", "-I", system.folder, ROOT / "vendor/probe.c"]
    result = subprocess.run(compiler, capture_output=True, text=True, check=False)
    assert cause in result.stderr if cause else result.returncode == 0
