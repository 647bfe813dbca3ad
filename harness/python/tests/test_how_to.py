"""The code of the README and of each how-to page runs, and prints and draws what the page shows."""

import os
import re
import runpy
import sys
from pathlib import Path

import pytest

import optbench

ROOT = Path(__file__).parents[3]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs/how-to").glob("*.md"))]
TOOL = runpy.run_path(str(ROOT / "harness/python/tools/run_page.py"))


def first_words(output):
    """Without the figures, which may differ with the maths library."""
    return re.findall(r"[A-Za-z]{2,}", output.strip().splitlines()[0])


@pytest.mark.parametrize("file", PAGES, ids=lambda file: file.stem)
def test_a_page_runs(file, tmp_path, monkeypatch):
    folders = [Path(optbench.__file__).parents[1] / "bin", Path(sys.executable).parent, os.environ["PATH"]]
    monkeypatch.setenv("PATH", os.pathsep.join(map(str, folders)))
    page = file.read_text()
    printed = TOOL["printed_outputs"](page, tmp_path)
    assert list(map(first_words, printed)) == list(map(first_words, TOOL["shown_outputs"](page)))
    assert TOOL["pictures"](page)
    for picture in TOOL["pictures"](page):
        assert (tmp_path / Path(picture).name).read_bytes().startswith(b"\x89PNG")
        assert (file.parent / picture).exists()
