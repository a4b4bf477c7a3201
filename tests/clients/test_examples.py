"""Runs every `pycon`, `julia` and `gap` example in the documentation, one session for each page.

A `pycon` example that imports `matroidd.sage` runs with the Sage suite. A `gap` example is a
transcript if it starts with a prompt, and otherwise a script.
"""

import doctest
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = sorted(
    page
    for pattern in ("README.md", "docs/*.md", "protocol/*.md", "clients/*/README.md")
    for page in ROOT.glob(pattern)
)


def examples(page, fence, wanted):
    """The page with all but these examples blanked, so that line numbers are the page's."""
    text, kept, end = page.read_text(), [], 0
    for found in re.finditer(rf"^```{fence}\n(.*?)^```$", text, re.MULTILINE | re.DOTALL):
        if wanted(found[1]):
            kept += ["\n" * text.count("\n", end, found.start(1)), found[1]]
            end = found.end(1)
    return "".join(kept)


def each_page(fence, wanted=lambda example: True):
    found = {page.relative_to(ROOT): examples(page, fence, wanted) for page in PAGES}
    # The ids avoid the names of the languages, which the suites select by.
    cases = [
        pytest.param(page, code, id="own" if page.parts[0] == "clients" else page.stem)
        for page, code in found.items()
        if code
    ]
    assert cases, f"no {fence} examples were found"
    return pytest.mark.parametrize(("page", "code"), cases)


@pytest.fixture(autouse=True)
def _scratch_checkout(tmp_path, monkeypatch):
    """Examples read the repository's files by relative paths, and write theirs outside it."""
    for entry in [*ROOT.iterdir(), *ROOT.glob("protocol/examples/*")]:
        if not (tmp_path / entry.name).exists():
            (tmp_path / entry.name).symlink_to(entry)
    monkeypatch.chdir(tmp_path)


def run_doctest(page, code):
    test = doctest.DocTestParser().get_doctest(code, {"__name__": "__main__"}, "", str(page), 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    assert runner.run(test).failed == 0


@each_page("pycon", lambda example: "matroidd.sage" not in example)
def test_python_examples(page, code):
    run_doctest(page, code)


@each_page("pycon", lambda example: "matroidd.sage" in example)
def test_sage_examples(page, code):
    run_doctest(page, code)


@each_page("julia")
def test_julia_examples(page, code):
    Path("page.jl").write_text(code)
    subprocess.run(["julia", "--compile=min", "page.jl"], check=True, timeout=600)


@each_page("gap")
def test_gap_examples(page, code):
    if code.lstrip().startswith("gap>"):
        Path("page.tst").write_text(code.lstrip())
        code = 'QuitGap(Test("page.tst", rec(compareFunction := "uptowhitespace")));'
    script = f"SetAssertionLevel(2);\n{code}\nQuitGap(true);\n"
    subprocess.run(["gap", "-q", "--quitonbreak"], input=script, text=True, check=True, timeout=600)
