package org.ojanewton.field;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.base.CheckedField;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.internal.spec.Lemmas;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.laws.Laws;

/**
 * The field F(X) = AX − X(XᵀX), which is −1/4 of the gradient of ‖A − XXᵀ‖². At a full-rank zero, XXᵀ keeps p positive
 * eigenpairs of A. When they are the largest and A is positive semidefinite, it is a best approximation of rank p.
 */
public final class LowRankField implements EquivariantField, CheckedField {
  /** The contracts speak of {@link Paper}, {@link Lemmas} and {@link Laws}. */
  private final /*@ spec_public @*/ SymmetricOperator a; //-KEY-RAC@ in map, matrix, order;
  //-RAC@ private represents map = Paper.LOW_RANK_MAP(Paper.MATRIX(a));
  //-RAC@ private represents matrix = Paper.MATRIX(a);
  //-RAC@ private represents order = Paper.ORDER(a);

  /** Creates the field of A, which it uses only through block products. */
  /*-RAC@ public normal_behavior
    @   ensures this.a == a && matrix == Paper.MATRIX(a) && order == Paper.ORDER(a);
    @   ensures map == Paper.LOW_RANK_MAP(matrix);
    @*/
  //+RAC@ ensures Laws.symmetry(a).holds();
  public /*@ pure @*/ LowRankField(SymmetricOperator a) {
    Checks.symmetry(a);
    this.a = a;
  }

  /** Returns F(X) = AX − X(XᵀX). */
  /*-RAC@ also public normal_behavior
    @   requires x.rows == order;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.LOW_RANK(Paper.MATRIX(a), x.val);
    @   ensures Paper.LOW_RANK_TURNS(Paper.MATRIX(a), x.val, Paper.Q(x.cols)) && Paper.EQUIVARIANT(map, x.val, x.cols);
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.lowRankField(x, x.imageUnder(a), \result).holds();
  @Override
  public /*@ pure @*/ Matrix value(Matrix x) {
    Matrix ax = x.imageUnder(a);
    Matrix result = ax.minus(x.times(x.transposeTimes(x)));
    //-RAC@ assert Paper.NAMES_LOW_RANK(Paper.MATRIX(a), x.val, x.val);
    //-RAC@ assert Paper.NAMES_LOW_RANK(Paper.MATRIX(a), Paper.MUL(x.val, Paper.Q(x.cols)), x.val);
    //-RAC@ assert Paper.Q_ORTHOGONAL(x.cols);
    //-RAC@ assert Lemmas.LOW_RANK_ROTATES(Paper.MATRIX(a), x.val, Paper.Q(x.cols), x.cols);
    Checks.lowRankField(x, ax, result);
    return result;
  }

  /** Returns DF(X)[Z] = AZ − Z(XᵀX) − X(ZᵀX + XᵀZ). */
  /*-RAC@ also public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires x.rows == order;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.DLOW_RANK(Paper.MATRIX(a), x.val, z.val);
    @*/
  //+KEY@ assignable \strictly_nothing;
  @Override
  public /*@ pure @*/ Matrix derivative(Matrix x, Matrix z) {
    Require.sameShape(x, z);
    Matrix result = z.imageUnder(a).minus(z.times(x.transposeTimes(x)))
        .minus(x.times(z.transposeTimes(x).plus(x.transposeTimes(z))));
    //-RAC@ assert Paper.NAMES_LOW_RANK(Paper.MATRIX(a), x.val, z.val);
    return result;
  }
}
