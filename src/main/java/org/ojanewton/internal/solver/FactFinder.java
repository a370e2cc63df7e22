package org.ojanewton.internal.solver;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.factor.Forecast;
import org.ojanewton.internal.operator.DenseMatrix;
import org.ojanewton.internal.operator.PackedProduct;
import org.ojanewton.internal.operator.PassOperator;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.internal.operator.StoredMatrix;
import org.ojanewton.internal.plan.Facts;
import org.ojanewton.internal.problem.Eigenproblem;
import org.ojanewton.internal.problem.Minors;
import org.ojanewton.internal.problem.Selection;
import org.ojanewton.internal.problem.Setup;

/** The facts of a problem, for the planner. Each that costs a pass over the matrix is found once. */
final class FactFinder implements Facts {
  private final Eigenproblem problem;
  private final Setup setup;
  private final boolean copyIsOpen;
  private @Nullable Boolean crowded;
  private @Nullable Boolean uniform;
  private @Nullable Boolean stiffPart;
  private @Nullable Fill massFill;
  private double diagonalSpread = Double.NaN;

  FactFinder(Eigenproblem problem) {
    this(problem, false);
  }

  FactFinder(Eigenproblem problem, boolean copyIsOpen) {
    this.copyIsOpen = copyIsOpen;
    this.problem = problem;
    this.setup = problem.query.setup();
  }

  @Override
  public int order() {
    return problem.order;
  }

  @Override
  public int count() {
    return problem.query.count();
  }

  @Override
  public int given() {
    return problem.query.given();
  }

  @Override
  public boolean hasDoubtfulStart() {
    return problem.query.hasDoubtfulStart();
  }

  @Override
  public Selection.Kind kind() {
    return problem.query.kind();
  }

  @Override
  public Form matrix() {
    return formOf(setup.matrix());
  }

  @Override
  public Form mass() {
    return formOf(setup.mass());
  }

  private static Form formOf(@Nullable SymmetricOperator a) {
    return a == null ? Form.ABSENT : a instanceof DenseMatrix ? Form.DENSE : a instanceof SparseMatrix ? Form.SPARSE
        : a instanceof PassOperator ? Form.PASSES : Form.OPERATOR;
  }

  @Override
  public long entries() {
    return problem.matrix.stored == null ? 0 : problem.matrix.stored.stored();
  }

  @Override
  public int freeWidth() {
    return Objects.requireNonNull(problem.matrix.stored).freeWidth();
  }

  @Override
  public double passSeconds(int width) {
    return ((PassOperator) setup.matrix()).cost().seconds(width);
  }

  @Override
  public boolean isEven() {
    return problem.isEven();
  }

  @Override
  public boolean isTop() {
    return problem.query.negated();
  }

  @Override
  public boolean isCrowded() {
    if (crowded == null) {
      crowded = problem.matrix.hasDiagonal() && problem.diagonal().looksSemidefinite()
          && !(problem.mass == null && problem.matrix.stored instanceof SparseMatrix sparse
          && Minors.showIndefinite(sparse, Math.signum(problem.matrix.factor)));
    }
    return crowded;
  }

  @Override
  public boolean isUniform() {
    if (uniform == null) {
      uniform = problem.matrix.stored != null && problem.diagonal().isUniform();
    }
    return uniform;
  }

  @Override
  public boolean hasStiffPart() {
    if (stiffPart == null) {
      stiffPart = problem.matrix.stored != null && !problem.isEven() && problem.diagonal().hasStiffPart();
    }
    return stiffPart;
  }

  @Override
  public boolean isSmallWorld() {
    return setup.matrix() instanceof SparseMatrix sparse
        && setup.ordering().isNetwork(sparse, problem.mass == null ? null : problem.mass.stored);
  }

  @Override
  public boolean mayBeCopied() {
    return copyIsOpen && matrix() == Form.OPERATOR;
  }

  @Override
  public boolean hasPreconditioner() {
    return setup.preconditioner() != null;
  }

  @Override
  public boolean hasOrdering() {
    return setup.ordering().isInherited();
  }

  @Override
  public boolean hasOldFactor() {
    return setup.past().factor() != null;
  }

  @Override
  public boolean endedWithABlock() {
    return setup.past().searched() != null && !hasOldFactor();
  }

  @Override
  public boolean isPacked() {
    return problem.matrix.stored instanceof SparseMatrix a && PackedProduct.suits(a);
  }

  @Override
  public boolean isTracked() {
    return setup.past().tracked();
  }

  @Override
  public double pastGap() {
    return setup.past().lead().gap();
  }

  @Override
  public int leading() {
    DMatrixRMaj vectors = setup.past().lead().vectors();
    return vectors == null ? count() : vectors.numCols;
  }

  @Override
  public double diagonalSpread() {
    if (Double.isNaN(diagonalSpread)) {
      diagonalSpread = problem.diagonal().spread(count());
    }
    return diagonalSpread;
  }

  @Override
  public Fill fill() {
    return fillOf(setup.ordering().forecast(Objects.requireNonNull(problem.matrix.stored),
        problem.mass == null ? null : problem.mass.stored));
  }

  @Override
  public Fill massFill() {
    if (massFill == null) {
      massFill = fillOf(Forecast.of(((StoredMatrix) Objects.requireNonNull(setup.mass())).entries(), null));
    }
    return massFill;
  }

  private static Fill fillOf(Forecast forecast) {
    return new Fill(forecast.entries(), forecast.flops(), forecast.depth());
  }

  @Override
  public long room() {
    return Eigenproblem.room();
  }
}
