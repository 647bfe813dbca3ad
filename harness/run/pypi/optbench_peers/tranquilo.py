"""tranquilo, the trust-region method for noisy and parallel problems."""

import importlib
import os
from typing import Any, Callable

import numpy as np

from .run import Array, Ending, Run

# Numba would compile its kernels anew in each run's process, for far longer than most runs take.
os.environ.setdefault("NUMBA_DISABLE_JIT", "1")
library: Any = importlib.import_module("tranquilo.tranquilo")  # It has no public entry but optimagic's.
is_converged = library._is_converged


def solve(run: Run, kind: str, function: Callable[[Array], Any]) -> Ending:
    def report_and_test(states: list[Any], options: Any) -> Any:
        """It has no callback, but calls this after each accepted step."""
        run.report(states[-1].x)
        return is_converged(states=states, options=options)

    library._is_converged = report_and_test
    run.remembers = False  # It averages several values at a point.
    options = run.options(seed=run.seed, stopping_max_criterion_evaluations=run.budget,
                          stopping_max_iterations=run.budget, radius_options={"initial_radius": run.radius},
                          convergence_relative_criterion_tolerance=run.tolerance)
    bounds = (run.lower, run.upper) if run.has_bounds else (None, None)
    result = library._tranquilo(kind, None, run.x0, *bounds, fun=function, **options)
    message = result["message"] or "no iterations are left"
    status = "budget" if "evaluations" in message else "converged" if "smaller" in message else "iterations"
    return np.array(result["solution_x"]), status, message, len(result["states"]) - 1


def scalar(run: Run) -> Ending:
    return solve(run, "scalar", run.f)


def least_squares(run: Run) -> Ending:
    return solve(run, "least_squares", run.residuals)
