"""The peers from PyPI, with the real packages, through the C++ program."""

import json
import os
import sys
import venv
from pathlib import Path

import pytest

import optbench

HS71 = 17.0140173
HS35 = 1 / 9
HS5 = -1.9132230

# Each on a problem of the most general kind that it takes. MW7 is Rosenbrock's function.
PEERS = {
    "pdfo-newuoa": ("MW7", 0), "pdfo-uobyqa": ("MW7", 0), "pdfo-bobyqa": ("HS5", HS5),
    "pdfo-lincoa": ("HS35", HS35), "pdfo-cobyla": ("HS71", HS71), "cobyqa": ("HS71", HS71),
    "py-bobyqa": ("HS5", HS5), "nomad:tolerance=1e-6": ("HS22", 1), "cma-es": ("HS5", HS5),
    "dfo-ls": ("MW7", 0), "scipy-least-squares": ("MW7", 0), "scipy-slsqp": ("HS71", HS71),
    "scipy-slsqp:gradient=differences:jacobian=differences": ("HS71", HS71),
    "scipy-trust-constr": ("HS42", 13.8578644), "scipy-l-bfgs-b": ("HS5", HS5), "uno": ("HS71", HS71),
    "uno:preset=ipopt:hessian=limited-memory": ("HS71", HS71), "galahad-arc": ("MW7", 0),
    "cg-descent": ("MW7", 0), "tranquilo": ("HS5", HS5), "tranquilo-ls": ("MW7", 0),
}
SECOND = {"cg-descent", "tranquilo", "tranquilo-ls"}

LACKS_PDFO = sys.version_info >= (3, 13)
needs_pdfo = pytest.mark.skipif(LACKS_PDFO, reason="pdfo has no wheel for this Python")
# `make venv` makes it, beside the program.
SECOND_PYTHON = Path(optbench.__file__).parents[2] / "second-venv/bin/python"
needs_second = pytest.mark.skipif(not SECOND_PYTHON.exists(), reason="there is no environment with NumPy 2")


@pytest.fixture(autouse=True)
def this_python(monkeypatch):
    monkeypatch.setenv("OPTBENCH_PYTHON", sys.executable)


@pytest.fixture
def runs(program):
    def run(solvers, problems, *options):
        program("run", "--solvers", solvers, "--problems", problems, "--out", "out", *options)
        return json.loads(program("export", "out", "runs", "--format", "json").stdout)
    return run


@pytest.mark.parametrize("solver", [
    pytest.param(name, marks=[needs_pdfo] if "pdfo" in name else [needs_second] if name in SECOND else [])
    for name in PEERS])
def test_peer_solves_a_problem_of_its_class(runs, solver):
    problem, least = PEERS[solver]
    [run] = runs(solver, problem)
    assert run["status"] == "converged"
    assert run["f"] == pytest.approx(least, abs=1e-5)
    assert run["violation"] <= 1e-6
    assert os.listdir() == ["out"]


def test_every_peer_is_listed_and_tested(program, monkeypatch):
    def missing():
        rows = json.loads(program("list", "solvers", "--format", "json").stdout)
        return {row["solver"]: row["missing"] for row in rows if "pip install" in (row["missing"] or "")}

    monkeypatch.setenv("OPTBENCH_SECOND_PYTHON", "/nonexistent/python")
    assert set(missing()) == SECOND | {name for name in PEERS if LACKS_PDFO and "pdfo" in name}
    monkeypatch.setenv("OPTBENCH_PYTHON", "/nonexistent/python")
    assert set(missing()) == {solver.split(":")[0] for solver in PEERS}
    assert "/nonexistent/python lacks unopy" in missing()["uno"]


def test_the_list_follows_pth_files_and_knows_which_numpy_pdfo_needs(program, monkeypatch):
    def missing():
        rows = json.loads(program("list", "solvers", "--format", "json").stdout)
        return {row["solver"]: row["missing"] for row in rows}

    venv.create("plain", symlinks=True)
    for package in ("pdfo-2.2.0", "cma-4.6.0", "numpy-2.1.0"):
        Path(f"elsewhere/{package}.dist-info").mkdir(parents=True)
    monkeypatch.delenv("PYTHONPATH")
    monkeypatch.setenv("OPTBENCH_PYTHON", "plain/bin/python")
    monkeypatch.setenv("OPTBENCH_SECOND_PYTHON", "/nonexistent/python")
    assert "lacks cma" in missing()["cma-es"]
    (next(Path("plain/lib").glob("*/site-packages")) / "more.pth").write_text(os.path.abspath("elsewhere"))
    assert not missing()["cma-es"] and "PDFO needs NumPy 1" in missing()["pdfo-newuoa"]


@needs_pdfo
@needs_second
def test_pdfo_is_within_reach_of_a_python_with_numpy_2(runs, monkeypatch):
    monkeypatch.setenv("OPTBENCH_PYTHON", str(SECOND_PYTHON))
    monkeypatch.setenv("OPTBENCH_SECOND_PYTHON", sys.executable)
    assert [run["status"] for run in runs("pdfo-newuoa,cg-descent", "MW7")] == ["converged"] * 2


def test_the_budget_ends_libraries_that_swallow_exceptions(runs):
    for run in runs("nomad,uno,galahad-arc" + ("" if LACKS_PDFO else ",pdfo-newuoa"), "MW7", "--budget", 2):
        assert (run["status"], run["nf"]) == ("budget", 6), run["solver"]


def test_a_fork_makes_the_same_run_as_a_fresh_interpreter(runs, program):
    forked = runs("cma-es", "HS4,HS5", "--budget", 20)[1]
    alone = program("solve", "HS5", "--solver", "cma-es", "--budget", 20, "--format", "json").stdout
    assert json.dumps(forked["f"]) in alone
    assert forked["seconds"] > 0.005


@needs_pdfo
def test_settings_reach_the_library_and_a_misspelt_one_is_refused(runs):
    plain, fewer, wrong = runs("pdfo-newuoa,pdfo-newuoa:npt=4,pdfo-newuoa:ntp=4", "MW7")
    assert fewer["status"] == "converged" and fewer["nf"] != plain["nf"]
    assert wrong["status"] == "error" and "ntp" in wrong["message"]


def test_nomad_does_not_pass_over_a_misspelt_setting(runs):
    short, wrong = runs("nomad:max_bb_eval=3,nomad:max_bb_evals=3", "HS5")
    assert (short["status"], short["nf"]) == ("budget", 3)
    assert (wrong["status"], wrong["message"]) == ("error", "Unknown parameter: MAX_BB_EVALS")


def test_first_order_peers_go_on_until_the_gradient_is_small(runs):
    for run in runs("scipy-slsqp,scipy-l-bfgs-b,galahad-arc", "MW7,MW11,HS38", "--timeout", 60):
        assert run["status"] == "unsupported" or run["stationarity"] <= 1e-6, run


def test_dfo_ls_measures_variables_by_the_start_unless_given_a_radius(runs):
    scaled, given, radius = runs("dfo-ls,dfo-ls:units=given,dfo-ls:radius_scale=0.1", "MW18", "--budget", 20)
    assert given["f"] == radius["f"] != scaled["f"]


def test_random_directions_follow_the_seed(program):
    def f(seed):
        solver = "dfo-ls:init.random_initial_directions=true"
        done = program("solve", "MW7", "--solver", solver, "--budget", 3, "--seed", seed, "--format", "json")
        return json.loads(done.stdout)["f"]

    assert f(1) == f(1) != f(2)


def test_each_sample_of_a_point_is_an_evaluation(runs):
    solvers = "py-bobyqa:maxfun=5,py-bobyqa:nsamples=3:maxfun=15,py-bobyqa:nsamples=0"
    once, thrice, none = runs(solvers, "MW7")
    assert (once["nf"], thrice["nf"], thrice["f"]) == (5, 15, once["f"])
    assert none["status"] == "error" and "nsamples" in none["message"]


@pytest.mark.parametrize("peer", ["dfo-ls", "py-bobyqa", "cma-es"])
def test_a_noise_mode_is_another_method_and_ends_within_the_budget(runs, peer):
    plain, noisy = runs(f"{peer},{peer}:noisy=true", "MW7", "--feature", "noisy", "--budget", 40)
    assert (noisy["status"], noisy["nf"]) == ("budget", 120)
    assert plain["f"] != noisy["f"] < 24.2


def test_cma_es_restarts_and_takes_its_noise_handler(runs):
    short = "cma-es:tolerance=0.1"
    once, again, handled = runs(f"{short},{short}:restarts=1,{short}:noise_handler=true", "HS5")
    assert again["nf"] > once["nf"] and again["nit"] > once["nit"] and again["f"] <= once["f"]
    # A generation has six points, and the handler samples some again.
    assert once["nf"] == 1 + 6 * once["nit"] and handled["nf"] > 1 + 7 * handled["nit"]


def test_nomad_takes_equalities(runs):
    [run] = runs("nomad", "HS28", "--budget", 100)
    assert run["violation"] < 1e-2 and run["f"] < 1e-1


@needs_pdfo
def test_lincoa_refuses_a_curved_constraint(runs):
    [run] = runs("pdfo-lincoa", "HS22")
    assert (run["status"], run["nf"]) == ("unsupported", 0)


def test_a_users_own_solver_takes_the_name_of_a_peer(runs):
    Path("lines").write_text('{"evaluate":["f"],"x":[0,0]}\n{"done":{"status":"stalled"}}\n')
    [run] = runs("cobyqa", "HS5", "--external", "cobyqa=cat lines")
    assert (run["status"], run["nf"]) == ("stalled", 1)


def test_a_file_named_like_a_library_is_not_imported(runs):
    Path("dfols.py").write_text("raise SystemExit(1)")
    assert runs("dfo-ls", "MW7")[0]["status"] == "converged"
