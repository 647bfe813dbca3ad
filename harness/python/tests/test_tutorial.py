import re
import subprocess
import sys
from pathlib import Path

import pytest

TUTORIAL = Path(__file__).parents[3] / "docs/tutorial.md"


def first_words(output):
    """Without the figures, which may differ with the maths library."""
    return re.findall(r"[A-Za-z]{2,}", output.strip().splitlines()[0])


def blocks_of(tutorial):
    return re.findall(r"```(python|text)\n(.*?)```", tutorial, re.DOTALL)


def test_the_tutorial_runs_and_prints_what_it_shows():
    check(blocks_of(TUTORIAL.read_text()))


def test_the_released_tutorial_works_unchanged():
    shown = subprocess.run(
        ["git", "-C", TUTORIAL.parent, "show", "d5b612d:docs/tutorial.md"], capture_output=True, text=True
    )
    if shown.returncode != 0:
        pytest.skip("this checkout lacks the history of the release")
    if blocks_of(shown.stdout) == blocks_of(TUTORIAL.read_text()):
        pytest.skip("today's tutorial, which the test above runs, is still the released one")
    check(blocks_of(shown.stdout))


def check(blocks):
    script = "\n".join(body if kind == "python" else "print('\\f')" for kind, body in blocks)
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr
    printed, shown = done.stdout.split("\f\n")[:-1], [body for kind, body in blocks if kind == "text"]
    assert printed[:2] == shown[:2]
    assert list(map(first_words, printed)) == list(map(first_words, shown))
    assert Path("data.pdf").read_bytes().startswith(b"%PDF") and Path("data.png").stat().st_size > 10_000
    assert "Compass search" in Path("data.tex").read_text() and "bobyqa" in Path("summary.tex").read_text()
