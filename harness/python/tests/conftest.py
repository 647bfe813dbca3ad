"""Run through `make pytest`, which puts the build tree's package on the path."""

import shutil
import signal
import subprocess
from pathlib import Path

import pytest

import optbench

TREE = Path(optbench.__file__).parent.parent

# A shell starts a background job with Ctrl-C ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(TREE))


def caller(program):
    def call(*words, status=0):
        done = subprocess.run([program, *map(str, words)], capture_output=True, text=True, timeout=600)
        assert done.returncode == status, done.stderr
        return done
    return call


@pytest.fixture
def program():
    """Calls the C++ program, checks its exit status, and returns the finished process."""
    return caller(TREE.parent / "optbench")


@pytest.fixture
def command():
    """The same for the command that pip installs."""
    return caller(TREE / "bin" / "optbench")


@pytest.fixture
def typeset():
    """Sets tables and figures in an article, and checks that all fits the page."""

    def call(*pieces):
        if shutil.which("pdflatex") is None:
            pytest.skip("pdflatex is not installed")
        Path("paper.tex").write_text(
            "\\documentclass{article}\\usepackage{booktabs,longtable,pgfplots}\\pgfplotsset{compat=1.16}\n"
            "\\begin{document}\n" + "\n\\clearpage\n".join(pieces) + "\n\\end{document}\n"
        )
        for _ in range(2):  # A long table knows its widths in the second run.
            done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "paper.tex"], capture_output=True)
            log = Path("paper.log").read_text(errors="replace")
            assert done.returncode == 0 and "Overfull" not in log and "too large" not in log, log[-3000:]
            if "Rerun" not in log:
                break

    return call
