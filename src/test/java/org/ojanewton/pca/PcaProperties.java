package org.ojanewton.pca;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** What holds for tables of every shape and storage, on shapes that cross the edges of tiles and panels. */
class PcaProperties {

  record Problem(int rows, int columns, int wanted, double density, boolean scale, int threads, Storage storage,
      long seed) {
    DMatrixRMaj table() {
      return Reference.table(rows, columns, density, new Random(seed));
    }

    int p() {
      return Math.min(wanted, Math.min(rows, columns));
    }

    PrincipalComponents fit(DMatrixRMaj table) {
      PrincipalComponents components = storage.pca(table).scale(scale).threads(threads).fit(p());
      assertTrue(components.converged());
      return components;
    }
  }

  @Provide
  Arbitrary<Problem> problems() {
    Arbitrary<Integer> brief = Arbitraries.integers().between(2, 20);
    return Arbitraries.oneOf(problems(brief, Arbitraries.integers().between(1, 20)),
        problems(Arbitraries.integers().between(100, 700), brief),
        problems(brief, Arbitraries.integers().between(400, 1100)));
  }

  private static Arbitrary<Problem> problems(Arbitrary<Integer> rows, Arbitrary<Integer> columns) {
    return Combinators.combine(rows, columns, Arbitraries.integers().between(1, 10), Arbitraries.of(1.0, 0.3, 0.05),
        Arbitraries.of(false, true), Arbitraries.integers().between(1, 3), Arbitraries.of(Storage.class),
        Arbitraries.longs()).as(Problem::new);
  }

  @Property(seed = "61", tries = 60)
  void variancesAreTheSquaredSingularValuesOfTheCentredTable(@ForAll("problems") Problem problem) {
    DMatrixRMaj table = problem.table();
    Reference reference = Reference.of(table, problem.scale());
    double total = Math.pow(NormOps_DDRM.normF(reference.centre(table)), 2) / (problem.rows() - 1);
    PrincipalComponents top = problem.fit(table);
    assertArrayEquals(reference.variances(problem.p()), top.variances(), 1e-12 * total);
    assertEquals(total, top.totalVariance(), 1e-12 * total);
    assertArrayEquals(problem.table().data, table.data, "the table was changed");
  }

  @Property(seed = "62", tries = 30)
  void scoresAreUncorrelatedAndHaveTheReportedVariances(@ForAll("problems") Problem problem) {
    DMatrixRMaj table = problem.table();
    PrincipalComponents top = problem.fit(table);
    DMatrixRMaj scores = problem.storage().scores(top, table);
    DMatrixRMaj covariance = CommonOps_DDRM.multTransA(1.0 / (problem.rows() - 1), scores, scores, null);
    assertArrayEquals(CommonOps_DDRM.diag(top.variances()).data, covariance.data, 1e-10 * top.totalVariance());
  }

  @Property(seed = "63", tries = 30)
  void newRowsAreCentredAndScaledLikeTheFittedOnes(@ForAll("problems") Problem problem, @ForAll Storage storage) {
    DMatrixRMaj table = problem.table();
    DMatrixRMaj rows = Reference.table(3, problem.columns(), 0.5, new Random(~problem.seed()));
    PrincipalComponents top = problem.fit(table);
    DMatrixRMaj centred = Reference.of(table, problem.scale()).centre(rows);
    assertArrayEquals(CommonOps_DDRM.mult(centred, top.loadings(), null).data, storage.scores(top, rows).data,
        1e-11 * NormOps_DDRM.normF(centred));
  }

  @Property(seed = "64", tries = 30)
  void addingAConstantToEveryEntryChangesNoVariance(@ForAll("problems") Problem problem) {
    DMatrixRMaj table = problem.table();
    PrincipalComponents top = problem.fit(table);
    CommonOps_DDRM.add(table, 0x1p44);
    assertArrayEquals(top.variances(), problem.fit(table).variances(), 1e-12 * top.totalVariance());
  }

  @Property(seed = "65", tries = 30)
  void theNumberOfThreadsChangesNoBit(@ForAll("problems") Problem problem) {
    DMatrixRMaj table = problem.table();
    PrincipalComponents alone = problem.storage().pca(table).scale(problem.scale()).threads(1).fit(problem.p());
    PrincipalComponents top = problem.fit(table);
    assertArrayEquals(alone.loadings().data, top.loadings().data);
    assertArrayEquals(alone.scores(table).data, top.scores(table).data);
  }
}
