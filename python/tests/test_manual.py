"""The manual: the output that it shows, its picture and its links."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), ROOT / "tests/cases/README.md"])
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)


def blocks(page, language):
    return [body for kind, body in FENCED.findall(page.read_text()) if kind == language]


def page_name(page):
    return str(page.relative_to(ROOT))


def shell(command, folder):
    """What the command prints, with the installed `theta-codes` first on the path."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return subprocess.check_output(
        command, shell=True, cwd=folder, env={**os.environ, "PATH": path}, text=True
    )


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "pycon")], ids=page_name)
def test_python_prints_what_a_page_shows(page):
    session = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(session, {}, page.name, None, None)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(test)
    assert (failed, attempted) == (0, page.read_text().count("\n>>> "))


@pytest.mark.parametrize("name", ["format.md", "low-rank.md", "paper.md"])
def test_the_command_line_prints_what_a_page_shows(name, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    session = "".join(blocks(ROOT / "docs" / name, "console"))
    commands = re.findall(r"^\$ (.*)", session, re.MULTILINE)
    assert commands
    assert "".join(f"$ {command}\n{shell(command, tmp_path)}" for command in commands) == session


def test_the_readme_shows_what_make_run_prints():
    arguments = re.search(r"\nrun:.*\n\tcargo run .* -- (.*)", (ROOT / "Makefile").read_text())
    assert shell(f"theta-codes {arguments[1]}", ROOT) in blocks(ROOT / "README.md", "text")


def test_the_readmes_picture_is_what_its_script_draws():
    script = ROOT / "python/examples/rank_error.py"
    picture = subprocess.check_output([sys.executable, script], text=True)
    assert picture == (ROOT / "docs/rank-error.svg").read_text()
    captions = re.findall(r">(its rank is only \d+|\d+ of 36)", picture)
    assert captions == ["its rank is only 2", "36 of 36", "0 of 36"]


def prose(page):
    return FENCED.sub("", page.read_text())


def relative_links(page):
    targets = re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`]*`", "", prose(page)))
    return [target for target in targets if not target.startswith("https://")]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_every_link_leads_to_a_file_and_a_heading():
    def leads_somewhere(page, link):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        return target.exists() and (not anchor or anchor in anchors(target))

    links = [(page, link) for page in PAGES for link in relative_links(page)]
    assert links
    assert [(page.name, link) for page, link in links if not leads_somewhere(page, link)] == []


def test_the_page_for_registries_needs_no_other_file():
    """A registry shows this page alone, so a relative link would lead nowhere."""
    page = ROOT / "docs/package.md"
    assert relative_links(page) == []
    packaged = re.findall(r"docs\.rs/crate/theta-codes/latest/source/(.*?)\)", prose(page))
    assert packaged and all((ROOT / path).exists() for path in packaged)
    # The README's is the one that Rust's tests run.
    assert blocks(page, "rust") == blocks(ROOT / "README.md", "rust")
