"""Times one step of SciPy's lsqr, and prints the microseconds.

Usage: scipy_peer.py CASE TOOTH_FOLDER, with the cases that Case.java describes, or "blur".
For a CASE that ends in .mtx, it times reading that file.
"""

import sys
import time

import numpy as np
import scipy.fft
import scipy.io
import scipy.sparse
from scipy.sparse.linalg import LinearOperator, lsqr


def blur(size=512):
    offsets = np.fft.fftfreq(size, 1 / size)
    transfer = scipy.fft.rfft2(np.hypot(*np.meshgrid(offsets, offsets)) < 15.5)

    def times(factor):
        return lambda x: scipy.fft.irfft2(factor * scipy.fft.rfft2(x.reshape(size, size))).ravel()

    a = LinearOperator((size**2, size**2), times(transfer), times(transfer.conj()), dtype=float)
    return a, np.random.default_rng(1).random(size**2)


def problem(case, tooth):
    if case == "blur":
        return blur()
    if case == "tooth":
        return scipy.io.mmread(f"{tooth}/A.mtx.gz").tocsr(), scipy.io.mmread(f"{tooth}/b.mtx").ravel()
    random = np.random.default_rng(1)
    rows, columns, *per_row = map(int, case.replace("/", "x").split("x"))
    shorter = min(rows, columns)
    grades = 1e-6 ** (np.arange(shorter) / shorter)
    if per_row:
        count = per_row[0]
        stretch = columns // count
        indices = np.arange(count) * stretch + random.integers(stretch, size=(rows, count))
        values = random.uniform(-1, 1, (rows, count))
        values *= grades[:, None] if rows < columns else grades[indices]
        starts = np.arange(rows + 1, dtype=np.int32) * count
        a = scipy.sparse.csr_matrix((values.ravel(), indices.ravel().astype(np.int32), starts), (rows, columns))
    else:
        a = random.uniform(-1, 1, (rows, columns))
        a *= grades[:, None] if rows < columns else grades
    b = a @ random.uniform(-1, 1, columns)
    return a, b + 0.01 * np.linalg.norm(b) / np.sqrt(rows) * random.standard_normal(rows)


def seconds(a, b, steps):
    began = time.perf_counter()
    taken = lsqr(a, b, atol=0, btol=0, conlim=0, iter_lim=steps)[2]
    elapsed = time.perf_counter() - began
    assert taken == steps, f"converged early, at step {taken}"
    return elapsed


def read(file):
    scipy.io._fast_matrix_market.PARALLELISM = 1
    began = time.perf_counter()
    scipy.io.mmread(file).tocsr()
    return time.perf_counter() - began


def main(case, tooth):
    if case.endswith(".mtx"):
        print(1e6 * min(read(case) for _ in range(3)))
        return
    a, b = problem(case, tooth)
    steps = 20 if seconds(a, b, 2) > 0.02 else 100
    short, long = [], []
    until = time.perf_counter() + 2.5
    while len(long) < 4 or time.perf_counter() < until:
        short.append(seconds(a, b, 1))
        long.append(seconds(a, b, steps + 1))
    # The difference leaves SciPy's set-up out.
    print(1e6 * (min(long) - min(short)) / steps)


if __name__ == "__main__":
    main(*sys.argv[1:])
