"""SciPy's eigensolvers on one workload of the comparison: peers.py FOLDER JOB P.

Writes each basis to FOLDER/NAME.npy and prints "NAME seconds". The caller verifies the bases.
"""

import os
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
import scipy.io
import scipy.linalg
import scipy.sparse
from scipy.sparse.linalg import LinearOperator, eigsh, lobpcg

TOLERANCE = 1e-10
LARGEST_DENSE_ORDER = 5000
LOBPCG_ITERATIONS = 1000

Matrix = np.ndarray | scipy.sparse.csr_matrix


def timed(job: Callable[[], np.ndarray]) -> tuple[float, np.ndarray]:
    """The rule of Timed.java: the best of a few seconds of runs."""
    best, spent, runs = float("inf"), 0.0, 0
    while True:
        start = time.perf_counter()
        result = job()
        seconds = time.perf_counter() - start
        best, spent, runs = min(best, seconds), spent + seconds, runs + 1
        if best > 8 or (runs >= 3 and spent > 4):
            return best, result


def by_eigsh(a: Matrix, p: int, smallest: bool, start: np.ndarray | None) -> np.ndarray:
    """ARPACK: shift-and-invert at the low end of a definite matrix; a dense product reads one triangle."""
    first = None if start is None else start.sum(axis=1)
    if smallest and a.diagonal().min() > 0 and (a.data != 1).any():
        return eigsh(a.tocsc(), p, sigma=0, tol=TOLERANCE, v0=first)[1]
    operator = a
    if isinstance(a, np.ndarray):
        operator = LinearOperator(a.shape, lambda x: scipy.linalg.blas.dsymv(1.0, a.T, x), dtype=float)
    return eigsh(operator, p, which="SA" if smallest else "LA", tol=TOLERANCE, v0=first)[1]


def by_lobpcg(a: Matrix, p: int, smallest: bool, start: np.ndarray | None, size: float) -> np.ndarray:
    """LOBPCG, whose tolerance is absolute, so it is told the size of the least wanted eigenvalue."""
    x = np.random.default_rng(1).standard_normal((a.shape[0], p)) if start is None else start.copy()
    return lobpcg(a, x, tol=TOLERANCE * size, largest=not smallest, maxiter=LOBPCG_ITERATIONS)[1]


def by_eigh(a: Matrix, p: int, smallest: bool) -> np.ndarray:
    n = a.shape[0]
    dense = a if isinstance(a, np.ndarray) else a.toarray()
    return scipy.linalg.eigh(dense, subset_by_index=(0, p - 1) if smallest else (n - p, n - 1))[1]


def covariance(table: np.ndarray) -> np.ndarray:
    centred = table - table.mean(axis=0)
    return centred.T @ centred / (len(table) - 1)


def main() -> None:
    warnings.simplefilter("ignore")
    folder, job, p = Path(sys.argv[1]), sys.argv[2], int(sys.argv[3])
    dense = folder / "matrix.npy"
    given = np.load(dense) if dense.exists() else scipy.sparse.csr_matrix(scipy.io.mmread(folder / "matrix.mtx"))
    start = np.load(folder / "start.npy") if (folder / "start.npy").exists() else None
    smallest = job == "SMALLEST"

    def matrix() -> Matrix:
        return covariance(given) if job == "PCA" else given

    ours = np.load(folder / "plain.npy")
    size = np.abs((ours * (matrix() @ ours)).sum(axis=0)).min()
    peers = {
        "eigsh": lambda: by_eigsh(matrix(), p, smallest, start),
        "lobpcg": lambda: by_lobpcg(matrix(), p, smallest, start, size),
    }
    if given.shape[1] <= LARGEST_DENSE_ORDER:
        peers["eigh"] = lambda: by_eigh(matrix(), p, smallest)
    for name, solve in peers.items():
        if name in os.environ.get("SKIP_PEERS", "").split(","):
            continue
        seconds, basis = timed(solve)
        np.save(folder / f"{name}.npy", np.nan_to_num(basis))
        print(name, seconds)


if __name__ == "__main__":
    main()
