"""Problems with NumPy arrays and SciPy's sparse matrices."""

import functools
import os
from typing import TYPE_CHECKING, Any, Literal, Mapping, NoReturn, Optional, Sequence, Union, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._definition import Array, Definition, Function, make_definition, with_truth
from ._words import Path, with_settings

if TYPE_CHECKING:
    from scipy.sparse import csr_array


class _Layout:
    """Puts the values of a pattern into a matrix. A symmetric one is given by its lower triangle."""

    def __init__(self, pattern: tuple[list[int], list[int]], shape: tuple[int, int], symmetric: bool) -> None:
        rows, columns = (np.array(part, dtype=np.int32) for part in pattern)
        sources = np.arange(rows.size)
        if symmetric:
            off = rows != columns
            rows, columns = np.append(rows, columns[off]), np.append(columns, rows[off])
            sources = np.append(sources, sources[off])
        order = np.lexsort((columns, rows))
        self._rows, self._columns, self._sources = rows[order], columns[order], sources[order]
        self._starts = np.searchsorted(self._rows, np.arange(shape[0] + 1)).astype(np.int32)
        self._shape = shape

    def matrix(self, values: Array, dense: bool) -> Any:
        if dense:
            matrix = np.zeros(self._shape)
            matrix[self._rows, self._columns] = values[self._sources]
            return matrix
        from scipy.sparse import csr_array

        return csr_array(
            (values[self._sources], self._columns.copy(), self._starts.copy()), shape=self._shape
        )


class ArrayProblem:
    """Minimise f(x) with lower <= x <= upper and constraint_lower <= constraints(x) <= constraint_upper.

    Absent bounds are infinite, and x0 may lie outside the others. `offers` names the methods that this
    problem has. Threads may call them at the same time.
    """

    def __init__(self, evaluator: _core.Evaluator) -> None:
        self._evaluator = evaluator
        shape = evaluator.shape
        self.x0: Array = shape.start
        self.lower: Array = shape.lower
        self.upper: Array = shape.upper
        self.constraint_lower: Array = shape.constraint_lower
        self.constraint_upper: Array = shape.constraint_upper
        self.n: int = self.x0.size
        self.m: int = self.constraint_lower.size
        self.residual_count: int = shape.residuals
        offered = {
            "f": True,
            "constraints": True,
            "residuals": shape.residuals > 0,
            "gradient": shape.has_gradient,
            "jacobian": shape.has_jacobian,
            "hessian": shape.has_hessian,
        }
        self.offers: list[str] = [name for name in offered if offered[name]]

    @property
    def bounds(self) -> Optional[list[tuple[float, float]]]:
        """The pairs (lower, upper) that SciPy takes, or None if there are no bounds."""
        if np.isfinite(self.lower).any() or np.isfinite(self.upper).any():
            return list(zip(self.lower.tolist(), self.upper.tolist()))
        return None

    def f(self, x: ArrayLike) -> float:
        """The objective."""
        return self._evaluator.objective(x)

    def f_batch(self, points: ArrayLike) -> Array:
        """The objective at each row. A run counts one evaluation a row, and one round."""
        rows = np.ascontiguousarray(points, dtype=float)
        if rows.ndim != 2 or rows.shape[1] != self.n:
            raise ValueError(f"a batch needs a row of length {self.n} a point, not the shape {rows.shape}")
        return self._evaluator.objective_batch(rows.ravel())

    def report(self, x: ArrayLike) -> None:
        """Tells a run which point the solver would return now. It is not counted."""
        self._evaluator.report(x)

    def residuals(self, x: ArrayLike) -> Array:
        """The values whose plain sum of squares is f."""
        return self._evaluator.residuals(x)

    def constraints(self, x: ArrayLike) -> Array:
        """The m values c(x), without the bounds on x."""
        return self._evaluator.constraints(x)

    def gradient(self, x: ArrayLike) -> Array:
        """The objective's gradient."""
        return self._evaluator.gradient(x)

    @overload
    def jacobian(self, x: ArrayLike, *, dense: Literal[False] = False) -> "csr_array": ...

    @overload
    def jacobian(self, x: ArrayLike, *, dense: Literal[True]) -> Array: ...

    def jacobian(self, x: ArrayLike, *, dense: bool = False) -> Any:
        """The constraints' m by n Jacobian. Its stored entries are the same at every x."""
        return self._jacobian_layout.matrix(self._evaluator.jacobian(x), dense)

    @overload
    def hessian(
        self,
        x: ArrayLike,
        multipliers: Optional[ArrayLike] = None,
        objective_weight: float = 1.0,
        *,
        dense: Literal[False] = False,
    ) -> "csr_array": ...

    @overload
    def hessian(
        self,
        x: ArrayLike,
        multipliers: Optional[ArrayLike] = None,
        objective_weight: float = 1.0,
        *,
        dense: Literal[True],
    ) -> Array: ...

    def hessian(
        self,
        x: ArrayLike,
        multipliers: Optional[ArrayLike] = None,
        objective_weight: float = 1.0,
        *,
        dense: bool = False,
    ) -> Any:
        """The Hessian of objective_weight * f + multipliers . constraints, with both triangles."""
        weights = np.zeros(self.m) if multipliers is None else multipliers
        return self._hessian_layout.matrix(
            self._evaluator.hessian(x, float(objective_weight), weights), dense
        )

    def hessian_product(
        self,
        x: ArrayLike,
        v: ArrayLike,
        multipliers: Optional[ArrayLike] = None,
        objective_weight: float = 1.0,
    ) -> Array:
        """That Hessian times v."""
        weights = np.zeros(self.m) if multipliers is None else multipliers
        return self._evaluator.hessian_product(x, float(objective_weight), weights, v)

    @functools.cached_property
    def _jacobian_layout(self) -> _Layout:
        return _Layout(self._evaluator.jacobian_pattern(), (self.m, self.n), symmetric=False)

    @functools.cached_property
    def _hessian_layout(self) -> _Layout:
        return _Layout(self._evaluator.hessian_pattern(), (self.n, self.n), symmetric=True)


class RunProblem(ArrayProblem):
    """What `benchmark` hands a solver. It has no name and no best value, and each call is counted.

    After `budget` calls of f or the residuals, the next raises BudgetSpent. A value that is not finite
    arrives as NaN. `settings` holds what followed the solver's name, and `seed` is for its random choices.
    """

    def __init__(self, evaluator: _core.Evaluator, budget: int, seed: int, settings: dict[str, Any]) -> None:
        super().__init__(evaluator)
        self.budget = budget
        self.seed = seed
        self.settings = settings

    def __deepcopy__(self, memo: Any) -> "RunProblem":
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "a run's problem cannot be sent to another process, where its evaluations cannot be "
            "counted; use threads"
        )


class NamedProblem(ArrayProblem):
    """A problem with what is known of it: `f_best` is the best known value, or None."""

    def __init__(
        self,
        evaluator: _core.Evaluator,
        name: str,
        f_best: Optional[float],
        source: str,
        note: str = "",
        definition: Optional[Definition] = None,
        recipe: Any = None,
    ) -> None:
        super().__init__(evaluator)
        self.name = name
        self.f_best = f_best
        self.source = source
        self.note = note
        self._definition = definition
        self._recipe = recipe or functools.partial(problem, name)

    def __repr__(self) -> str:
        return f"<problem {self.name}: n={self.n}, m={self.m}, offers {', '.join(self.offers)}>"

    def __reduce__(self) -> tuple[Any, tuple[()]]:
        return self._recipe, ()


@overload
def problem(  # type: ignore[misc]  # To the other signature, `feature` could be a size.
    name: Union[Path, NamedProblem],
    /,
    *,
    feature: Union[str, Sequence[str]],
    seed: Optional[int] = None,
    settings: Optional[Mapping[str, Any]] = None,
    budget: Optional[int] = None,
    sif_dir: Path = "",
    prefer_sif: bool = False,
    **sizes: Any,
) -> RunProblem: ...


@overload
def problem(name: Path, /, *, sif_dir: Path = "", prefer_sif: bool = False, **sizes: Any) -> NamedProblem: ...


def problem(
    name: Union[Path, NamedProblem],
    /,
    *,
    feature: Union[str, Sequence[str], None] = None,
    seed: Optional[int] = None,
    settings: Optional[Mapping[str, Any]] = None,
    budget: Optional[int] = None,
    sif_dir: Path = "",
    prefer_sif: bool = False,
    **sizes: Any,
) -> ArrayProblem:
    """Opens a built-in problem, a SIF file or an AMPL .nl file, by any id that the command takes.

    Other keywords are sizes and a SIF file's parameters: `problem("HAGER2", N=500)` is
    `problem("HAGER2:N=500")`. A bare name is also looked for in `sif_dir`, by default $MASTSIF; with
    `prefer_sif`, there first.

    Given any of `feature`, `seed`, `settings` and `budget`, it returns what `benchmark` would hand a solver
    with those `settings`, so that you can debug the solver in place. `name` may then be a problem that
    `define` made.
    """
    definition = name._definition if isinstance(name, NamedProblem) else None
    text = name.name if isinstance(name, NamedProblem) else os.path.expanduser(name)
    where = (with_settings(text, sizes), os.path.expanduser(sif_dir), prefer_sif)
    if definition is None and all(given is None for given in (feature, seed, settings, budget)):
        evaluator, facts = _core.load_problem(*where)
        return NamedProblem(evaluator, **facts)
    features = [feature] if isinstance(feature, str) else list(feature or ())
    evaluator, evaluations = _core.rehearse(*where, definition, features, seed or 0, budget)
    return RunProblem(evaluator, evaluations, seed or 0, dict(settings or {}))


def define(
    name: str,
    f: Optional[Function] = None,
    x0: Optional[ArrayLike] = None,
    *,
    bounds: Any = None,
    constraints: Any = (),
    residuals: Optional[Function] = None,
    gradient: Optional[Function] = None,
    hessian: Optional[Function] = None,
    f_best: Optional[float] = None,
    source: str = "",
    true_f: Optional[Function] = None,
    true_residuals: Optional[Function] = None,
    true_constraints: Any = None,
) -> NamedProblem:
    """Makes a problem for `benchmark` of your own functions.

    Give `f`, or the `residuals` whose plain sum of squares it is. `bounds` and `constraints` are as in
    scipy.optimize.minimize, and `hessian` is f's. Only the derivatives that you give are offered. The
    residuals and the constraints are called once here, to learn their number.

    If your functions are random, give their noise-free counterparts too. Runs are judged by those, and no
    solver sees them. `true_constraints` may be one function that returns all the constraints' values.
    """
    if x0 is None or (f is None) == (residuals is None):
        raise TypeError("define needs x0, and either f or residuals")
    parts: dict[str, Any] = dict(
        f=f,
        x0=x0,
        bounds=bounds,
        constraints=constraints,
        residuals=residuals,
        gradient=gradient,
        hessian=hessian,
    )
    definition = make_definition(**parts)
    if any(part is not None for part in (true_f, true_residuals, true_constraints)):
        definition = with_truth(definition, true_f, true_residuals, true_constraints)
        parts.update(true_f=true_f, true_residuals=true_residuals, true_constraints=true_constraints)
    best = None if f_best is None else float(f_best)
    return NamedProblem(
        _core.define_problem(definition),
        name,
        best,
        source,
        definition=definition,
        recipe=functools.partial(define, name, **parts, f_best=best, source=source),
    )
