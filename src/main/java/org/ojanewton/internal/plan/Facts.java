package org.ojanewton.internal.plan;

import org.ojanewton.internal.problem.Selection;

/** The counts from which a plan is made. Those that take a pass over the matrix are only found when asked for. */
public interface Facts {

  /** How a matrix is given. */
  enum Form {
    /** There is no such matrix. */
    ABSENT,
    DENSE,
    SPARSE,
    /** By the caller's products. */
    OPERATOR,
    /** By products that are passes over remote data, and have a cost whatever their width. */
    PASSES;

    /** Whether the entries are known. */
    public boolean isStored() {
      return this == DENSE || this == SPARSE;
    }
  }

  /**
   * The predicted size of a factor.
   *
   * @param depth about the diameter of the matrix's graph
   */
  record Fill(long entries, double flops, int depth) {}

  /** Returns n. */
  int order();

  /** Returns p. */
  int count();

  /** Whether there is a mass matrix. */
  default boolean hasMass() {
    return mass() != Form.ABSENT;
  }

  /** Whether the entries of A are known, and those of M if there is one. */
  default boolean isStored() {
    return matrix().isStored() && (!hasMass() || mass().isStored());
  }

  /** Returns the columns in the caller's start. */
  int given();

  /** Whether there is a start that may hide a wanted pair. */
  boolean hasDoubtfulStart();

  /** Returns which eigenvalues are wanted. */
  Selection.Kind kind();

  /** Returns the form of A. */
  Form matrix();

  /** Returns the form of M. */
  Form mass();

  /** Returns the stored entries of A. */
  long entries();

  /** Returns how many vectors a product with a stored A takes for little more than reading its entries. */
  int freeWidth();

  /** Whether polynomials in A run on a packed copy, which takes eight columns at a time. */
  boolean isPacked();

  /** Returns the seconds of a product of this width, for a matrix in the form of passes. */
  double passSeconds(int width);

  /** Whether the rows of A are of one size, and those of M too. */
  boolean isEven();

  /** Whether the wanted end is the top of a pencil, where a singular M has infinite eigenvalues. */
  boolean isTop();

  /** Whether the wanted end is that of a matrix like a stiffness or a Laplacian, where eigenvalues crowd. */
  boolean isCrowded();

  /** Whether most rows of a stored A look alike from the wanted end, as on a regular mesh. Such an end is slow. */
  boolean isUniform();

  /** Whether rows far stiffer than the softest are tied to each other, so that they might move as one. */
  boolean hasStiffPart();

  /** Whether A is sparse, and its graph has as few levels as a social network. */
  boolean isSmallWorld();

  /** Whether A is an operator that is replaced by its entries once the plans run out. */
  boolean mayBeCopied();

  /** Whether the caller gave a preconditioner. */
  boolean hasPreconditioner();

  /** Whether an ordering is at hand from before the matrices changed. */
  boolean hasOrdering();

  /** Whether a factor is at hand from before the matrices changed. */
  boolean hasOldFactor();

  /** Whether a block search gave the result before a change. */
  boolean endedWithABlock();

  /** Whether a tracker will solve again after a change. */
  boolean isTracked();

  /** Returns the clearest gap after the wanted values before a change, as a share of the spectrum, or NaN. */
  double pastGap();

  /** Returns the number of pairs before that gap, or of the wanted ones if none was seen. */
  int leading();

  /** Returns the spread of the diagonal of A − σM, a few hubs aside, for a σ at the wanted end. */
  double diagonalSpread();

  /** Whether that spread is enough for the diagonal to precondition. */
  default boolean hasVariedDiagonal() {
    return diagonalSpread() > 10;
  }

  /** Returns the predicted factor of A − σM. */
  Fill fill();

  /** Returns the predicted factor of M. */
  Fill massFill();

  /** Returns the most entries of a factor that fit in memory. */
  long room();
}
