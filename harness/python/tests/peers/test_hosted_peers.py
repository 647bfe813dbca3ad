"""The peers from PyPI in the package's own host, beside the C++ program's server."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import optbench
from optbench import _core

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

PEERS = "cobyqa,py-bobyqa,nomad,cma-es,dfo-ls,scipy-slsqp,scipy-trust-constr,uno,galahad-arc" + (
    ",pdfo-cobyla" if sys.version_info < (3, 13) else ""
)


@pytest.fixture(autouse=True)
def this_python(monkeypatch):
    monkeypatch.setenv("OPTBENCH_PYTHON", sys.executable)


def test_both_ways_make_the_same_runs(program, command):
    Path("dfols.py").write_text("raise SystemExit(1)")
    found = []
    for out, call in ("served", program), ("hosted", command):
        call("run", "--solvers", PEERS, "--problems", "MW7,HS22", "--budget", 4, "--out", out)
        runs = json.loads(program("export", out, "runs", "--format", "json").stdout)
        found.append(
            [[run[key] for key in ("solver", "status", "nf", "ng", "nc", "nh", "f")] for run in runs]
        )
    assert found[0] == found[1]
    assert {"converged", "budget"} <= {run[1] for run in found[0]} <= {"converged", "budget", "unsupported"}


def test_peers_leave_a_function_its_modules():
    def draws(p):
        import inspect

        return [p.f(p.x0), inspect.getmodule(json) is json and sys.modules.get("matplotlib", 1) is not None]

    solvers = {"cma": "cma-es", "last": PEERS.split(",")[-1], "mine": draws}
    assert optbench.benchmark(solvers, "MW7", budget=2, jobs=1).runs().x[2][1] == 1


def test_a_peer_follows_the_solvers_rule_on_an_unbounded_f():
    slope = optbench.define("slope", lambda x: -(x[0] ** 3) - x[1] ** 3, [1, 1])
    steep = optbench.define("steep", lambda x: -(10 ** x[0]) + x[1] ** 2, [0, 1], bounds=[(0, 30), (-1, 1)])
    runs = optbench.benchmark("cobyqa", [slope, steep], budget=100).runs()
    assert runs.status[0] == "stalled" and "f appears unbounded below: it fell to" in runs.message[0]
    assert runs.f[1] == pytest.approx(-1e30) and "unbounded" not in runs.message[1]


def test_a_library_that_cannot_be_loaded_is_not_blamed(program, monkeypatch):
    Path("broken").mkdir()
    Path("broken/dfols.py").write_text("raise ImportError('no way')")
    monkeypatch.setenv("PYTHONPATH", os.path.abspath("broken"))
    done = program("run", "--solvers", "dfo-ls", "--problems", "MW7", "--out", "out", status=1)
    assert "1 run not stored" in done.stderr and "no way" in done.stderr


@pytest.mark.skipif(_core.own_thread_names() is None, reason="this system has no server")
def test_the_runs_of_a_killed_server_are_made_by_the_next_call(program):
    words = "run --solvers scipy-slsqp --problems MW7 --budget 2 --jobs 1 --out out --repeats".split()
    path = Path(optbench.__file__).parents[2] / "optbench"
    with subprocess.Popen([path, *words, "5"], stderr=subprocess.PIPE, text=True) as campaign:
        children = Path(f"/proc/{campaign.pid}/task/{campaign.pid}/children")
        server = None
        while server is None:
            time.sleep(0.005)
            for child in children.read_text().split():
                with contextlib.suppress(OSError):
                    server = (
                        int(child)
                        if Path(f"/proc/{child}/cmdline").read_text().endswith("forking\0")
                        else server
                    )
        os.kill(server, signal.SIGKILL)
        messages = campaign.communicate()[1]
    assert campaign.returncode == 1 and "not stored" in messages and "serves the peer has ended" in messages
    program(*words, 5)
    assert optbench.open("out").runs().status.tolist() == ["budget"] * 5
