"""Enter a Python solver into optbench. One file, standard library only.

    import optbench
    from scipy.optimize import minimize

    optbench.serve(lambda p: minimize(p.f, p.x0, method="Powell", bounds=p.bounds))

Then: optbench run --external powell="python3 powell.py" --problems more-wild --out results
"""

import fcntl
import json
import math
import os
import sys
import threading
from typing import IO, Any, Callable, Iterable, NoReturn, Optional, TextIO

PROTOCOL = 1

Vector = list[float]
Matrix = list[Vector]

_STATUSES = ("converged", "budget", "iterations", "stalled", "infeasible", "error", "unsupported")


class BudgetSpent(Exception):
    """No evaluations are left. Let it pass, or catch it to return a point of your choice."""


class Unsupported(Exception):
    """Raise it for a kind of problem that the solver does not take."""


def _numbers(values: Iterable[Optional[float]], absent: float = math.nan) -> Vector:
    return [absent if value is None else float(value) for value in values]


def _for_json(values: Iterable[float]) -> list[Optional[float]]:
    return [number if math.isfinite(number) else None for number in map(float, values)]


class _Channel:
    """The line to the harness. Threads and forked processes take turns on it."""

    def __init__(self, incoming: TextIO, outgoing: TextIO) -> None:
        self._incoming = incoming
        self._outgoing = outgoing
        self._turn = threading.Lock()
        self._between_processes: Optional[IO[bytes]] = None
        os.register_at_fork(before=self._before_fork, after_in_parent=self._turn.release,
                            after_in_child=self._turn.release)

    def __reduce__(self) -> NoReturn:
        raise TypeError("a run's problem cannot be sent to another process; use threads, or let forked "
                        "processes inherit it")

    def _before_fork(self) -> None:
        self._turn.acquire()
        if self._between_processes is None:
            import tempfile
            self._between_processes = tempfile.TemporaryFile()

    def send(self, message: dict[str, Any]) -> None:
        self._outgoing.write(json.dumps(message) + "\n")
        self._outgoing.flush()

    def finish(self, done: dict[str, Any]) -> None:
        with self._turn:
            self.send({"done": done})

    def receive(self) -> dict[str, Any]:
        line = self._incoming.readline()
        if not line:
            raise SystemExit(0)  # The harness has ended the run, and knows why.
        message: dict[str, Any] = json.loads(line)
        return message

    def ask(self, message: dict[str, Any]) -> dict[str, Any]:
        with self._turn:
            if self._between_processes is not None:
                return self._ask_in_turn(message, self._between_processes.fileno())
            self.send(message)
            return self.receive()

    def _ask_in_turn(self, message: dict[str, Any], lock: int) -> dict[str, Any]:
        fcntl.lockf(lock, fcntl.LOCK_EX)
        try:
            # The reply that a killed process left unread must not pass for this one's.
            if os.pread(lock, 1, 0) == b"?":
                raise RuntimeError("another process ended in the middle of an evaluation")
            os.pwrite(lock, b"?", 0)
            self.send(message)
            reply = self.receive()
            os.pwrite(lock, b".", 0)
            return reply
        finally:
            fcntl.lockf(lock, fcntl.LOCK_UN)


class Problem:
    """Minimise f(x) with lower <= x <= upper and constraint_lower <= constraints(x) <= constraint_upper.

    Absent bounds are infinite, and a value that is not finite arrives as NaN. `offers` names the methods
    that this problem has, and `settings` holds what followed the solver's name. Each call is counted.
    """

    def __init__(self, incoming: TextIO, outgoing: TextIO) -> None:
        self._channel = _Channel(incoming, outgoing)
        start = self._channel.receive()
        if start.get("protocol") != PROTOCOL:
            raise SystemExit(f"this client speaks protocol {PROTOCOL}, not {start.get('protocol')}")
        self.n: int = start["n"]
        self.x0 = _numbers(start["x0"])
        self.lower = _numbers(start["lower"], -math.inf)
        self.upper = _numbers(start["upper"], math.inf)
        self.constraint_lower = _numbers(start["constraint_lower"], -math.inf)
        self.constraint_upper = _numbers(start["constraint_upper"], math.inf)
        self.m = len(self.constraint_lower)
        self.residual_count: int = start["residuals"]
        self.budget: int = start["budget"]
        self.seed: int = start["seed"]
        self.offers: list[str] = start["offers"]
        self.settings: dict[str, Any] = start.get("settings", {})

    @property
    def bounds(self) -> Optional[list[tuple[float, float]]]:
        """The pairs (lower, upper) that SciPy takes, or None if there are no bounds."""
        pairs = list(zip(self.lower, self.upper))
        return pairs if any(pair != (-math.inf, math.inf) for pair in pairs) else None

    def f(self, x: Iterable[float]) -> float:
        return _numbers([self._evaluate("f", x)])[0]

    def f_batch(self, points: Iterable[Iterable[float]]) -> Vector:
        """f at each row. It counts as one round."""
        return _numbers(self._ask(evaluate=["f_batch"], points=[_for_json(x) for x in points])["f_batch"])

    def report(self, x: Iterable[float]) -> None:
        """Names the point that the solver would return now. It costs no evaluation."""
        self._ask(report=_for_json(x))

    def residuals(self, x: Iterable[float]) -> Vector:
        return _numbers(self._evaluate("residuals", x))

    def constraints(self, x: Iterable[float]) -> Vector:
        return _numbers(self._evaluate("constraints", x))

    def gradient(self, x: Iterable[float]) -> Vector:
        return _numbers(self._evaluate("gradient", x))

    def jacobian(self, x: Iterable[float]) -> Matrix:
        """The constraints' Jacobian, dense."""
        return self._dense(self._evaluate("jacobian", x), self.m)

    def hessian(self, x: Iterable[float], multipliers: Optional[Iterable[float]] = None,
                objective_weight: float = 1.0) -> Matrix:
        """The Hessian of objective_weight * f + multipliers . constraints, dense."""
        entries = self._evaluate("hessian", x, **self._weights(multipliers, objective_weight))
        return self._dense(entries + [[column, row, value] for row, column, value in entries], self.n)

    def hessian_product(self, x: Iterable[float], v: Iterable[float],
                        multipliers: Optional[Iterable[float]] = None,
                        objective_weight: float = 1.0) -> Vector:
        """That Hessian times v, without the matrix."""
        weights = self._weights(multipliers, objective_weight)
        return _numbers(self._evaluate("hessian_product", x, v=_for_json(v), **weights))

    def _weights(self, multipliers: Optional[Iterable[float]], objective_weight: float) -> dict[str, Any]:
        return {"multipliers": [0.0] * self.m if multipliers is None else _for_json(multipliers),
                "objective_weight": float(objective_weight)}

    def _dense(self, entries: list[list[Any]], rows: int) -> Matrix:
        matrix = [[0.0] * self.n for _ in range(rows)]
        for row, column, value in entries:
            matrix[row][column] = math.nan if value is None else value
        return matrix

    def _evaluate(self, quantity: str, x: Iterable[float], **more: Any) -> Any:
        return self._ask(evaluate=[quantity], x=_for_json(x), **more)[quantity]

    def _ask(self, **request: Any) -> dict[str, Any]:
        reply = self._channel.ask(request)
        if "stop" in reply:
            raise BudgetSpent
        return reply


def _outcome(result: Any) -> dict[str, Any]:
    if result is None:
        return {}
    fields = result if isinstance(result, dict) else getattr(result, "__dict__", {})
    if "x" not in fields:
        return {"x": _for_json(result)}
    succeeded = fields.get("success", True)
    status = fields.get("status")
    if not (isinstance(status, str) and status in _STATUSES):
        status = "converged" if succeeded else "stalled"
    # SciPy's multipliers follow its own order and signs.
    multipliers = None if type(result).__module__.startswith("scipy.") else fields.get("multipliers")
    return {
        "multipliers": None if multipliers is None else _for_json(multipliers),
        "counts": {str(name): float(count) for name, count in dict(fields.get("counts") or {}).items()},
        "x": None if fields["x"] is None else _for_json(fields["x"]),
        "iterations": None if fields.get("nit") is None else int(fields["nit"]),
        "status": status,
        "message": str(fields.get("message") or ""),
    }


def _attempt(solver: Callable[[Any], Any], problem: Any) -> dict[str, Any]:
    """Runs the solver, and says how it ended in the words of the message `done`."""
    try:
        return _outcome(solver(problem))
    except BudgetSpent:
        return {"status": "budget"}
    except Unsupported as reason:
        return {"status": "unsupported", "message": str(reason)}
    except Exception as error:
        import traceback
        sys.stdout.flush()
        traceback.print_exc()
        return {"status": "error", "message": f"{type(error).__name__}: {error}"}


def serve(solver: Callable[[Problem], Any]) -> None:
    """Make one run. `solver` returns a point, None, or a result like SciPy's (x, nit, success, message).

    A dict may also have `status`, `multipliers` with the signs of f + y'c, and `counts` of its own by name.
    """
    if sys.stdin.isatty():
        raise SystemExit(f'start this through: optbench run --external NAME="python3 {sys.argv[0]}" ...')
    # From here on whatever the solver prints, also from C or Fortran, goes to the log and not to the harness.
    print(flush=True)
    outgoing = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    # multiprocessing closes sys.stdin in the processes that it forks.
    problem = Problem(os.fdopen(os.dup(0)), outgoing)
    done = _attempt(solver, problem)
    sys.stdout.flush()
    problem._channel.finish(done)
