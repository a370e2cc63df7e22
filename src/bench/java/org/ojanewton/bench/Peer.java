package org.ojanewton.bench;

import org.ejml.data.DMatrixRMaj;

/** The other solvers. All but ARPACK and EJML, on the JVM, are functions of {@code peers.py}. */
enum Peer {
  EIGSH_INVERTED("eigsh-invert"),
  EIGSH("eigsh"),
  SLEPC("SLEPc"),
  SLEPC_CHOLMOD("SLEPc-CHOLMOD"),
  SLEPC_MUMPS("SLEPc-MUMPS"),
  LOBPCG("LOBPCG"),
  PRIMME("PRIMME"),
  EIGH("eigh"),
  ARPACK("JVM-ARPACK"),
  EJML("EJML"),
  /** Its cost is the number of vectors that it multiplies. */
  EIGSH_COUNTED("eigsh-vectors");

  private static final int LARGEST_FOR_EIGH = 5000;
  /** EJML cannot be stopped, and takes seconds from here on. */
  private static final int LARGEST_FOR_EJML = Integer.getInteger("ejml.order", 500);

  final String label;

  Peer(String label) {
    this.label = label;
  }

  /** Returns whether someone would time this solver on the workload. */
  boolean suits(Workload workload) {
    int n = workload.matrix().getNumCols();
    boolean sparse = !(workload.matrix() instanceof DMatrixRMaj);
    boolean inside = workload.job() == Workload.Job.NEAREST;
    boolean low = workload.job() == Workload.Job.SMALLEST;
    boolean plain = !inside && workload.mass() == null;
    return switch (this) {
      case EIGSH, ARPACK -> plain;
      case SLEPC -> plain && sparse;
      case EIGSH_INVERTED -> sparse && (low || inside);
      case SLEPC_CHOLMOD -> sparse && low;
      case SLEPC_MUMPS -> sparse && inside;
      case PRIMME -> plain && workload.job() != Workload.Job.PCA;
      case LOBPCG -> !inside;
      case EIGH -> !inside && n <= LARGEST_FOR_EIGH;
      case EJML -> plain && n <= LARGEST_FOR_EJML;
      case EIGSH_COUNTED -> false;
    };
  }
}
