import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;

/** Follows the top 12 eigenpairs of a matrix through 50 small changes, and notices when another overtakes them. */
public final class Tracking {
  private static final int SITES = 600;
  private static final int PAIRS = 12;
  private static final int CHANGES = 50;

  private Tracking() {}

  /** A chain with 13 impurities, each of which holds one mode. The last and weakest grows with time. */
  private static DMatrixSparseCSC chain(int time) {
    DMatrixSparseCSC a = new DMatrixSparseCSC(SITES, SITES, 3 * SITES);
    for (int i = 1; i < SITES; i++) {
      a.set(i, i - 1, 1);
      a.set(i - 1, i, 1);
    }
    for (int k = 0; k < PAIRS; k++) {
      a.set(20 + 45 * k, 20 + 45 * k, 3 + 0.2 * k + 0.05 * Math.sin(0.1 * time * (k % 3)));
    }
    a.set(SITES - 20, SITES - 20, 2.512 + 0.015 * time);
    return a;
  }

  /** Prints one line a change. */
  public static void main(String[] args) {
    Eigenspace top = Eigensolver.of(chain(0)).largest(PAIRS);
    for (int time = 1; time <= CHANGES; time++) {
      Eigensolver solver = Eigensolver.of(chain(time));
      Eigenspace next = solver.refine(top.basis());
      boolean overtaken = !next.converged() || !solver.certifyLargest(next.basis()).extremal();
      if (overtaken) {
        next = solver.start(next.basis()).largest(PAIRS);
      }
      DMatrixRMaj cosines = CommonOps_DDRM.multTransA(top.basis(), next.basis(), null);
      System.out.printf(Locale.ROOT, "%2d  lowest %.6f  Newton steps %d  kept %5.2f of %d%s%n", time,
          next.eigenvalues()[PAIRS - 1], next.newtonSteps(), Math.pow(NormOps_DDRM.normF(cosines), 2), PAIRS,
          overtaken ? "  overtaken" : "");
      top = next;
    }
  }
}
