import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import optbench

ROOT = Path(__file__).parents[3]

# It speaks the protocol, and evaluates as often as the file `steps` says.
SOLVER = """\
import optbench
def solve(p):
    for _ in range(int(open("steps").read())):
        p.f(p.x0)
optbench.serve(solve)
"""


def rewrite(archive, change, out="changed.zip"):
    with zipfile.ZipFile(archive) as old:
        entries = {name: old.read(name) for name in old.namelist()}
    change(entries)
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new:
        for name, content in entries.items():
            new.writestr(name, content)
    return out


@pytest.fixture
def archive(program):
    """Of a script named by its whole path, on a problem from a file. All the originals are gone."""
    os.mkdir("own")
    Path("own/solver.py").write_text(SOLVER)
    Path("steps").write_text("3")
    shutil.copy(ROOT / "harness/tests/data/sif/VALLEY.SIF", "own")
    external = f"mine={sys.executable} {Path('own/solver.py').absolute()}"
    words = ["--problems", "own/VALLEY.SIF,MW7", "--feature", "noisy", "--budget", 20, "--out", "own/study"]
    program("run", "--external", external, "--solvers", "mine,dffarc", *words)
    program("archive", "own/study", "--add", "steps", "--tau", "0.5", "--out", "study.zip")
    Path("steps").write_text("4")
    program("archive", "own/study", "--add", "steps", "--out", "other-data.zip")
    with open("own/VALLEY.SIF", "a") as problem:
        problem.write("* A remark\n")
    assert "has changed" in program("archive", "own/study", "--out", "late.zip", status=2).stderr
    shutil.rmtree("own")
    os.remove("steps")
    return "study.zip"


def test_an_archive_reruns_without_its_originals(archive, program, monkeypatch):
    done = program("verify", archive, "--out", "kept")
    assert done.stderr.startswith("note: this runs the code in study.zip")
    assert done.stderr.endswith("the counts agree in all 4 runs\n")
    assert sorted(os.listdir()) == ["kept", "other-data.zip", "study.zip"]
    assert "not empty" in program("verify", archive, "--out", "kept", status=2).stderr
    monkeypatch.setenv("PATH", f"{Path(optbench.__file__).parents[2]}:{os.environ['PATH']}")
    subprocess.run(["sh", "kept/commands.sh"], check=True, capture_output=True)
    assert "tau = 0.5" in Path("kept/study/shares.tex").read_text()

    rows = json.loads(program("verify", "other-data.zip", "--format", "json", status=3).stdout)
    counts = [(row["problem"], row["archived"], row["rerun"]) for row in rows if row["count"] == "nf"]
    assert counts == [("VALLEY", 3, 4), ("MW7", 3, 4)] and {row["solver"] for row in rows} == {"mine"}


def test_an_archive_that_is_not_as_it_was_written_is_refused(archive, program):
    def refusal(file, *words):
        message = program("verify", file, "--out", "kept", *words, status=2).stderr
        assert not Path("kept").exists() and not Path("escaped").exists()
        return message

    (solver,) = (name for name in zipfile.ZipFile(archive).namelist() if name.endswith("solver.py"))
    for change, cause in [
        (lambda entries: entries.update({solver: b"print()"}), "solver.py was changed"),
        (lambda entries: entries.pop(solver), "solver.py is missing"),
        (lambda entries: entries.update(more=b""), "more was added"),
        (lambda entries: entries.update({"../escaped": b""}), "outside its own folder"),
        (lambda entries: entries.update({os.path.abspath("escaped"): b""}), "outside its own folder"),
        (lambda entries: entries.update({"manifest.json": b"[1"}), "damaged manifest.json"),
        (lambda entries: entries.pop("manifest.json"), "no archive of optbench's"),
        (lambda entries: entries.update(zeros=bytes(3 << 20)), "more than 2 MB"),
    ]:
        assert cause in refusal(rewrite(archive, change), "--max-size", 2)
    whole = Path(archive).read_bytes()
    Path("cut.zip").write_bytes(whole[: len(whole) // 2])
    assert "cannot open" in refusal("cut.zip")
    middle = zipfile.ZipFile(archive).getinfo("study/results/results.sqlite").header_offset + 200
    Path("flipped.zip").write_bytes(whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1:])
    assert "damaged" in refusal("flipped.zip")


def test_python_functions_rerun_with_their_modules_and_the_program_says_what_it_lacks(program):
    os.mkdir("own")
    Path("own/method.py").write_text("def mine(p):\n    p.f(p.x0), p.f(p.x0 + 1)\n")
    Path("own/study.py").write_text(
        "import method, optbench\n"
        "optbench.benchmark({'mine': method.mine, 'ours': 'dfarc'}, 'MW7', budget=9).archive('study.zip')\n"
    )
    subprocess.run([sys.executable, "own/study.py"], check=True)
    shutil.rmtree("own")
    assert "added/own/study.py" in zipfile.ZipFile("study.zip").namelist()
    optbench.verify("study.zip")
    message = program("verify", "study.zip", status=3).stderr
    assert "agree in 1 run and differ in 0. Missing: mine" in message and "pip installs" in message


def test_the_example_study_makes_a_paper_and_an_archive_that_verifies(typeset, command):
    example = ROOT / "docs/examples/study/study.py"
    assert len(example.read_text().splitlines()) <= 40
    os.mkdir("own")
    shutil.copy(example, "own")
    done = subprocess.run([sys.executable, "study.py"], cwd="own", capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    pieces = [file.read_text() for file in sorted(Path("own").glob("*.tex"))]
    assert len(pieces) == 10 and all("Random search" in piece for piece in pieces)
    shutil.move("own/study.zip", ".")
    shutil.rmtree("own")
    assert "the counts agree in all" in command("verify", "study.zip").stderr

    def edit(entries):
        entries["low/sources/study.py"] = entries["low/sources/study.py"].replace(b"0.9", b"0.8")

    with pytest.raises(ValueError, match="low/sources/study.py was changed"):
        optbench.verify(rewrite("study.zip", edit))
    typeset(*(r"\noindent" + piece for piece in pieces))
