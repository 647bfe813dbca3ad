"""Usage: kkt_against_scipy.py SIF_DIR   Checks the test kkt on large problems by a separate computation.

The harness's error is that of the better of Ipopt's multipliers and its own, so it may be the smaller. It
may be the larger only by its allowance for rounding.
"""

import sys
from pathlib import Path
from typing import Any

import numpy as np

import optbench
from optbench._core import returned_points

PROBLEMS = Path(__file__).parents[2] / "benchmarks" / "large_constrained.txt"
TAU = 1e-6


def kkt_error(p: Any, x: Any, y: Any) -> float:
    """The largest entry of the dual residual, the complementarity and the violation."""
    c = p.constraints(x)
    below, above = c - p.constraint_lower, p.constraint_upper - c
    slack = np.where(p.constraint_lower == p.constraint_upper, 0, np.where(y > 0, above, below)).clip(0)
    y = np.where(np.isinf(slack), 0, y)
    residual = np.where(p.lower == p.upper, 0, p.gradient(x) + p.jacobian(x).T @ y)
    # A bound within 1 takes over its variable's residual, and pays for that in complementarity.
    room = np.where(residual > 0, x - p.lower, p.upper - x).clip(0, 1)
    violations = [-below, -above, p.lower - x, x - p.upper]
    parts = [np.abs(residual) * room, np.abs(y) * np.where(y == 0, 0, slack), *violations]
    return max(float(part.max()) for part in parts)


def main(sif_dir: str) -> int:
    results = optbench.benchmark("ipopt:barrier=monotone", f"@{PROBLEMS}", sif_dir=sif_dir, jobs=1)
    costs = results.costs(test="kkt", tau=TAU).set_index("problem")["cost"]
    points = returned_points(results.sources)
    agreed = 0
    print(f"{'problem':28}{'n':>6}{'SciPy':>10}{'harness':>10}  solved")
    for run in results.runs().itertuples():
        p = optbench.problem(run.problem)
        x, y = points[run.problem, run.solver, run.seed]
        theirs = kkt_error(p, x, y)
        rounding = 4 * np.finfo(float).eps * (abs(p.jacobian(x)).T @ abs(y)).max()
        ours = max(run.dual_residual, run.complementarity, run.violation)
        solved = bool(np.isfinite(costs[run.problem]))
        agreed += solved == (theirs <= TAU) and ours <= 1.01 * theirs + rounding
        print(f"{Path(run.problem).name:28}{run.n:6}{theirs:10.1e}{ours:10.1e}  {solved}")
    print(f"{agreed} of {len(costs)} agree")
    return 0 if agreed == len(costs) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
