# Written by tools/make_signatures.py, from the table of options and the modules' own signatures.

import pathlib
from typing import Any, Iterable, Mapping, Optional, Sequence, Union

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame

from ._benchmark import ProblemChoice, Solver
from ._words import Path, Paths


class Comparison:
    """Whether solver `a` is better than `b`. Print it, or read its figures; a missing one is None."""
    a: str
    b: str
    problems: int
    solved_a: float
    solved_b: float
    solved_both: int
    solved_neither: int
    wins: int
    ties: int
    losses: int
    ratio: Optional[float]
    ratio_lower: Optional[float]
    ratio_upper: Optional[float]
    p_value: float
    favoured: Optional[str]
    verdict: str
    shift: float
    shifted_mean_a: Optional[float]
    shifted_mean_b: Optional[float]
    status_changes: list[tuple[str, int, str, str]]
    regression: Optional[str]

    def __init__(
        self, results: 'Results', a: str, b: str, options: dict[str, Any],
    ) -> None:
        ...

    def figure(
        self, out: Optional[Paths] = None, *, ax: Optional['Axes'] = None,
    ) -> 'Figure':
        """The sorted log ratios of the costs. `out` and `ax` are as in `Results.profile`."""


class Ranking:
    """Many solvers at once. Print it, or read its figures."""
    solvers: 'DataFrame'
    pairs: 'DataFrame'
    friedman_p: float

    def __init__(
        self, results: 'Results', options: dict[str, Any],
    ) -> None:
        ...

    def table(
        self, format: str = 'latex',
    ) -> str:
        """Both tables as text: latex, markdown, table or json."""


class Results:
    """Results folders or cost tables, read anew by each call. Printing it shows the summary.

    A frame that depends on who counts as solved states the choice in `attrs["judged_by"]`.
    """
    JUDGING: tuple[str, ...]
    sources: list[pathlib.Path]

    def __init__(
        self, *sources: Path, **defaults: Any,
    ) -> None:
        ...

    @property
    def folder(
        self,
    ) -> pathlib.Path:
        ...

    def runs(
        self, *, solvers: str | Iterable[str] | None = None, over_repeats: str | None = None,
        label: Mapping[str, object] | str | Iterable[str] | None = None, digits: int | None = None,
        problems: str | Iterable[str] | None = None, min_n: int | None = None, max_n: int | None = None,
        constraints: str | Iterable[str] | None = None, classification: str | Iterable[str] | None = None,
        exclude: str | Iterable[str] | None = None, half: str | None = None, test: str | None = None,
        judge: str | None = None, tau: float | Iterable[float] | None = None,
        feasibility: float | None = None, target: str | None = None, best: Path | None = None,
        metric: str | Iterable[str] | None = None,
    ) -> 'DataFrame':
        """A row a run, with its status, counts and figures, and its point in `x` (None if it has none)."""

    def history(
        self, *, solvers: str | Iterable[str] | None = None,
        label: Mapping[str, object] | str | Iterable[str] | None = None, digits: int | None = None,
        problems: str | Iterable[str] | None = None, min_n: int | None = None, max_n: int | None = None,
        constraints: str | Iterable[str] | None = None, classification: str | Iterable[str] | None = None,
        exclude: str | Iterable[str] | None = None, half: str | None = None, test: str | None = None,
        judge: str | None = None, tau: float | Iterable[float] | None = None,
        feasibility: float | None = None, target: str | None = None, best: Path | None = None,
        metric: str | Iterable[str] | None = None,
    ) -> 'DataFrame':
        """A row for each evaluation that no earlier one of its run matches in both f and violation."""

    def costs(
        self, *, solvers: str | Iterable[str] | None = None, wide: bool = False,
        over_repeats: str | None = None, label: Mapping[str, object] | str | Iterable[str] | None = None,
        digits: int | None = None, problems: str | Iterable[str] | None = None, min_n: int | None = None,
        max_n: int | None = None, constraints: str | Iterable[str] | None = None,
        classification: str | Iterable[str] | None = None, exclude: str | Iterable[str] | None = None,
        half: str | None = None, test: str | None = None, judge: str | None = None,
        tau: float | Iterable[float] | None = None, feasibility: float | None = None,
        target: str | None = None, best: Path | None = None, metric: str | Iterable[str] | None = None,
    ) -> 'DataFrame':
        """What each run had spent when it solved its problem, or NaN. `wide=True` gives a column a solver."""

    def summary(
        self, *, solvers: str | Iterable[str] | None = None,
        label: Mapping[str, object] | str | Iterable[str] | None = None, digits: int | None = None,
        problems: str | Iterable[str] | None = None, min_n: int | None = None, max_n: int | None = None,
        constraints: str | Iterable[str] | None = None, classification: str | Iterable[str] | None = None,
        exclude: str | Iterable[str] | None = None, half: str | None = None, test: str | None = None,
        judge: str | None = None, tau: float | Iterable[float] | None = None,
        feasibility: float | None = None, target: str | None = None, best: Path | None = None,
        metric: str | Iterable[str] | None = None,
    ) -> 'DataFrame':
        """A row a solver: how many problems it solved, how many at the least cost, and its totals."""

    def shares(
        self, *, solvers: str | Iterable[str] | None = None, wide: bool = False,
        within: float | Iterable[float] | None = None,
        label: Mapping[str, object] | str | Iterable[str] | None = None, digits: int | None = None,
        problems: str | Iterable[str] | None = None, min_n: int | None = None, max_n: int | None = None,
        constraints: str | Iterable[str] | None = None, classification: str | Iterable[str] | None = None,
        exclude: str | Iterable[str] | None = None, half: str | None = None, test: str | None = None,
        judge: str | None = None, tau: float | Iterable[float] | None = None,
        feasibility: float | None = None, target: str | None = None, best: Path | None = None,
        metric: str | Iterable[str] | None = None,
    ) -> 'DataFrame':
        """The share of the problems that each solver solves, for each `tau`, `within` K(n+1) evaluations."""

    def provenance(
        self,
    ) -> 'DataFrame':
        """A row for each call that made runs."""

    def table(
        self, what: str = 'costs', format: str = 'latex', *, solvers: str | Iterable[str] | None = None,
        wide: bool = False, over_repeats: str | None = None, within: float | Iterable[float] | None = None,
        label: Mapping[str, object] | str | Iterable[str] | None = None, math: bool = False,
        digits: int | None = None, width: float | None = None, problems: str | Iterable[str] | None = None,
        min_n: int | None = None, max_n: int | None = None, constraints: str | Iterable[str] | None = None,
        classification: str | Iterable[str] | None = None, exclude: str | Iterable[str] | None = None,
        half: str | None = None, test: str | None = None, judge: str | None = None,
        tau: float | Iterable[float] | None = None, feasibility: float | None = None,
        target: str | None = None, best: Path | None = None, metric: str | Iterable[str] | None = None,
    ) -> str:
        """One of the tables above as text: latex, markdown, table, csv or json."""

    def compare(
        self, a: str, b: str, *, out: Optional[Paths] = None, fail_if_worse: bool = False,
        seed: int | None = None, title: str | None = None, no_title: bool = False,
        label: Mapping[str, object] | str | Iterable[str] | None = None,
        colour: Mapping[str, object] | str | Iterable[str] | None = None, math: bool = False,
        legend: str | None = None, size: str | tuple[float, float] | None = None,
        x_label: str | None = None, problems: str | Iterable[str] | None = None, min_n: int | None = None,
        max_n: int | None = None, constraints: str | Iterable[str] | None = None,
        classification: str | Iterable[str] | None = None, exclude: str | Iterable[str] | None = None,
        half: str | None = None, test: str | None = None, judge: str | None = None,
        tau: float | Iterable[float] | None = None, feasibility: float | None = None,
        target: str | None = None, best: Path | None = None, metric: str | Iterable[str] | None = None,
        floor: float | None = None, ceiling: float | None = None, draw: float | None = None,
        shift: float | None = None, cost: str | None = None, status: str | None = None,
        success: str | Iterable[str] | None = None, problem_column: str | Iterable[str] | None = None,
        solver_column: str | Iterable[str] | None = None,
        where: Mapping[str, object] | str | Iterable[str] | None = None,
        summary_rows: str | Iterable[str] | None = None, sheet: str | None = None,
    ) -> Comparison:
        """Says whether solver `a` is better than `b`, by how much and how surely. `out` takes its figure.

        With `fail_if_worse`, a regression raises AssertionError.
        """

    def rank(
        self, *, solvers: str | Iterable[str] | None = None,
        label: Mapping[str, object] | str | Iterable[str] | None = None, math: bool = False,
        digits: int | None = None, width: float | None = None, problems: str | Iterable[str] | None = None,
        min_n: int | None = None, max_n: int | None = None, constraints: str | Iterable[str] | None = None,
        classification: str | Iterable[str] | None = None, exclude: str | Iterable[str] | None = None,
        half: str | None = None, test: str | None = None, judge: str | None = None,
        tau: float | Iterable[float] | None = None, feasibility: float | None = None,
        target: str | None = None, best: Path | None = None, metric: str | Iterable[str] | None = None,
        floor: float | None = None, ceiling: float | None = None, draw: float | None = None,
        cost: str | None = None, status: str | None = None, success: str | Iterable[str] | None = None,
        problem_column: str | Iterable[str] | None = None, solver_column: str | Iterable[str] | None = None,
        where: Mapping[str, object] | str | Iterable[str] | None = None,
        summary_rows: str | Iterable[str] | None = None, sheet: str | None = None,
    ) -> Ranking:
        """Gives mean ranks, scores by area, Friedman's test, and pairwise tests with Holm's correction."""

    def profile(
        self, kind: str = 'performance', *, out: Optional[Paths] = None,
        ax: Union['Axes', Sequence['Axes'], None] = None, solvers: str | Iterable[str] | None = None,
        band: str | None = None, panels: str | None = None, virtual_best: bool = False,
        scale: str | None = None, x_max: float | None = None, title: str | None = None,
        no_title: bool = False, label: Mapping[str, object] | str | Iterable[str] | None = None,
        colour: Mapping[str, object] | str | Iterable[str] | None = None, math: bool = False,
        legend: str | None = None, size: str | tuple[float, float] | None = None,
        x_label: str | None = None, problems: str | Iterable[str] | None = None, min_n: int | None = None,
        max_n: int | None = None, constraints: str | Iterable[str] | None = None,
        classification: str | Iterable[str] | None = None, exclude: str | Iterable[str] | None = None,
        half: str | None = None, test: str | None = None, judge: str | None = None,
        tau: float | Iterable[float] | None = None, feasibility: float | None = None,
        target: str | None = None, best: Path | None = None, metric: str | Iterable[str] | None = None,
        floor: float | None = None, ceiling: float | None = None, draw: float | None = None,
        shift: float | None = None, cost: str | None = None, status: str | None = None,
        success: str | Iterable[str] | None = None, problem_column: str | Iterable[str] | None = None,
        solver_column: str | Iterable[str] | None = None,
        where: Mapping[str, object] | str | Iterable[str] | None = None,
        summary_rows: str | Iterable[str] | None = None, sheet: str | None = None,
    ) -> 'Figure':
        """Draws a profile as a matplotlib figure, which shows in a notebook and can be restyled and saved.

        `out` names files that end in .pdf, .svg, .png, .tex or .csv. `ax` takes your own axes, one a panel.
        """

    def report(
        self, out: Optional[Path] = None, *, solvers: str | Iterable[str] | None = None,
        title: str | None = None, problems: str | Iterable[str] | None = None, min_n: int | None = None,
        max_n: int | None = None, constraints: str | Iterable[str] | None = None,
        classification: str | Iterable[str] | None = None, exclude: str | Iterable[str] | None = None,
        half: str | None = None, test: str | None = None, judge: str | None = None,
        tau: float | Iterable[float] | None = None, feasibility: float | None = None,
        target: str | None = None, best: Path | None = None, metric: str | Iterable[str] | None = None,
    ) -> pathlib.Path:
        """Writes one web page with the ranking, profiles, runs and failures, and returns its path."""

    def archive(
        self, out: Path, *, add: Paths | None = None, test: str | None = None, judge: str | None = None,
        tau: float | Iterable[float] | None = None, feasibility: float | None = None,
        target: str | None = None, best: Path | None = None, metric: str | Iterable[str] | None = None,
    ) -> None:
        """Puts the results, with the code and the problems that made them, into one .zip file for `verify`.

        The script that is running is added, since it makes the tables and figures.
        """


def open(
    *sources: Path, solvers: str | Iterable[str] | None = None, band: str | None = None,
    panels: str | None = None, virtual_best: bool = False, scale: str | None = None,
    x_max: float | None = None, title: str | None = None, no_title: bool = False,
    label: Mapping[str, object] | str | Iterable[str] | None = None,
    colour: Mapping[str, object] | str | Iterable[str] | None = None, math: bool = False,
    legend: str | None = None, size: str | tuple[float, float] | None = None,
    x_label: str | None = None, problems: str | Iterable[str] | None = None, min_n: int | None = None,
    max_n: int | None = None, constraints: str | Iterable[str] | None = None,
    classification: str | Iterable[str] | None = None, exclude: str | Iterable[str] | None = None,
    half: str | None = None, test: str | None = None, judge: str | None = None,
    tau: float | Iterable[float] | None = None, feasibility: float | None = None,
    target: str | None = None, best: Path | None = None, metric: str | Iterable[str] | None = None,
    floor: float | None = None, ceiling: float | None = None, draw: float | None = None,
    shift: float | None = None, cost: str | None = None, status: str | None = None,
    success: str | Iterable[str] | None = None, problem_column: str | Iterable[str] | None = None,
    solver_column: str | Iterable[str] | None = None,
    where: Mapping[str, object] | str | Iterable[str] | None = None,
    summary_rows: str | Iterable[str] | None = None, sheet: str | None = None,
) -> Results:
    """Opens results folders, which join. For `profile` and `compare`, cost tables do too.

    The keywords, such as `tau`, become the defaults of the methods that have them.
    """


def verify(
    file: Path, *, out: Path | None = None, jobs: int | None = None, max_size: int | None = None,
) -> None:
    """Runs an archive's code again, so give it only one that you trust.

    Raises AssertionError, which lists them, if counts differ or something is missing.
    """


def list_problems(
    problems: Optional[Paths] = None, *, resize: float | Iterable[float] | None = None,
    sif_dir: Path | None = None, prefer_sif: bool = False, min_n: int | None = None,
    max_n: int | None = None, constraints: str | Iterable[str] | None = None,
    classification: str | Iterable[str] | None = None, exclude: str | Iterable[str] | None = None,
    half: str | None = None,
) -> 'DataFrame':
    """Describes the built-in problems, or those named. Keywords such as `max_n` narrow the choice."""


def list_solvers(
    name: Optional[str] = None,
) -> 'DataFrame':
    """Describes the built-in solvers, or the settings of one."""


def benchmark(
    solvers: Union[Solver, Iterable[Solver], Mapping[str, Solver]] = (),
    problems: Union[ProblemChoice, Iterable[ProblemChoice]] = (), *, out: Optional[Path] = None,
    start: Optional[str] = None, resize: float | Iterable[float] | None = None,
    min_n: int | None = None, max_n: int | None = None, constraints: str | Iterable[str] | None = None,
    classification: str | Iterable[str] | None = None, exclude: str | Iterable[str] | None = None,
    half: str | None = None, sif_dir: Path | None = None, prefer_sif: bool = False,
    budget: int | None = None, timeout: float | None = None, cpu_limit: float | None = None,
    memory: int | None = None, feature: str | Iterable[str] | None = None, seed: int | None = None,
    external: Mapping[str, object] | str | Iterable[str] | None = None,
    ampl: Mapping[str, object] | str | Iterable[str] | None = None, repeats: int | None = None,
    deterministic: str | Iterable[str] | None = None, jobs: int | None = None,
    redo: str | Iterable[str] | None = None, redo_status: str | Iterable[str] | None = None,
    shard: str | None = None, slurm: int | None = None, partition: str | None = None,
    time: str | None = None, account: str | None = None, definitions: Path | None = None,
    config: Path | None = None, test: str | None = None, judge: str | None = None,
    tau: float | Iterable[float] | None = None, feasibility: float | None = None,
    target: str | None = None, best: Path | None = None, metric: str | Iterable[str] | None = None,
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
