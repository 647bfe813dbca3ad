"""The harness's statistics and KKT errors, computed again with SciPy."""

import itertools
import json
import subprocess
import sys

import numpy as np
import pandas
import pytest
from scipy import optimize, stats

import optbench


def random_table(folder, seed, problems, solvers):
    random = np.random.default_rng(seed)
    costs = random.integers(1, 6 + np.arange(solvers), (problems, solvers)).astype(float)
    costs[random.random(costs.shape) < 0.15] = np.inf
    table = pandas.DataFrame(costs, columns=list("abcde"[:solvers]))
    written = table.rename(index="P{}".format).replace(np.inf, np.nan)
    written.to_csv(folder / "costs.csv", index_label="problem")
    return table


def signed_rank_p(a, b):
    with np.errstate(all="ignore"):
        differences = np.sign(a - b) * np.log2(np.maximum(a, b) / np.minimum(a, b))
    differences = np.nan_to_num(differences, posinf=1e3, neginf=-1e3)
    differences = differences[differences != 0]
    if len(differences) > 200:
        return stats.wilcoxon(differences, method="approx").pvalue
    ranks = np.sign(differences) * stats.rankdata(abs(differences))
    return stats.permutation_test([ranks], np.sum, permutation_type="samples", n_resamples=np.inf,
                                  vectorized=True).pvalue


@pytest.mark.parametrize("seed, problems, solvers", [(1, 12, 3), (2, 11, 4), (3, 400, 5), (4, 400, 4)])
def test_rank_equals_scipy_on_tables_with_ties_and_failures(tmp_path, seed, problems, solvers):
    table = random_table(tmp_path, seed, problems, solvers)
    ranking = optbench.open(tmp_path / "costs.csv", ceiling=1e9).rank()
    assert ranking.friedman_p == pytest.approx(stats.friedmanchisquare(*table.T.values).pvalue, rel=1e-9)
    mean_ranks = dict(zip(table, stats.rankdata(table, axis=1).mean(axis=0)))
    assert dict(zip(ranking.solvers.solver, ranking.solvers.mean_rank)) == pytest.approx(mean_ranks)
    pairs = ranking.pairs.sort_values("p_value")
    assert set(map(frozenset, zip(pairs.a, pairs.b))) == set(map(frozenset, itertools.combinations(table, 2)))
    p = np.array([signed_rank_p(table[a].values, table[b].values) for a, b in zip(pairs.a, pairs.b)])
    assert pairs.p_value.values == pytest.approx(p, rel=1e-9)
    holm = np.maximum.accumulate(p * np.arange(len(p), 0, -1)).clip(0, 1)
    assert pairs.p_holm.values == pytest.approx(holm)


def test_the_command_prints_the_same_ranks_as_one_object(tmp_path):
    random_table(tmp_path, 1, 12, 3)
    ranking = optbench.open(tmp_path / "costs.csv", ceiling=1e9).rank()
    words = [sys.executable, "-m", "optbench", "rank", str(tmp_path / "costs.csv"), "--format", "json"]
    assert json.loads(subprocess.run(words, capture_output=True, check=True).stdout) == {
        "friedman_p": ranking.friedman_p,
        "solvers": ranking.solvers.to_dict("records"),
        "pairs": ranking.pairs.to_dict("records"),
    }
    assert "Friedman's test on 12 functions" in repr(ranking)


def least_kkt_error(p, x):
    """A linear program in the multipliers of all sides, and their largest residual t."""
    rows = np.vstack([p.jacobian(x, dense=True), np.eye(p.n)])
    values = np.r_[p.constraints(x), x]
    lower, upper = np.r_[p.constraint_lower, p.lower], np.r_[p.constraint_upper, p.upper]
    slacks = np.where(np.tile(lower == upper, 2), 0, np.r_[values - lower, upper - values]).clip(0)
    sides, slacks = np.vstack([-rows, rows])[np.isfinite(slacks)].T, slacks[np.isfinite(slacks)]
    left, g = np.vstack([sides, -sides, np.diag(slacks)]), p.gradient(x)
    zeros = np.zeros_like(slacks)
    return optimize.linprog(np.r_[zeros, 1], np.c_[left, -np.ones(len(left))], np.r_[-g, g, zeros]).fun


def test_the_kkt_error_is_near_the_least_that_any_multipliers_give():
    def lie(p):
        p.f(p.x0)
        return {"x": p.x0, "multipliers": 1e12 * np.cos(np.arange(p.m))}

    names = [f"HS{number}" for number in (10, 14, 23, 32, 35, 43, 55, 71, 76, 108, 113, 118)]
    for run in optbench.benchmark({"liar": lie}, names, jobs=1).runs().itertuples():
        least = least_kkt_error(optbench.problem(run.problem), run.x)
        assert least - 1e-7 <= max(run.dual_residual, run.complementarity) <= 4 * least + 1e-7, run.problem
