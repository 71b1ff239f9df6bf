"""PyProximal and skglm, for terms.mjs. It reads one JSON request and prints one JSON answer."""

import json
import sys
import warnings
from statistics import median
from time import perf_counter

import numpy as np
import pyproximal as pp
from pyproximal.optimization import primal
from skglm import MCPRegression, penalties

MOST_STEPS = 20_000


def proxes(x, gamma, weight, shape):
    """Each library's prox of the terms that it shares with ours, under our names."""
    side = int(np.sqrt(x.size))
    ours_in_pyproximal = {
        "l1": pp.L1(weight),
        "scad": pp.SCAD(weight, shape),
        "log": pp.Log(weight * np.log1p(1 / shape), 1 / shape),
        "box": pp.Box(-weight, shape),
        "simplex": pp.Simplex(x.size, weight, xtol=1e-14, ftol=1e-14),
        "nuclear": pp.Nuclear((side, side), weight),
    }
    ours_in_skglm = {
        "l1": penalties.L1(weight),
        "mcp": penalties.MCPenalty(weight, shape),
        "scad": penalties.SCAD(weight, shape),
        "lHalf": penalties.L0_5(weight),
        "log": penalties.LogSumPenalty(weight, shape),
    }
    answers = [["PyProximal", name, term.prox(x, gamma)] for name, term in ours_in_pyproximal.items()]
    for name, term in ours_in_skglm.items():
        answers.append(["skglm", name, [term.prox_1d(value, gamma, 0) for value in x]])
    return [[library, name, list(map(float, y))] for library, name, y in answers]


class Reached(Exception):
    """Stops a solver from its callback."""


def regression(a, b, weight, shape, target, rounds):
    """The time that each solver takes to bring ½‖Ax − b‖² + MCP down to the target."""
    a = a.reshape(b.size, -1)
    rows, cols = a.shape
    # MCP is PyProximal's quadratic envelope over `shape`.
    envelope = pp.QuadraticEnvelopeCard((shape * weight) ** 2 / 2)

    class Mcp(pp.ProxOperator):
        def __call__(self, x):
            return envelope(x) / shape

        def prox(self, x, tau):
            return envelope.prox(x, tau / shape)

    class Misfit(pp.ProxOperator):
        """Faster than pp.L2, which forms AᵀA or wraps each product."""

        def __call__(self, x):
            return np.sum((a @ x - b) ** 2) / 2

        def grad(self, x):
            return (a @ x - b) @ a

    def objective(x):
        return float(Misfit()(x) + Mcp()(x))

    def gradient(acceleration):
        def solve(steps, callback=None):
            tau = 1 / np.linalg.eigvalsh(a @ a.T)[-1]
            options = {"niter": steps, "acceleration": acceleration, "callback": callback}
            return primal.ProximalGradient(Misfit(), Mcp(), np.zeros(cols), tau=tau, **options)

        seen = []

        def watch(x):
            seen.append(objective(x))
            if seen[-1] <= target:
                raise Reached

        try:
            solve(MOST_STEPS, watch)
        except Reached:
            pass
        return len(seen), lambda: solve(len(seen))

    def coordinates():
        columns = np.asfortranarray(a)

        def solve(tol):
            # skglm divides the misfit by the rows.
            model = MCPRegression(weight / rows, shape * rows, tol=tol, fit_intercept=False)
            return model.fit(columns, b).coef_

        tolerances = 10.0 ** -np.arange(2, 13)
        loosest = next((tol for tol in tolerances if objective(solve(tol)) <= target), 1e-12)
        return None, lambda: solve(loosest)

    def timed(steps, solve):
        seconds = []
        for _ in range(rounds):
            start = perf_counter()
            x = solve()
            seconds.append(perf_counter() - start)
        return {"steps": steps, "seconds": median(seconds), "objective": objective(x)}

    return {
        "PyProximal, proximal gradient": timed(*gradient(None)),
        "PyProximal, FISTA": timed(*gradient("fista")),
        "skglm, already compiled": timed(*coordinates()),
    }


def arrays(given):
    return {key: np.array(it) if isinstance(it, list) else it for key, it in given.items()}


warnings.simplefilter("ignore")
request = json.load(sys.stdin)
answer = {
    "proxes": [proxes(**arrays(each)) for each in request["proxes"]],
    "regressions": [regression(**arrays(each)) for each in request["regressions"]],
}
print(json.dumps(answer))
