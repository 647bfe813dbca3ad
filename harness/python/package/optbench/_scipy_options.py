"""SciPy's `method`, `tol` and `options` as a solver with its settings."""

import dataclasses
import warnings
from typing import Any, Iterable, Mapping, Optional

import numpy as np
from scipy.optimize import OptimizeWarning

from . import _core
from ._definition import Definition
from ._words import with_settings

# The default is the first that takes the problem.
DEFAULT_METHODS = ("lsfsarc-plus", "dfarc-plus", "dffarc-plus", "fird-plus")

# The options of SciPy's own methods.
_FOREIGN = frozenset(
    """accuracy adaptive barrier_tol c1 c2 catol direc eps eta f_target factorization_method fatol
    feasibility_tol final_tr_radius finite_diff_rel_step ftol gtol hess_inv0 inexact initial_barrier_parameter
    initial_barrier_tolerance initial_constr_penalty initial_simplex initial_tr_radius initial_trust_radius
    iprint maxCGit maxcor maxls max_trust_radius mesg_num minfev norm offset rescale return_all rhobeg scale
    sparse_jacobian stepmx subproblem_maxiter verbose workers xatol xrtol xtol""".split()
)


def _warn(text: str) -> None:
    """For a function that `minimize` or `least_squares` calls."""
    warnings.warn(text, OptimizeWarning, stacklevel=4)


@dataclasses.dataclass(frozen=True)
class Plan:
    label: str  # The method with the user's settings.
    solver: str
    budget: int
    most_iterations: float
    seed: int
    shown: bool

    @property
    def name(self) -> str:
        return self.solver.partition(":")[0].lower()


def make_plan(
    method: Optional[str], definition: Definition, options: Mapping[str, Any], ignored: Iterable[str] = ()
) -> Plan:
    """`ignored` are the caller's arguments that have no effect."""
    fitting = (own for own in DEFAULT_METHODS if not _core.why_unsupported(own, definition))
    name = method if method else next(fitting, DEFAULT_METHODS[-1])
    known = _core.solver_options(name)
    settings = {key: value for key, value in options.items() if value is not None}
    foreign = [*ignored, *(key for key in settings if key in _FOREIGN and key not in known)]
    if foreign:
        _warn(f"{name} ignores what only SciPy's own methods take: {', '.join(foreign)}")
    settings = {key: value for key, value in settings.items() if key not in foreign}

    budget = min(settings.pop("maxfev", np.inf), settings.pop("maxfun", np.inf))
    if not budget >= 1:
        raise ValueError(f"the number of evaluations must be at least 1, not {budget}")
    # Further starts spend a budget, which only the user can offer.
    starts_once = budget == np.inf and "further_starts" in known
    budget = 500 * (definition.x0.size + 1) if budget == np.inf else int(min(budget, 2**62))

    most_iterations = settings.pop("maxiter", np.inf)
    if not most_iterations >= 0:
        raise ValueError(f"maxiter must be at least 0, not {most_iterations}")
    if "max_iterations" in known and options.get("maxiter") is not None:
        settings.setdefault("max_iterations", int(min(most_iterations, 2**31 - 1)))
        most_iterations = np.inf

    if "tol" in settings and (
        key := next((key for key in ("tolerance", "final_radius") if key in known), None)
    ):
        # A tolerance is no error for being tighter than rounding, or wider than the first radius.
        widest = float(settings.get("initial_radius", known.get("initial_radius") or 0.5))
        settings.setdefault(key, min(max(settings.pop("tol"), 1e-14), widest))

    seed, shown = settings.pop("seed", 0), settings.pop("disp", False)
    for key, value in settings.items():
        if np.ndim(value) > 0:
            settings[key] = "/".join(repr(float(item)) for item in np.ravel(value))
    label = with_settings(name, settings)
    solver = label + ":further_starts=0" if starts_once and "further_starts=" not in label else label
    return Plan(label, solver, budget, most_iterations, seed, bool(shown))


def warn_of_infeasible_points(plan: Plan, bounds: Any, constraints: Any) -> None:
    """Only the default methods promise to keep within the bounds, and none within the constraints."""
    wishes = list(constraints) if isinstance(constraints, (list, tuple)) else [constraints]
    if plan.name not in DEFAULT_METHODS:
        wishes.append(bounds)
    if any(np.any(getattr(wish, "keep_feasible", False)) for wish in wishes):
        _warn(f"{plan.name} ignores keep_feasible, and may evaluate your functions at infeasible points")
