package org.ojanewton.bench;

import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.pca.Pca;
import org.ojanewton.testing.Structure;

/**
 * A problem that every solver gets alike.
 *
 * @param target of {@link Job#NEAREST}
 * @param matrix a symmetric matrix, or the table for {@link Job#PCA}
 * @param start the eigenvectors from before a change, for a warm row
 */
record Workload(Job job, int p, double target, DMatrix matrix, @Nullable DMatrixSparseCSC mass,
    @Nullable DMatrixRMaj start) {
  static final double TOLERANCE = 1e-10;
  static final int THREADS = 2;

  enum Job { LARGEST, SMALLEST, NEAREST, PCA }

  static Workload largest(int p, DMatrix a) {
    return new Workload(Job.LARGEST, p, 0, a, null, null);
  }

  static Workload smallest(int p, DMatrix a) {
    return new Workload(Job.SMALLEST, p, 0, a, null, null);
  }

  static Workload smallest(int p, Structure structure) {
    return new Workload(Job.SMALLEST, p, 0, structure.stiffness(), structure.mass(), null);
  }

  static Workload nearest(double target, int p, DMatrix a) {
    return new Workload(Job.NEAREST, p, target, a, null, null);
  }

  /** Returns the same question of a changed matrix, with a start. */
  Workload changed(DMatrix a, DMatrixRMaj before) {
    return new Workload(job, p, target, a, mass, before);
  }

  Eigensolver solver() {
    Eigensolver solver =
        matrix instanceof DMatrixRMaj dense ? Eigensolver.of(dense) : Eigensolver.of((DMatrixSparseCSC) matrix);
    return (mass == null ? solver : solver.mass(mass)).tolerance(TOLERANCE).threads(THREADS);
  }

  /** Solves it with this library, input checks included. */
  Eigenspace solve() {
    return job == Job.PCA ? Pca.of(matrix).tolerance(TOLERANCE).threads(THREADS).fit(p).eigenspace() : ask(solver());
  }

  Eigenspace ask(Eigensolver solver) {
    if (start != null) {
      return solver.refine(start);
    }
    return job == Job.NEAREST ? solver.nearest(target, p) : job == Job.LARGEST ? solver.largest(p) : solver.smallest(p);
  }
}
