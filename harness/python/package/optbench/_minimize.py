"""The solvers on your own functions, with the arguments and the result of scipy.optimize.minimize."""

import dataclasses
import math
from typing import Any, Callable, Mapping, Optional

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import OptimizeResult

from . import _core
from ._definition import Array, Function, make_definition, with_arguments
from ._scipy_options import make_plan, warn_of_infeasible_points
from ._solving import Counted, Run, Spent, differences, taking_a_result


class _ValueAndGradient:
    """Splits a function that returns both."""

    def __init__(self, function: Function) -> None:
        self._function = function
        self._point, self._gradient = b"", None

    def value(self, x: Array) -> Any:
        point = x.tobytes()
        value, self._gradient = self._function(x)
        self._point = point
        return value

    def gradient(self, x: Array) -> Any:
        if x.tobytes() != self._point:
            self.value(x)
        return self._gradient


class _Result(OptimizeResult):  # type: ignore[misc]
    """Takes `jac` when it is first read, since differences cost calls that few users want."""

    def __init__(self, fields: Mapping[str, Any], add_gradient: Callable[["_Result"], None]) -> None:
        super().__init__(fields)
        object.__setattr__(self, "_add_gradient", add_gradient)

    def __missing__(self, key: str) -> Any:
        if key != "jac":
            raise KeyError(key)
        self._add_gradient(self)
        return self[key]

    def __reduce__(self) -> Any:
        return OptimizeResult, (dict(self),)


def minimize(
    fun: Function,
    x0: ArrayLike,
    args: Any = (),
    method: Optional[str] = None,
    jac: Any = None,
    hess: Any = None,
    hessp: Optional[Function] = None,
    bounds: Any = None,
    constraints: Any = (),
    tol: Optional[float] = None,
    callback: Optional[Function] = None,
    options: Optional[Mapping[str, Any]] = None,
) -> OptimizeResult:
    """Minimises `fun`, and takes the arguments of scipy.optimize.minimize.

    `method` is any of `list_solvers()`. By default it is lsfsarc-plus if there are only equalities, no
    bounds, and all first and second derivatives; else dffarc-plus without constraints, and fird-plus with
    them.

    `options` takes `maxfev` (by default 500 (n + 1)), `maxiter`, `seed`, `disp`, the method's own settings,
    and `black_box=True` if f and the constraints come from one costly simulation. The result has SciPy's
    fields, and also `method`, `maxcv` (the largest violation) and `multipliers` (for f + y . c; empty if the
    method has none). Without your `jac`, reading the result's `jac` takes differences, which add to `nfev`.

    Its `status` differs from SciPy's: 0 converged, 1 budget, 2 iterations, 3 stalled, 4 infeasible, 5 error,
    or 99 if the callback raised StopIteration.
    """
    args = args if isinstance(args, tuple) else (args,)
    settings = {"tol": tol, **(options or {})}
    counted = Counted(with_arguments(fun, args))
    f: Function = counted
    gradient = with_arguments(jac, args) if callable(jac) else None
    if jac is True:
        both = _ValueAndGradient(counted)
        f, gradient = both.value, both.gradient
    hessian = with_arguments(hess, args) if callable(hess) else None
    if hessian is None and hessp is not None:
        product = hessp

        def hessian(x: Array) -> Array:
            return np.array([product(x, unit, *args) for unit in np.eye(x.size)])

    def slopes(function: Function, start: Array, lower: Array, upper: Array) -> Function:
        scales: Any = settings.get("scales")
        if scales is None or isinstance(scales, str) or np.size(scales) not in (1, start.size):
            scales = np.where(start == 0, np.minimum(1, upper - lower), np.minimum(1, np.abs(start)))
        return differences(function, scales, lower, upper)

    definition = make_definition(
        x0,
        f=f,
        gradient=gradient,
        hessian=hessian,
        bounds=bounds,
        constraints=constraints,
        differences=None if settings.pop("black_box", False) else slopes,
    )
    plan = make_plan(method, definition, settings)
    warn_of_infeasible_points(plan, bounds, constraints)
    objective = definition.f
    assert objective is not None
    row = slopes(objective, definition.x0, definition.lower, definition.upper)
    if gradient is None and _core.needs_gradient_without_hessian(plan.solver):
        definition = dataclasses.replace(definition, gradient=lambda x: row(x)[0])

    counted.limit = plan.budget
    run = Run(definition, plan, taking_a_result(callback))
    result = run.solve(plan.budget)
    if result.fun is None and counted.left > 0:
        result.fun = objective(result.x.copy())
    elif result.fun is None:
        result.fun = run.estimate
    result.update(nfev=counted.calls, njev=run.calls["gradient"], nhev=run.calls["hessian"])
    x = result.x.copy()

    def add_gradient(to: OptimizeResult) -> None:
        try:
            if gradient and definition.gradient:
                to.update(jac=definition.gradient(x), njev=to.njev + 1)
            else:
                to.jac = np.where(definition.lower < definition.upper, row(x)[0], math.nan)
        except Spent:
            to.jac = np.full(x.size, math.nan)
        to.nfev = counted.calls

    if gradient is None:
        return _Result(result, add_gradient)
    add_gradient(result)
    return result


def method(name: Optional[str] = None, /, **settings: Any) -> Callable[..., OptimizeResult]:
    """A solver as the `method` of scipy.optimize.minimize. Without a name, one is chosen as in `minimize`."""
    if name is not None:
        _core.solver_options(name)

    def custom_method(
        fun: Function,
        x0: ArrayLike,
        args: Any = (),
        *,
        jac: Any = None,
        hess: Any = None,
        hessp: Optional[Function] = None,
        bounds: Any = None,
        constraints: Any = (),
        callback: Optional[Function] = None,
        **options: Any,
    ) -> OptimizeResult:
        return minimize(
            fun,
            x0,
            args,
            name,
            jac,
            hess,
            hessp,
            bounds,
            constraints,
            callback=callback,
            options={**settings, **options},
        )

    return custom_method
