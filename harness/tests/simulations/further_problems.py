"""Further problems, on which the engine's handling of noise and of failing regions was developed.

They are synthetic too, and no peer was run on them.
"""

import dataclasses
import math

import numpy as np

import problems as given
from problems import NOISY, ROUGH, Problem


def with_noise(p, sample, taus=NOISY):
    return dataclasses.replace(p, sample=sample, noise="random", taus=taus)


def newsvendor(rng):
    """The cost of eight stock levels that share a shelf, from 200 days of demand drawn afresh."""
    mean, price = rng.uniform(20, 300, 8), rng.uniform(2, 6, 8)
    days = mean * np.exp(0.35 * rng.normal(size=(20000, 8)))

    def cost(x, demand):
        return x.sum() - price @ np.minimum(x, demand).mean(0) + 2e-4 * x.sum() ** 2

    def sample(x, rng):
        return cost(x, days[rng.integers(4000, size=200)])

    return with_noise(Problem("values", lambda x: cost(x, days[:4000]), 0.5 * mean, 0), sample)


def fibre_coupling(rng):
    """The light that four mirror screws send into a fibre, with 1% of flicker. Their effects are alike."""
    mixing = np.kron(np.eye(2), [[1, 0.8], [0.5, 0.9]]) / 40

    def true(x):
        return -math.exp(-np.sum((mixing @ (x - [130, 85, 110, 70])) ** 2))

    return with_noise(
        Problem("values", true, [105, 90, 95, 100], scale=np.full(4, 30.0)),
        lambda x, rng: true(x) + 0.01 * rng.normal(),
    )


def noisy_likelihood(rng):
    """gaussian_process with the error of a stochastic estimate of the determinant."""
    p = given.gaussian_process(rng)
    return with_noise(p, lambda x, rng: p.true(x) + 0.5 * rng.normal())


def noisy_horn(rng):
    """meshed_horn with 2% of error, and no failures."""
    p = given.meshed_horn(rng)
    return with_noise(p, lambda x, rng: p.true(x) * (1 + 0.02 * rng.normal()))


def simulated_trial(rng):
    """oral_dose, where each prediction is the mean of a simulated cohort."""
    p = given.oral_dose(rng)
    return with_noise(p, lambda x, rng: p.true(x) + 0.5 * rng.normal(size=14), (1e-2, 1e-3))


def photon_transport(rng):
    """Two decays and a background, fitted by a Monte Carlo model of 20,000 photons."""
    t = np.linspace(0.1, 12, 30)

    def model(x):
        return x[0] * np.exp(-t / x[1]) + x[2] * np.exp(-t / x[3]) + x[4]

    data = rng.poisson(model([3000, 0.7, 900, 4.0, 60]))
    p = Problem("residuals", lambda x: (model(x) - data) / np.sqrt(data), [1500, 1.2, 1500, 6, 20], 1e-2)
    return with_noise(p, lambda x, rng: (rng.poisson(model(x)) - data) / np.sqrt(data), (1e-2, 1e-3))


def with_relative_noise(p, share, of_constraints):
    def sample(x, rng):
        f, c = p.true(x)
        return f * (1 + share * rng.normal()), c + of_constraints * (c + 1) * rng.normal(size=c.size)

    return with_noise(p, sample)


def noisy_truss(rng):
    """ten_bar_truss with 1% of error in every output."""
    return with_relative_noise(given.ten_bar_truss(rng), 0.01, 0.01)


def noisy_loop(rng):
    """pid_loop from a measured response, with 2% of error in the cost and 0.5% in the peaks."""
    return with_relative_noise(given.pid_loop(rng), 0.02, 0.005)


def stalling_wing(rng):
    """Five twists of a wing, for the most lift less drag. The flow solver fails past a load."""

    def true(x):
        load = np.sum(np.linspace(1, 2, 5) * x**2) + x[0] * x[3]
        return math.nan if load > 90 else np.sum(0.04 * x**2 - np.linspace(1.5, 0.8, 5) * x)

    return Problem("values", true, [2.0] * 5, 0, 12, taus=ROUGH)


def unstable_fit(rng):
    """An autoregression of order 4, fitted to a growing response. An unstable one is refused."""

    def response(x):
        y = [0, 0, 0, 1.0]
        for _ in range(12):
            y.append(x @ y[:-5:-1])
        return np.array(y[4:])

    data = response(np.array([0.6, 0.3, 0.1, 0.1]))
    return Problem(
        "residuals",
        lambda x: (response(x) - data) * (1 if x.sum() < 1 else math.nan),
        [0.2, 0.1, 0.1, 0.1],
        0,
        taus=ROUGH,
    )


def two_limits(rng):
    """A yield in four settings, best where the process both boils and clogs."""

    def true(x):
        fails = x[0] * x[1] > 6 or x[2] + 0.5 * x[3] ** 2 + 0.2 * x[0] > 5
        return math.nan if fails else -np.log(x) @ [1, 2, 1.5, 1] + 0.1 * x @ x

    return Problem("values", true, [1.0] * 4, 0.1, 10, taus=ROUGH)


GROUPS = {
    "stochastic": [
        newsvendor,
        fibre_coupling,
        noisy_likelihood,
        noisy_horn,
        simulated_trial,
        photon_transport,
        noisy_truss,
        noisy_loop,
    ],
    "rough": [stalling_wing, unstable_fit, two_limits],
}

# The least values, by SLSQP on the true functions with the failing regions written as constraints.
LEAST = {
    "newsvendor": -3239.35854567,
    "fibre_coupling": -1,
    "noisy_likelihood": -32.127067112,
    "noisy_horn": 0.00521063205501,
    "simulated_trial": 12.0081426597,
    "photon_transport": 26.4741627106,
    "noisy_truss": 5076.66929985,
    "noisy_loop": 4.19193715038,
    "stalling_wing": -18.1959059368,
    "unstable_fit": 0.356332285612,
    "two_limits": -2.6408705688,
}
