package org.ojanewton.field;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.internal.base.CheckedOjaField;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.internal.spec.Lemmas;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.laws.Laws;

/**
 * Oja's field F(X) = AX − XXᵀAX. For a positive-definite A its full-rank zeros are the orthonormal bases of the
 * invariant subspaces.
 */
public final class OjaField implements EquivariantField, CheckedOjaField {
  /** The contracts speak of {@link Paper}, {@link Lemmas} and {@link Laws}. */
  private final /*@ spec_public @*/ SymmetricOperator a; //-KEY-RAC@ in map, matrix, order;
  //-RAC@ private represents map = Paper.OJA_MAP(Paper.MATRIX(a));
  //-RAC@ private represents matrix = Paper.MATRIX(a);
  //-RAC@ private represents order = Paper.ORDER(a);

  /** Creates the field of A, which it uses only through block products. */
  /*-RAC@ public normal_behavior
    @   ensures this.a == a && matrix == Paper.MATRIX(a) && order == Paper.ORDER(a);
    @   ensures map == Paper.OJA_MAP(matrix);
    @*/
  //+RAC@ ensures Laws.symmetry(a).holds();
  public /*@ pure @*/ OjaField(SymmetricOperator a) {
    Checks.symmetry(a);
    this.a = a;
  }

  /** Returns F(X) = AX − X(XᵀAX). */
  /*-RAC@ also public normal_behavior
    @   requires x.rows == order;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.OJA(Paper.MATRIX(a), x.val);
    @   ensures Paper.OJA_TURNS(Paper.MATRIX(a), x.val, Paper.Q(x.cols)) && Paper.EQUIVARIANT(map, x.val, x.cols);
    @   ensures Paper.DEFINITE(Paper.MATRIX(a), order) && Paper.FULLRANK(x.val, x.cols)
    @       ==> (\result.val == Paper.ZERO() <==> Paper.INVARIANT_BASIS(Paper.MATRIX(a), x.val, x.cols));
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.ojaField(x, x.imageUnder(a), \result).holds();
  //+RAC@ ensures \result != null ==> Laws.zeros(x, x.imageUnder(a), \result).holds();
  @Override
  public /*@ pure @*/ Matrix value(Matrix x) {
    Matrix ax = x.imageUnder(a);
    Matrix result = ax.minus(x.times(x.transposeTimes(ax)));
    //-RAC@ assert Paper.NAMES_OJA(Paper.MATRIX(a), x.val, x.val);
    //-RAC@ assert Paper.NAMES_OJA(Paper.MATRIX(a), Paper.MUL(x.val, Paper.Q(x.cols)), x.val);
    //-RAC@ assert Paper.Q_ORTHOGONAL(x.cols);
    //-RAC@ assert Lemmas.OJA_ROTATES(Paper.MATRIX(a), x.val, Paper.Q(x.cols), x.cols);
    //-RAC@ assert Lemmas.ZEROS_OF_FIELD(Paper.MATRIX(a), x.val, x.rows, x.cols);
    Checks.ojaField(x, ax, result);
    Checks.zeros(x, ax, result);
    return result;
  }

  /** Returns DF(X)[Z] = AZ − Z(XᵀAX) − X(ZᵀAX + XᵀAZ). */
  /*-RAC@ also public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires x.rows == order;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.DOJA(Paper.MATRIX(a), x.val, z.val);
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.ojaDerivative(x, x.imageUnder(a), z, z.imageUnder(a), \result).holds();
  @Override
  public /*@ pure @*/ Matrix derivative(Matrix x, Matrix z) {
    Require.sameShape(x, z);
    Matrix ax = x.imageUnder(a);
    Matrix az = z.imageUnder(a);
    Matrix result = az.minus(z.times(x.transposeTimes(ax)))
        .minus(x.times(z.transposeTimes(ax).plus(x.transposeTimes(az))));
    //-RAC@ assert Paper.NAMES_OJA(Paper.MATRIX(a), x.val, z.val);
    Checks.ojaDerivative(x, ax, z, az, result);
    return result;
  }
}
