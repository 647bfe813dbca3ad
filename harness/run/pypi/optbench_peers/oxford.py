"""Py-BOBYQA and DFO-LS, which are called alike."""

from typing import Any, Callable

import numpy as np

from .run import Array, Ending, Run, status_of

STATUSES = {0: "converged", 1: "budget", -1: "error"}


def solve(run: Run, library_solve: Callable[..., Any], function: Callable[..., Any],
          units: Array = 1.0) -> Ending:
    """The library's variables are x / units."""
    def point_of(y: Array) -> Array:
        return np.clip(y * units, run.lower, run.upper)  # Rounding must not leave the bounds.

    np.random.seed(run.seed)  # Both draw their random directions from it.
    # A dotted setting, such as restarts.use_restarts, is one of the library's `user_params`.
    parameters = {key: run.settings.pop(key) for key in list(run.settings) if "." in key}
    options = run.options(objfun_has_noise=run.settings.pop("noisy"), rhobeg=run.radius,
                          rhoend=run.tolerance * run.radius, do_logging=False)
    if "nsamples" in options:
        samples = options["nsamples"]
        if type(samples) is not int or samples < 1:
            raise ValueError(f"nsamples must be a whole number from 1, not {samples}")
        options["nsamples"] = lambda *state: samples
    run.remembers = not (options["objfun_has_noise"] or "nsamples" in options)
    # Where each call counts, the library knows when the budget ends, and returns its own choice.
    options.setdefault("maxfun", 2 * run.budget if run.remembers else run.budget)
    result = library_solve(lambda y: function(point_of(y)), run.x0 / units, user_params=parameters,
                           bounds=(run.lower / units, run.upper / units) if run.has_bounds else None,
                           **options)
    x = None if result.x is None else point_of(result.x)
    return x, status_of(result.flag, STATUSES), result.msg, None
