"""A problem that is given by Python functions, with bounds and constraints in SciPy's forms."""

import dataclasses
from types import SimpleNamespace
from typing import Any, Callable, Optional, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Function = Callable[..., Any]

_FUNCTIONS = ("f", "residuals", "gradient", "constraints", "jacobian", "hessian")


@dataclasses.dataclass(frozen=True)
class Definition:
    """What the C++ side reads. The functions return a float or a flat array of the right length."""

    x0: Array
    lower: Array
    upper: Array
    constraint_lower: Array
    constraint_upper: Array
    residual_count: int
    f: Optional[Function]
    residuals: Optional[Function]
    gradient: Optional[Function]
    constraints: Optional[Function]
    jacobian: Optional[Function]
    hessian: Optional[Function]
    truth: Optional["Definition"] = None  # What judges a run, where the functions above are random.

    def wrapped(self, wrap: Callable[[str, Function], Function]) -> "Definition":
        """A copy with each function replaced by `wrap(its name, it)`."""
        given = {name: getattr(self, name) for name in _FUNCTIONS}
        changed: dict[str, Any] = {name: wrap(name, old) for name, old in given.items() if old is not None}
        if self.truth is not None:
            changed["truth"] = self.truth.wrapped(lambda name, function: wrap("true_" + name, function))
        return dataclasses.replace(self, **changed)


def _dense(value: Any, what: str) -> Array:
    if value is None or np.iscomplexobj(value):
        raise TypeError(f"{what} returned {'None' if value is None else 'a complex number'}")
    if hasattr(value, "toarray"):
        value = value.toarray()
    elif hasattr(value, "mask") and hasattr(value, "filled"):  # What is masked has no value, and is not 0.
        value = value.astype(float).filled(np.nan)
    elif hasattr(value, "matmat"):
        value = value.matmat(np.eye(value.shape[1]))
    return np.array(value, dtype=float)  # A copy, since the function may use its array again.


def _shaped(value: Any, what: str, *shape: int) -> Array:
    array = _dense(value, what)
    if array.squeeze().shape != tuple(length for length in shape if length != 1):
        wanted = f"the shape {shape}" if shape else "one number"
        raise ValueError(f"{what} returned the shape {array.shape}, not {wanted}")
    return array.reshape(shape)


def _scalar(value: Any) -> float:
    return float(value if isinstance(value, float) else _shaped(value, "the objective"))


def _checked(function: Optional[Function], check: Function) -> Optional[Function]:
    if function is None:
        return None
    given = function
    return lambda x: check(given(x))


def _read_start(x0: ArrayLike) -> Array:
    start = np.array(x0, dtype=float, ndmin=1)
    if start.ndim != 1 or start.size == 0:
        raise ValueError(f"x0 must be a vector, but has the shape {start.shape}")
    return start


def _spread(limits: Any, count: int, what: str) -> Array:
    values = np.array(limits, dtype=float).ravel()
    if values.size not in (1, count):
        raise ValueError(f"{count} {what} need as many bounds, not {values.size}")
    return np.broadcast_to(values, count).copy()


def _read_bounds(bounds: Any, n: int) -> tuple[Array, Array]:
    if bounds is None:
        lower, upper = [-np.inf], [np.inf]
    elif hasattr(bounds, "lb"):
        lower, upper = bounds.lb, bounds.ub
    else:
        pairs = list(bounds)
        if any(not hasattr(pair, "__len__") or [np.size(end) for end in pair] != [1, 1] for pair in pairs):
            raise ValueError(
                "bounds must be a pair (lower, upper) for each variable, or scipy.optimize.Bounds"
            )
        lower = [-np.inf if low is None else np.squeeze(low) for low, _ in pairs]
        upper = [np.inf if high is None else np.squeeze(high) for _, high in pairs]
    return _spread(lower, n, "variables"), _spread(upper, n, "variables")


def with_arguments(function: Function, args: Sequence[Any]) -> Function:
    return lambda x: function(x, *args)


@dataclasses.dataclass(frozen=True)
class _Rows:
    """One of the user's constraints. `hessian` takes x and the multipliers."""

    values: Function
    lower: Array
    upper: Array
    jacobian: Optional[Function]
    hessian: Optional[Function]


def _read_rows(given: Any, start: Array) -> _Rows:
    if isinstance(given, dict):
        kind, args = str(given.get("type")).lower(), given.get("args", ())
        if kind not in ("eq", "ineq") or "fun" not in given:
            raise ValueError('a constraint as a dict needs "fun", and a "type" of "eq" or "ineq"')
        values, lower, upper = with_arguments(given["fun"], args), 0, 0 if kind == "eq" else np.inf
        jacobian, hessian = with_arguments(given["jac"], args) if callable(given.get("jac")) else None, None
    elif hasattr(given, "A"):
        matrix = np.atleast_2d(_dense(given.A, "a linear constraint"))
        values, lower, upper = (lambda x: matrix @ x), given.lb, given.ub
        jacobian, hessian = (lambda x: matrix), (lambda x, y: np.zeros((x.size, x.size)))
    elif hasattr(given, "fun"):
        values, lower, upper = given.fun, given.lb, given.ub
        jacobian, hessian = (part if callable(part) else None for part in (given.jac, given.hess))
    else:
        raise TypeError(f"a constraint is a dict, a LinearConstraint or a NonlinearConstraint, not {given!r}")
    count = _dense(values(start.copy()), "a constraint").size
    return _Rows(
        values, _spread(lower, count, "constraints"), _spread(upper, count, "constraints"), jacobian, hessian
    )


def _stacked(
    blocks: Sequence[_Rows], functions: Sequence[Any], what: str, *columns: int
) -> Optional[Function]:
    if not blocks or None in functions:
        return None
    return lambda x: np.concatenate(
        [
            _shaped(function(x.copy()), what, rows.lower.size, *columns).ravel()
            for rows, function in zip(blocks, functions)
        ]
    )


def _lagrangian(hessian: Optional[Function], blocks: Sequence[_Rows], n: int) -> Optional[Function]:
    parts = [(rows.hessian, rows.lower.size) for rows in blocks if rows.hessian is not None]
    if hessian is None or len(parts) < len(blocks):
        return None
    of_objective = hessian

    def lagrangian(x: Array, weight: float, multipliers: Array) -> Array:
        total = weight * _shaped(of_objective(x.copy()), "the Hessian", n, n)
        for of_rows, count in parts:
            total += _shaped(of_rows(x.copy(), multipliers[:count]), "a constraint's Hessian", n, n)
            multipliers = multipliers[count:]
        return total.ravel()

    return lagrangian


def make_definition(
    x0: ArrayLike,
    *,
    f: Optional[Function] = None,
    residuals: Optional[Function] = None,
    gradient: Optional[Function] = None,
    hessian: Optional[Function] = None,
    bounds: Any = None,
    constraints: Any = (),
    differences: Optional[Callable[[Function, Array, Array, Array], Function]] = None,
) -> Definition:
    """Calls the residuals and the constraints once, at x0 moved into the bounds, to learn their number.

    A constraint that lacks its Jacobian gets `differences(its function, start, lower, upper)`, if given.
    """
    for name, function in {"f": f, "residuals": residuals, "gradient": gradient, "hessian": hessian}.items():
        if function is not None and not callable(function):
            raise TypeError(f"`{name}` must be a function, not {function!r}")
    start = _read_start(x0)
    n = start.size
    lower, upper = _read_bounds(bounds, n)
    inside = np.clip(start, lower, upper)
    if not isinstance(constraints, (list, tuple)):
        constraints = [] if constraints is None else [constraints]
    blocks = [rows for rows in (_read_rows(given, inside) for given in constraints) if rows.lower.size > 0]
    jacobians = [
        rows.jacobian or (differences(rows.values, inside, lower, upper) if differences else None)
        for rows in blocks
    ]
    count = _dense(residuals(inside.copy()), "the residuals").size if residuals else 0
    return Definition(
        start,
        lower,
        upper,
        constraint_lower=np.concatenate([np.empty(0), *(rows.lower for rows in blocks)]),
        constraint_upper=np.concatenate([np.empty(0), *(rows.upper for rows in blocks)]),
        residual_count=count,
        f=_checked(f, _scalar),
        residuals=_checked(residuals, lambda value: _shaped(value, "the residuals", count)),
        gradient=_checked(gradient, lambda value: _shaped(value, "the gradient", n)),
        constraints=_stacked(blocks, [rows.values for rows in blocks], "a constraint"),
        jacobian=_stacked(blocks, jacobians, "a constraint's Jacobian", n),
        hessian=_lagrangian(hessian, blocks, n),
    )


def with_truth(
    sampled: Definition, f: Optional[Function], residuals: Optional[Function], constraints: Any
) -> Definition:
    """Adds the functions that judge a run. A part for which none is given has no noise of its own."""
    if f is not None and residuals is not None:
        raise TypeError("give either true_f or true_residuals")
    if f is None and residuals is None:
        f, residuals = sampled.f, sampled.residuals
    rows = sampled.constraints if constraints is None else constraints
    if callable(rows):
        count = _dense(rows(np.clip(sampled.x0, sampled.lower, sampled.upper)), "true_constraints").size
        if count != sampled.constraint_lower.size:
            raise ValueError(f"true_constraints gives {count} values, not {sampled.constraint_lower.size}")
        rows = SimpleNamespace(
            fun=rows, lb=sampled.constraint_lower, ub=sampled.constraint_upper, jac=None, hess=None
        )
    bounds = SimpleNamespace(lb=sampled.lower, ub=sampled.upper)
    truth = make_definition(sampled.x0, f=f, residuals=residuals, bounds=bounds, constraints=rows)
    if not (
        np.array_equal(truth.constraint_lower, sampled.constraint_lower)
        and np.array_equal(truth.constraint_upper, sampled.constraint_upper)
    ):
        raise ValueError("true_constraints must have the number and the bounds of `constraints`")
    return dataclasses.replace(sampled, truth=truth)
