"""Paints the harness's figures with matplotlib. binding/drawer.cpp says what a description holds."""

import contextlib
import io
from types import SimpleNamespace
from typing import Any, Iterator, Optional

import matplotlib
import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

_MARKERS = {
    "o": "o",
    "": "o",
    "square": "s",
    "triangle": "^",
    "diamond": "D",
    "x": "x",
    "+": "+",
    "pentagon": "p",
    "asterisk": "*",
}


class ShownFigure(Figure):  # type: ignore[misc]  # The lint has no types of matplotlib.
    """Shows in a notebook even where pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        image = io.BytesIO()
        self.savefig(image, format="png", dpi=120)
        return image.getvalue()


def _line_style(series: SimpleNamespace) -> dict[str, Any]:
    return dict(
        label=series.label,
        color=series.colour,
        linewidth=1.2,
        markersize=5,
        linestyle=(0, tuple(series.dashes)) if series.dashes else "solid",
        marker=_MARKERS[series.marker.rstrip("*")],
        fillstyle="full" if series.filled else "none",
    )


def _set_up_axis(axes: Axes, name: str, axis: SimpleNamespace) -> None:
    scale: ticker.Locator
    if axis.log_base:
        getattr(axes, f"set_{name}scale")("log", base=axis.log_base)
        scale = ticker.LogLocator(axis.log_base)
    else:
        scale = ticker.MaxNLocator(
            "auto", steps=[1, 2, 5, 10], integer=all(tick % 1 == 0 for tick in axis.ticks)
        )
    drawn = getattr(axes, f"{name}axis")
    drawn.set_major_locator(scale)
    drawn.set_minor_locator(ticker.NullLocator())
    if axis.log_base == 2 and axis.limits[1] < 1e4:
        drawn.set_major_formatter("{x:g}")
    axes.set(**{f"{name}lim": axis.limits})


def _paint(axes: Axes, figure: SimpleNamespace, panel: SimpleNamespace) -> dict[int, Any]:
    """Returns the line of each series that has one."""
    _set_up_axis(axes, "x", figure.x)
    _set_up_axis(axes, "y", figure.y)
    axes.set_title(panel.heading, fontsize=figure.em)
    axes.tick_params(labelsize=figure.em)
    axes.grid(color="#e0e0e0", linewidth=0.5)
    axes.set_axisbelow(True)
    if panel.level is not None:
        axes.axhline(panel.level, color="grey", linewidth=0.8)
    for area in panel.areas:
        if area.outline:
            axes.fill(
                *zip(*area.outline), color=figure.series[area.series].colour, alpha=area.opacity, linewidth=0
            )
    lines = {}
    for curve in panel.curves:
        # Markers lie on the curve, so one line holds both, and is restyled as one.
        points = [*curve.steps, *curve.markers]
        order = np.argsort([x for x, _ in points], kind="stable")
        x, y = np.array(points).reshape(-1, 2)[order].T
        (lines[curve.series],) = axes.plot(
            x,
            y,
            drawstyle="steps-post",
            **_line_style(figure.series[curve.series]),
            markevery=[i for i, k in enumerate(order) if k >= len(curve.steps)],
        )
    return lines


def _add_legend(figure: SimpleNamespace, lines: dict[int, Any], axes: Axes, page: Optional[Figure]) -> None:
    """On the page, if that is ours and the legend is to stand outside the axes."""
    if figure.legend == "none":
        return
    samples = [
        Patch(color=series.colour, alpha=series.opacity, linewidth=0)
        if series.opacity is not None
        else lines.get(i) or Line2D([], [], **_line_style(series))
        for i, series in enumerate(figure.series)
    ]
    labels = [series.label for series in figure.series]
    outside = {"below": "outside lower center", "right": "outside right center"}.get(figure.legend)
    look: dict[str, Any] = dict(fontsize=figure.em, handlelength=3)
    if outside and page:
        page.legend(
            samples, labels, loc=outside, ncols=figure.legend_columns, frameon=False, columnspacing=1, **look
        )
    else:
        axes.legend(samples, labels, loc="best" if outside else figure.legend, **look)


def draw(figure: SimpleNamespace, given_axes: Any = None) -> Figure:
    """On a new figure that pyplot does not manage, or on the given axes."""
    count = len(figure.panels)
    page = None
    if given_axes is None:
        page = ShownFigure(figsize=figure.size, layout="constrained")
        # Panels share their labels, in a subfigure, which keeps those clear of the legend.
        body = page if count == 1 else page.subfigures()
        if count > 1:
            body.supxlabel(figure.x.label, fontsize=figure.em)
            body.supylabel(figure.y.label, fontsize=figure.em)
        rows = -(-count // figure.columns)
        grid = body.subplots(rows, figure.columns, sharex=True, sharey=True, squeeze=False)
        all_axes = list(grid.flat)
        for i in range(count, len(all_axes)):
            all_axes[i - figure.columns].tick_params(labelbottom=True)
            all_axes[i].remove()
    elif len(all_axes := list(np.ravel(given_axes))) != count:
        raise ValueError(f"this figure needs {count} axes in `ax`, not {len(all_axes)}")
    lines = {}
    for axes, panel in zip(all_axes, figure.panels):
        lines.update(_paint(axes, figure, panel))
        if not page or count == 1:
            axes.set_xlabel(figure.x.label, fontsize=figure.em)
            axes.set_ylabel(figure.y.label, fontsize=figure.em)
    if figure.title and page and count > 1:
        page.suptitle(figure.title, fontsize=figure.em, wrap=True)
    elif figure.title:
        all_axes[0].set_title(
            f"{figure.title}\n{all_axes[0].get_title()}".strip(), fontsize=figure.em, wrap=True
        )
    _add_legend(figure, lines, all_axes[0], page)
    drawn_on: Figure = page or all_axes[0].figure
    return drawn_on


@contextlib.contextmanager
def _embedding_bare_fonts() -> Iterator[None]:
    """A PDF places each glyph itself, yet cutting down a font's layout tables takes half its time."""
    from fontTools.subset import Options

    dropped = getattr(Options, "_drop_tables_default", [])
    count = len(dropped)
    dropped += ["GDEF", "GPOS", "GSUB", "MATH", "kern"]
    try:
        yield
    finally:
        del dropped[count:]


def image_of(figure: SimpleNamespace, image_format: str, drawn: Optional[Figure] = None) -> bytes:
    """The same figure gives the same bytes. A PDF has no Type 3 fonts, which publishers refuse."""
    facts: dict[str, dict[str, Any]] = {
        "svg": {"Description": figure.description, "Date": None},
        "pdf": {"Subject": figure.description, "CreationDate": None},
        "png": {"Description": figure.description},
    }
    image = io.BytesIO()
    fonts = _embedding_bare_fonts() if image_format == "pdf" else contextlib.nullcontext()
    with fonts, matplotlib.rc_context({"pdf.fonttype": 42, "svg.hashsalt": "optbench"}):
        (drawn or draw(figure)).savefig(
            image, format=image_format, dpi=figure.dots_an_inch, metadata=facts[image_format]
        )
    return image.getvalue()


class Painter:
    """Gets a figure from the harness: first to paint, then for each image that is to be written."""

    figure: Figure

    def __init__(self, axes: Any = None) -> None:
        self._axes = axes

    def paint(self, description: SimpleNamespace) -> None:
        self.figure = draw(description, self._axes)

    def image(self, description: SimpleNamespace, image_format: str) -> bytes:
        # The caller's axes may have neighbours, which do not belong in the file.
        return image_of(description, image_format, self.figure if self._axes is None else None)
