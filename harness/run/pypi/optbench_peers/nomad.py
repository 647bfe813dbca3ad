"""NOMAD's mesh adaptive direct search, with the progressive barrier, or a penalty for equalities."""

import os
from typing import Any

import numpy as np
import PyNomad

from .run import Array, Ending, Run, status_of

STATUSES = {1: "converged", 0: "budget", -1: "infeasible", -2: "budget", -3: "error"}


def vector(values: Array) -> str:
    return "( " + " ".join(repr(float(value)) if np.isfinite(value) else "-" for value in values) + " )"


def complaints(run: Run, parameters: list[str]) -> str:
    """NOMAD only prints that a parameter is unknown, so a fork tries them up to the first evaluation."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            for stream in (1, 2):
                os.dup2(writing, stream)
            PyNomad.optimize(lambda point: os._exit(0), run.x0.tolist(), [], [], parameters)
        finally:
            os._exit(0)
    os.close(writing)
    with os.fdopen(reading) as output:
        lines = [line.strip() for line in output if "Unknown parameter" in line]
    os.waitpid(child, 0)
    return "; ".join(lines)


def solve(run: Run) -> Ending:
    def evaluate(point: Any) -> int:
        x = [point.get_coord(i) for i in range(run.n)]
        f = run.f(x)
        zero, positive = run.split_constraints(run.constraints(x) if run.m else np.empty(0))
        outputs = np.r_[f, zero, -positive]
        point.setBBO(" ".join(map(repr, outputs.tolist())).encode())
        return int(np.isfinite(outputs).all())

    run.settings = {key.upper(): value for key, value in run.settings.items()}
    equalities, inequalities = (rows.size for rows in run.split_constraints(np.zeros(run.m)))
    if equalities:
        run.settings.setdefault("MADSPIP_OPTIMIZATION", True)  # NOMAD's help recommends it for them.
    options = run.options(
        DIMENSION=run.n, BB_OUTPUT_TYPE="OBJ" + " EQPB" * equalities + " PB" * inequalities,
        LOWER_BOUND=vector(run.lower), UPPER_BOUND=vector(run.upper), SEED=run.seed % 100_000,
        MIN_MESH_SIZE=f"* {run.tolerance}", DISPLAY_DEGREE=0)
    parameters = [f"{key} {value}" for key, value in options.items()]
    if run.settings and (refusal := complaints(run, parameters)):
        run.stop("error", refusal)
    result = PyNomad.optimize(evaluate, run.x0.tolist(), [], [], parameters)
    if "run_flag" not in result or not result.get("x_single_best"):
        run.stop("error", result.get("stop_reason") or "NOMAD did not start; the run's log says why")
    status = status_of(result["run_flag"], STATUSES)
    return np.array(result["x_single_best"]), status, result["stop_reason"].strip(), None
