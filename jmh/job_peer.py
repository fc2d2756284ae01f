"""Times NumPy's or SciPy's side of a job of JobTable.java, and prints the microseconds.

Usage: job_peer.py KEY
"""

import sys
import time

import numpy as np
from scipy.optimize import nnls

RANDOM = np.random.default_rng(1)


def graded(rows, columns):
    return RANDOM.uniform(-1, 1, (rows, columns)) * 1e-6 ** (np.arange(columns) / columns)


def noisy(b):
    return b + 0.01 * np.linalg.norm(b) / np.sqrt(b.size) * RANDOM.standard_normal(b.shape)


def first(kind):
    if kind == "smooth":
        a = np.exp(-((np.subtract.outer(np.arange(2000) / 2000, np.arange(1000) / 1000) / 0.05) ** 2))
    else:
        a = graded(2000, 1000) if kind == "graded" else RANDOM.uniform(-1, 1, (2000, 1000))
    return lambda: np.linalg.svd(a, full_matrices=False)


def many(_kind):
    a = np.exp(-np.abs(np.subtract.outer(np.arange(1000) / 2, np.arange(500))) / 3)
    u, s, vt = np.linalg.svd(a, full_matrices=False)
    b = noisy(a @ RANDOM.random((500, 1024)))
    factors = (s / (s * s + 0.01))[:, None]
    return lambda: vt.T @ (factors * (u.T @ b))


def nonnegative(alpha):
    j = np.arange(100)
    a = np.exp(-np.outer(np.arange(1, 2001) / 1000, 10 ** (3 - 4 * j / 99)))
    b = noisy(a @ (np.exp(-(((j - 35) / 5) ** 2)) + 0.5 * np.exp(-(((j - 65) / 4) ** 2))))
    stacked = np.vstack([a, np.sqrt(float(alpha)) * np.eye(100)])
    data = np.concatenate([b, np.zeros(100)])
    return lambda: nnls(stacked, data, maxiter=10_000)


def main(key):
    job, kind = key.split()
    work = {"first": first, "many": many}.get(job, nonnegative)(kind)
    times = []
    until = time.perf_counter() + 2.5
    while len(times) < 4 or time.perf_counter() < until:
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    print(1e6 * min(times))


if __name__ == "__main__":
    main(sys.argv[1])
