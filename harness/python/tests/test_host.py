"""Forked and spawned hosts, and studies that are run again from their folders."""

import os
import shutil
import sqlite3
import subprocess
import sys
import threading
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas
import pytest
from scipy.optimize import minimize

import optbench
from optbench import _core
from optbench._forking import fork_hazard

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
needs_thread_list = pytest.mark.skipif(
    _core.own_thread_names() is None, reason="this system lists no threads"
)


def run_script(text, **environment):
    Path("study.py").write_text(text)
    done = subprocess.run(
        [sys.executable, "-B", "study.py"],
        capture_output=True,
        text=True,
        timeout=300,
        env={**os.environ, **environment},
    )
    assert done.returncode == 0, done.stderr
    return done


def assert_same_runs(*folders):
    first, second = (optbench.open(folder).runs().drop(columns="seconds") for folder in folders)
    assert len(first) > 0
    pandas.testing.assert_frame_equal(first, second, check_exact=True)


def jittered(p):
    return minimize(p.f, p.x0 + np.random.random(p.n), method="Nelder-Mead")


def test_spawned_runs_equal_forked_ones_and_share_their_folder(capsys):
    bowl = optbench.define("bowl", lambda x: x @ x + np.random.random(), [1, 2])
    solvers = {"mine": jittered, "theirs": "dffarc"}
    for start in "fork", "spawn":
        optbench.benchmark(solvers, ["MW7", bowl], budget=10, repeats=2, out=start, start=start)
    assert_same_runs("fork", "spawn")
    optbench.benchmark(solvers, ["MW7", bowl], budget=10, repeats=3, out="spawn", start="fork")
    assert "4 runs made, 8 already there" in capsys.readouterr().err


def test_used_pools_and_changed_modules_reach_the_runs():
    Path("config.py").write_text("K = 1\nclass Rule:\n    limit = 1\ndef get(): return K * Rule.limit")
    run_script("""if True:
        import concurrent.futures as futures, colorsys, multiprocessing, config, optbench
        colorsys.patched = lambda: 10
        config.K, config.Rule.limit = 2, 3
        def square(v): return v * v
        fork = multiprocessing.get_context("fork")
        pools = [fork.Pool(1), futures.ProcessPoolExecutor(1, fork), futures.ThreadPoolExecutor(1)]
        def squares(): return sum(sum(pool.map(square, [1, 2])) for pool in pools)
        squares()
        def mine(p):
            p.f(p.x0)
            return [squares(), config.get() * colorsys.patched()]
        optbench.benchmark(mine, "MW7", timeout=30, out="out")
        pools[0].terminate()""")
    assert optbench.open("out").runs().x[0].tolist() == [15, 60]


@needs_thread_list
def test_openmp_that_was_used_before_does_not_hang_the_runs():
    source = """int threads(int* unused) {
        int n = 0;
        #pragma omp parallel reduction(+:n) num_threads(2)
        ++n;
        return n;
    }"""
    subprocess.run(
        "cc -shared -fPIC -fopenmp -xc - -o libomp_use.so".split(), input=source, text=True, check=True
    )
    run_script(
        """if True:
        import ctypes, optbench
        threads = ctypes.CDLL("./libomp_use.so").threads
        threads.argtypes = [ctypes.POINTER(ctypes.c_int)]
        class Warm:  # As an array of JAX, it starts threads wherever it is unpacked.
            def __init__(self): self.threads = threads(None)
            def __setstate__(self, state): self.threads = threads(None)
        warm = Warm()
        def mine(p):
            p.f(p.x0)
            return [threads(None), warm.threads]
        own = optbench.define("own", lambda x: threads(None), [0, 0])
        optbench.benchmark(mine, ["MW7", own], timeout=30, out="out")
        """,
        OMP_NUM_THREADS="2",
    )
    assert [x.tolist() for x in optbench.open("out").runs().x] == [[2, 2]] * 2


@needs_thread_list
def test_numpys_own_threads_leave_a_fork_safe():
    script = "import numpy, optbench._forking as f; a = numpy.ones((300, 300)); a @ a; print(f.fork_hazard())"
    assert run_script(script, OPENBLAS_NUM_THREADS="2").stdout == "None\n"


def test_what_cannot_travel_is_named_at_once():
    lock = threading.Lock()

    def helper():
        return lock

    def mine(p):
        p.f(p.x0 * bool(helper()))

    with pytest.raises(ValueError, match="the solver mine cannot be sent .* `lock`"):
        optbench.benchmark(mine, "MW7", start="spawn", out="out")
    with ThreadPoolExecutor(1) as pool:
        pool.submit(int).result()
        assert fork_hazard().is_likely
        with pytest.raises(ValueError, match="`lock`.* has used a pool.* start='fork'"):
            optbench.benchmark(mine, "MW7", out="out")
    with pytest.raises(ValueError, match="`start` is"):
        optbench.benchmark(mine, "MW7", start="thread", out="out")
    assert not Path("out").exists()


def test_a_thread_that_may_be_idle_does_not_stop_what_cannot_travel():
    finished = threading.Event()
    threading.Thread(target=finished.wait, name="waiter").start()
    try:
        with pytest.warns(UserWarning, match="`finished`.* forks instead"):
            results = optbench.benchmark({"mine": lambda p: [p.f(p.x0), finished.is_set()]}, "MW7")
    finally:
        finished.set()
    assert results.runs().nf.tolist() == [1]


def test_rerun_conf_runs_the_solver_that_a_name_stood_for(program):
    optbench.benchmark({"NEWUOA": "dffarc:initial_radius=0.3"}, "MW7", out="first")
    shutil.move("first", "moved")
    for out in "second", "third":
        program(
            "run", "--config", "moved/rerun.conf" if out == "second" else "second/rerun.conf", "--out", out
        )
        assert_same_runs("moved", out)
    shutil.copy("moved/rerun.conf", ".")
    assert "holds no results" in program("run", "--config", "rerun.conf", "--out", "no", status=2).stderr


def test_rerun_conf_runs_python_functions_again_or_refuses(program, command):
    Path("helper.py").write_text("def step(): return 1")
    run_script("""if True:
        import helper, optbench, threading
        lock = threading.Lock()
        own = optbench.define("own", lambda x: x @ x, [1, 2])
        optbench.benchmark({"bobyqa": lambda p: [p.f(p.x0), helper.step()]}, ["MW7", own], out="first")
        optbench.benchmark({"bobyqa": lambda p: [p.f(p.x0), bool(lock)]}, "MW7", out="locked")""")
    kept = dict(sqlite3.connect("first/results.sqlite").execute("SELECT path, content FROM sources"))
    assert [kept[name] for name in ("study.py", "helper.py")] == [
        Path(name).read_bytes() for name in ("study.py", "helper.py")
    ]
    os.remove("study.py")
    command("run", "--config", "first/rerun.conf", "--out", "second")
    optbench.benchmark(config="first/rerun.conf", out="third")
    assert_same_runs("first", "second")
    assert_same_runs("first", "third")
    Path("helper.py").write_text("def step(): return 2")
    for call, folder, cause in [
        (program, "first", "command that pip installs"),
        (command, "second", "helper.py has changed"),
        (command, "locked", "could not be packed"),
    ]:
        assert cause in call("run", "--config", f"{folder}/rerun.conf", "--out", "no", status=2).stderr


def test_slurm_runs_python_functions(monkeypatch):
    Path("bin").mkdir()
    # These stand for a cluster that runs each task at once, in another folder.
    Path("bin/sbatch").write_text("""#!/bin/sh
        for word; do case $word in --array=*) tasks=${word#*=};; esac; done
        for task in $(echo "$tasks" | tr , ' '); do
          (cd / && SLURM_ARRAY_TASK_ID=$task sh "$word") >>tasks.log 2>&1
        done
        echo 7""")
    Path("bin/squeue").write_text("#!/bin/sh\n")
    for script in Path("bin").iterdir():
        script.chmod(0o755)
    monkeypatch.setenv("PATH", f"{os.getcwd()}/bin:{os.environ['PATH']}")
    study = {"mine": jittered, "other": "dffarc"}, ["MW7", optbench.define("own", lambda x: x @ x, [1, 2])]
    optbench.benchmark(*study, budget=10, out="here")
    optbench.benchmark(*study, budget=10, out="nodes", slurm=2)
    assert_same_runs("here", "nodes")
    assert list(Path("nodes").glob("shard-*"))


def test_finished_runs_outlive_a_killed_one_without_a_folder():
    done = run_script(
        """if True:
        import optbench, os, signal
        def mine(p):
            p.f(p.x0)
            if p.seed == 1:
                os.kill(os.getpid(), signal.SIGKILL)
        optbench.benchmark(mine, "MW7")
        try:
            optbench.benchmark(mine, "MW7", repeats=3)
        except RuntimeError:
            pass""",
        TMPDIR=os.getcwd(),
    )
    [folder] = Path.cwd().glob("optbench-*")
    assert f"out='{folder}'" in done.stderr
    assert optbench.open(folder).runs().seed.tolist() == [0, 2]


def test_a_peer_is_run_like_a_function():
    """In the process that counts its calls, and with the same calls: no pipe lies between them."""

    def by_hand(p):
        options = dict(gtol=1e-6 / np.sqrt(p.n), ftol=0)
        return minimize(p.f, p.x0, jac=p.gradient, method="L-BFGS-B", options=options)

    def gradient(x):
        if any(frame.name == "l_bfgs_b" for frame in traceback.extract_stack()):
            Path("called from the adapter").touch()
        return 4 * x**3

    own = optbench.define("own", lambda x: sum(x**4), [1, 2], gradient=gradient)
    runs = optbench.benchmark({"peer": "scipy-l-bfgs-b", "function": by_hand}, [own, "MW7"]).runs()
    peer, function = (
        runs[runs.solver == name][["status", "nit", "nf", "ng", "f"]] for name in ("peer", "function")
    )
    assert peer.values.tolist() == function.values.tolist()
    assert Path("called from the adapter").exists()
