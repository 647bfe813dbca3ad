"""A campaign from Python."""

import contextlib
import dataclasses
import os
import sys
import tempfile
from typing import Any, Iterable, Mapping, Optional, Union

from . import _core
from ._keywords import takes
from ._launch import passing_folder, run_study
from ._problems import NamedProblem
from ._results import Results
from ._study import SolverFunction, Study
from ._words import Path, as_list, own_command

Solver = Union[str, SolverFunction]
ProblemChoice = Union[Path, NamedProblem]


def _named_solvers(solvers: Any) -> list[tuple[str, Solver]]:
    if isinstance(solvers, Mapping):
        return list(solvers.items())
    pairs = [
        (each if isinstance(each, str) else getattr(each, "__name__", ""), each) for each in as_list(solvers)
    ]
    if any(callable(solver) and not name.isidentifier() for name, solver in pairs):
        raise ValueError('a solver has no name; give the solvers as {"name": function}')
    return pairs


def _read_solvers(solvers: Any) -> tuple[list[str], dict[str, SolverFunction], dict[str, str]]:
    """The names to run, and those among them that stand for a function or for another name."""
    pairs = _named_solvers(solvers)
    functions: dict[str, SolverFunction] = {}
    aliases: dict[str, str] = {}
    meanings: dict[str, Solver] = {}
    for text, solver in pairs:
        if not isinstance(text, str) or not (isinstance(solver, str) or callable(solver)):
            raise TypeError(f"a solver is a name, or a function under a name, not {text!r}: {solver!r}")
        name = text.partition(":")[0].strip()
        meaning = name.lower() if solver == text else solver
        if meanings.setdefault(name.lower(), meaning) != meaning:
            raise ValueError(f"two different solvers are named {name}; names ignore case and settings")
        if solver != text and "," in text:
            raise ValueError(f"a solver's name has no comma, unlike '{text}'")
        if not isinstance(solver, str):
            functions[name] = solver
        elif solver != text:
            aliases[name] = solver
    return [text for text, _ in pairs], functions, aliases


def _read_problems(problems: Any) -> tuple[list[Any], list[NamedProblem]]:
    """The ids to run, and the open problems among them."""
    chosen = as_list(problems)
    for each in chosen:
        if not isinstance(each, (str, os.PathLike, NamedProblem)):
            raise TypeError(
                f"a problem is an id, a path, or what `problem` or `define` returns, not {each!r}"
            )
    given = [each for each in chosen if isinstance(each, NamedProblem)]
    return [each.name if isinstance(each, NamedProblem) else each for each in chosen], list(
        dict.fromkeys(given)
    )


@dataclasses.dataclass(frozen=True)
class Call:
    """A campaign for the process that hosts it to run. It can be pickled."""

    options: dict[str, Any]

    def __call__(self, study: Study) -> None:
        (notes, warnings), failure = _core.host_study(self.options, study, own_command())
        print(*notes, *(f"warning: {warning}" for warning in warnings), sep="\n", file=sys.stderr)
        if failure:
            raise RuntimeError(_core.in_python_words(failure))


@takes("run")
def benchmark(
    solvers: Union[Solver, Iterable[Solver], Mapping[str, Solver]] = (),
    problems: Union[ProblemChoice, Iterable[ProblemChoice]] = (),
    *,
    out: Optional[Path] = None,
    start: Optional[str] = None,
    **options: Any,
) -> Results:
    """Runs every solver on every problem, each run in a child process, as `optbench run` does.

    A solver is a built-in one's name, or a function that takes a RunProblem and returns a point, None, or a
    result like SciPy's. A dict names them. A problem is an id, a set, a file, or one that `define` made.

    `out` is the results folder; the same call resumes it. Without one, the results last as long as the object
    that is returned. The keywords that judge runs, such as `tau`, become the defaults of its methods.

    A function that was edited since its stored runs is never mixed with them: `redo="mine"` sets them aside.

    `start="fork"` runs the campaign in a copy of this process, and "spawn" in a fresh interpreter. By default
    it is a fork, unless a pool or a library such as JAX has started threads.
    """
    names, functions, aliases = _read_solvers(solvers)
    ids, given = _read_problems(problems)
    if out is None and options.get("config"):
        raise ValueError("with `config`, name the results folder in `out`")
    folder = tempfile.mkdtemp(prefix="optbench-") if out is None else os.path.expanduser(out)
    results = Results(folder, **{name: options[name] for name in Results.JUDGING if name in options})
    call = Call({"solvers": names, "problems": ids, "out": folder, **options})
    with passing_folder(folder, results) if out is None else contextlib.nullcontext():
        run_study(call, functions, aliases, given, start=start, for_nodes=bool(options.get("slurm")))
    return results
