"""Problems, solvers and whole studies of nonlinear optimization.

    p = optbench.problem("HS71")
    optbench.minimize(fun, x0, bounds=bounds)
    results = optbench.benchmark({"mine": lambda p: my_method(p.f, p.x0), "bobyqa": "bobyqa"}, "more-wild")
    print(results.compare("mine", "bobyqa"))
"""

import importlib
import os
import sys
from typing import Any

from .client import PROTOCOL, BudgetSpent, Matrix, Problem, Unsupported, Vector, serve

# `from optbench import *` gives the one-file client's names, and leaves the built-in `open` alone.
__all__ = ["PROTOCOL", "BudgetSpent", "Matrix", "Problem", "Unsupported", "Vector", "serve"]

# The peers from PyPI are looked for in this environment.
os.environ.setdefault("OPTBENCH_PYTHON", sys.executable)

# The rest is imported when it is first used: a script that calls `serve` starts anew for each run.
_HOMES = {
    "_benchmark": ["benchmark"],
    "_core": ["__version__"],
    "_least_squares": ["least_squares"],
    "_minimize": ["method", "minimize"],
    "_problems": ["ArrayProblem", "NamedProblem", "RunProblem", "define", "problem"],
    "_results": ["Comparison", "Ranking", "Results", "list_problems", "list_solvers", "open", "verify"],
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            globals()[name] = getattr(importlib.import_module(f".{home}", __name__), name)
            return globals()[name]
    raise AttributeError(f"module 'optbench' has no attribute '{name}'")


def __dir__() -> list[str]:
    return sorted([*__all__, *(name for names in _HOMES.values() for name in names)])
