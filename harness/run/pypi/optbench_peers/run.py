"""What all adapters share: the problem as a library wants it, and the rules for a status."""

import importlib
import math
import os
import warnings
from typing import Any, Callable, NoReturn, Optional

import numpy as np

client = importlib.import_module("optbench")

Array = Any
Ending = tuple[Array, str, str, Optional[int]]  # The point, the status, a message, and the iterations.
End = Callable[[dict[str, Any]], NoReturn]  # Takes the protocol's message `done`.

FEASIBLE = 1e-6  # A library's own test may be looser, or may not look at the constraints at all.


class Run:
    """The problem without its fixed variables, from a start within the bounds.

    With the setting `radius_scale`, a variable whose range is under four times the first radius is stretched,
    so that it does not hold the others back. The factors are powers of two, which round nothing.
    """

    def __init__(self, problem: Any, end: End) -> None:
        self._problem = problem
        self._end = end
        self._last: dict[str, tuple[bytes, Any]] = {}
        self._values: list[float] = []
        self.remembers = True  # An adapter turns it off where its library samples a point again on purpose.
        self.settings: dict[str, Any] = dict(problem.settings)
        self.budget: int = problem.budget
        self.seed: int = problem.seed % (2**31 - 2) + 1  # To CMA-ES, 0 means the time of day.
        lower, upper = np.array(problem.lower), np.array(problem.upper)
        self._start = np.clip(problem.x0, lower, upper)
        self._free = lower < upper
        self.n = int(self._free.sum())
        self.m: int = problem.m
        self.radius = 1.0
        self._scale = np.ones(self.n)
        if "radius_scale" in self.settings:
            self.radius = self.settings.pop("radius_scale") * size_of(self._start[self._free])
            shares = np.minimum(1, (upper - lower)[self._free] / (4 * self.radius))
            self._scale = 2 ** np.floor(np.log2(shares))
        self.x0, self.lower, self.upper = (v[self._free] / self._scale for v in (self._start, lower, upper))
        self._is_plain = bool(self._free.all() and (self._scale == 1).all())
        self.has_bounds = bool(np.isfinite([self.lower, self.upper]).any())
        self.constraint_lower = np.array(problem.constraint_lower)
        self.constraint_upper = np.array(problem.constraint_upper)
        self.tolerance: float = self.settings.pop("tolerance")

    def options(self, **defaults: Any) -> dict[str, Any]:
        """For the library: the user's remaining settings, over the adapter's own."""
        return {**defaults, **self.settings}

    def stop(self, status: str, message: str = "", x: Optional[Array] = None,
             iterations: Optional[int] = None) -> NoReturn:
        """Ends the run. An exception would not do: several libraries swallow them."""
        point = None if x is None or not np.isfinite(x).all() else self._whole(x).tolist()
        self._end(dict(status=status, message=message, x=point, iterations=iterations))

    def report(self, x: Array) -> None:
        """Names the library's current choice, which stands if the budget ends the run."""
        self._problem.report(self._whole(np.asarray(x, dtype=float)))

    def f(self, x: Array) -> float:
        """Infinite where there is no value."""
        return self._noted(self._evaluate("f", x))

    def finite_f(self, x: Array) -> float:
        """For a library without a rule for missing values: one worse than any so far stands in."""
        value = self.f(x)
        first, least, largest = self._values
        size = max(1, abs(first))
        return min(value, 1e30 * size) if value < np.inf else largest + (largest - least or size)

    def residuals(self, x: Array) -> Array:
        values = self._evaluate("residuals", x)
        self._noted(values @ values)
        return values

    def finite_residuals(self, x: Array) -> Array:
        values = self.residuals(x)
        if values @ values <= 1e30 * max(1, self._values[0]):
            return values
        return np.full(values.size, np.sqrt(2 * self._values[2] / values.size))

    def constraints(self, x: Array) -> Array:
        return self._evaluate("constraints", x)

    def gradient(self, x: Array) -> Array:
        return self._evaluate("gradient", x)[self._free]

    def jacobian(self, x: Array) -> tuple[Array, Array, Array]:
        """Rows, columns and values. The pattern is the same at every point."""
        rows, columns, values = self._evaluate("jacobian", x).reshape(-1, 3).T
        kept = self._free[columns.astype(int)]
        return rows[kept].astype(int), self._places(columns[kept]), values[kept]

    def hessian(self, x: Array, weight: float = 1, multipliers: Optional[Array] = None) -> tuple[Array, ...]:
        """The lower triangle of the Hessian of weight * f + multipliers . c, as `jacobian` gives it."""
        weights = np.zeros(self.m) if multipliers is None else np.nan_to_num(multipliers)
        entries = self._evaluate("hessian", x, objective_weight=float(weight), multipliers=weights.tolist())
        rows, columns, values = entries.reshape(-1, 3).T
        kept = self._free[rows.astype(int)] & self._free[columns.astype(int)]
        return self._places(rows[kept]), self._places(columns[kept]), values[kept]

    def split_constraints(self, values: Array) -> tuple[Array, Array]:
        """Those that must be zero, and those that must not be negative."""
        lower, upper = self.constraint_lower, self.constraint_upper
        above, below = (lower < upper) & (lower > -np.inf), (lower < upper) & (upper < np.inf)
        return (values - lower)[lower == upper], np.r_[(values - lower)[above], (upper - values)[below]]

    def conclude(self, x: Array, status: str, message: str, iterations: Optional[int]) -> NoReturn:
        """A library's success is believed only at a point that is finite and has not run away."""
        if status == "converged" and not size_of(x) <= 1e10 * size_of(self.x0):
            status, message = "stalled", "the iterates diverge; f may be unbounded below"
        self.stop(status, message, x, iterations)

    def _whole(self, x: Array) -> Array:
        if self._is_plain:
            return np.asarray(x, dtype=float).reshape(self.n)
        whole = self._start.copy()
        whole[self._free] = x * self._scale
        return whole

    def _places(self, variables: Array) -> Array:
        return (np.cumsum(self._free) - 1)[variables.astype(int)]

    def _evaluate(self, quantity: str, x: Array, **more: Any) -> Array:
        """What is asked for twice in a row is evaluated once."""
        whole = self._whole(np.asarray(x, dtype=float))
        key = whole.tobytes() + repr(more).encode() if more else whole.tobytes()
        if not self.remembers or quantity not in self._last or self._last[quantity][0] != key:
            if not np.isfinite(whole).all():
                self.stop("stalled", "the library asked for a point that is not finite")
            try:
                values = self._problem._evaluate(quantity, whole, **more)
            except client.BudgetSpent:
                self.stop("budget")
            except RuntimeError as error:
                self.stop("error", str(error))
            except SystemExit:
                os._exit(0)
            self._last[quantity] = key, np.array(values, dtype=float)
        return self._last[quantity][1].copy()

    def _noted(self, f: float) -> float:
        """Keeps the first, least and largest value."""
        if not math.isfinite(f):
            return np.inf if self._values else self.stop("error", "f is not finite at the start")
        first, least, largest = self._values or [float(f)] * 3
        size = max(1, abs(first))
        self._values = [first, min(least, float(f)), max(largest, min(float(f), 1e30 * size))]
        return float(f)


def size_of(x: Array) -> float:
    return float(np.max(np.abs(x), initial=1.0))


def status_of(code: Any, statuses: dict[Any, str], violation: float = 0) -> str:
    """Any code that the table lacks means `stalled`."""
    status = statuses.get(code, "stalled")
    return "infeasible" if status == "converged" and not violation <= FEASIBLE else status


def solve(adapter: Callable[[Run], Ending], problem: Any, end: End) -> NoReturn:
    np.seterr(all="ignore")
    warnings.simplefilter("ignore")
    # The libraries only warn of a misspelt option, and would run without it.
    warnings.filterwarnings("error", message="(?i).*unknown (solver )?(option|field|constant)")
    run = Run(problem, end)
    if run.n == 0:
        run.residuals(run.x0) if "residuals" in problem.offers else run.f(run.x0)
        zero, positive = run.split_constraints(run.constraints(run.x0) if run.m else np.empty(0))
        violation = np.max(np.r_[abs(zero), -positive], initial=0)
        run.stop(status_of(0, {0: "converged"}, violation), "every variable is fixed", run.x0)
    run.conclude(*adapter(run))
