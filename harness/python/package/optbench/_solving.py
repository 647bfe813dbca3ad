"""One run of a solver in this process, on the user's functions."""

import collections
import inspect
import math
from typing import Any, Callable, Optional

import numpy as np
from scipy.optimize import OptimizeResult

from . import _core
from ._definition import Array, Definition, Function
from ._scipy_options import Plan

_STATUS_CODES = {
    "converged": 0,
    "budget": 1,
    "iterations": 2,
    "stalled": 3,
    "infeasible": 4,
    "error": 5,
    "unsupported": 6,
    "timeout": 7,
    "crashed": 8,
    "stopped": 99,
}


class Spent(Exception):
    """The user's function has been called as often as allowed."""


class Counted:
    """The user's `fun`. Every call passes here, whatever it is for, so the count and its limit are exact."""

    def __init__(self, function: Function) -> None:
        self._function = function
        self.calls = 0
        self.limit = 2**62

    @property
    def left(self) -> int:
        return self.limit - self.calls

    def __call__(self, x: Array) -> Any:
        if self.left <= 0:
            raise Spent
        self.calls += 1
        return self._function(x)


def taking_a_result(callback: Optional[Function]) -> Optional[Function]:
    """SciPy hands a callback the whole result only if its parameter has this name."""
    if callback is None:
        return None
    try:
        names = set(inspect.signature(callback).parameters)
    except ValueError:
        names = set()
    given = callback
    if names == {"intermediate_result"}:
        return lambda result: given(intermediate_result=result)
    return lambda result: given(result.x)


class Run:
    """It holds an exception of the user's until the solver has returned.

    For a method that reports no iterations, one is an evaluation that improves f, or with constraints any
    evaluation.
    """

    def __init__(self, definition: Definition, plan: Plan, callback: Optional[Function]) -> None:
        if reason := _core.why_unsupported(plan.solver, definition):
            raise ValueError(f"{plan.name} {reason}; without `method`, one is chosen that fits")
        self._is_silent = not _core.reports_iterations(plan.solver)
        if callback and self._is_silent and definition.constraints:
            raise ValueError(
                f"{plan.name} does not report its iterates, so with constraints it takes no callback"
            )
        self._given, self._plan, self._callback = definition, plan, callback
        self._error: Optional[BaseException] = None
        self._ending: Optional[tuple[str, str]] = None
        self._iterations = 0
        self.calls: collections.Counter[str] = collections.Counter()
        self.best = math.inf, np.clip(definition.x0, definition.lower, definition.upper)
        self.estimate = math.nan  # What the solver takes f to be at its answer.
        self._values: dict[int, float] = {}
        self._constraints: collections.OrderedDict[bytes, Array] = collections.OrderedDict()

    def _watched(self, name: str, function: Function) -> Function:
        def call(x: Array, *rest: Any) -> Any:
            if self._error is not None or self._ending is not None:
                raise _core.Failure
            if name == "constraints" and next(reversed(self._constraints), None) == x.tobytes():
                return self._constraints[x.tobytes()]
            try:
                value = function(x.copy(), *rest)
                # Most methods give up on a start without a value, though the job may just have been lost.
                if not self._values and name in ("f", "residuals") and np.isnan(value).any():
                    value = function(x.copy())
            except Spent:
                self._ending = "budget", "no evaluations are left"
                raise _core.Failure from None
            except BaseException as error:
                self._error = error
                raise _core.Failure from None
            self.calls[name] += 1
            if name == "constraints":
                self._constraints[x.tobytes()] = value
                self._constraints.move_to_end(x.tobytes())
                if len(self._constraints) * (x.size + value.size) > 1_000_000 and len(self._constraints) > 1:
                    self._constraints.popitem(last=False)
            elif name in ("f", "residuals"):
                with np.errstate(all="ignore"):
                    self._note(x, value if name == "f" else float(value @ value))
            return value

        return call

    def _note(self, x: Array, f: float) -> None:
        is_first = not self._values
        self._values[hash(x.tobytes())] = f
        improves = -math.inf < f < self.best[0]
        if improves:
            self.best = f, x
        if self._is_silent and is_first:
            self._check_iterations()
        elif self._is_silent and (improves or self._given.constraints):
            self._observe(x, f)

    def _check_iterations(self) -> None:
        if self._iterations >= self._plan.most_iterations:
            self._ending = self._ending or ("iterations", "no iterations are left")

    def _observe(self, x: Array, f: float) -> bool:
        self._iterations += 1
        try:
            if self._callback and x.size > 0 and self._error is None:
                self._callback(OptimizeResult(x=x.copy(), fun=f, nit=self._iterations))
        except StopIteration:
            self._ending = "stopped", "the callback ended the run"
        except BaseException as error:
            self._error = error
        self._check_iterations()
        return self._ending is None and self._error is None

    def solve(self, budget: int) -> OptimizeResult:
        """`fun` is None if f was never evaluated at x."""
        given, plan = self._given, self._plan
        summary = _core.solve(plan.solver, given.wrapped(self._watched), budget, plan.seed, self._observe)
        if self._error is not None:
            raise self._error
        status, message = self._ending or (summary["status"], summary["message"])
        x = summary.get("x", self.best[1])
        excess = [given.lower - x, x - given.upper]
        if given.constraints:
            values = self._constraints.get(x.tobytes())
            values = given.constraints(x.copy()) if values is None else values
            excess += [given.constraint_lower - values, values - given.constraint_upper]
        is_limited = self._is_silent and (self._callback or plan.most_iterations < math.inf)
        result = OptimizeResult(
            x=x,
            fun=self._values.get(hash(x.tobytes())),
            success=status == "converged",
            status=_STATUS_CODES[status],
            message=": ".join(filter(None, [status, message])),
            nit=self._iterations if is_limited else summary["iterations"] or self._iterations,
            maxcv=float(np.max(np.concatenate([[0], *excess]))),
            multipliers=summary["multipliers"],
            method=plan.label,
        )
        self.estimate = summary.get("f", math.nan)
        if plan.shown:
            print(f"{result.method}: {result.message}")
        return result


def differences(
    function: Callable[[Array], Any],
    scales: Any,
    lower: Array,
    upper: Array,
    *,
    central: bool = True,
    share: float = 0,
) -> Callable[..., Array]:
    """The Jacobian as a function of x, the values there, and how many calls it may make beyond the least."""
    sizes = np.abs(np.broadcast_to(scales, lower.shape), dtype=float)

    def flat(x: Array) -> Array:
        return np.array(function(x), dtype=float).ravel()

    def jacobian(x: Array, values: Any = (), spare_calls: int = 2**62) -> Array:
        known = np.array(values, dtype=float).ravel()
        entries = _core.differences(flat, x, known, lower, upper, sizes, share, central, spare_calls)
        return np.ascontiguousarray(entries.reshape(x.size, -1).T)

    return jacobian
