"""GALAHAD's adaptive cubic regularisation."""

from galahad import arc

from .run import Ending, Run, status_of

STATUSES = {0: "converged", -18: "iterations"}
MESSAGES = {0: "the gradient is within the tolerance", -7: "f appears unbounded below",
            -16: "the problem is too ill-conditioned", -17: "the step is too short",
            -18: "no iterations are left"}
# Its default, the Lanczos method, can spin without evaluating as the gradient nears 1e-6. The wheel has only
# dense factorisations, so they serve up to this size.
LARGEST_FACTORED = 1000


def solve(run: Run) -> Ending:
    options = arc.initialize()
    for key in run.settings.keys() - options.keys():
        raise ValueError(f"ARC has no option {key}")
    # By default it writes a file ALIVE.d into the current folder, and stops if that is gone.
    options.update(run.options(alive_unit=0, maxit=run.budget, stop_g_absolute=float(run.tolerance),
                               stop_g_relative=0.0, subproblem_direct=run.n <= LARGEST_FACTORED))
    # The wheel's default linear solver is missing from it, and a name must fill its field.
    options["rqs_options"].update(symmetric_linear_solver=f"{'sytr':30}",
                                  definite_linear_solver=f"{'potr':30}")
    rows, columns, _ = run.hessian(run.x0)
    arc.load(run.n, "coordinate", rows.size, rows, columns, None, options=options)
    x, _ = arc.solve(run.n, rows.size, run.x0.copy(), run.finite_f, run.gradient, lambda x: run.hessian(x)[2])
    report = arc.information()
    code = report["status"]
    return x, status_of(code, STATUSES), MESSAGES.get(code, f"ARC ended with status {code}"), report["iter"]
