import ctypes
import inspect
import io
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas
import pytest
from scipy.optimize import NonlinearConstraint, minimize, rosen

import optbench
from optbench import _core

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def powell(p):
    return minimize(p.f, p.x0, method="Powell", bounds=p.bounds)


def slsqp(p):
    rows = NonlinearConstraint(p.constraints, p.constraint_lower, p.constraint_upper, jac=p.jacobian)
    return minimize(
        p.f, p.x0, jac=p.gradient, method="SLSQP", bounds=p.bounds, constraints=[rows] if p.m else []
    )


def overflowing(p):
    return minimize(lambda x: p.f([1e160 * x[0], *x[1:]]), [1e-160, 1], method="Powell")


def one_call(p):
    p.f(p.x0)


@pytest.mark.parametrize("solver, problems", [(powell, "MW7,HS5"), (slsqp, "HS71"), (overflowing, "MW7")])
def test_a_scipy_solver_makes_the_same_runs_as_through_a_command(solver, problems, program):
    Path("mine.py").write_text(
        "import optbench\nfrom scipy.optimize import NonlinearConstraint, minimize\n"
        f"{inspect.getsource(solver)}\noptbench.serve({solver.__name__})\n"
    )
    program(
        "run",
        "--external",
        f"mine={sys.executable} mine.py",
        "--problems",
        problems,
        "--budget",
        50,
        "--feature",
        "noisy",
        "--out",
        "outside",
    )
    inside = optbench.benchmark({"mine": solver}, problems, budget=50, feature="noisy")
    outside = optbench.open("outside")
    assert inside.runs().nf.min() > 4
    pandas.testing.assert_frame_equal(
        *(each.runs().drop(columns="seconds") for each in (inside, outside)), check_exact=True
    )
    pandas.testing.assert_frame_equal(inside.history(), outside.history(), check_exact=True)


def test_an_unruly_solver_costs_only_its_own_row():
    def after_a_call(act):
        return lambda p: (p.f(p.x0), print("last words"), act())

    def unsupported(p):
        raise optbench.Unsupported("no way")

    def deaf(p):
        while True:
            try:
                p.f(p.x0)
            except Exception:
                pass

    solvers = {
        "exits": after_a_call(lambda: os._exit(3)),
        "segfaults": after_a_call(lambda: ctypes.string_at(8)),
        "hangs": after_a_call(lambda: time.sleep(100)),
        "raises": after_a_call(lambda: 1 / 0),
        "quits": after_a_call(sys.exit),
        "short": lambda p: [p.f(p.x0)],
        "refuses": unsupported,
        "deaf": deaf,
        "sound": one_call,
    }
    runs = optbench.benchmark(solvers, "MW7", timeout=2, budget=2, out="study").runs().set_index("solver")
    assert runs.status.tolist() == [
        "crashed",
        "crashed",
        "timeout",
        "error",
        "error",
        "error",
        "unsupported",
        "budget",
        "converged",
    ]
    assert runs.nf.tolist() == [1, 1, 1, 1, 1, 1, 0, 6, 1]
    assert "status 3" in runs.message["exits"] and "last words" in runs.message["exits"]
    assert "SIGSEGV" in runs.message["segfaults"] and "ZeroDivisionError" in runs.message["raises"]
    assert any("1 / 0" in log.read_text() for log in Path("study/logs").rglob("*") if log.is_file())


@pytest.mark.skipif(_core.own_thread_names() is None, reason="this system cannot watch a process")
def test_a_greedy_solver_meets_the_limit_on_memory():
    def greedy(p):
        p.f(p.x0)
        kept = np.ones(50_000_000)
        time.sleep(20)
        return kept[:2]

    runs = optbench.benchmark([greedy, one_call], "MW7", memory=100).runs()
    assert "memory" in runs.message[0].lower() and runs.status[1] == "converged"


def test_runs_share_no_state_and_draw_by_their_seed():
    seen = []

    def guess(p):
        seen.append(1)
        p.f(p.x0)
        return [len(seen), np.random.random()]

    first, second = (optbench.benchmark(guess, "MW7", repeats=3, jobs=jobs).runs().x for jobs in (1, 2))
    assert [x.tolist() for x in first] == [x.tolist() for x in second]
    assert {x[0] for x in first} == {1} and len({x[1] for x in first}) == 3 and not seen


def test_your_own_problems_run_beside_the_built_in_ones():
    reactor = optbench.define(
        "reactor", f=lambda x: rosen(x) + 1, x0=[1, 2], bounds=[(0, 5), (0, 5)], f_best=1
    )
    fragile = optbench.define("fragile", lambda x: x[0] if x[0] == 1 else {}["gone"], [1])
    results = optbench.benchmark(
        {"mine": powell, "theirs": "dffarc-plus:initial_radius=0.2"},
        [optbench.problem("MW7"), reactor, fragile],
    )
    costs = results.costs(tau=1e-3, wide=True).set_index("problem")
    assert costs.loc[["MW7", "reactor"]].notna().all(axis=None)
    failed = results.runs().query("problem == 'fragile'")
    assert set(failed.status) == {"error"} and failed.message.str.contains("KeyError: 'gone'").all()


def test_threads_may_call_the_problem_and_other_processes_fail_at_once():
    def slow_square(x):
        time.sleep(0)  # Lets another thread in.
        return x[0] ** 2

    def threads(p):
        assert list(ThreadPoolExecutor(8).map(p.f, [[k] for k in range(200)])) == [k * k for k in range(200)]

    def sent(p):
        multiprocessing.get_context("fork").Pool(1).map(p.f, [p.x0])

    def forked(p):
        if os.fork() == 0:
            with pytest.raises(RuntimeError, match="another process"):
                p.f(p.x0)
            os._exit(7)
        return [os.waitstatus_to_exitcode(os.wait()[1])]

    runs = optbench.benchmark(
        [threads, sent, forked], optbench.define("square", slow_square, [1]), timeout=60
    ).runs()
    assert (runs.status[0], runs.nf[0]) == ("converged", 200)
    assert "cannot be sent to another process" in runs.message[1]
    assert (runs.x[2].tolist(), runs.nf[2]) == ([7], 0)


def test_settings_reach_a_function_that_may_take_a_built_in_name():
    def mine(p):
        p.f(p.x0)
        return [p.settings.get("h", 0), p.budget]

    runs = optbench.benchmark({"dffarc": mine, "dffarc:h=0.5": mine}, "MW7", budget=10).runs()
    assert [x.tolist() for x in runs.x] == [[0, 30], [0.5, 30]]


def test_a_study_resumes_and_an_edit_is_never_mixed_in(capsys, program):
    def stepping(step):
        return {"mine": lambda p: (p.f(p.x0), p.x0 + step)[1]}

    optbench.benchmark(stepping(1), "MW7", out="study")
    optbench.benchmark(stepping(1), "MW7,MW8", out="study")
    assert "1 run made, 1 already there" in capsys.readouterr().err
    with pytest.raises(ValueError, match='redo="mine"'):
        optbench.benchmark(stepping(2), "MW7,MW8,MW9", out="study")
    results = optbench.benchmark(stepping(2), "MW7,MW8", out="study", redo="mine")
    assert results.runs().x[0].tolist() == pytest.approx([0.8, 3])
    assert len(program("export", "study", "runs", "--format", "csv").stdout.splitlines()) == 3


def test_an_edited_problem_is_refused():
    def shifted(shift):
        return optbench.define("bowl", lambda x: (x[0] - shift) ** 2, [0])

    for _ in range(2):
        optbench.benchmark("dffarc", shifted(1), out="study")
    with pytest.raises(ValueError, match="bowl"):
        optbench.benchmark("dffarc", shifted(2), out="study")


def test_later_runs_start_with_what_earlier_ones_imported(monkeypatch):
    Path("heavy.py").write_text("open('imports', 'a').write('x')")
    monkeypatch.syspath_prepend(".")
    optbench.benchmark(
        {"mine": lambda p: p.x0 * p.f(p.x0) * bool(__import__("heavy"))}, "MW7", repeats=6, jobs=1,
        start="fork",
    )
    assert len(Path("imports").read_text()) <= 3 and "heavy" not in sys.modules


def test_ctrl_c_arrives_as_itself_and_keeps_finished_runs():
    script = """if True:
        import optbench, os, signal, time
        caller = os.getpid()
        def solver(p):
            p.f(p.x0)
            if p.seed == 2:
                os.kill(caller, signal.SIGINT)
                time.sleep(100)
        try:
            optbench.benchmark(solver, "MW7", repeats=4, jobs=1, out="study")
        except KeyboardInterrupt:
            print("interrupted")"""
    done = subprocess.run(
        [sys.executable, "-c", script],
        capture_output=True,
        text=True,
        timeout=60,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert done.stdout == "interrupted\n", done.stderr
    assert optbench.open("study").runs().seed.tolist() == [0, 1]


def test_a_terminal_gets_the_progress_bar(monkeypatch):
    screen = type("Screen", (io.StringIO,), {"isatty": lambda self: True})()
    monkeypatch.setattr(sys, "stderr", screen)
    optbench.benchmark(one_call, "MW7,MW8")
    assert "\r[" in screen.getvalue() and "0/2" in screen.getvalue()


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (dict(solvers=[lambda p: None]), "has no name"),
        (dict(solvers={"a": one_call, "A": powell}), "two different solvers"),
        (dict(solvers="dffark"), "did you mean 'dffarc'"),
        (dict(budgit=3), "unknown keyword 'budgit'; did you mean 'budget'"),
        (dict(budget=0), "`budget` takes a whole number"),
        (dict(problems=optbench.define("HS6", sum, [1])), "taken by the problem HS6"),
    ],
)
def test_a_wrong_call_names_the_cause_and_makes_nothing(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        optbench.benchmark(**{"solvers": one_call, "problems": "MW7", "out": "study", **arguments})
    assert not Path("study").exists()
