package org.ojanewton.bench;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.Eigensolver;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.testing.Beams;
import org.ojanewton.testing.Graphs;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Meshes;
import org.ojanewton.testing.Structure;

/** Times a certificate beside the solve that it follows, on the same solver. */
public final class CertificateBench {
  private static final double BUDGET_SECONDS = 1;

  /** The supplier builds the matrices, and returns what makes a fresh solver of them. */
  private record Row(String name, int p, boolean largest, Supplier<Supplier<Eigensolver>> problem) {}

  private CertificateBench() {}

  /** Prints a table. With the argument {@code cpu} it times the processor on one thread, and not the wall clock. */
  public static void main(String[] args) {
    System.out.println("| Problem | p | Solve, s | Certificate, s | Ratio | Worst relative radius |");
    rows().forEach(row -> time(row, List.of(args).contains("cpu")));
  }

  private static List<Row> rows() {
    return List.of(
        new Row("cantilever", 6, false, () -> structure(Beams.cantilever(1000))),
        new Row("solid", 20, false, () -> structure(Meshes.clampedSolid(40, 14, 10))),
        new Row("drum", 15, false, () -> structure(Meshes.drum(200, 1))),
        new Row("membrane", 10, false, () -> plain(Lattices.grid(300, 350))),
        new Row("many-modes", 200, false, () -> plain(Lattices.grid(70, 80))),
        new Row("cube", 4, false, () -> plain(Lattices.grid(60, 60, 60))),
        new Row("power-law", 1, true, () -> plain(Graphs.social(100_000, 8, 0))),
        new Row("power-law", 6, true, () -> plain(Graphs.social(100_000, 8, 0))),
        new Row("dense", 12, true, () -> plain(Synthetic.dense(3000, k -> 1 / Math.sqrt(k)))));
  }

  private static Supplier<Eigensolver> structure(Structure structure) {
    return () -> Eigensolver.of(structure.stiffness()).mass(structure.mass());
  }

  private static Supplier<Eigensolver> plain(DMatrix a) {
    return () -> Eigensolver.of(a);
  }

  /** Takes the best of the runs that fit the budget. The first pays for the JIT, so it stands alone only if long. */
  private static void time(Row row, boolean oneThread) {
    LongSupplier clock = oneThread ? ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime : System::nanoTime;
    Supplier<Eigensolver> fresh = row.problem.get();
    double solve = Double.POSITIVE_INFINITY;
    double certify = Double.POSITIVE_INFINITY;
    double worst = 0;
    double spent = 0;
    for (int run = 0; spent < (run == 1 ? 6 : 1) * BUDGET_SECONDS; run++) {
      Eigensolver solver = oneThread ? fresh.get().threads(1) : fresh.get();
      long began = clock.getAsLong();
      DMatrixRMaj basis = (row.largest ? solver.largest(row.p) : solver.smallest(row.p)).basis();
      long solved = clock.getAsLong();
      Certificate proof = row.largest ? solver.certifyLargest(basis) : solver.certifySmallest(basis);
      long proved = clock.getAsLong();
      if (!proof.extremal()) {
        throw new IllegalStateException(row.name + ": " + proof.reason());
      }
      solve = Math.min(solve, (solved - began) / 1e9);
      certify = Math.min(certify, (proved - solved) / 1e9);
      spent += (proved - began) / 1e9;
      worst = IntStream.range(0, row.p).mapToDouble(j -> proof.radii()[j] / Math.abs(proof.eigenvalues()[j])).max()
          .orElseThrow();
    }
    System.out.printf(Locale.ROOT, "| %s | %d | %.3f | %.3f | %.2f | %.0e |%n", row.name, row.p, solve, certify,
        certify / solve, worst);
  }
}
