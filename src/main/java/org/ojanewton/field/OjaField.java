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
 * Oja's field F(X) = AX − XXᵀAX. For a positive-definite A its full-rank zeros are the orthonormal bases of the
 * invariant subspaces.
 */
public final class OjaField implements EquivariantField, CheckedField {
  /** The contracts speak of {@link Paper}, {@link Lemmas} and {@link Laws}. */
  private final /*@ spec_public @*/ SymmetricOperator a; //-KEY-RAC@ in map, order;
  //-RAC@ private represents map = Paper.OJA_MAP(Paper.MATRIX(a));
  //-RAC@ private represents order = Paper.ORDER(a);

  /** Creates the field of A, which it uses only through block products. */
  /*@ public normal_behavior
    @   ensures this.a == a;
    @*/
  //+RAC@ ensures Laws.symmetry(a).holds();
  public /*@ pure @*/ OjaField(SymmetricOperator a) {
    Checks.symmetry(a);
    this.a = a;
  }

  /** Returns F(X) = AX − X(XᵀAX). */
  /*@ also public normal_behavior
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @*/
  /*-RAC@ requires x.rows == order;
    @   ensures \result.val == Paper.OJA(Paper.MATRIX(a), x.val);
    @   ensures Paper.OJA(Paper.MATRIX(a), Paper.TURN(x.val, x.cols)) == Paper.TURN(\result.val, x.cols);
    @   ensures Paper.EQUIVARIANT(map, x.val, x.cols);
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures Laws.ojaField(x, x.imageUnder(a), \result).holds();
  @Override
  public /*@ pure @*/ Matrix value(Matrix x) {
    Matrix ax = x.imageUnder(a);
    Matrix result = ax.minus(x.times(x.transposeTimes(ax)));
    //-RAC@ assert Paper.NAMES_OJA(Paper.MATRIX(a), x.val, x.val);
    //-RAC@ assert Paper.NAMES_OJA(Paper.MATRIX(a), Paper.TURN(x.val, x.cols), x.val);
    //-RAC@ assert Lemmas.FIELD_ROTATES(Paper.MATRIX(a), x.val, ax.val, x.cols);
    Checks.ojaField(x, ax, result);
    return result;
  }

  /** Returns DF(X)[Z] = AZ − Z(XᵀAX) − X(ZᵀAX + XᵀAZ). */
  /*@ also public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @*/
  /*-RAC@ requires x.rows == order;
    @   ensures \result.val == Paper.DOJA(Paper.MATRIX(a), x.val, z.val);
    @*/
  //+KEY@ assignable \strictly_nothing;
  //+RAC@ ensures Laws.ojaDerivative(x, x.imageUnder(a), z, z.imageUnder(a), \result).holds();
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
