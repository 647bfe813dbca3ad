"""Usage: python2 bc_dfo.py FOLDER

BC-DFO as an external solver. FOLDER holds its port to Python 2, whose entry is bcdfo.py. The Python client
needs Python 3, so this speaks the protocol itself.
"""

import importlib
import json
import os
import sys
import types

import numpy

MYPY = False
if MYPY:
    from typing import Any  # noqa: F401

# Whatever the program prints goes to the run's log.
OUTGOING = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)

NO_BOUND = 1e20


def ask(message):  # type: (Any) -> Any
    OUTGOING.write(json.dumps(message) + "\n")
    OUTGOING.flush()
    return json.loads(sys.stdin.readline() or "{}")


def row(values, absent):  # type: (Any, float) -> Any
    return numpy.array([[absent if value is None else value for value in values]], dtype=float)


def objective(x):  # type: (Any) -> float
    reply = ask({"evaluate": ["f"], "x": numpy.ravel(x).tolist()})
    if "f" not in reply:
        ask({"done": {"status": "budget"}})
        raise SystemExit(0)
    return float("nan" if reply["f"] is None else reply["f"])


def restore_oldnumeric():  # type: () -> None
    """The program imports a few names from a module that NumPy 1.9 removed."""
    old = types.ModuleType("oldnumeric")
    vars(old).update({name: getattr(numpy, name) for name in numpy.__all__ if name[0] != "_"})
    vars(old).update(Float=float, matrixmultiply=numpy.dot)
    algebra = types.ModuleType("linear_algebra")  # type: Any
    algebra.singular_value_decomposition = lambda matrix: numpy.linalg.svd(matrix, full_matrices=False)
    algebra.Heigenvectors = lambda matrix: (numpy.linalg.eigh(matrix)[0], numpy.linalg.eigh(matrix)[1].T)
    sys.modules.update({"numpy.oldnumeric": old, "numpy.oldnumeric.linear_algebra": algebra})


def main():  # type: () -> None
    restore_oldnumeric()
    sys.path.insert(0, sys.argv[1])
    # Its own Householder QR is written in Python loops, and takes a minute a run at n = 15.
    vars(importlib.import_module("matrixalgebra")).update(qr=lambda a: numpy.linalg.qr(a, mode="complete"))
    bcdfo = importlib.import_module("bcdfo").bcdfo
    start = json.loads(sys.stdin.readline())
    # The settings of the program's own example, but for the budget.
    settings = [
        ("lbounds", row(start["lower"], -NO_BOUND)), ("ubounds", row(start["upper"], NO_BOUND)),
        ("maxeval", start["budget"]), ("maxit", start["budget"]), ("epsilon", 1e-5), ("Deltamin", 1e-8),
        ("whichmodel", 0), ("hardcons", 0), ("noisy", 0), ("shrink_Delta", 1), ("restart", "none"),
        ("method", "BCDFO"), ("localSolver", "CG"), ("geometry_Y0", "simplex"), ("degree_m0", "linear"),
        ("verbosity", "silent"),
    ]  # type: Any
    x, _, _, message, iterations, _ = bcdfo(objective, None, row(start["x0"], 0), *sum(settings, ()))
    status = "converged" if "onverge" in str(message) else "stalled"
    point = numpy.ravel(x).tolist()
    ask({"done": {"x": point, "iterations": int(iterations), "status": status, "message": str(message)}})


if __name__ == "__main__":
    main()
