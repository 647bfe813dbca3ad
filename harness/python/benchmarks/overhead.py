"""What the harness adds to a Python solver's run and evaluations.

Each figure is the median of five, in the processor time of all the processes concerned.
"""

import contextlib
import functools
import io
import os
import resource
import statistics
from typing import Any, Callable

import numpy as np
import scipy.optimize

import optbench

CALLS = 200_000
RUNS = 200


def seconds_of(work: Callable[[], Any]) -> float:
    def used() -> float:
        usages = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
        return sum(usage.ru_utime + usage.ru_stime for usage in usages)

    start = used()
    with contextlib.redirect_stderr(io.StringIO()):
        work()
    return used() - start


def show(what: str, unit: str, measure: Callable[[], float]) -> None:
    print(f"{what}: {statistics.median(measure() for _ in range(5)):.3g} {unit}".strip(), flush=True)


def calls_of(f: Callable[[Any], Any], points: Any) -> None:
    for x in points:
        f(x)


def nelder_mead(p: optbench.ArrayProblem) -> Any:
    return scipy.optimize.minimize(p.f, p.x0, method="Nelder-Mead")


def added_to_a_run(solver: Callable[[Any], Any], p: optbench.NamedProblem) -> float:
    def study(runs: int) -> float:
        return seconds_of(lambda: optbench.benchmark({"mine": solver}, p, repeats=runs, jobs=1))

    alone = seconds_of(lambda: [solver(p) for _ in range(RUNS)])
    return 1e3 * (study(RUNS + 1) - study(1) - alone) / RUNS


def bare_forks() -> None:
    for _ in range(RUNS):
        if os.fork() == 0:
            os._exit(0)
        os.wait()


def in_a_run(points: Any, p: optbench.NamedProblem) -> float:
    """An evaluation's whole cost, f's own included."""

    def study(count: int) -> float:
        def solver(run: optbench.RunProblem) -> None:
            calls_of(run.f, points[:count])

        setattr(solver, "optbench_version", 1)  # Digesting the points is no part of an evaluation.
        return seconds_of(lambda: optbench.benchmark(solver, p, budget=CALLS))

    return 1e6 * (study(CALLS) - study(1)) / CALLS


def peer_over_function() -> float:
    """The runs' own `seconds`, for the same calls."""

    def by_hand(p: optbench.RunProblem) -> Any:
        options = {"gtol": 1e-6 / np.sqrt(p.n), "ftol": 0}
        return scipy.optimize.minimize(p.f, p.x0, jac=p.gradient, method="L-BFGS-B", options=options)

    with contextlib.redirect_stderr(io.StringIO()):
        results = optbench.benchmark({"peer": "scipy-l-bfgs-b", "function": by_hand}, "more-wild", jobs=1)
    seconds = results.runs().groupby("solver").seconds.sum()
    return float(seconds["peer"] / seconds["function"])


def main() -> None:
    p = optbench.problem("MGH1")
    show(
        "Added to a run that evaluates once",
        "ms",
        functools.partial(added_to_a_run, lambda run: [run.f(run.x0), 0], p),
    )
    show("Added to a run of SciPy's Nelder-Mead", "ms", functools.partial(added_to_a_run, nelder_mead, p))
    show("For comparison, a bare fork of this process", "ms", lambda: 1e3 * seconds_of(bare_forks) / RUNS)
    show("scipy-l-bfgs-b over the same call as a function", "", peer_over_function)
    # Made only now, since each fork above would pay for their memory.
    same = [p.x0] * CALLS
    falling = list(np.linspace([1, 3], [1, 2], CALLS))
    show("An evaluation in a run", "µs", lambda: in_a_run(same, p))
    show("The same if every value is a new best", "µs", lambda: in_a_run(falling, p))
    show(
        "p.f over scipy.optimize.rosen",
        "",
        lambda: (
            seconds_of(lambda: calls_of(p.f, same))
            / seconds_of(lambda: calls_of(scipy.optimize.rosen, same[::10]))
            / 10
        ),
    )


if __name__ == "__main__":
    main()
