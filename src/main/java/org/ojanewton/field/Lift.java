package org.ojanewton.field;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.geometry.Parts;
import org.ojanewton.geometry.Projectors;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.check.Checks;
import org.ojanewton.internal.spec.Lemmas;
import org.ojanewton.internal.spec.Paper;
import org.ojanewton.laws.Laws;

/** The horizontal lift ξ(X) = Ph(F(X)) of a field, and its derivatives. X is of full rank, and X⁺ = (XᵀX)⁻¹Xᵀ. */
public final class Lift {
  /** The contracts speak of {@link Paper}, {@link Lemmas} and {@link Laws}. */
  private Lift() {}

  /** Returns ξ(X) = Ph(F(X)). */
  /*@ public normal_behavior
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @*/
  /*-RAC@ requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.val == Paper.XI(field.map, x.val);
    @   ensures Paper.PA(x.val, \result.val) == Paper.ZERO();
    @   ensures Paper.EQUIVARIANT(field.map, x.val, x.cols)
    @       ==> Paper.XI(field.map, Paper.TURN(x.val, x.cols)) == Paper.TURN(\result.val, x.cols);
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  //+RAC@ ensures Laws.liftGiven(field, x, field.value(x), \result).holds();
  public static /*@ pure @*/ Matrix value(EquivariantField field, Matrix x) {
    Matrix f = field.value(x);
    Matrix result = Projectors.horizontal(x, f);
    Checks.liftGiven(field, x, f, result);
    return result;
  }

  /** Returns Dξ(X)[Z] = DF[Z] − Z skew(X⁺F) − Pa(DF[Z] − ZX⁺F + X⁺ᵀZᵀPp(F)), with F and DF taken at X. */
  /*@ public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @*/
  /*-RAC@ requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.val == Paper.DXI(field.map, x.val, z.val);
    @   ensures Paper.PH(x.val, \result.val) == Paper.JACOBIAN(field.map, x.val, z.val);
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  public static /*@ pure @*/ Matrix derivative(EquivariantField field, Matrix x, Matrix z) {
    Require.tangent(x, z);
    Matrix f = field.value(x);
    Matrix d = field.derivative(x, z);
    Matrix slope = slope(x, z, f, d);
    Matrix vertical = Projectors.antisymmetric(x, twist(x, z, f, d));
    //-RAC@ assert Lemmas.IGNORES_VERTICAL(x.val, slope.val, vertical.val);
    return slope.minus(vertical);
  }

  /** Returns the Jacobian J(X)[Z] = Ph(Dξ(X)[Z]) = Ph(DF(X)[Z] − Z skew(X⁺F(X))). */
  /*@ public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @*/
  /*-RAC@ requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.val == Paper.JACOBIAN(field.map, x.val, z.val);
    @   ensures Paper.PA(x.val, \result.val) == Paper.ZERO();
    @   ensures Paper.EQUIVARIANT(field.map, x.val, x.cols) && Paper.EQUIVARIANT_DF(field.map, x.val, z.val, x.cols)
    @       ==> Paper.JACOBIAN(field.map, Paper.TURN(x.val, x.cols), Paper.TURN(z.val, x.cols))
    @           == Paper.TURN(\result.val, x.cols);
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  public static /*@ pure @*/ Matrix jacobian(EquivariantField field, Matrix x, Matrix z) {
    return jacobianGiven(field, x, field.value(x), z);
  }

  /** Returns {@link #jacobian} given f = F(X), for a solver that applies it to many directions. */
  /*@ public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols && x.rows == f.rows && x.cols == f.cols;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @*/
  /*-RAC@ requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols) && f.val == Paper.F(field.map, x.val);
    @   ensures \result.val == Paper.JACOBIAN(field.map, x.val, z.val);
    @   ensures Paper.PA(x.val, \result.val) == Paper.ZERO();
    @   ensures Paper.EQUIVARIANT(field.map, x.val, x.cols) && Paper.EQUIVARIANT_DF(field.map, x.val, z.val, x.cols)
    @       ==> Paper.JACOBIAN(field.map, Paper.TURN(x.val, x.cols), Paper.TURN(z.val, x.cols))
    @           == Paper.TURN(\result.val, x.cols);
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  public static /*@ pure @*/ Matrix jacobianGiven(EquivariantField field, Matrix x, Matrix f, Matrix z) {
    Require.tangent(x, z);
    return Projectors.horizontal(x, slope(x, z, f, field.derivative(x, z)));
  }

  /** The terms of Dξ(X)[Z] that Ph does not annihilate, given f = F(X) and d = DF(X)[Z]. */
  /*@ private normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires x.rows == f.rows && x.cols == f.cols && x.rows == d.rows && x.cols == d.cols;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @*/
  /*-RAC@ requires Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.val == Paper.SLOPE(x.val, z.val, f.val, d.val);
    @   ensures Paper.TURN(\result.val, x.cols) == Paper.SLOPE(Paper.TURN(x.val, x.cols), Paper.TURN(z.val, x.cols),
    @       Paper.TURN(f.val, x.cols), Paper.TURN(d.val, x.cols));
    @*/
  //+KEY@ assignable \strictly_nothing;
  private static /*@ pure @*/ Matrix slope(Matrix x, Matrix z, Matrix f, Matrix d) {
    Require.sameShape(x, f);
    Require.sameShape(x, d);
    Matrix result = d.minus(z.times(Parts.skew(x.pseudoInverse().times(f))));
    //-RAC@ assert Lemmas.ROTATES(x.val, d.val, z.val, f.val, x.cols);
    return result;
  }

  /** The matrix whose product with X⁺ is the derivative of X⁺F(X) in the direction Z. */
  /*@ private normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires x.rows == f.rows && x.cols == f.cols && x.rows == d.rows && x.cols == d.cols;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @*/
  /*-RAC@ requires Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.val == Paper.TWIST(x.val, z.val, f.val, d.val);
    @*/
  //+KEY@ assignable \strictly_nothing;
  private static /*@ pure @*/ Matrix twist(Matrix x, Matrix z, Matrix f, Matrix d) {
    Matrix w = x.pseudoInverse();
    return d.minus(z.times(w.times(f))).plus(w.transposeTimes(z.transposeTimes(Projectors.perpendicular(x, f))));
  }
}
