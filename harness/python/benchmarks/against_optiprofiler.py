"""Usage: python against_optiprofiler.py SIF_FOLDER OTHER_PYTHON

The processor time of one study here and in OptiProfiler, which OTHER_PYTHON must have. Each starts from a new
interpreter, with one worker. OptiProfiler writes its profiles as PDF. Ours go into the report, which has
performance and data profiles at four tolerances and every history, or into three PDFs: through the command,
which takes gnuplot if it is there, or through matplotlib. OptiProfiler finds no program on the PATH, since it
would typeset with LaTeX, which is slower.
"""

import os
import resource
import statistics
import subprocess
import sys
import tempfile

PROBLEMS = (
    "ALLINITU BARD BEALE BOX3 BRKMCC BROWNBS CLIFF CUBE DENSCHNA DENSCHNB DENSCHNC DENSCHND EXPFIT GAUSSIAN "
    "HATFLDD HELIX HIMMELBG KOWOSB ROSENBR SINEVAL"
).split()

SOLVERS = """
from scipy.optimize import minimize
def nelder_mead(f, x0): return minimize(f, x0, method="Nelder-Mead", options={"maxfev": 500 * len(x0)}).x
def powell(f, x0): return minimize(f, x0, method="Powell", options={"maxfev": 500 * len(x0)}).x
"""

OURS = """
import optbench
solvers = {{"a": lambda p: nelder_mead(p.f, p.x0), "b": lambda p: powell(p.f, p.x0)}}
results = optbench.benchmark(solvers, {files}, jobs=1, out="study", tau=0.1, target="found")
assert len(results.table("runs", "csv").splitlines()) == 41
"""

OUR_OUTPUTS = {
    "the report": "assert results.report().read_text().count('<figure') >= 8",
    "three PDFs from the command": f"""
import os, subprocess, sys
os.environ["PATH"] = {os.environ["PATH"]!r}
for words in "profile study", "profile study --kind data", "compare study a b":
    options = "--tau", "0.1", "--target", "found", "--out", words + ".pdf"
    subprocess.run([sys.executable, "-m", "optbench", *words.split(), *options], check=True)
""",
    "three PDFs from matplotlib": """
for kind in "performance", "data":
    results.profile(kind, out=kind + ".pdf")
results.compare("a", "b", out="ratios.pdf")
""",
}

THEIRS = """
from optiprofiler import benchmark
if __name__ == "__main__":
    benchmark([nelder_mead, powell], problem_names={names}, maxdim=5, n_jobs=1, {options})
"""


def seconds_of(python: str, script: str) -> float:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start = used()
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(
            [python, "-c", SOLVERS + script],
            cwd=folder,
            capture_output=True,
            text=True,
            env={**os.environ, "OPENBLAS_NUM_THREADS": "1", "PATH": "/nowhere"},
        )
    if done.returncode != 0:
        raise SystemExit(done.stderr)
    return used() - start


def main(folder: str, other_python: str) -> None:
    files = [os.path.abspath(f"{folder}/{name}.SIF") for name in PROBLEMS]
    ours = []
    for what, output in OUR_OUTPUTS.items():
        script = OURS.format(files=files) + output
        ours.append(statistics.median(seconds_of(sys.executable, script) for _ in range(5)))
        print(f"optbench with {what}: {ours[-1]:.2f} s", flush=True)
    for what, options in [
        ("at one tolerance, without history plots", "max_tol_order=1, draw_hist_plots='none'"),
        ("as it comes", ""),
    ]:
        theirs = seconds_of(os.path.abspath(other_python), THEIRS.format(names=PROBLEMS, options=options))
        ratios = ", ".join(f"{theirs / seconds:.0f}" for seconds in ours)
        print(f"OptiProfiler {what}: {theirs:.1f} s, {ratios} times as much", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
