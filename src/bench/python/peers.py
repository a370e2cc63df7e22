"""One native eigensolver on one workload of the comparison; NativePeers.java gives the arguments.

Writes the basis to FOLDER/basis.npy, for the caller to verify, and prints the cost.
"""

import glob
import os
import signal
import sys
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import scipy.linalg
import scipy.sparse
from scipy.sparse.linalg import LinearOperator, eigsh, lobpcg

TOLERANCE = 1e-10
MOST_ITERATIONS = 100_000

Matrix = np.ndarray | scipy.sparse.csr_matrix
Solve = Callable[[], np.ndarray]


@dataclass
class Workload:
    """A peer is told what a user would have to guess: the lowest wanted value, and the least size of any."""

    given: Matrix
    mass: scipy.sparse.csr_matrix | None
    start: np.ndarray | None
    job: str
    p: int
    target: float
    lowest: float
    size: float

    def matrix(self) -> Matrix:
        if self.job != "PCA":
            return self.given
        centred = self.given - self.given.mean(axis=0)
        return centred.T @ centred / (len(centred) - 1)

    def singular(self) -> bool:
        return abs(self.lowest) < self.size / 2

    def shift(self) -> float:
        """The target, or zero for a definite matrix, or else a point just below the spectrum."""
        if self.job == "NEAREST":
            return self.target
        return 0 if self.lowest > 0 and not self.singular() else self.lowest - self.size / 100

    def lifted(self) -> Matrix | None:
        """A relative tolerance cannot be met at zero, so the plain methods get a singular matrix shifted."""
        return self.given + self.size * scipy.sparse.identity(self.given.shape[0]) if self.singular() else None

    def first_vector(self) -> np.ndarray:
        if self.start is None:
            return np.random.default_rng(1).standard_normal(self.given.shape[1])
        return self.start.sum(axis=1)


def by_eigsh(w: Workload, on_product: Callable[[], None] | None = None) -> Solve:
    """ARPACK. A dense product reads one triangle."""
    lifted, first = w.lifted(), w.first_vector()

    def solve() -> np.ndarray:
        a = w.matrix() if lifted is None else lifted

        def product(x: np.ndarray) -> np.ndarray:
            if on_product:
                on_product()
            return scipy.linalg.blas.dsymv(1.0, a.T, x) if isinstance(a, np.ndarray) else a @ x

        which = "SA" if w.job == "SMALLEST" else "LA"
        return eigsh(LinearOperator(a.shape, product, dtype=float), w.p, which=which, tol=TOLERANCE, v0=first)[1]

    return solve


def by_inverted_eigsh(w: Workload) -> Solve:
    a, first = w.given.tocsc(), w.first_vector()
    return lambda: eigsh(a, w.p, w.mass, sigma=w.shift(), tol=TOLERANCE, v0=first)[1]


def by_lobpcg(w: Workload) -> Solve:
    """Preconditioned by a positive diagonal at the low end. Its tolerance is absolute."""
    smallest = w.job == "SMALLEST"
    weight = 1 if w.mass is None else w.mass.diagonal().mean() ** 0.5

    def solve() -> np.ndarray:
        a = w.matrix()
        x = np.random.default_rng(1).standard_normal((a.shape[0], w.p)) if w.start is None else w.start.copy()
        inverse = scipy.sparse.diags(1 / a.diagonal()) if smallest and a.diagonal().min() > 0 else None
        return lobpcg(a, x, w.mass, inverse, tol=TOLERANCE * w.size * weight, largest=not smallest,
                      maxiter=MOST_ITERATIONS)[1]

    return solve


def by_primme(w: Workload) -> Solve:
    """Its default method, with the diagonal at the low end if that varies. Its tolerance is relative to the norm."""
    import primme

    a, smallest = w.matrix(), w.job == "SMALLEST"
    norm = abs(eigsh(a, 1, tol=1e-2, return_eigenvectors=False)[0])
    diagonal = a.diagonal()
    varied = smallest and diagonal.min() > 0 and diagonal.max() > 2 * diagonal.min()
    inverse = scipy.sparse.diags(1 / diagonal).tocsr() if varied else None
    return lambda: primme.eigsh(a, w.p, which="SA" if smallest else "LA", v0=w.start, OPinv=inverse,
                                tol=max(TOLERANCE * w.size / norm, 1e-14))[1]


def by_eigh(w: Workload) -> Solve:
    def dense(a: Matrix | None) -> np.ndarray | None:
        return a.toarray() if scipy.sparse.issparse(a) else a

    n = w.given.shape[1]
    wanted = (0, w.p - 1) if w.job == "SMALLEST" else (n - w.p, n - 1)
    return lambda: scipy.linalg.eigh(dense(w.matrix()), dense(w.mass), subset_by_index=wanted)[1]


def by_slepc(w: Workload, factoriser: str | None = None) -> Solve:
    """Krylov-Schur, plain or with shift-and-invert. The conversion to PETSc's matrices is not timed."""
    # Debian keeps the modules off the path. One process needs neither MPI's daemon nor its network.
    sys.path += glob.glob("/usr/lib/*cdir/*/*-real/lib/python3/dist-packages")
    os.environ.update(OMPI_MCA_ess_singleton_isolated="1", OMPI_MCA_btl="self", OMPI_MCA_pml="ob1")
    from petsc4py import PETSc
    from slepc4py import SLEPc

    def converted(a: scipy.sparse.csr_matrix) -> PETSc.Mat:
        result = PETSc.Mat().createAIJ(a.shape, csr=(a.indptr, a.indices, a.data))
        result.setOption(PETSc.Mat.Option.SYMMETRIC, True)
        return result

    lifted = None if factoriser else w.lifted()
    a = converted(w.given if lifted is None else lifted)
    mass = None if w.mass is None else converted(w.mass)

    def solve() -> np.ndarray:
        eps = SLEPc.EPS().create()
        eps.setOperators(a, mass)
        eps.setProblemType(eps.ProblemType.HEP if mass is None else eps.ProblemType.GHEP)
        eps.setDimensions(w.p)
        eps.setTolerances(TOLERANCE, MOST_ITERATIONS)
        if factoriser:
            eps.setTarget(w.shift())
            eps.setWhichEigenpairs(eps.Which.TARGET_MAGNITUDE)
            eps.getST().setType("sinvert")
            ksp = eps.getST().getKSP()
            ksp.setType("preonly")
            ksp.getPC().setType("cholesky")
            ksp.getPC().setFactorSolverType(factoriser)
        else:
            eps.setWhichEigenpairs(eps.Which.SMALLEST_REAL if w.job == "SMALLEST" else eps.Which.LARGEST_REAL)
        if w.start is not None:
            eps.setInitialSpace(PETSc.Vec().createWithArray(w.first_vector()))
        eps.solve()
        rows, vector = np.zeros((w.p, a.size[0])), a.createVecRight()
        for j in range(min(w.p, eps.getConverged())):
            eps.getEigenvector(j, vector)
            rows[j] = vector.array_r
        eps.destroy()
        return rows.T

    return solve


PEERS: dict[str, Callable[[Workload], Solve]] = {
    "eigsh": by_eigsh,
    "eigsh-invert": by_inverted_eigsh,
    "LOBPCG": by_lobpcg,
    "PRIMME": by_primme,
    "eigh": by_eigh,
    "SLEPc": by_slepc,
    "SLEPc-CHOLMOD": lambda w: by_slepc(w, "cholmod"),
    "SLEPc-MUMPS": lambda w: by_slepc(w, "mumps"),
}


def timed(solve: Solve, budget: float, limit: float) -> tuple[float, np.ndarray]:
    """The best run within the budget. One of three budgets is not repeated, nor one of half the limit, which has lost.

    The alarm ends the process, even within native code, if the first run passes the limit.
    """
    times: list[float] = []
    signal.setitimer(signal.ITIMER_REAL, limit)
    while True:
        start = time.perf_counter()
        basis = solve()
        times.append(time.perf_counter() - start)
        signal.setitimer(signal.ITIMER_REAL, 0)
        if min(times) > limit / 2 or sum(times) > (3 if len(times) == 1 else 1) * budget:
            return min(times), basis


def read(stem: Path) -> Matrix | None:
    dense, sparse = stem.with_suffix(".npy"), stem.with_suffix(".csc")
    if not sparse.exists():
        return np.load(dense) if dense.exists() else None
    with sparse.open("rb") as file:
        n = int(np.fromfile(file, np.int32, 1)[0])
        starts = np.fromfile(file, np.int32, n + 1)
        indices = np.fromfile(file, np.int32, starts[-1])
        matrix = scipy.sparse.csr_matrix((np.fromfile(file, np.float64), indices, starts), (n, n))
    matrix.sort_indices()
    return matrix


def main() -> None:
    warnings.simplefilter("ignore")
    folder, peer, job, p = Path(sys.argv[1]), sys.argv[2], sys.argv[3], int(sys.argv[4])
    target, lowest, size, budget, limit = map(float, sys.argv[5:])
    workload = Workload(*(read(folder / name) for name in ("matrix", "mass", "start")), job, p, target, lowest, size)
    if peer == "eigsh-vectors":
        products: list[None] = []
        basis = by_eigsh(workload, lambda: products.append(None))()
        cost = float(len(products))
    else:
        cost, basis = timed(PEERS[peer](workload), budget, limit)
    np.save(folder / "basis.npy", np.ascontiguousarray(np.nan_to_num(basis)))
    print(cost)


if __name__ == "__main__":
    main()
