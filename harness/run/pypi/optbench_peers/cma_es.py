"""CMA-ES."""

import sys
import warnings
from typing import Any

from .run import Ending, Run

with warnings.catch_warnings():
    # It would spend seconds on importing Matplotlib, and warns that it cannot.
    warnings.simplefilter("ignore")
    is_hidden = sys.modules.setdefault("matplotlib", None) is None  # type: ignore[arg-type]
    try:
        import cma
    finally:
        if is_hidden:
            del sys.modules["matplotlib"]

# Arguments of cma.fmin2. Any other setting is one of the strategy's options.
ARGUMENTS = ("restarts", "restart_from_best", "incpopsize", "bipop", "noise_handler",
             "noise_change_sigma_exponent", "noise_kappa_exponent")
MOST_SAMPLES = 30  # At one point, as in the library's example of a noisy function.


def solve(run: Run) -> Ending:
    if run.n < 2:
        run.stop("unsupported", "CMA-ES needs two free variables")
    arguments = {key: run.settings.pop(key) for key in ARGUMENTS if key in run.settings}
    if run.settings.pop("noisy"):
        arguments.setdefault("noise_handler", cma.NoiseHandler(run.n, maxevals=[1, 1, MOST_SAMPLES]))
    is_noisy = bool(arguments.get("noise_handler"))
    run.remembers = not is_noisy
    strategies: list[Any] = []
    if is_noisy:
        # Under noise the least value is a lucky draw, and the library recommends the mean.
        arguments["callback"] = lambda strategy: run.report(strategy.result.xfavorite)
    run.f(run.x0)  # It never evaluates its start, which may be the best point for a long time.
    options = run.options(bounds=[run.lower, run.upper] if run.has_bounds else [None, None], seed=run.seed,
                          verbose=-10, tolx=run.tolerance * run.radius, maxiter=run.budget, tolfacupx=1e9,
                          eval_final_mean=False)
    _, last = cma.fmin2(run.finite_f, run.x0, run.radius, options, init_callback=strategies.append,
                        **arguments)
    best = min((strategy.result for strategy in strategies), key=lambda result: float(result.fbest))
    reasons = set(last.stop())
    status = "converged" if reasons & {"tolx", "tolfun", "tolfunhist", "ftarget"} else "stalled"
    status = "iterations" if "maxiter" in reasons else "budget" if "maxfevals" in reasons else status
    message = "CMA-ES stopped on " + ", ".join(sorted(reasons))
    iterations = sum(strategy.countiter for strategy in strategies)
    return last.result.xfavorite if is_noisy else best.xbest, status, message, iterations
