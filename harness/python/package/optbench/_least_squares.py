"""The solvers on your own residuals, with the arguments and the result of scipy.optimize.least_squares."""

import collections
import math
from typing import Any, Mapping, Optional, Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import Bounds, OptimizeResult

from . import _core
from ._definition import Array, Function, _shaped, make_definition
from ._scipy_options import make_plan, warn_of_infeasible_points
from ._solving import Counted, Run, differences, taking_a_result


def _huber(z: Array) -> list[Array]:
    far = np.maximum(z, 1)
    return [np.where(z <= 1, z, 2 * far**0.5 - 1), far**-0.5, np.where(z <= 1, 0, -0.5 * far**-1.5)]


# Of a squared residual: the loss and its first two derivatives.
_LOSSES: dict[str, Optional[Function]] = {
    "linear": None,
    "huber": _huber,
    "soft_l1": lambda z: [2 * z / (1 + (1 + z) ** 0.5), (1 + z) ** -0.5, -0.5 * (1 + z) ** -1.5],
    "cauchy": lambda z: [np.log1p(z), 1 / (1 + z), -1 / (1 + z) ** 2],
    "arctan": lambda z: [np.arctan(z), 1 / (1 + z**2), -2 * z / (1 + z**2) ** 2],
}


class _Loss:
    def __init__(self, loss: Any, scale: float) -> None:
        if not callable(loss) and loss not in _LOSSES:
            raise ValueError(f"loss must be a function or one of {', '.join(_LOSSES)}, not {loss!r}")
        self._function: Optional[Function] = loss if callable(loss) else _LOSSES[loss]
        self._scale = scale
        if self._function and not 0 < scale < math.inf:
            raise ValueError(f"f_scale must be positive, not {scale}")

    def residuals(self, values: Array) -> Array:
        """Those whose plain sum of squares is the robust one."""
        if self._function is None:
            return values
        with np.errstate(all="ignore"):
            lengths = self._scale * np.sqrt(self._function((values / self._scale) ** 2)[0])
        return np.where(np.isfinite(values), np.copysign(lengths, values), values)

    def cost(self, values: Array) -> float:
        with np.errstate(all="ignore"):
            return 0.5 * float(self.residuals(values) @ self.residuals(values))

    def derivatives(self, values: Array, jacobian: Array) -> tuple[Array, Array]:
        """The cost's gradient, and J such that J'J is its Gauss-Newton Hessian (Triggs et al., 2000)."""
        if self._function is None:
            return values @ jacobian, jacobian
        z = (values / self._scale) ** 2
        _, slope, curvature = self._function(z)
        weights = np.sqrt(np.maximum(slope + 2 * z * curvature, np.finfo(float).eps))
        return (slope * values) @ jacobian, weights[:, np.newaxis] * jacobian


class _Residuals:
    """The user's residuals, of which the latest and the best are kept."""

    def __init__(self, function: Function, loss: _Loss, kept: int) -> None:
        self._function, self._loss = function, loss
        self._recent: collections.deque[tuple[Array, Array]] = collections.deque(maxlen=kept)
        self._least = math.inf
        self._is_first_unused = False
        self.best: tuple[Array, Array] = np.empty(0), np.empty(0)

    def evaluate(self, x: Array) -> Array:
        given = self._function(x.copy())
        if np.ndim(given) > 1 and np.squeeze(given).ndim > 1:
            raise ValueError(f"the residuals must be a vector, but have the shape {np.shape(given)}")
        return _shaped(given, "the residuals", self.best[1].size or np.size(given))

    def __call__(self, x: Array) -> Array:
        # The call that finds their number also serves as the solver's first.
        is_known = self._is_first_unused and np.array_equal(x, self.best[0])
        self._is_first_unused = not self._recent
        values = self.best[1] if is_known else self.evaluate(x)
        cost = self._loss.cost(values)
        if cost < self._least or not self._recent:
            self._least, self.best = min(self._least, cost), (x, values)
        self._recent.append((x, values))
        return self._loss.residuals(values)

    def known_at(self, x: Array) -> Optional[Array]:
        return next(
            (r for point, r in (*reversed(self._recent), self.best) if np.array_equal(point, x)), None
        )


def _read_limits(bounds: Any) -> Any:
    if bounds is None or hasattr(bounds, "lb"):
        return bounds
    if len(bounds) != 2:
        raise ValueError("bounds must be (lower, upper), each a number or a vector, or scipy.optimize.Bounds")
    return Bounds(*bounds)


def _read_scales(x_scale: Any) -> Any:
    if x_scale is None or (isinstance(x_scale, str) and x_scale == "jac"):
        return None
    if np.asarray(x_scale).dtype.kind not in "iuf" or not np.all(
        np.isfinite(x_scale) & np.greater(x_scale, 0)
    ):
        raise ValueError(f"x_scale must be 'jac' or positive numbers, not {x_scale!r}")
    return x_scale


def _describe_point(result: OptimizeResult, lower: Array, upper: Array) -> None:
    """Adds `active_mask`, and `optimality`: the gradient times the distance to the bound ahead, if any."""
    x, gradient = result.x, result.grad
    near = 1e-8 * np.minimum(np.maximum(1, np.abs(x)), upper - lower)
    result.active_mask = np.where(x - lower <= near, -1, np.where(upper - x <= near, 1, 0))
    room = np.where(gradient > 0, x - lower, upper - x)
    result.optimality = float(np.max(np.abs(gradient) * np.where(np.isfinite(room), room, 1)))


def least_squares(
    fun: Function,
    x0: ArrayLike,
    jac: Any = "2-point",
    bounds: Any = (-np.inf, np.inf),
    method: Optional[str] = None,
    ftol: Optional[float] = None,
    xtol: Optional[float] = None,
    gtol: Optional[float] = None,
    x_scale: Any = None,
    loss: Any = "linear",
    f_scale: float = 1.0,
    diff_step: Any = None,
    tr_solver: Optional[str] = None,
    tr_options: Optional[Mapping[str, Any]] = None,
    jac_sparsity: Any = None,
    max_nfev: Optional[int] = None,
    verbose: int = 0,
    args: Sequence[Any] = (),
    kwargs: Optional[Mapping[str, Any]] = None,
    callback: Optional[Function] = None,
    workers: Any = None,
    *,
    options: Optional[Mapping[str, Any]] = None,
) -> OptimizeResult:
    """Minimises the sum of the squares of `fun(x)` without derivatives, by default with dfarc-plus.

    It takes the arguments of scipy.optimize.least_squares, and returns its fields. The method's tolerance is
    the least of `ftol`, `xtol` and `gtol` that you give. `jac` serves only for the result's `jac`, `grad` and
    `optimality`; by differences these cost n + 1 calls. `nfev` counts every call.

    `options` and `status` are as in `minimize`, so the status differs from SciPy's: 0 means converged.
    """
    if not callable(jac) and jac not in (None, "2-point", "3-point", "cs"):
        raise ValueError(f"jac must be a function, '2-point', '3-point' or 'cs', not {jac!r}")
    if np.iscomplexobj(x0):
        raise ValueError("x0 must be real")
    bounds, scales, robust = _read_limits(bounds), _read_scales(x_scale), _Loss(loss, f_scale)
    counted = Counted(lambda x: fun(x, *args, **(kwargs or {})))
    residuals = _Residuals(counted, robust, kept=4 * np.size(x0) + 100)
    definition = make_definition(x0, residuals=residuals, bounds=bounds)
    n, lower, upper = definition.x0.size, definition.lower, definition.upper

    foreign = {"tr_solver": tr_solver, "tr_options": tr_options or None, "jac_sparsity": jac_sparsity}
    foreign["workers"] = workers
    if scales is not None and method and "scales" not in _core.solver_options(method):
        foreign["x_scale"], scales = scales, None
    tol = min((tol for tol in (ftol, xtol, gtol) if tol is not None), default=None)
    settings = {"tol": tol, "maxfev": max_nfev, "scales": scales, "disp": verbose, **(options or {})}
    plan = make_plan(method, definition, settings, [key for key in foreign if foreign[key] is not None])
    warn_of_infeasible_points(plan, bounds, ())

    central = jac in ("3-point", "cs")
    for_jacobian = 0 if callable(jac) else 2 * n if central else n
    # A small budget goes wholly to the fit.
    reserved = for_jacobian + 1 if plan.budget >= 10 * (for_jacobian + 1) else 0
    counted.limit = plan.budget - reserved
    told = taking_a_result(callback)

    def tell(state: OptimizeResult) -> None:
        assert told is not None
        state.update(cost=0.5 * state.fun, fun=residuals.known_at(state.x), nfev=counted.calls)
        told(state)

    result = Run(definition, plan, tell if told else None).solve(counted.limit)
    counted.limit = plan.budget
    values = residuals.known_at(result.x)
    # The answer may be a point that was never evaluated. A run that ends by its budget spends all of it.
    if counted.left > 0 and (values is None or (reserved and result.status == 1)):
        values = residuals.evaluate(result.x)
    if values is None:
        result.x, values = residuals.best

    result.update(fun=values, cost=robust.cost(values), njev=1)
    if callable(jac):
        given = jac(result.x.copy(), *args, **(kwargs or {}))
        if np.ndim(given) > 2:
            raise ValueError(f"the Jacobian must be a matrix, but has the shape {np.shape(given)}")
        jacobian = _shaped(given, "the Jacobian", values.size, n)
    elif counted.left >= for_jacobian and math.isfinite(result.cost):
        share = 0.0 if diff_step is None else float(np.max(diff_step))
        at = differences(residuals.evaluate, 0, lower, upper, central=central, share=share)
        jacobian = at(result.x, values, counted.left - for_jacobian)
    else:
        jacobian, result.njev = np.full((values.size, n), math.nan), 0
    result.grad, result.jac = robust.derivatives(values, jacobian)
    _describe_point(result, lower, upper)
    result.nfev = counted.calls
    return result
