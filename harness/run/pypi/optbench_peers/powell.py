"""Powell's own Fortran, through PDFO."""

import inspect
from typing import Any

import numpy as np
import pdfo
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

from .run import Ending, Run, size_of, status_of

STATUSES = {0: "converged", 1: "converged", 3: "budget", 13: "converged", 14: "converged", 15: "infeasible",
            -4: "infeasible", 5: "error", 6: "error", 10: "error", 11: "error"}


def solve(run: Run, method: str, constraints: Any = (), **options: Any) -> Ending:
    if run.n < 2 and method != "cobyla":
        run.stop("unsupported", f"{method.upper()} needs two free variables")
    # PDFO reads the stack for its callers' names. Seeking embedded modules' files would take a second a run.
    setattr(inspect, "getmodule", lambda *arguments: None)
    result = pdfo.pdfo(run.f, run.x0, method=method, constraints=constraints,
                       bounds=Bounds(run.lower, run.upper) if run.has_bounds else None,
                       options=run.options(radius_init=run.radius, radius_final=run.tolerance * run.radius,
                                           maxfev=min(2 * run.budget + run.n**2 + 10, 2**24), **options))
    return result.x, status_of(result.status, STATUSES, result.get("maxcv", 0)), result.message, None


def newuoa(run: Run) -> Ending:
    return solve(run, "newuoa")


def uobyqa(run: Run) -> Ending:
    return solve(run, "uobyqa")


def bobyqa(run: Run) -> Ending:
    return solve(run, "bobyqa")


def cobyla(run: Run) -> Ending:
    rows = NonlinearConstraint(run.constraints, run.constraint_lower, run.constraint_upper)
    return solve(run, "cobyla", [rows] if run.m else [])


def linear_constraints(run: Run) -> LinearConstraint:
    """A problem does not say which constraints are linear, so they are fitted, and tried at other points."""
    step = size_of(run.x0)
    at_start = run.constraints(run.x0)
    matrix = np.array([run.constraints(run.x0 + row) - at_start for row in step * np.eye(run.n)]).T / step
    for move in np.random.default_rng(0).normal(0, step, (3, run.n)):
        error = run.constraints(run.x0 + move) - at_start - matrix @ move
        if not np.all(abs(error) <= 1e-11 * (abs(at_start) + abs(matrix) @ (step + abs(move)))):
            run.stop("unsupported", "LINCOA takes only linear constraints")
    offset = at_start - matrix @ run.x0
    return LinearConstraint(matrix, run.constraint_lower - offset, run.constraint_upper - offset)


def lincoa(run: Run) -> Ending:
    return solve(run, "lincoa", [linear_constraints(run)] if run.m else [])
