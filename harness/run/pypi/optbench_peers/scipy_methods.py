"""SciPy's SLSQP, trust-constr, L-BFGS-B and least_squares."""

import itertools
from typing import Any, Callable

import numpy as np
from scipy import optimize, sparse

from .run import Array, Ending, Run, status_of

NO_LIMIT = 10**9


def gradient_of(run: Run) -> Any:
    return run.gradient if run.settings.pop("gradient") == "exact" else "2-point"


def jacobian_at(run: Run, x: Array) -> Any:
    rows, columns, values = run.jacobian(x)
    return sparse.csr_matrix((values, (rows, columns)), (run.m, run.n))


def hessian_at(run: Run, x: Array, weight: float, multipliers: Any = None) -> Any:
    rows, columns, values = run.hessian(x, weight, multipliers)
    lower = sparse.csr_matrix((values, (rows, columns)), (run.n, run.n))
    return lower + sparse.tril(lower, -1).T


def stopping_gradient(run: Run, stationarity: float) -> Callable[[Array], Array]:
    """The gradient, which ends the run where it is small. SLSQP asks for it once at each iterate."""
    iterations = itertools.count()

    def gradient(x: Array) -> Array:
        values, iteration = run.gradient(x), next(iterations)
        if np.linalg.norm(np.clip(values, x - run.upper, x - run.lower)) <= stationarity:
            run.conclude(x, "converged", "the projected gradient is within the tolerance", iteration)
        return values

    return gradient


def slsqp(run: Run) -> Ending:
    gradient, exact_jacobian = gradient_of(run), run.settings.pop("jacobian") == "exact"
    accuracy, stationarity = run.tolerance, run.settings.pop("stationarity")
    if stationarity > 0 and run.m == 0 and callable(gradient):
        # Its own test, on the change of f, passes long before the gradient is small.
        gradient, accuracy = stopping_gradient(run, stationarity), 1e-30
    # The rows are linear in c, so their Jacobian is this matrix times that of c.
    at_zero = run.split_constraints(np.zeros(run.m))
    signs = [np.array([run.split_constraints(unit)[k] - at_zero[k] for unit in np.eye(run.m)]).T.round()
             for k in (0, 1)]
    constraints = [{"type": kind, "fun": lambda x, k=k: run.split_constraints(run.constraints(x))[k],
                    "jac": (lambda x, k=k: signs[k] @ jacobian_at(run, x)) if exact_jacobian else None}
                   for k, kind in enumerate(["eq", "ineq"]) if at_zero[k].size]
    result = optimize.minimize(run.f, run.x0, jac=gradient, method="SLSQP", constraints=constraints,
                               bounds=optimize.Bounds(run.lower, run.upper),
                               options=run.options(ftol=accuracy, maxiter=run.budget))
    status = status_of(result.status, {0: "converged", 2: "unsupported", 4: "infeasible", 9: "iterations"})
    return result.x, status, result.message, result.nit


def trust_constr(run: Run) -> Ending:
    def is_solved(x: Array, state: Any) -> bool:
        """Its own test, on `gtol`, passes while the barrier still holds x away from the solution."""
        return bool(state.optimality <= run.tolerance / np.sqrt(run.n) and state.constr_violation <= 1e-8
                    and state.get("barrier_parameter", 0) <= run.tolerance / 100)

    gradient, exact = gradient_of(run), run.settings.pop("hessian") == "exact"
    rows = optimize.NonlinearConstraint(
        run.constraints, run.constraint_lower, run.constraint_upper, jac=lambda x: jacobian_at(run, x),
        hess=(lambda x, y: hessian_at(run, x, 0, y)) if exact else optimize.BFGS())
    result = optimize.minimize(
        run.f, run.x0, jac=gradient, hess=(lambda x: hessian_at(run, x, 1)) if exact else optimize.BFGS(),
        method="trust-constr", constraints=[rows] if run.m else [],
        bounds=optimize.Bounds(run.lower, run.upper) if run.has_bounds else None,
        callback=is_solved, options=run.options(gtol=0, xtol=1e-12, maxiter=3000))
    status = status_of(result.status, {0: "iterations", 3: "converged", 4: "infeasible"})
    return result.x, status, "" if status == "converged" else result.message, result.nit


def l_bfgs_b(run: Run) -> Ending:
    gradient = gradient_of(run)
    result = optimize.minimize(
        run.f, run.x0, jac=gradient, method="L-BFGS-B", bounds=optimize.Bounds(run.lower, run.upper),
        options=run.options(gtol=run.tolerance / np.sqrt(run.n), ftol=0 if callable(gradient) else 1e-15,
                            maxfun=NO_LIMIT, maxiter=NO_LIMIT))
    return result.x, status_of(result.status, {0: "converged", 1: "iterations"}), result.message, result.nit


def least_squares(run: Run) -> Ending:
    run.residuals(run.x0)
    result = optimize.least_squares(run.residuals, run.x0, bounds=(run.lower, run.upper), **run.options(
        ftol=run.tolerance, xtol=run.tolerance, gtol=run.tolerance, max_nfev=run.budget))
    status = "converged" if result.status > 0 else "budget" if result.status == 0 else "error"
    return result.x, status, result.message, None
