"""Who counts as solved: under noise, at the returned point, and by a solver's own counts."""

import contextlib
import warnings

import numpy as np
import pytest
from scipy.optimize import NonlinearConstraint

import optbench


@contextlib.contextmanager
def remarks(capfd):
    """Collects what is said, as warnings or on standard error."""
    said = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        yield said
    said.append("\n".join([*(str(each.message) for each in caught), capfd.readouterr().err]))


def by_solver(table, column):
    return table.set_index("solver")[column].to_dict()


def spsa(p):
    """It never evaluates its own iterate."""
    rng, x = np.random.default_rng(p.seed), p.x0.copy()
    for k in range(p.budget // 2):
        d, c = rng.choice([-1.0, 1.0], p.n), 0.2 / (k + 1) ** 0.101
        x -= 0.05 * (p.f(x + c * d) - p.f(x - c * d)) / (2 * c) * d
        if p.settings.get("reports"):
            p.report(x)
    return x


def returns_start(p):
    p.f(-np.ones(p.n))
    return p.x0


def ending_at(x, status="converged"):
    def solver(p):
        p.f(p.x0)
        return {"x": x, "status": status}

    return solver


def never_moves(p):
    while True:
        p.f(p.x0)


def search(p, catches):
    rng, x = np.random.default_rng(p.seed), p.x0
    best = p.f(x)
    try:
        while True:
            y = x + 0.1 * rng.standard_normal(p.n)
            if (value := p.f(y)) < best:
                x, best = y, value
    except optbench.BudgetSpent:
        if catches:
            return x
        raise


def test_the_returned_point_counts_and_can_be_judged_alone(capfd):
    with remarks(capfd) as said:
        results = optbench.benchmark({"spsa": spsa, "back": returns_start}, "MW1", budget=100, tau=1e-3)
        summary = results.summary()
    assert "rank the solvers otherwise" in said[0]
    assert by_solver(summary, "solved") == {"spsa": 1, "back": 1}
    assert by_solver(summary, "returned") == {"spsa": 1, "back": 0}
    assert by_solver(summary, "false_claims") == {"spsa": 0, "back": 1}
    assert by_solver(results.costs(), "cost") == {"spsa": 1000, "back": 1}
    assert by_solver(results.summary(judge="returned"), "solved") == {"spsa": 1, "back": 0}


def test_a_reported_incumbent_is_free_and_judged_from_where_it_stays():
    def reporting(p):
        p.settings["reports"] = True
        return spsa(p)

    results = optbench.benchmark({"silent": spsa, "reporting": reporting}, "MW1", budget=100, tau=1e-3)
    assert by_solver(results.runs(), "nf") == {"silent": 1000, "reporting": 1000}
    costs = by_solver(results.costs(judge="incumbent"), "cost")
    assert costs["silent"] == 1000 and 10 < costs["reporting"] < 500
    assert by_solver(results.costs(), "cost")["reporting"] == 1000


def test_the_true_f_never_chooses_an_answer():
    solvers = {"returns": lambda p: search(p, True), "lets-pass": lambda p: search(p, False)}
    results = optbench.benchmark(solvers, "MW15", feature="noisy:level=0.3", repeats=4, budget=100)
    final = results.runs().pivot(index="seed", columns="solver", values="f")
    assert final["returns"].equals(final["lets-pass"])
    assert (final["returns"] > results.history().groupby("seed").f.min()).any()


@pytest.mark.parametrize("gives_truth", [True, False])
def test_lucky_draws_of_a_users_noise_earn_nothing(gives_truth, capfd):
    bard = optbench.problem("MW15")
    noisy = optbench.define(
        "bard-abs", lambda x: bard.f(x) + 20 * np.random.randn(), bard.x0, f_best=bard.f_best,
        true_f=bard.f if gives_truth else None,
    )
    solvers = {"idle": never_moves, "knows": ending_at([0.08241056, 1.133036, 2.343695])}
    with remarks(capfd) as said:
        summary = optbench.benchmark(solvers, [noisy], repeats=5, budget=100, tau=1e-7).summary()
    assert by_solver(summary, "solved") == {"idle": 0, "knows": 5 if gives_truth else 0}
    assert ("true_f" in said[0]) != gives_truth


def test_true_residuals_and_constraints_judge_through_a_change_of_variables():
    noisy = optbench.define(
        "shaky", x0=[0, 0, 0], f_best=1,
        residuals=lambda x: x - [1, 2, 3] + np.random.randn(3),
        constraints=NonlinearConstraint(lambda x: x[2] + np.random.randn(), -np.inf, 2),
        true_residuals=lambda x: x - [1, 2, 3], true_constraints=lambda x: x[2],
    )
    results = optbench.benchmark({"best": ending_at([1, 2, 2]), "outside": ending_at([1, 2, 3])}, [noisy])
    assert by_solver(results.runs(), "violation") == {"best": 0, "outside": 1}
    assert by_solver(results.summary(), "solved") == {"best": 1, "outside": 0}

    def mean_at_ones(p):
        return {"x": np.eye(3)[0], "counts": {"told": np.mean([p.f(np.eye(3)[0]) for _ in range(1500)])}}

    runs = optbench.benchmark({"mean": mean_at_ones}, [noisy], feature="permuted", repeats=4).runs()
    assert runs.f.nunique() > 1
    assert np.allclose(runs.told, runs.f + 3, atol=0.8)
    with pytest.raises(ValueError, match="true_constraints gives 1 values, not 0"):
        optbench.define("bad", sum, [0], true_constraints=sum)


def test_an_idle_claim_on_an_infeasible_problem_is_false():
    hopeless = optbench.define(
        "hopeless", lambda x: x[0], [0.0], constraints={"type": "ineq", "fun": lambda x: -1 - x**2}
    )
    solvers = {"right": ending_at([0], "infeasible"), "idle": ending_at([0])}
    summary = optbench.benchmark(solvers, [hopeless]).summary()
    assert by_solver(summary, "false_claims") == {"right": 0, "idle": 1}


def test_a_masked_value_is_no_value():
    holey = optbench.define("holey", lambda x: np.ma.masked, [1.0])
    assert np.isnan(holey.f([1.0]))
    partly = optbench.define("partly", x0=[1.0], residuals=lambda x: np.ma.array([1, 2], mask=[False, True]))
    assert np.array_equal(partly.residuals([1.0]), [1, np.nan], equal_nan=True)


def test_every_count_is_kept_and_is_a_metric(capfd):
    def mine(p):
        p.f_batch([p.x0, p.x0 + 1, p.x0 + 2])
        p.gradient(p.x0)
        p.hessian(p.x0)
        for _ in range(5):
            p.hessian_product(p.x0, p.x0)
        p.f([1, 1])
        return {"x": [1, 1], "counts": {"inner": 120, "nf": 1}, "message": "all is well"}

    with remarks(capfd) as said:
        results = optbench.benchmark({"mine": mine, "dffarc": "dffarc"}, "MW7")
        results.summary()
    assert "gradients (ng) of mine" in said[0]
    run = results.runs().set_index("solver").loc["mine"]
    assert (run.status, run.message, run.solver_nf) == ("converged", "all is well", 1)
    for metric, cost in {"nf": 4, "rounds": 2, "nh": 1, "nhp": 5, "inner": 120, "nf+2*nhp": 14}.items():
        assert results.costs(metric=metric, solvers="mine").cost.item() == cost
    with pytest.raises(ValueError, match="dffarc reports no count inner"):
        results.costs(metric="inner")


@pytest.mark.parametrize("feature", ["", "permuted", "rotated", "rescaled", "shifted"])
def test_a_product_is_that_of_the_matrix(feature):
    p = optbench.problem("HS46", feature=feature or [], seed=3)
    v, y = np.linspace(1, 2, p.n), np.array([0.5, -2])
    assert np.allclose(p.hessian_product(p.x0, v, y), p.hessian(p.x0, y) @ v, rtol=1e-9, atol=0)


def test_a_problem_can_be_had_as_a_run_sees_it():
    def draws(p):
        return {"x": p.x0, "counts": {"first": p.f(p.x0), "second": p.f(p.x0), "budget": p.budget}}

    features = ["noisy:kind=relative", "perturbed-start"]
    run = optbench.benchmark({"draws": draws}, "MW7", feature=features, seed=1).runs().iloc[0]
    p = optbench.problem("MW7", feature=features, seed=1, settings={"h": 1})
    assert draws(p)["counts"] == run[["first", "second", "budget"]].to_dict()
    assert p.settings == {"h": 1} and p.seed == 1 and not hasattr(p, "f_best")
    with pytest.raises(optbench.BudgetSpent):
        never_moves(optbench.problem("MW7", budget=2))


@pytest.mark.parametrize("kind, size", [("absolute", 0.1), ("relative", 0.01), ("mixed", 0.1)])
@pytest.mark.parametrize("law, quartile", [("normal", 0.6745), ("uniform", 0.866), ("cauchy", 1)])
def test_noise_has_its_stated_size_in_f_and_in_constraints(kind, size, law, quartile):
    flat = optbench.define("flat", lambda x: 0.1, [0.0], constraints={"type": "eq", "fun": lambda x: 0.1})
    feature = f"noisy:level=0.1:kind={kind}:distribution={law}"
    p = optbench.problem(flat, feature=feature + ":constraints=true", budget=1000)
    errors = np.array([[p.f([0]), p.constraints([0])[0]] for _ in range(2000)]) - 0.1
    assert np.median(abs(errors), axis=0) == pytest.approx(size * quartile, rel=0.12)
    plain = optbench.problem(flat, feature=feature)
    assert [plain.f([0]), plain.f([0])] == pytest.approx(errors[:2, 0] + 0.1)
    assert plain.constraints([0]) == 0.1


def test_a_black_box_draws_once_at_a_point():
    p = optbench.problem("HS71", feature=["black-box", "noisy:constraints=true"])
    assert np.array_equal(p.constraints(p.x0), p.constraints(p.x0))
