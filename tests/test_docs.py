"""The manual's examples run, and its links lead somewhere."""

import re
import shutil
from pathlib import Path

import pytest

from scripts.claims_page import claims_page

ROOT = Path(__file__).parents[1]
PAGES = {page.name: page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def examples(name):
    return re.findall(r"^```python\n(.*?)^```", PAGES[name].read_text("utf-8"), re.S | re.M)


@pytest.mark.parametrize("name", list(filter(examples, PAGES)))
def test_the_examples_run(name, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data" / "examples", tmp_path / "data" / "examples")
    monkeypatch.chdir(tmp_path)
    namespace = {"__name__": "__main__"}
    for number, example in enumerate(examples(name), 1):
        exec(compile(example, f"{name}, example {number}", "exec"), namespace)


@pytest.mark.parametrize("name", PAGES)
def test_the_links_lead_to_files(name):
    targets = re.findall(
        r"\]\((?!https?:|#)([\w./-]+\.\w+|[\w./-]+/)", PAGES[name].read_text("utf-8")
    )
    assert [target for target in targets if not (PAGES[name].parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES["README.md"].read_text("utf-8")
    assert [name for name in PAGES if f"docs/{name}" not in readme] == ["README.md"]


def test_the_claims_page_shows_the_stored_run():
    expected = claims_page(ROOT / "notebooks", ROOT / "data" / "results")
    assert PAGES["claims.md"].read_text("utf-8") == expected
