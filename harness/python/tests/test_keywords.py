import inspect
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

import optbench
from optbench import _core

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

HERE = Path(__file__).parents[1]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    return optbench.benchmark("dffarc,dfarc", "MW7,MW9,MW13", budget=30, out=folder)


def test_editors_see_the_keywords_of_the_table():
    made = subprocess.check_output([sys.executable, HERE / "tools/make_signatures.py"], text=True)
    assert made == (HERE / "package/optbench/_signatures.pyi").read_text(), "run: make docs"


@pytest.mark.parametrize(
    "function, name",
    [
        (optbench.benchmark, "run"),
        (optbench.Results.table, "export"),
        (optbench.Results.profile, "profile"),
        (optbench.Results.compare, "compare"),
        (optbench.Results.report, "report"),
        (optbench.list_problems, "list"),
    ],
)
def test_each_flag_is_a_keyword_with_its_help(function, name, program):
    flags = re.findall(r"^  --([a-z-]+)", program(name, "--help").stdout, re.MULTILINE)
    parameters = inspect.signature(function).parameters
    assert len(flags) > 5 and {flag.replace("-", "_") for flag in flags} - {"format"} <= set(parameters)
    assert all(each.kind != each.VAR_KEYWORD for each in parameters.values())
    assert "max_n: keep the problems" in function.__doc__ and " --" not in function.__doc__


def test_the_best_values_given_to_a_study_judge_its_results(program):
    Path("best.txt").write_text("MW7 -1000\n")
    summary = optbench.benchmark("dffarc", "MW7,MW9", best="best.txt", out="study").summary()
    shown = program("export", "study", "summary", "--best", "best.txt", "--format", "json")
    assert summary.solved[0] == json.loads(shown.stdout)[0]["solved"] == 1
    assert optbench.open("study").summary().solved[0] == 2


@pytest.mark.parametrize(
    "keywords, message",
    [
        (dict(max_n=0), "`max_n` takes a whole number from 1"),
        (dict(min_n=5, max_n=3), "min_n=5 is above max_n=3, which"),
        (dict(problems="HS71"), "`problems`: the results have no problem of 'HS71'"),
        (dict(target="best"), 'unknown value of target="best"'),
        (dict(maxn=3), "unknown keyword 'maxn'; did you mean 'max_n'?"),
        (dict(wide="yes"), "`wide` takes True or False"),
        (dict(tau=True), "`tau` needs a value"),
    ],
)
def test_errors_are_in_pythons_words(results, keywords, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        results.costs(**keywords)


def test_so_are_those_of_the_readers_and_warnings():
    Path("t.csv").write_text("problem,A,B\np,1,500\nq,500,2\nr,3,4\n")
    with pytest.warns(UserWarning, match="say ceiling=500"):
        optbench.open("t.csv").compare("A", "B")
    with pytest.raises(ValueError, match="`where` takes COLUMN=VALUE"):
        optbench.open("t.csv").compare("A", "B", where="p")


@pytest.mark.parametrize(
    "message, translated",
    [
        ("--redo mine makes them again", 'redo="mine" makes them again'),
        ("kept; --redo makes them again", "kept; `redo` makes them again"),
        ("; `run --redo 'a b'` sets them aside", '; redo="a b" sets them aside'),
        ("with --feature as-residuals, such", 'with feature="as-residuals", such'),
        ("--prefer-sif needs --sif-dir or MASTSIF", "prefer_sif=True needs `sif_dir` or MASTSIF"),
        ("this command needs --out DIR", "this call needs `out`"),
        ("a table's row '--max-n 3' in a--out, --array=1", None),
        ("join them with `optbench merge a --out a`", None),
        ("--out 'never closed", "`out` 'never closed"),
    ],
)
def test_flags_become_keywords_and_other_text_stays(message, translated):
    assert _core.in_python_words(message) == (translated or message)


def test_a_default_serves_the_methods_that_have_it(results):
    opened = optbench.open(results.folder, title="Ours", solvers="dfarc")
    assert opened.summary().solver.tolist() == ["dfarc"]
    assert opened.profile().axes[0].get_title() == "Ours"
    with pytest.raises(ValueError, match="unknown keyword 'tua'"):
        optbench.open(results.folder, tua=1).summary()


def test_frames_have_the_types_of_their_cells(results):
    runs = results.runs()
    assert (runs.nf.dtype.kind, runs.f.dtype.kind, runs.problem[0]) == ("i", "f", "MW7")
    assert "only max_n=2" in repr(results.compare("dffarc", "dfarc", max_n=2))
    assert all(isinstance(text, str) for text in optbench.list_solvers("dfarc").default)


@pytest.mark.parametrize(
    "title, drawn",
    [
        (r"$\tau\le1$", "τ ≤ 1"),
        (r"\$5 for $10^{-3}$", r"\$5 for 10⁻³"),
        (r"$x_k^2\ge\textrm{a b}$", r"$x_{k}^{\mathrm{2}}$ ≥ a b"),
        (r"A$^+_\mathrm{50\% \#}{}^a$", None),
        (r"$\frac{1}{2}$", r"$\frac{1}{2}$"),
    ],
)
def test_mathematics_that_gnuplot_draws_is_drawn_by_matplotlib(results, title, drawn):
    figure = results.profile(math=True, title=title, out="figure.svg", size=(3, 2.5))
    assert drawn in (None, figure.axes[0].get_title()) and "</svg>" in Path("figure.svg").read_text()


def test_a_regression_fails_a_test_of_the_users():
    Path("t.csv").write_text("problem,new,old\np,-,5\nq,2,2\n")
    table = optbench.open("t.csv")
    with pytest.raises(AssertionError, match=r"new is worse than old: it loses 1 problem \(p\)"):
        table.compare("new", "old", fail_if_worse=True)
    assert table.compare("old", "new", fail_if_worse=True).regression is None
