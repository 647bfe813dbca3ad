"""Lowers nondiff.csv: the least sums of |r_i| found on the built-in problems, with their points.

Run it with the package optbench and SciPy installed, and build again afterwards.
"""

import csv
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, least_squares, minimize

import optbench

Vector = NDArray[np.float64]
Residuals = Callable[[Vector], Vector]

TABLE = Path(__file__).with_name("nondiff.csv")
SETS = ["all", "dfarc", "dffarc", "dffarc-3"]
# The feature evaluates these at max(x, 0), so their least values lie in x >= 0.
CLIPPED = {f"MW{number}" for number in (15, 16, 17, 26, 35, 36, 37, 38)}
# As for the smooth problems, the value is to be one that the standard start leads to.
FURTHER_STARTS = 2
SPREAD = 0.02
LARGEST_N = 50


def descend(residuals: Residuals, x: Vector, lower: Vector, upper: Vector) -> list[Vector]:
    """Smooths |r| less and less, and then minimises the sum of t subject to -t <= r <= t."""
    points = [least_squares(residuals, x, bounds=(lower, upper), x_scale="jac", max_nfev=300).x]
    size = max(float(np.abs(residuals(points[0])).max()), 1e-12)
    for width in size * np.logspace(0, -6, 4):
        fit = least_squares(residuals, points[-1], jac="3-point", bounds=(lower, upper), loss="soft_l1",
                            f_scale=width, x_scale="jac", ftol=1e-14, xtol=1e-14, gtol=None, max_nfev=60)
        points.append(fit.x)
    n, m, base = len(x), len(fit.fun), fit.x
    unit = size / np.maximum(np.linalg.norm(slopes(residuals, base), axis=0), 1e-8 * size)

    def gaps(z: Vector) -> Vector:
        r = residuals(base + unit * z[:n]) / size
        return np.concatenate([z[n:] - r, z[n:] + r])

    def gap_slopes(z: Vector) -> Vector:
        jacobian = slopes(residuals, base + unit * z[:n]) * unit / size
        return np.block([[-jacobian, np.eye(m)], [jacobian, np.eye(m)]])

    weights = np.r_[np.zeros(n), np.ones(m)]
    room = Bounds(np.r_[(lower - base) / unit, np.zeros(m)], np.r_[(upper - base) / unit, np.full(m, np.inf)])
    end = minimize(weights.dot, np.r_[np.zeros(n), np.abs(fit.fun) / size], jac=lambda z: weights,
                   bounds=room, constraints={"type": "ineq", "fun": gaps, "jac": gap_slopes}, method="SLSQP",
                   options={"ftol": 1e-13, "maxiter": 100})
    return [*points, np.clip(base + unit * end.x[:n], lower, upper)]


def slopes(residuals: Residuals, x: Vector) -> Vector:
    steps = np.diag(1e-6 * np.maximum(np.abs(x), 1e-2))
    return np.array([(residuals(x + step) - residuals(x - step)) / (2 * step.sum()) for step in steps]).T


def least_point(name: str, earlier: list[Vector]) -> "tuple[float, Vector] | None":
    p = optbench.problem(name)
    if p.residual_count == 0 or p.m > 0 or p.n > LARGEST_N or (p.lower == p.upper).any():
        return None
    if p.f_best is not None and p.f_best <= 1e-20 and name not in CLIPPED:
        return None
    lower = np.maximum(p.lower, 0) if name in CLIPPED else p.lower
    random = np.random.default_rng(1)
    starts = [p.x0 * (1 + SPREAD * random.standard_normal(p.n)) for _ in range(FURTHER_STARTS)]
    points = list(earlier)
    for start in [p.x0, *starts]:
        try:
            points += descend(p.residuals, np.clip(start, lower, p.upper), lower, p.upper)
        except ValueError:  # The residuals are not finite there.
            continue
    values = [float(np.abs(p.residuals(x)).sum()) for x in points]
    best = int(np.nanargmin(values))
    return values[best], points[best]


def main() -> None:
    with TABLE.open() as file:
        earlier: dict[str, list[Vector]] = {
            row["problem"]: [np.array(row["x"].split(), float)] for row in csv.DictReader(file)
        }
    lines = ["problem,f_best,x"]
    for name in dict.fromkeys(name for each in SETS for name in optbench.list_problems(each)["problem"]):
        with np.errstate(all="ignore"):
            least = least_point(name, earlier.get(name, []))
        if least is not None:
            lines.append(f"{name},{least[0]!r},{' '.join(map(repr, least[1].tolist()))}")
    TABLE.write_text("\n".join(lines) + "\n")
    print(f"{TABLE} has {len(lines) - 1} values")


if __name__ == "__main__":
    main()
