"""DFO-LS."""

import dfols
import numpy as np

from . import oxford
from .run import Array, Ending, Run


def units_of_start(run: Run) -> Array:
    """Each variable's size at the start, or 1 for a zero. The library needs room for two radii."""
    return np.minimum(np.where(run.x0 == 0, 1, abs(run.x0)), (run.upper - run.lower) / (4 * run.radius))


def solve(run: Run) -> Ending:
    # By default it stops at f = 1e-12, which a problem may start from.
    run.settings.setdefault("model.abs_tol", 1e-30)
    if run.settings.pop("units") == "given":
        return oxford.solve(run, dfols.solve, run.finite_residuals)
    run.radius = run.settings.pop("first_radius")
    return oxford.solve(run, dfols.solve, run.finite_residuals, units_of_start(run))
