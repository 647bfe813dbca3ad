"""Hager and Zhang's CG_DESCENT."""

import numpy as np
import pycgdescent

from .run import Array, Ending, Run, status_of

STATUSES = {0: "converged", 2: "iterations", 10: "error", 12: "error"}


def solve(run: Run) -> Ending:
    def gradient(values: Array, x: Array) -> None:
        values[:] = run.gradient(x)

    for key in run.settings:
        if not hasattr(pycgdescent.OptimizeOptions, key):
            raise ValueError(f"CG_DESCENT has no option {key}")
    result = pycgdescent.minimize(run.f, run.x0.copy(), jac=gradient, tol=run.tolerance / np.sqrt(run.n),
                                  options=run.options(PrintLevel=0, PrintFinal=False))
    return np.array(result.x), status_of(result.status, STATUSES), result.message, result.nit
