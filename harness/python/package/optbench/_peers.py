"""Runs the peers from PyPI in the campaign's own forks, as any function is run. binding/host.cpp calls it."""

import contextlib
import importlib
import json
import os
import queue
import sys
import threading
from typing import Any, Callable, Iterator, NoReturn

import numpy as np

from . import _core, client
from ._problems import RunProblem

# Fortran keeps its arrays there.
_STACK_BYTES = 256 << 20


class _PeerProblem(RunProblem):
    """Answers an adapter as the one-file client's problem does."""

    def _evaluate(self, quantity: str, x: Any, objective_weight: float = 1, multipliers: Any = None) -> Any:
        if quantity == "jacobian":
            return np.column_stack([*self._pattern("jacobian"), self._evaluator.jacobian(x)])
        if quantity == "hessian":
            values = self._evaluator.hessian(x, objective_weight, multipliers)
            return np.column_stack([*self._pattern("hessian"), values])
        return getattr(self, quantity)(x)

    def _pattern(self, quantity: str) -> Any:
        patterns = vars(self).setdefault("_patterns", {})
        if quantity not in patterns:
            patterns[quantity] = np.array(getattr(self._evaluator, f"{quantity}_pattern")(), dtype=float)
        return patterns[quantity]


@contextlib.contextmanager
def _importing_for_runs() -> Iterator[None]:
    """With one thread a library, and without the user's folder, where a cma.py may lie."""
    path, variables = sys.path[:], _core.unset_thread_variables()
    script = os.path.dirname(os.path.abspath(getattr(sys.modules["__main__"], "__file__", "none")))
    sys.path[:] = [folder for folder in path if os.path.abspath(folder) not in (os.getcwd(), script)]
    os.environ.update(dict.fromkeys(variables, "1"))
    try:
        yield
    finally:
        sys.path[:] = path
        for name in variables:
            del os.environ[name]


def _adapter(name: str) -> Any:
    module, function = name.split(".")
    return getattr(importlib.import_module(f"optbench_peers.{module}"), function)


def load(adapter: str, importer: str, sources: str) -> bool:
    """Whether this interpreter can run the adapter. If not, its runs go through a pipe."""
    space: dict[str, Any] = {"__name__": "optbench_peers_importer"}
    exec(importer, space)
    space["embed"](json.loads(sources))
    try:
        with _importing_for_runs():
            _adapter(adapter)
    except Exception:  # GALAHAD's library, for one, may need a setting of the loader.
        return False
    return True


def solve(adapter: str, evaluator: _core.Evaluator, budget: int, seed: int, settings: str) -> dict[str, Any]:
    """The library has a thread of its own, which is left waiting: several swallow any exception."""
    problem = _PeerProblem(evaluator, budget, seed, json.loads(settings))
    endings: queue.SimpleQueue[dict[str, Any]] = queue.SimpleQueue()
    run: Callable[..., Any] = sys.modules["optbench_peers.run"].solve

    def end(done: dict[str, Any]) -> NoReturn:
        endings.put(done)
        while True:
            threading.Event().wait()

    def work() -> None:
        done = {"status": "error", "message": "the library called exit"}
        try:
            done = client._attempt(lambda given: run(_adapter(adapter), given, end), problem)
        finally:
            endings.put(done)

    threading.stack_size(_STACK_BYTES)
    threading.Thread(target=work, daemon=True).start()
    return endings.get()
