package org.ojanewton.bench;

import java.util.List;
import java.util.Locale;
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
  private static final double BUDGET_SECONDS = 2;

  /** The supplier builds the matrices, and returns what makes a fresh solver of them. */
  private record Row(String name, int p, boolean largest, Supplier<Supplier<Eigensolver>> problem) {}

  private CertificateBench() {}

  /** Prints a table. An argument is a pattern for the names of the rows. */
  public static void main(String[] args) {
    System.out.println("| Problem | p | Solve, s | Certificate, s | Ratio | Worst relative radius |");
    rows().stream().filter(row -> row.name.matches(args.length == 0 ? ".*" : args[0]))
        .forEach(CertificateBench::time);
  }

  private static List<Row> rows() {
    return List.of(
        new Row("cantilever", 6, false, () -> structure(Beams.cantilever(1000))),
        new Row("solid", 20, false, () -> structure(Meshes.clampedSolid(40, 14, 10))),
        new Row("drum", 15, false, () -> structure(Meshes.drum(250, 1))),
        new Row("membrane", 10, false, () -> plain(Lattices.grid(400, 450))),
        new Row("many-modes", 200, false, () -> plain(Lattices.grid(100, 110))),
        new Row("cube", 4, false, () -> plain(Lattices.grid(60, 60, 60))),
        new Row("power-law", 1, true, () -> plain(Graphs.social(100_000, 8, 0))),
        new Row("power-law", 6, true, () -> plain(Graphs.social(100_000, 8, 0))),
        new Row("dense", 12, true, () -> plain(Synthetic.dense(4000, k -> 1 / Math.sqrt(k)))));
  }

  private static Supplier<Eigensolver> structure(Structure structure) {
    return () -> Eigensolver.of(structure.stiffness()).mass(structure.mass());
  }

  private static Supplier<Eigensolver> plain(DMatrix a) {
    return () -> Eigensolver.of(a);
  }

  /** Takes the best of at least two runs. */
  private static void time(Row row) {
    Supplier<Eigensolver> fresh = row.problem.get();
    double solve = Double.POSITIVE_INFINITY;
    double certify = Double.POSITIVE_INFINITY;
    double worst = 0;
    double spent = 0;
    for (int run = 0; run < 2 || spent < BUDGET_SECONDS; run++) {
      Eigensolver solver = fresh.get();
      Timed<DMatrixRMaj> solved =
          Timed.once(() -> (row.largest ? solver.largest(row.p) : solver.smallest(row.p)).basis());
      Timed<Certificate> proved = Timed.once(
          () -> row.largest ? solver.certifyLargest(solved.result()) : solver.certifySmallest(solved.result()));
      Certificate proof = proved.result();
      if (!proof.extremal()) {
        throw new IllegalStateException(row.name + ": " + proof.reason());
      }
      solve = Math.min(solve, solved.seconds());
      certify = Math.min(certify, proved.seconds());
      spent += solved.seconds() + proved.seconds();
      worst = IntStream.range(0, row.p).mapToDouble(j -> proof.radii()[j] / Math.abs(proof.eigenvalues()[j])).max()
          .orElseThrow();
    }
    System.out.printf(Locale.ROOT, "| %s | %d | %.3f | %.3f | %.2f | %.0e |%n", row.name, row.p, solve, certify,
        certify / solve, worst);
  }
}
