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

  /** Returns ξ(X) = Ph(F(X)). For Oja's field of a positive-definite matrix, it has the same zeros as F. */
  /*-RAC@ public normal_behavior
    @   requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.XI(field.map, x.val);
    @   ensures Paper.HORIZONTAL(x.val, \result.val);
    @   ensures Paper.EQUIVARIANT(field.map, x.val, x.cols) ==> Paper.XI_TURNS(field.map, x.val, Paper.Q(x.cols));
    @   ensures field.map == Paper.OJA_MAP(field.matrix) && Paper.DEFINITE(field.matrix, field.order)
    @       ==> (\result.val == Paper.ZERO() <==> Paper.INVARIANT_BASIS(field.matrix, x.val, x.cols));
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  //+RAC@ ensures \result != null ==> Laws.liftGiven(field, x, field.value(x), \result).holds();
  //+RAC@ ensures \result != null ==> Laws.liftZeros(field, x, field.value(x), \result).holds();
  public static /*@ pure @*/ Matrix value(EquivariantField field, Matrix x) {
    Matrix f = field.value(x);
    Require.tangent(x, f);
    Matrix result = Projectors.horizontal(x, f);
    //-RAC@ assert Paper.NAMES_OJA(field.matrix, x.val, x.val);
    //-RAC@ assert Lemmas.ZEROS_OF_LIFT(field.matrix, x.val, x.rows, x.cols);
    Checks.liftGiven(field, x, f, result);
    Checks.liftZeros(field, x, f, result);
    return result;
  }

  /** Returns Dξ(X)[Z] = DF[Z] − Z skew(X⁺F) − Pa(DF[Z] − ZX⁺F + X⁺ᵀZᵀPp(F)), with F and DF taken at X. */
  /*-RAC@ public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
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
  /*-RAC@ public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.JACOBIAN(field.map, x.val, z.val);
    @   ensures Paper.HORIZONTAL(x.val, \result.val);
    @   ensures Paper.EQUIVARIANT(field.map, x.val, x.cols) && Paper.EQUIVARIANT_DF(field.map, x.val, z.val, x.cols)
    @       ==> Paper.JACOBIAN_TURNS(field.map, x.val, z.val, Paper.Q(x.cols));
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  public static /*@ pure @*/ Matrix jacobian(EquivariantField field, Matrix x, Matrix z) {
    return jacobianGiven(field, x, field.value(x), z);
  }

  /** Returns {@link #jacobian} given f = F(X), for a solver that applies it to many directions. */
  /*-RAC@ public normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols && x.rows == f.rows && x.cols == f.cols;
    @   requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols) && f.val == Paper.F(field.map, x.val);
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.JACOBIAN(field.map, x.val, z.val);
    @   ensures Paper.HORIZONTAL(x.val, \result.val);
    @   ensures Paper.EQUIVARIANT(field.map, x.val, x.cols) && Paper.EQUIVARIANT_DF(field.map, x.val, z.val, x.cols)
    @       ==> Paper.JACOBIAN_TURNS(field.map, x.val, z.val, Paper.Q(x.cols));
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  public static /*@ pure @*/ Matrix jacobianGiven(EquivariantField field, Matrix x, Matrix f, Matrix z) {
    Require.tangent(x, z);
    return Projectors.horizontal(x, slope(x, z, f, field.derivative(x, z)));
  }

  /** The terms of Dξ(X)[Z] that Ph does not annihilate, given f = F(X) and d = DF(X)[Z]. */
  /*-RAC@ private normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires x.rows == f.rows && x.cols == f.cols && x.rows == d.rows && x.cols == d.cols;
    @   requires Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.SLOPE(x.val, z.val, f.val, d.val);
    @   ensures Paper.SLOPE_TURNS(x.val, z.val, f.val, d.val, Paper.Q(x.cols));
    @*/
  //+KEY@ assignable \strictly_nothing;
  private static /*@ pure @*/ Matrix slope(Matrix x, Matrix z, Matrix f, Matrix d) {
    Require.sameShape(x, f);
    Require.sameShape(x, d);
    Matrix result = d.minus(z.times(Parts.skew(x.pseudoInverse().times(f))));
    //-RAC@ assert Paper.Q_ORTHOGONAL(x.cols);
    //-RAC@ assert Lemmas.SLOPE_ROTATES(x.val, z.val, f.val, d.val, Paper.Q(x.cols), x.cols);
    return result;
  }

  /** The matrix whose product with X⁺ is the derivative of X⁺F(X) in the direction Z. */
  /*-RAC@ private normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires x.rows == f.rows && x.cols == f.cols && x.rows == d.rows && x.cols == d.cols;
    @   requires Paper.FULLRANK(x.val, x.cols);
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.TWIST(x.val, z.val, f.val, d.val);
    @*/
  //+KEY@ assignable \strictly_nothing;
  private static /*@ pure @*/ Matrix twist(Matrix x, Matrix z, Matrix f, Matrix d) {
    Matrix w = x.pseudoInverse();
    return d.minus(z.times(w.times(f))).plus(w.transposeTimes(z.transposeTimes(Projectors.perpendicular(x, f))));
  }
}
