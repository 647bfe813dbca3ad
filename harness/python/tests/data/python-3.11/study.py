"""Release d5b612d ran this on MW7 under Python 3.11, and made results.sqlite."""

import functools
import sys

import numpy as np

import optbench

STEPS = np.array([0.5, 0.25])
KINDS = {"forward", "backward"}


class Rule:
    sign = 1

    def moved(self, x, step):
        return x + self.sign * step * len(KINDS)


def search(p, rule):
    return min((rule.moved(p.x0, step) for step in STEPS), key=p.f)


bowl = optbench.define("bowl", lambda x: x @ x, [1, 2], bounds=[(0, 3), (0, 3)], f_best=0)
solvers = {"mine": functools.partial(search, rule=Rule()), "other": "dffarc:initial_radius=0.5"}
optbench.benchmark(solvers, [sys.argv[1], bowl], budget=5, out="out")
