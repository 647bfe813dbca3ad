"""Usage: python returned_points.py SIF_FOLDER

Sets the counts of `judge="returned"` beside those of OptiProfiler's output-based profiles, on the same runs.
OptiProfiler, which must be installed, makes them on its own copies of 20 CUTEst problems under its own noise.
They are then replayed here, point by point, on the SIF files.
"""

import os
import sys
import tempfile
from typing import Any, Callable

import numpy as np
import optiprofiler
from against_optiprofiler import PROBLEMS
from scipy.optimize import minimize

import optbench

METHODS = ["Nelder-Mead", "Powell", "COBYLA"]
TOLERANCES = 8

Run = tuple[list[Any], Any]  # The evaluated points, and the returned one.


def recording(method: str, runs: list[Run]) -> Callable[[Any, Any], Any]:
    def solver(f: Any, x0: Any) -> Any:
        points = []

        def noted(x: Any) -> Any:
            points.append(x.copy())
            return f(x)

        limit = {"maxiter" if method == "COBYLA" else "maxfev": 100 * len(x0)}
        runs.append((points, minimize(noted, x0, method=method, options=limit).x))
        return runs[-1][1]

    return solver


def replaying(run: Run) -> Callable[[Any], Any]:
    def solver(p: Any) -> Any:
        p.f_batch(run[0])
        return run[1]

    return solver


def main() -> None:
    files = [os.path.abspath(f"{sys.argv[1]}/{name}.SIF") for name in PROBLEMS]
    runs: dict[str, list[Run]] = {method: [] for method in METHODS}
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        curves = optiprofiler.benchmark(
            [recording(method, runs[method]) for method in METHODS],
            solver_names=METHODS, problem_names=PROBLEMS, maxdim=5, feature_name="noisy", n_runs=1, n_jobs=1,
            max_tol_order=TOLERANCES, score_only=True, silent=True,
        )[2]
        ours = np.zeros((TOLERANCES, len(METHODS)), dtype=int)
        for place, file in enumerate(files):
            assert np.allclose(runs[METHODS[0]][place][0][0], optbench.problem(file).x0), file
            solvers = {"replayed-" + method: replaying(runs[method][place]) for method in METHODS}
            results = optbench.benchmark(solvers, [file], target="found", judge="returned")
            for order in range(TOLERANCES):
                ours[order] += results.summary(tau=0.1 ** (order + 1)).solved.to_numpy(dtype=int)
    print("solved of", len(files), "by", ", ".join(METHODS))
    for order, curve in enumerate(curves):
        theirs = [round(len(files) * by_run[-1][1][-1]) for by_run in curve["out"]["perf"]]
        print(f"tau 1e-{order + 1}: OptiProfiler {theirs}, optbench {ours[order].tolist()}")


if __name__ == "__main__":
    main()
