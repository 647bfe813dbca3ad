import pickle
import warnings

import numpy as np
import pytest
import scipy.optimize
from scipy.optimize import Bounds, NonlinearConstraint, OptimizeWarning, rosen, rosen_der

import optbench

START = [-1, 0.5]
DISC = {"type": "ineq", "fun": lambda x: 1 - x @ x}
TIMES = np.linspace(0, 4, 21)


class Recorded:
    def __init__(self, function):
        self.function, self.points = function, []

    def __call__(self, x):
        self.points.append(tuple(x))
        return self.function(x)


def decay(p):
    return p[0] * np.exp(-p[1] * TIMES) - (2 * np.exp(-0.7 * TIMES) + np.sin(9 * TIMES) / 20 + (TIMES == 2))


def bowl(x):
    return (x[0] - 1.5) ** 2 + (x[1] - 1.5) ** 2


@pytest.mark.parametrize("unit", [1e-9, 1e-6, 1e-3, 1, 1e6])
def test_differences_follow_each_variables_scale(unit):
    result = optbench.minimize(
        lambda x: (x[0] + 4 * x[1]) / unit,
        [3 * unit, 3 * unit],
        bounds=[(0.01 * unit, None)] * 2,
        constraints={"type": "ineq", "fun": lambda x: np.log(x[0] / unit) + np.log(x[1] / unit)},
    )
    assert result.success and result.fun == pytest.approx(4, rel=1e-7)
    assert result.jac * unit == pytest.approx([1, 4])


@pytest.mark.parametrize("tiny", [0, 1e-20, 1e-12, 1e-7])
def test_a_small_value_is_not_taken_for_a_small_scale(tiny):
    stays = optbench.minimize(
        lambda x: np.exp(x[0]) + x[1], [tiny, 1], method="bobyqa", options={"maxiter": 0}
    )
    assert stays.x[0] == tiny and stays.jac == pytest.approx([1, 1], rel=1e-5)


@pytest.mark.parametrize(
    "method", ["dffarc-plus", "dffarc", "fird-plus", "bobyqa", "nelder-mead", "cobyla", "slsqp"]
)
def test_a_callback_sees_true_iterates_and_may_stop_the_run(method):
    fun, seen = Recorded(rosen), []

    def stop_at_three(intermediate_result):
        seen.append(intermediate_result)
        if len(seen) == 3:
            raise StopIteration

    result = optbench.minimize(fun, START, method=method, callback=stop_at_three)
    assert (result.status, result.nit, len(seen)) == (99, 3, 3)
    assert all(tuple(state.x) in fun.points and state.fun == rosen(state.x) for state in seen)
    assert result.fun == rosen(result.x) <= seen[-1].fun


def test_a_callback_is_refused_where_the_iterate_is_unknown():
    with pytest.raises(ValueError, match="cobyla does not report its iterates"):
        optbench.minimize(rosen, START, method="cobyla", constraints=DISC, callback=print)


@pytest.mark.parametrize("method", [None, "nelder-mead", "cobyla", "bobyqa", "slsqp", "powell-newuoa"])
def test_maxiter_limits_every_method(method):
    short = optbench.minimize(rosen, START, method=method, options={"maxiter": 4})
    assert (short.status, short.nit) == (2, 4)
    assert optbench.minimize(bowl, START, method=method, options={"maxiter": np.inf}).fun < 1e-8


@pytest.mark.parametrize("limit", [1, 2, 7, 30, 300])
def test_maxfev_is_exact(limit):
    def rough(x):
        return np.abs(x - 0.3).sum() + rosen(x)

    start, options = np.linspace(-1, 1, 12), {"maxfev": limit}
    for function, solve in [
        (rough, lambda f: optbench.minimize(f, start, options=options)),
        (rough, lambda f: optbench.minimize(f, start, constraints=DISC, options=options)),
        (rough, lambda f: optbench.minimize(f, start, method="auglag", options=options)),
        (
            lambda x: (rosen(x), rosen_der(x)),
            lambda f: optbench.minimize(f, start, jac=True, method="slsqp", options=options),
        ),
        (lambda x: [rough(x), 1], lambda f: optbench.least_squares(f, start, bounds=(-1, 1), max_nfev=limit)),
    ]:
        fun = Recorded(function)
        result = solve(fun)
        assert result.nfev == len(fun.points) <= limit
        assert result.status != 1 or result.nfev == limit


def test_further_starts_need_a_budget_from_the_user():
    plain = optbench.minimize(rosen, START)
    assert plain.nfev == optbench.minimize(rosen, START, options={"maxfev": 1500, "further_starts": 0}).nfev
    assert plain.nfev < optbench.minimize(rosen, START, options={"maxfev": 1500}).nfev


def test_a_black_box_is_simulated_only_where_f_is_counted():
    f, c = Recorded(rosen), Recorded(DISC["fun"])
    result = optbench.minimize(f, [0.1, 0.2], constraints={**DISC, "fun": c}, options={"black_box": True})
    assert result.x == pytest.approx([0.786415, 0.617698], abs=1e-4)
    assert set(c.points) <= set(f.points) and result.nfev == len(f.points)


@pytest.mark.parametrize("method", [None, "bobyqa"])
def test_a_lost_first_evaluation_is_tried_again(method):
    for solve, function in (optbench.minimize, bowl), (optbench.least_squares, lambda x: x - 1.5):
        fun = Recorded(lambda x: function(x) * (np.nan if len(fun.points) == 1 else 1))
        result = solve(fun, START, method=method)
        assert result.x == pytest.approx([1.5, 1.5], abs=1e-5) and result.nfev == len(fun.points)


def test_what_only_scipys_methods_take_gives_a_warning_at_the_call():
    with pytest.warns(OptimizeWarning, match="dffarc-plus ignores .*: ftol, eps") as caught:
        result = optbench.minimize(bowl, [0, 0], bounds=[(0, 1)] * 2, options={"ftol": 1e-9, "eps": 1e-4})
    assert result.x == pytest.approx([1, 1]) and caught[0].filename == __file__
    with pytest.warns(OptimizeWarning, match="tr_solver"):
        optbench.least_squares(decay, [1, 1], tr_solver="lsmr")
    kept = NonlinearConstraint(lambda x: x @ x, 0, 1, keep_feasible=True)
    for arguments in dict(constraints=kept), dict(bounds=Bounds(-1, 1, keep_feasible=True)):
        with pytest.warns(OptimizeWarning, match="cobyla ignores keep_feasible"):
            optbench.minimize(bowl, [0, 0], method="cobyla", **arguments)


def test_ordinary_forms_are_taken_without_a_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        one = optbench.minimize(bowl, [0, 0], bounds=[(0, 2), (np.array([0.0]), np.array([1.0]))], tol=1e-30)
        scaled = optbench.minimize(bowl, [0, 0], bounds=Bounds(0, 2, True), options={"scales": [1, 0.1]})
    assert one.x == pytest.approx([1.5, 1]) and scaled.x == pytest.approx([1.5, 1.5])


def test_the_gradient_by_differences_costs_calls_only_when_it_is_read():
    fun = Recorded(bowl)
    result = optbench.minimize(fun, [0, 0], bounds=[(0, 1), (0, 2)])
    calls = result.nfev
    assert pickle.loads(pickle.dumps(result)).nfev == calls == len(fun.points)
    assert result.jac == pytest.approx([-1, 0], abs=1e-4)
    assert result.nfev == len(fun.points) > calls
    assert max(point[0] for point in fun.points) <= 1


@pytest.mark.parametrize(
    "arguments",
    [
        {},
        dict(ftol=1e-12, gtol=1e-12, x_scale=[1, 0.1]),
        dict(jac="3-point", bounds=([0, 0.8], np.inf), x_scale="jac"),
        dict(jac=lambda p: np.exp(-p[1] * TIMES)[:, None] * np.c_[np.ones(21), -p[0] * TIMES]),
        *(dict(loss=loss, f_scale=0.1) for loss in ["huber", "soft_l1", "cauchy", "arctan"]),
    ],
)
def test_least_squares_returns_scipys_fields(arguments):
    fun = Recorded(decay)
    ours = optbench.least_squares(fun, [1.5, 1], **arguments)
    scipys = scipy.optimize.least_squares(decay, [1.5, 1], **{"ftol": 1e-14, **arguments})
    assert ours.success and ours.nfev == len(fun.points) and set(scipys) <= set(ours)
    for field in "x", "cost", "fun", "jac", "grad", "optimality", "active_mask":
        assert ours[field] == pytest.approx(scipys[field], abs=1e-4), field


def test_maxiter_limits_a_peer_in_another_process():
    result = optbench.minimize(rosen, START, method="cobyqa", options={"maxiter": 2})
    assert (result.status, result.nit) == (2, 2) and result.fun == rosen(result.x)
