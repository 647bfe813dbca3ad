"""Tunes a random search on half of the problems, tests it on the rest, and writes a paper's results."""
from pathlib import Path
from typing import Any

import numpy as np
import optbench


def search(p: optbench.RunProblem) -> Any:
    random, x, step, best = np.random.default_rng(p.seed), p.x0, p.settings["step"], p.f(p.x0)
    while step > 1e-8:
        trial = x + step * random.standard_normal(p.n)
        better = (f := p.f(trial)) < best
        x, best, step = (trial, f, step * p.settings["grow"]) if better else (x, best, step * 0.9)
    return x


common: dict[str, Any] = dict(problems="more-wild", max_n=4, budget=50, repeats=3, tau=1e-2)
tuning = optbench.benchmark({"search:step=0.1|1:grow=1.5|2": search}, half="train", out="tuning", **common)
chosen = tuning.rank().solvers.solver[0]
solvers: dict[str, Any] = {chosen: search, **{peer: peer for peer in ("nelder-mead", "newuoa", "dffarc")}}
look: dict[str, Any] = dict(label={chosen: "Random search"})
for name, level in ("low", 1e-4), ("high", 1e-2):
    test = optbench.benchmark(solvers, half="test", feature=f"noisy:level={level}", out=name, **common)
    Path(f"{name}-ranks.tex").write_text(test.rank(**look).table())
    Path(f"{name}-shares.tex").write_text(test.table("shares", tau=[1e-1, 1e-2], within=[10, 50], **look))
    Path(f"{name}-costs.tex").write_text(test.table(metric="nf,seconds", over_repeats="median", **look))
test.profile("convergence", max_n=2, band="quartiles", out="convergence.tex", **look)
look["label"].update(low="Noise 0.0001", high="Noise 0.01")
for kind in "performance", "data", "accuracy":
    optbench.open("low", "high", tau=1e-2).profile(kind, panels="source", out=f"{kind}.tex", **look)
optbench.open("tuning", "low", "high", tau=1e-2).archive("study.zip")
