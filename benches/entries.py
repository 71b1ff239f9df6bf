"""Draws completion problems into files, and runs the solvers of rivals.py on them.

  python entries.py uniform FILE N RANK RATIO
  python entries.py thin FILE N RANK CONDITION ENTRIES_A_DEGREE_OF_FREEDOM SEED
  python entries.py als|gauss-newton FILE N RANK TOLERANCE
  python entries.py blas

A file holds float64 numbers: the count of observed entries, and then the rows, the columns and the
values of those entries followed by the ones on which a result is scored. Prints one JSON line.
"""

import json
import sys

import numpy as np
import rivals
from numpy.linalg import norm, qr
from threadpoolctl import threadpool_info

SCORED = 100_000


def sample(left, right, i, j, chunk=50_000):
    return np.concatenate([rivals.sample(left, right, i[k : k + chunk], j[k : k + chunk]) for k in range(0, len(i), chunk)])


def cells(rng, n, count):
    return np.sort(rng.choice(n * n, count, replace=False))


def save(file, rng, left, right, observed):
    n = len(left)
    i, j = np.divmod(np.concatenate([observed, cells(rng, n, min(n * n, SCORED))]), n)
    np.concatenate([[len(observed)], i, j, sample(left, right, i, j)]).tofile(file)


def uniform(file, n, rank, ratio):
    """The paper's problem: a product of Gaussian factors."""
    rng = np.random.default_rng(0)
    save(file, rng, *rng.standard_normal((2, n, rank)), cells(rng, n, round(ratio * n * n)))


def thin(file, n, rank, condition, oversampling, seed):
    """Singular values that fall geometrically, and at least `rank` entries in every row and column."""
    rng = np.random.default_rng(int(seed))
    u, v = (qr(rng.standard_normal((n, rank)))[0] for _ in range(2))
    while True:
        observed = cells(rng, n, int(oversampling * rank * (2 * n - rank)))
        if min(np.bincount(lines, minlength=n).min() for lines in np.divmod(observed, n)) >= rank:
            return save(file, rng, n * u * np.geomspace(condition, 1, rank), v, observed)


def rival(method, file, n, rank, tolerance):
    numbers = np.fromfile(file)
    count, (i, j, values) = int(numbers[0]), numbers[1:].reshape(3, -1)
    i, j, factors = i.astype(int), j.astype(int), []

    def watched(*start):
        for factors[:] in method(*start):
            yield factors

    rivals.TOLERANCE = tolerance
    report = rivals.run(watched, {"rows": n, "cols": n, "i": i[:count], "j": j[:count], "values": values[:count]}, rank)
    error = norm(sample(*factors, i[count:], j[count:]) - values[count:]) / norm(values[count:])
    return {**report, "rank": rank, "error": error if np.isfinite(error) else 1e300}


def main(task, file=None, n=0, rank=0, *rest):
    if task == "blas":
        kernels = {f"{info['internal_api']} {info.get('architecture')}" for info in threadpool_info()}
        return f"NumPy {np.__version__} on {', '.join(sorted(kernels))}"
    arguments = file, int(n), int(rank), *map(float, rest)
    if task in ("uniform", "thin"):
        return {"uniform": uniform, "thin": thin}[task](*arguments)
    return rival({"als": rivals.als, "gauss-newton": rivals.gauss_newton}[task], *arguments)


if __name__ == "__main__":
    print(json.dumps(main(*sys.argv[1:])))
