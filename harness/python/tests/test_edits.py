"""Edits that are not plain to see in a solver's own code, and scripts that only seem edited."""

import importlib
import os
import shutil
import subprocess
import sys
import sysconfig
import time
import tracemalloc
from pathlib import Path

import numpy as np
import pytest

import optbench
from optbench._code_digest import CodeDigest
from optbench._study import Study

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

HELPERS = {
    "config.py": "K = 1\nclass Rule:\n    limit = 1\n",
    "helper.py": "def run(p, c): return c.K\ndef step_a(): return 1\n",
    "package/__init__.py": "",
    "package/part.py": "K = 1\n",
    "settings.toml": "k = 1\n",
}

# A script, and the file in which a 1 becomes a 2, or the script's own words that change.
EDITS = {
    "a module that is passed on": ("import config, helper\ndef solve(p): helper.run(p, config)", "config.py"),
    "the same, changed by the script": (
        "import config, helper\nconfig.K = 5\ndef solve(p): helper.run(p, config)",
        ("5", "6"),
    ),
    "a module as a default": ("import config\nconfig.K = 5\ndef solve(p, c=config): c.K", ("5", "6")),
    "a module in an object": (
        "import config, types\no = types.SimpleNamespace(c=config)\ndef solve(p): o.c.K",
        "config.py",
    ),
    "getattr": ("import helper\ndef solve(p): getattr(helper, 'step_' + 'a')()", "helper.py"),
    "a module's __dict__": ("import config\nconfig.K = 5\ndef solve(p): config.__dict__['K']", ("5", "6")),
    "globals": ("def step_a(): return 5\ndef solve(p, k='a'): globals()[f'step_{k}']()", ("5", "6")),
    "eval": ("K = 5\ndef solve(p): eval('K + 0')", ("5", "6")),
    "import_module": ("import importlib\ndef solve(p): importlib.import_module('helper')", "helper.py"),
    "a part that is imported late": ("def solve(p):\n    from package import part", "package/part.py"),
    "a wrapped partial": (
        "from functools import *\ndef f(p, k): k\nsolve = update_wrapper(partial(f, k=5), f)",
        ("5", "6"),
    ),
    "a wrapping object": (
        "import functools\nclass W:\n    def __call__(s, p): s.k\n"
        "solve = functools.update_wrapper(W(), len); solve.k = 5",
        ("5", "6"),
    ),
    "a function's attribute": ("def solve(p): solve.k\nsolve.k = 5", ("5", "6")),
    "another library's function": (
        "from numpy.linalg import norm\ndef solve(p): norm(p)",
        ("numpy", "scipy"),
    ),
    "another library's class": ("from queue import Queue\ndef solve(p): Queue()", ("queue", "asyncio")),
    "a patched library": ("import colorsys\ncolorsys.k = lambda: 5\ndef solve(p): colorsys.k()", ("5", "6")),
    "a property's setter": (
        "class C:\n    k = property(None, lambda s, v: 5)\ndef solve(p): C().k = 0",
        ("5", "6"),
    ),
    "a metaclass": ("class M(type):\n    k = 5\nclass C(metaclass=M): pass\ndef solve(p): C.k", ("5", "6")),
    "a generator's seed": (
        "import numpy\ndef make(r): return lambda p: r.random()\nsolve = make(numpy.random.default_rng(5))",
        ("5", "6"),
    ),
    "an older generator's seed": (
        "import random\nr = random.Random(5)\ndef solve(p): r.random()",
        ("5", "6"),
    ),
    "a decorator's option": (
        "import functools\n@functools.lru_cache(5)\ndef f(): pass\ndef solve(p): f()",
        ("5", "6"),
    ),
    "the environment": (
        "import os\nos.environ['EDITED_K'] = '5'\ndef solve(p): os.environ['EDITED_K']",
        ("5", "6"),
    ),
    "a file of settings": ("def solve(p): open('settings.toml')", "settings.toml"),
}


@pytest.fixture
def version(monkeypatch):
    """Runs a script as if for the first time, and returns the version of its `solve`."""
    for name, text in HELPERS.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text)
    monkeypatch.syspath_prepend(os.getcwd())
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setenv("EDITED_K", "")

    def of(script):
        Path("study.py").write_text(script)
        importlib.invalidate_caches()
        space = {"__name__": "__main__", "__file__": "study.py"}
        try:
            exec(script, space)
            return Study({"mine": space["solve"]}, {}, [], {"__main__"}).solvers[0].digest
        finally:
            for name in "config", "helper", "package", "package.part":
                sys.modules.pop(name, None)

    return of


@pytest.mark.parametrize("kind", EDITS)
def test_an_edit_is_noticed_and_an_added_problem_is_not(kind, version):
    script, edit = EDITS[kind]
    before = version(script)
    assert version(script + "\nimport optbench\nmore = [optbench.define('more', sum, [1])]") == before
    if isinstance(edit, str):
        Path(edit).write_text("# A remark.\n" * edit.endswith(".py") + HELPERS[edit])
        assert version(script) == before
        Path(edit).write_text(HELPERS[edit].replace("1", "2"))
    assert version(script if isinstance(edit, str) else script.replace(*edit)) != before


def test_a_script_may_grow_though_its_solver_seems_to_reach_it(version, monkeypatch):
    monkeypatch.setattr(sys.modules["__main__"], "__file__", "study.py", raising=False)
    script = "def solve(p): p.eval(), p.modules(), __file__\n"
    assert version(script) == version(script + "def added(x): return 1")


def run_script(text, *arguments):
    Path("study.py").write_text(text)
    return subprocess.run(
        [sys.executable, "-B", "study.py", *arguments], capture_output=True, text=True, timeout=300
    )


def compile_c(source, library):
    command = ["cc", "-shared", "-fPIC", "-xc", "-", "-o", library, "-I", sysconfig.get_path("include")]
    subprocess.run(command, input=source, text=True, check=True)


def test_ctypes_resumes_until_the_library_is_built_anew():
    script = """if True:
        import ctypes, optbench, sys
        library = ctypes.CDLL("./libstep.so")
        def mine(p):
            p.f(p.x0)
            return p.x0 + library.step()
        optbench.benchmark(mine, sys.argv[1], out="out")"""
    compile_c("int step(void) { return 1; }", "libstep.so")
    run_script(script, "MW7")
    assert "1 run made, 1 already there" in run_script(script, "MW7,MW8").stderr
    compile_c("int step(void) { return 2; }", "libstep.so")
    refusal = run_script(script, "MW7,MW8,MW9").stderr.splitlines()[-1]
    assert "libstep.so has changed" in refusal and "redo" in refusal


def test_an_extension_that_is_built_anew_is_an_edit(version):
    source = """#include <Python.h>
        static PyTypeObject kind = {PyVarObject_HEAD_INIT(NULL, 0) .tp_name = "fast.Step", .tp_doc = "%s"};
        static PyModuleDef module = {PyModuleDef_HEAD_INIT, "fast"};
        PyObject* PyInit_fast(void) {
          PyObject* made = PyModule_Create(&module);
          PyModule_AddType(made, &kind);
          return made;
        }"""
    script = "from fast import Step\ndef solve(p): Step"
    compile_c(source % "one", "fast.so")
    try:
        before = version(script)
        compile_c(source % "two", "fast.so")
        assert version(script) != before
    finally:
        del sys.modules["fast"]


def test_a_mapped_array_is_not_copied():
    data = np.memmap("data", float, "w+", shape=3 << 20)
    tracemalloc.start()
    study = Study({"mine": lambda p: data[0]}, {}, [], {"__main__", __name__})
    sources, peak = study.sources(), tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < data.nbytes / 2 and any(name.endswith(b".pickle") for name, _ in sources)
    data[-1] = 1
    assert Study({"mine": lambda p: data[0]}, {}, [], {__name__}).solvers[0].code != study.solvers[0].code


@pytest.mark.parametrize("content", [b"\0\1\\\n" * 6, b"it's" * 6, b"'a\"b" * 6, b'"ab"' * 6])
@pytest.mark.parametrize("view", [lambda a: a, lambda a: a.T, lambda a: a[:, ::2]])
def test_a_mapped_array_has_the_digest_of_its_pickle(content, view):
    class OfPickle(CodeDigest):
        def _add_mapped_array(self, array):
            self._add_object(array)

    Path("data").write_bytes(content)
    array = view(np.memmap("data", np.uint16, "r", shape=(3, 4)))
    assert CodeDigest(array).digest == OfPickle(array).digest


@pytest.mark.skipif(sys.version_info[:2] != (3, 11), reason="another Python compiles other code")
def test_a_folder_of_the_last_release_resumes():
    made = Path(__file__).parent / "data/python-3.11"
    Path("out").mkdir()
    shutil.copy(made / "results.sqlite", "out")
    script = (made / "study.py").read_text()
    for edit, cause in [
        (("sign = 1", "sign = 2"), "its Python code has changed"),
        (("x @ x", "x[0]"), "bowl"),
    ]:
        assert cause in run_script(script.replace(*edit), "MW7,MW8").stderr.splitlines()[-1]
    assert "2 runs made, 4 already there" in run_script(script, "MW7,MW8").stderr
    assert "definitions = ." in Path("out/rerun.conf").read_text()


def test_joining_folders_checks_versions():
    def study(out, step, problem):
        optbench.benchmark({"mine": lambda p: (p.f(p.x0), p.x0 + step)[1]}, problem, out=out)

    def reactor(shift):
        return optbench.define("reactor", lambda x: (x[0] - shift) ** 2, [0])

    study("a", 1, ["MW7", reactor(1)])
    study("same", 1, "MW8")
    study("edited", 2, "MW8")
    optbench.benchmark("dffarc", reactor(2), out="other")
    assert optbench.open("a", "same").profile()
    for folder, cause in ("edited", "two versions of mine"), ("other", "different problems named reactor"):
        with pytest.raises(ValueError, match=cause):
            optbench.open("a", folder).profile()


@pytest.mark.parametrize("member", ["x0", "lower"])
def test_a_changed_problem_is_refused(member):
    problem = optbench.problem("MW7")
    getattr(problem, member)[:] = -5
    with pytest.raises(ValueError, match=f"`{member}` of the problem MW7 was changed"):
        optbench.benchmark("dffarc", problem)


def test_files_and_the_history_are_not_the_solvers_memory():
    def maps(mode):
        def solver(p):
            array = np.memmap("data", np.uint8, mode, shape=60 << 20)
            if mode == "w+":
                array[:] = 1
            time.sleep(0.1)
            assert array.min() == 1
            del array
            p.f(p.x0)

        return solver

    def improves(p):
        for step in range(300_000, 0, -1):
            p.f([1, 1 + step])
        time.sleep(0.1)

    solvers = {"writes": maps("w+"), "reads": maps("r"), "improves": improves}
    runs = optbench.benchmark(solvers, "MW7", memory=15, budget=100_000, jobs=1).runs()
    assert runs.status.tolist() == ["converged"] * 3, runs.message.tolist()
