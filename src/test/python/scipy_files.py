"""Reads our copies of expected.bin with NumPy and SciPy, then saves samples in each of their formats.

A sample is NAME.EXT beside NAME.bin, which holds its entries by row as big-endian doubles.
"""
import gzip
import pathlib

import numpy as np
import scipy.io
import scipy.sparse

expected = np.fromfile("expected.bin", ">f8").astype("f8")
for name, matrix in {
    "mtx": scipy.io.mmread("ours.mtx"),
    "mtx.gz": scipy.io.mmread("ours.mtx.gz"),
    "sparse": scipy.io.mmread("sparse.mtx").toarray(),
    "csv": np.loadtxt("ours.csv", delimiter=","),
    "tsv": np.loadtxt("ours.tsv", delimiter="\t"),
    "npy": np.load("ours.npy"),
}.items():
    assert np.ascontiguousarray(matrix).tobytes() == expected.tobytes(), name

folder = pathlib.Path("theirs")
folder.mkdir()


def sample(name, matrix):
    np.asarray(matrix).astype(">f8").tofile(folder / (name.split(".")[0] + ".bin"))
    return str(folder / name)


random = np.random.default_rng(1)
a = random.standard_normal((6, 4))
a[a < -0.3] = 0
for kind in "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8 b1".split():
    for order, layout in ("<", "C"), (">", "F"):
        typed = np.array((np.abs(a) if kind[0] == "u" else a) * 40, order + kind, order=layout)
        np.save(sample(f"{kind}{layout}.npy", typed), typed)
for version in (2, 0), (3, 0):
    with open(sample(f"version{version[0]}.npy", a), "wb") as file:
        np.lib.format.write_array(file, a, version)
for layout in "csr csc coo dia bsr".split():
    for compressed in True, False:
        sparse = scipy.sparse.coo_matrix(a)
        sparse = sparse.tobsr((3, 2)) if layout == "bsr" else sparse.asformat(layout)
        scipy.sparse.save_npz(sample(f"{layout}{compressed}.npz", a), sparse, compressed)
np.savez(sample("dense.npz", a), a)
np.savetxt(sample("spaces.txt", a), a, header="made in 2024")
np.savetxt(sample("commas.csv", a), a, delimiter=",", header="a,b,c,d")
for compressed in True, False:
    scipy.io.savemat(sample(f"dense{compressed}.mat", a), {"A": a, "n": 4}, do_compression=compressed)
    scipy.io.savemat(sample(f"sparse{compressed}.mat", a), {"A": scipy.sparse.csc_matrix(a)}, do_compression=compressed)
scipy.io.hb_write(sample("harwell.rua", a), scipy.sparse.csc_matrix(a))
symmetric = a[:4] + a[:4].T
for name, matrix in ("general", a), ("symmetric", symmetric):
    scipy.io.mmwrite(sample(f"{name}Array.mtx", matrix), matrix, precision=17)
    with gzip.open(sample(f"{name}Coordinate.mtx.gz", matrix), "wb") as file:
        scipy.io.mmwrite(file, scipy.sparse.coo_matrix(matrix), precision=17)
