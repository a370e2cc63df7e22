import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ojanewton.Eigensolver;
import org.ojanewton.Eigenspace;
import org.ojanewton.Tracker;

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
    Tracker tracker = Eigensolver.of(chain(0)).trackLargest(PAIRS);
    for (int time = 1; time <= CHANGES; time++) {
      DMatrixRMaj before = tracker.current().basis();
      Eigenspace next = tracker.update(chain(time)).requireConverged();
      double kept = Math.pow(NormOps_DDRM.normF(CommonOps_DDRM.multTransA(before, next.basis(), null)), 2);
      System.out.printf(Locale.ROOT, "%2d  lowest %.6f  Newton steps %d  kept %5.2f of %d%s%n", time,
          next.eigenvalues()[PAIRS - 1], next.newtonSteps(), kept, PAIRS, kept < PAIRS - 0.5 ? "  overtaken" : "");
    }
  }
}
