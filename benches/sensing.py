"""DYS on l1 - l2 as a NumPy user would write it, through the m x m factorisation: python sensing.py M N

Prints one JSON line; `seconds` leaves out making the problem.
"""

import json
import sys
import time

import numpy as np
from numpy.linalg import norm


def sensing(m, n, gamma=7e3, lam=1e-5, steps=3000):
    rng = np.random.default_rng(0)
    a = np.cos(2 * np.pi * np.outer(rng.random(m), np.arange(1, n + 1)) / 10) / np.sqrt(m)
    truth = np.zeros(n)
    truth[:: n // 15] = rng.standard_normal(len(truth[:: n // 15]))
    b = a @ truth

    start = time.perf_counter()
    inverse = np.linalg.inv(a @ a.T + np.eye(m) / gamma)
    x = np.zeros(n)
    for _ in range(steps):
        y = x + a.T @ (inverse @ (b - a @ x))
        v = (2 + gamma * lam / norm(y)) * y - x
        x += np.sign(v) * np.maximum(np.abs(v) - gamma * lam, 0) - y
    return {"iterations": steps, "seconds": time.perf_counter() - start}


if __name__ == "__main__":
    print(json.dumps(sensing(int(sys.argv[1]), int(sys.argv[2]))))
