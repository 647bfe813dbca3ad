"""The tables and figures for a paper, against what pandas and NumPy make of the plain costs."""

import io
import re
from pathlib import Path

import numpy as np
import pandas
import pytest

import optbench

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

LONG = "a-long-name-with-settings_that_nobody_shortened"
SOLVERS = {name: name for name in ("dffarc", "dfarc", "dfarc:points=full", "dffarc-plus", "dfarc-plus")}
PROBLEMS = "MW7,MW8,MW9,MW11,MW13,MW15,MW17"


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return optbench.benchmark(
        {**SOLVERS, LONG: "dffarc:tolerance=1e-2"},
        PROBLEMS,
        budget=20,
        repeats=5,
        feature="noisy:level=1e-2",
        tau=1e-2,
        out=tmp_path_factory.mktemp("study"),
    )


@pytest.fixture
def drawn(study, program):
    """The data of a figure."""
    return lambda *words: pandas.read_csv(io.StringIO(program("profile", study.folder, *words).stdout))


def by_cell(costs):
    return costs.fillna({"cost": np.inf}).groupby(["problem", "solver"]).cost


def test_medians_and_means_over_repeats_come_with_success_rates(study):
    costs = study.costs()
    rates = by_cell(costs).agg(lambda each: np.isfinite(each).mean())
    assert rates.between(0.1, 0.9).any()
    expected = {"median": by_cell(costs).median(), "mean": costs.groupby(["problem", "solver"]).cost.mean()}
    for how, values in expected.items():
        table = study.costs(over_repeats=how).set_index("problem")
        assert len(table) == 7
        for (problem, solver), value in values.replace(np.inf, np.nan).items():
            assert table[solver][problem] == pytest.approx(value, nan_ok=True)
            assert table[f"{solver} solved"][problem] == rates[problem, solver]


def test_measures_stand_side_by_side(study):
    table = study.costs(metric=["nit", "nf", "seconds"], label={"dfarc": "Ours"})
    for metric in "nit", "nf", "seconds":
        assert table[metric].equals(study.costs(metric=metric).cost)
    assert "Ours" in set(table.solver) and "dfarc" not in set(table.solver)
    keys = ["problem", "solver", "seed"]
    whole = study.runs(metric="nf,ng").dropna().merge(study.runs(), on=keys)
    assert len(whole) == table.nf.count() and (whole.nf_x == whole.nf_y).all()
    assert study.runs(label={"dfarc": "Ours"}).x.notna().all()


def test_shares_count_the_runs_within_each_budget(study):
    shares = study.shares(tau=[1e-1, 1e-3], within=[3, 20])
    assert list(shares) == ["solver", "tau", "within", "share"] and len(shares) == 24
    costs = {tau: study.costs(tau=tau) for tau in (1e-1, 1e-3)}
    for row in shares.itertuples():
        own = costs[row.tau][costs[row.tau].solver == row.solver]
        assert row.share == pytest.approx((own.cost <= row.within * (own.n + 1)).mean())
    assert "tau =" not in shares.attrs["judged_by"] and shares.share.nunique() > 5
    rounded = study.shares(tau=[1e-1, 1e-3], within=[3, 20], digits=2)
    assert rounded.share.tolist() == [float(f"{share:.2g}") for share in shares.share]


@pytest.mark.parametrize(
    "what, keywords, cause",
    [
        ("summary", dict(over_repeats="mean"), "go with `costs` and `runs`"),
        ("costs", dict(within=3), "`within` goes with `shares`"),
        ("shares", dict(within=0), "takes positive numbers"),
        ("costs", dict(metric="nf,nx"), "did you mean 'nf'"),
        ("costs", dict(label={"dfarc": "dffarc"}), "would call two solvers 'dffarc'"),
    ],
)
def test_a_table_that_cannot_be_made_is_refused(study, what, keywords, cause):
    with pytest.raises(ValueError, match=cause):
        study.table(what, **keywords)


def test_every_table_fits_the_page_and_loses_no_column(study, typeset):
    label = dict(label={"dfarc": r"DFARC$^+$ & co, $\sigma\le1$"}, math=True)
    measures = study.table("costs", metric="nit,nf,ng,seconds", over_repeats="median", **label)
    assert measures.count(r"\begin{tabular}") > 1 and len(re.findall(r"& +seconds ", measures)) == 6
    assert r"DFARC$^+$ \& co" in measures
    narrow = study.table("costs", over_repeats="mean", width=230)
    typeset(
        measures,
        r"{\setlength{\textwidth}{230pt}\setlength{\columnwidth}{230pt}" + narrow + "}",
        study.table("shares", tau=[1e-1, 1e-3, 1e-5], within=[2, 5, 20], **label),
        *(study.table(what) for what in ("costs", "summary", "provenance")),
        study.table("runs", problems="MW7,MW9"),
    )


def test_a_split_table_is_read_back_as_one(study, program):
    text = study.table("costs", width=200)
    Path("costs.tex").write_text(text)
    assert text.count("The same rows go on") > 1 and "parbox" in text
    assert program("profile", "costs.tex").stdout == program("profile", study.folder, "--tau", 1e-2).stdout
    head, _, tail = text.rpartition("MW9 ")
    Path("costs.tex").write_text(head + "MW10" + tail)
    assert "does not match" in program("profile", "costs.tex", status=2).stderr


def test_an_accuracy_profile_shows_the_share_solved_at_each_tolerance(study, drawn):
    steps = drawn("--kind", "accuracy")
    shares = study.shares(tau=[1e-1, 1e-2, 1e-4, 1e-7])
    for row in shares.itertuples():
        own = steps[(steps.solver == row.solver) & (steps.x <= -np.log10(row.tau) + 1e-9)]
        assert own.fraction.iloc[-1] == pytest.approx(row.share)
    assert study.profile("accuracy").axes[0].get_xlim() == (0, 16)


def test_a_profiles_band_is_of_the_repeats_own_profiles(study, drawn):
    costs = study.costs(solvers="dffarc")
    data = ["--kind", "data", "--tau", 1e-2, "--solvers", "dffarc"]
    for band, edges in ("range", [0, 1]), ("quartiles", [0.25, 0.75]):
        for step in drawn(*data, "--band", band).itertuples():
            fractions = (costs.cost / (costs.n + 1) <= step.x + 1e-9).groupby(costs.seed).mean()
            assert [step.lowest, step.highest] == pytest.approx(np.quantile(fractions, edges))
    assert list(drawn(*data, "--band", "none")) == ["solver", "x", "fraction"]


def test_convergence_with_a_band_is_the_median_of_the_repeats(study, drawn):
    words = ["--kind", "convergence", "--problems", "MW7", "--solvers", "dffarc"]
    runs, median = drawn(*words), drawn(*words, "--band", "quartiles")
    assert (median.lowest < median.highest).any()
    for step in median.itertuples():
        gaps = runs[runs.cost <= step.cost].groupby("seed").gap.min()
        assert [step.lowest, step.gap, step.highest] == pytest.approx(np.quantile(gaps, [0.25, 0.5, 0.75]))
    axes = study.profile("convergence", problems="MW7", band="range").axes[0]
    assert len(axes.patches) == 6 and len(axes.lines) == 7  # With the tolerance.


def test_panels_by_size_and_by_source_share_one_legend(study, drawn):
    by_size = drawn("--panels", "n")
    pandas.testing.assert_frame_equal(
        by_size[by_size.n == 2].drop(columns="n").reset_index(drop=True), drawn("--max-n", 2)
    )
    optbench.benchmark("f-fird,dfarc", PROBLEMS, budget=20, out="smooth")
    both = optbench.open(study.folder, "smooth")
    figure = both.profile(panels="source", solvers="dfarc,dffarc,f-fird", label={"smooth": "$5"}, out="p.csv")
    assert [axes.get_title() for axes in figure.axes] == [study.folder.name, r"\$5"]
    assert [text.get_text() for text in figure.legends[0].get_texts()] == ["dfarc", "dffarc", "f-fird"]
    assert Path("p.csv").read_text().startswith("solver,x,fraction,lowest,highest,source\n")


def test_a_solver_keeps_its_style_beside_other_solvers():
    def styles(names):
        Path("t.csv").write_text(f"problem,{','.join(names)}\np{',1' * len(names)}\n")
        lines = optbench.open("t.csv").profile(solvers=names).axes[0].lines
        return {line.get_label(): (line.get_color(), line.get_marker()) for line in lines}

    first, second = styles(["mine", "newuoa", "bobyqa"]), styles(["cobyla", "bobyqa", "mine"])
    assert (first["mine"], first["bobyqa"]) == (second["mine"], second["bobyqa"])
    assert len({colour for colour, _ in styles([f"s{k}" for k in range(11)]).values()}) == 11
