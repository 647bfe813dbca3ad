import os
import subprocess
import sys
from pathlib import Path

import pytest

from optbench._fingerprint import Fingerprint

NOTEBOOK = '''
import functools, numpy as np, scipy
STEP, WEIGHTS, KINDS, TABLE = 0.5, np.array([1.0, 2.0]), {"a", "b", "c"}, {"rate": [3]}
x0, generator = 10, np.random.default_rng()

@functools.cache
def helper(k):
    return k * 4 if k < 1 else helper(k - 1)

class Rule:
    limit = 5
    def __init__(self, size):
        self.size = size
    @property
    def double(self):
        return 2 * self.size
    @staticmethod
    def shrink(value):
        return value / 6

rule, scaled, each = Rule(7), functools.partial(pow, 8), np.vectorize(lambda v: v + 13)

def make(offset):
    def solve(p, tolerance=9):
        """Says what it does."""
        values = [helper(k) + STEP for k in WEIGHTS]  # A comment.
        print(values, KINDS, TABLE, rule, scaled, each, generator)
        return scipy.optimize.minimize(p.f, p.x0 + offset)
    return solve

solve = make(11)
'''


def digest(source):
    space = {"__name__": "__main__"}
    exec(source, space)
    fingerprint = Fingerprint(space["solve"])
    return fingerprint.digest, fingerprint.wider_digest


@pytest.mark.parametrize(
    "old, new",
    [
        ("0.5", "0.6"),
        ("2.0]", "2.5]"),
        ('"c"', '"d"'),
        ("[3]", "[4]"),
        ("k * 4", "k + 4"),
        ("limit = 5", "limit = 6"),
        ("2 * self", "3 * self"),
        ("/ 6", "/ 7"),
        ("Rule(7)", "Rule(8)"),
        ("pow, 8", "pow, 9"),
        ("pow, 8", "max, 8"),
        ("v + 13", "v + 14"),
        ("tolerance=9", "tolerance=1"),
        ("make(11)", "make(12)"),
        (".minimize", ".fmin"),
        ("+ STEP", "- STEP"),
    ],
)
def test_an_edit_changes_it(old, new):
    assert digest(NOTEBOOK.replace(old, new)) != digest(NOTEBOOK)


@pytest.mark.parametrize(
    "old, new",
    [
        ("A comment", "Another"),
        ("what it does", "more"),
        ("def make", "\n\ndef make"),
        ("= 10,", "= 20,"),
        ("values", "others"),
    ],
)
def test_what_cannot_change_a_run_does_not(old, new):
    assert old in NOTEBOOK
    assert digest(NOTEBOOK.replace(old, new)) == digest(NOTEBOOK)


def test_a_stated_version_takes_its_place():
    stated = NOTEBOOK + "solve.optbench_version = 1"
    assert digest(stated) == digest(stated.replace("0.5", "0.6")) != digest(stated + "0")


@pytest.mark.parametrize(
    "use", ["import mine\ndef solve(p): mine.method(p)", "def solve(p): from mine import method"]
)
def test_it_follows_your_modules_and_is_the_same_in_each_process(use):
    def in_new_process(module, hash_seed):
        Path("mine.py").write_text(module.replace(", scipy", "") + "def method(p): return solve(p)")
        script = f"{use}\nimport optbench._fingerprint as f\nprint(f.Fingerprint(solve).wider_digest)"
        return subprocess.check_output(
            [sys.executable, "-Bc", script], env={**os.environ, "PYTHONHASHSEED": hash_seed}
        )

    first = in_new_process(NOTEBOOK, "1")
    assert in_new_process(NOTEBOOK, "2") == first != in_new_process(NOTEBOOK.replace("0.5", "0.6"), "1")


def test_it_notes_the_versions_of_libraries():
    import scipy

    assert Fingerprint(lambda p: scipy.optimize.fmin(p.f, p.x0)).libraries["scipy"] == scipy.__version__
