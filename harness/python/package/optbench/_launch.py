"""Starts a study in a forked host or a spawned one, whichever is safe."""

import contextlib
import functools
import math
import os
import shutil
import sys
import warnings
import weakref
from typing import Any, Callable, Iterator, Mapping, Optional, Sequence

import numpy as np

from ._forking import fork_hazard
from ._host import run_in_host
from ._parcel import CannotTravel
from ._problems import NamedProblem
from ._study import SolverFunction, Study
from ._user_code import script_names

# SQLite holds no more than a gigabyte in one value.
_MOST_BYTES_FOR_NODES = 900 << 20


class _ForkIsUnsafe(Exception):
    """The modules that the user's functions import have started threads."""


def _call_with(call: Callable[[Study], Any], study: Study) -> None:
    call(study.enter())


def _refuse_changed(problem: NamedProblem) -> None:
    shape = problem._evaluator.shape
    for name in "x0", "lower", "upper", "constraint_lower", "constraint_upper":
        if not np.array_equal(getattr(problem, name), getattr(shape, name.replace("x0", "start")), True):
            raise ValueError(
                f"`{name}` of the problem {problem.name} was changed, which no run would see. Make a problem "
                "of your own instead, as in `optbench.define('mine', p.f, x0, bounds=p.bounds)`"
            )


def run_study(
    call: Callable[[Study], Any],
    functions: Mapping[str, SolverFunction],
    aliases: Mapping[str, str],
    problems: Sequence[NamedProblem],
    *,
    start: Optional[str] = None,
    for_nodes: bool = False,
) -> None:
    """Makes the call in a host. With `for_nodes`, other machines will take the functions from the folder."""
    if start not in (None, "fork", "spawn"):
        raise ValueError(f"`start` is 'fork', 'spawn', or None for whichever is safe, not {start!r}")
    for problem in problems:
        _refuse_changed(problem)
    scripts = script_names()

    def make_study() -> Study:
        study = Study(functions, aliases, problems, scripts)
        if not for_nodes:
            return study
        study.kept_bytes = _MOST_BYTES_FOR_NODES
        return study.packed(_MOST_BYTES_FOR_NODES)

    def in_fork(may_give_up: bool) -> None:
        modules = len(sys.modules)
        study = make_study()
        if may_give_up and len(sys.modules) > modules and (hazard := fork_hazard()) and hazard.is_likely:
            raise _ForkIsUnsafe(hazard)
        _call_with(call, study)

    hazard = fork_hazard() if start is None else None
    if start != "spawn" and hazard is None:
        try:
            return run_in_host(functools.partial(in_fork, start is None), "fork")
        except _ForkIsUnsafe as refusal:
            hazard = refusal.args[0]
    try:
        run_in_host(functools.partial(_call_with, call, make_study().packed(math.inf)), "spawn")
    except CannotTravel as error:
        if hazard is None or for_nodes:
            raise
        if hazard.is_likely:
            raise CannotTravel(
                f"{error}. A fork is unsafe, since {hazard.cause}. Make that object inside the function "
                "or in a module of its own; or, if no run needs those threads, give start='fork'"
            ) from None
        warnings.warn(f"{error}. The runs are forks instead, though {hazard.cause}", stacklevel=3)
        run_in_host(functools.partial(in_fork, False), "fork")


@contextlib.contextmanager
def passing_folder(folder: str, owner: object) -> Iterator[None]:
    """The folder goes with its owner, unless the campaign within fails after it has stored something."""
    removal = weakref.finalize(owner, shutil.rmtree, folder, ignore_errors=True)
    try:
        yield
    except BaseException:
        if any(name.endswith(".sqlite") for _, _, names in os.walk(folder) for name in names):
            removal.detach()
            print(f"The finished runs are kept. To make the rest, add out={folder!r}", file=sys.stderr)
        raise
