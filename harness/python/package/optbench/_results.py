"""Results as frames, comparisons, figures and pages."""

import os
import pathlib
import sys
from typing import TYPE_CHECKING, Any, Optional, Sequence, Union

from . import _core
from ._keywords import notes_after_warning, takes
from ._user_code import is_installed
from ._words import Path, Paths, as_list, own_command

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from pandas import DataFrame

# A default such as `title` serves the methods that have it. Any other is passed on, to be refused.
_READING = {name for operation, names in _core.KEYWORDS.items() if operation != "run" for name in names}


def _frame(columns: list[tuple[str, Any]]) -> "DataFrame":
    import pandas

    # By place, since a solver may have the name of another column.
    frame = pandas.DataFrame({place: values for place, (_, values) in enumerate(columns)})
    frame.columns = [name for name, _ in columns]
    return frame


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
    """The geometric mean of a's cost over b's where both solve; the next two bound it at 95%."""
    ratio_lower: Optional[float]
    ratio_upper: Optional[float]
    p_value: float
    favoured: Optional[str]
    verdict: str
    shift: float
    shifted_mean_a: Optional[float]
    shifted_mean_b: Optional[float]
    status_changes: list[tuple[str, int, str, str]]
    """For each run that ended differently: the problem, the repeat from 0, a's status and b's."""
    regression: Optional[str]
    """Why `fail_if_worse` would fail."""
    _text: str

    def __init__(self, results: "Results", a: str, b: str, options: dict[str, Any]) -> None:
        self._results = results  # A temporary folder lasts as long as they do.
        self._names = [a, b]
        self._options = options
        facts, messages = _core.compare(results.sources, self._names, options, None)
        notes_after_warning(messages)
        vars(self).update(facts)

    def __repr__(self) -> str:
        return self._text.rstrip()

    def figure(self, out: Optional[Paths] = None, *, ax: Optional["Axes"] = None) -> "Figure":
        """The sorted log ratios of the costs. `out` and `ax` are as in `Results.profile`."""
        from ._figures import Painter

        painter = Painter(ax)
        _core.compare(self._results.sources, self._names, {**self._options, "out": out or None}, painter)
        return painter.figure


class Ranking:
    """Many solvers at once. Print it, or read its figures."""

    solvers: "DataFrame"
    """The columns solver, mean_rank and score, with the best mean rank first."""
    pairs: "DataFrame"
    """The columns a, b, p_value and p_holm, where a has the better mean rank."""
    friedman_p: float

    def __init__(self, results: "Results", options: dict[str, Any]) -> None:
        solvers, pairs, self.friedman_p, self._text, messages = _core.rank(results.sources, options)
        notes_after_warning(messages)
        self.solvers, self.pairs = _frame(solvers), _frame(pairs)
        self._results, self._options = results, options

    def table(self, format: str = "latex") -> str:
        """Both tables as text: latex, markdown, table or json."""
        return _core.rank(self._results.sources, {**self._options, "format": format})[3]

    def __repr__(self) -> str:
        return self._text.rstrip()


class Results:
    """Results folders or cost tables, read anew by each call. Printing it shows the summary.

    A frame that depends on who counts as solved states the choice in `attrs["judged_by"]`.
    """

    JUDGING: tuple[str, ...] = tuple(_core.KEYWORDS["judging"])
    sources: list[pathlib.Path]

    def __init__(self, *sources: Path, **defaults: Any) -> None:
        paths = [pathlib.Path(source).expanduser() for source in sources]
        # Several stay as typed, since a solver that two of them hold is called FOLDER/NAME.
        self.sources = paths if len(paths) > 1 else [path.absolute() for path in paths]
        self._defaults = defaults

    @property
    def folder(self) -> pathlib.Path:
        if len(self.sources) != 1:
            raise ValueError("these results have several sources, which `sources` lists")
        return self.sources[0]

    def _options(self, operation: str, given: dict[str, Any]) -> dict[str, Any]:
        own = _core.KEYWORDS[operation]
        kept = {name: value for name, value in self._defaults.items() if name in own or name not in _READING}
        return {**kept, **given}

    def _export(self, what: str, options: dict[str, Any]) -> "DataFrame":
        options = self._options("export", {**options, "format": None})
        columns, messages = _core.table_columns(self.sources, what, options)
        frame = _frame(columns)
        if criterion := notes_after_warning(messages)[0]:
            frame.attrs["judged_by"] = criterion
        return frame

    @takes("export", without="wide within math width")
    def runs(self, **options: Any) -> "DataFrame":
        """A row a run, with its status, counts and figures, and its point in `x` (None if it has none)."""
        table = self._export("runs", options)
        if "status" not in table:  # It sets measures side by side.
            return table
        points = _core.returned_points(self.sources)
        options = self._options("export", options)
        named = self._export("runs", {**options, "label": None}) if options.get("label") else table
        keys = zip(table["problem"], named["solver"], table["seed"].tolist())
        table["x"] = type(table["seed"])([points.get(key, [None])[0] for key in keys], dtype=object)
        return table

    @takes("export", without="wide within over_repeats math width")
    def history(self, **options: Any) -> "DataFrame":
        """A row for each evaluation that no earlier one of its run matches in both f and violation."""
        return self._export("history", options)

    @takes("export", without="within math width")
    def costs(self, **options: Any) -> "DataFrame":
        """What each run had spent when it solved its problem, or NaN. `wide=True` gives a column a solver."""
        return self._export("costs", options)

    @takes("export", without="wide within over_repeats math width")
    def summary(self, **options: Any) -> "DataFrame":
        """A row a solver: how many problems it solved, how many at the least cost, and its totals."""
        return self._export("summary", options)

    @takes("export", without="over_repeats math width")
    def shares(self, **options: Any) -> "DataFrame":
        """The share of the problems that each solver solves, for each `tau`, `within` K(n+1) evaluations."""
        return self._export("shares", options)

    def provenance(self) -> "DataFrame":
        """A row for each call that made runs."""
        return self._export("provenance", {})

    @takes("export")
    def table(self, what: str = "costs", format: str = "latex", **options: Any) -> str:
        """One of the tables above as text: latex, markdown, table, csv or json."""
        options = self._options("export", {**options, "format": format})
        text, messages = _core.table_text(self.sources, what, options)
        notes_after_warning(messages)
        return text

    @takes("compare")
    def compare(self, a: str, b: str, *, out: Optional[Paths] = None, **options: Any) -> Comparison:
        """Says whether solver `a` is better than `b`, by how much and how surely. `out` takes its figure.

        With `fail_if_worse`, a regression raises AssertionError.
        """
        options = self._options("compare", options)
        comparison = Comparison(self, a, b, options)
        if out:
            comparison.figure(out)
        if options.get("fail_if_worse") and comparison.regression:
            raise AssertionError(comparison.regression)
        return comparison

    @takes("rank")
    def rank(self, **options: Any) -> Ranking:
        """Gives mean ranks, scores by area, Friedman's test, and pairwise tests with Holm's correction."""
        return Ranking(self, self._options("rank", {**options, "format": None}))

    @takes("profile")
    def profile(
        self,
        kind: str = "performance",
        *,
        out: Optional[Paths] = None,
        ax: Union["Axes", Sequence["Axes"], None] = None,
        **options: Any,
    ) -> "Figure":
        """Draws a profile as a matplotlib figure, which shows in a notebook and can be restyled and saved.

        `out` names files that end in .pdf, .svg, .png, .tex or .csv. `ax` takes your own axes, one a panel.
        """
        from ._figures import Painter

        painter = Painter(ax)
        options = self._options("profile", {**options, "kind": kind, "out": out or None})
        print(*notes_after_warning(_core.profile(self.sources, options, painter)), sep="\n", file=sys.stderr)
        return painter.figure

    @takes("report")
    def report(self, out: Optional[Path] = None, **options: Any) -> pathlib.Path:
        """Writes one web page with the ranking, profiles, runs and failures, and returns its path."""
        page, messages = _core.report(self.sources, self._options("report", {**options, "out": out}))
        notes_after_warning(messages)
        return pathlib.Path(os.fsdecode(page))

    @takes("archive")
    def archive(self, out: Path, **options: Any) -> None:
        """Puts the results, with the code and the problems that made them, into one .zip file for `verify`.

        The script that is running is added, since it makes the tables and figures.
        """
        script = getattr(sys.modules["__main__"], "__file__", None) or ""
        added = as_list(options.get("add") or [])
        if os.path.isfile(script) and not is_installed(script):
            added.append(os.path.relpath(script))
        options = self._options("archive", {**options, "out": out, "add": added})
        notes_after_warning(_core.archive(self.sources, options))

    def __repr__(self) -> str:
        if len(self.sources) != 1 or not self.folder.is_dir():
            return f"<results in {', '.join(map(str, self.sources))}>"
        return self.table("summary", "table").rstrip()


@takes("profile", without="kind out")
def open(*sources: Path, **defaults: Any) -> Results:
    """Opens results folders, which join. For `profile` and `compare`, cost tables do too.

    The keywords, such as `tau`, become the defaults of the methods that have them.
    """
    if not sources:
        raise TypeError("open needs a results folder")
    results = Results(*sources, **defaults)
    for source in results.sources:
        if source.is_dir():
            _core.table_text([source], "provenance", {})
        else:
            source.stat()
    return results


@takes("verify")
def verify(file: Path, **options: Any) -> None:
    """Runs an archive's code again, so give it only one that you trust.

    Raises AssertionError, which lists them, if counts differ or something is missing.
    """

    def announce(line: str) -> None:
        print(line, file=sys.stderr, flush=True)

    passes, differences, messages = _core.verify(os.path.expanduser(file), options, own_command(), announce)
    (verdict,) = notes_after_warning(messages)
    if not passes:
        raise AssertionError(f"{verdict}\n{differences}".rstrip())
    announce(verdict)


@takes("list")
def list_problems(problems: Optional[Paths] = None, **options: Any) -> "DataFrame":
    """Describes the built-in problems, or those named. Keywords such as `max_n` narrow the choice."""
    return _frame(_core.problem_columns({"problems": problems, **options}))


def list_solvers(name: Optional[str] = None) -> "DataFrame":
    """Describes the built-in solvers, or the settings of one."""
    return _frame(_core.solver_columns(name or ""))
