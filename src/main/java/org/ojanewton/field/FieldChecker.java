package org.ojanewton.field;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.Probes;
import org.ojanewton.internal.base.Require;
import org.ojanewton.internal.spec.Paper;

/** Tests a field's equivariance and derivative numerically, before an iteration relies on them. */
public final class FieldChecker {
  /** The contracts speak of {@link Paper}. */
  private FieldChecker() {}

  /**
   * Tests the field at X, with one generic reflection and one generic direction. Choose an X of full rank that is
   * neither a zero nor orthonormal, since wrong terms may vanish there.
   *
   * @throws IllegalArgumentException naming the test that failed, and its defect
   */
  /*-RAC@ public behavior
    @   requires x.rows == field.order && Paper.FULLRANK(x.val, x.cols);
    @   ensures Paper.SEEMS_RIGHT(field.map, x.val, x.cols);
    @   signals_only IllegalArgumentException;
    @   signals (IllegalArgumentException e) !Paper.SEEMS_RIGHT(field.map, x.val, x.cols);
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  public static /*@ pure @*/ void check(EquivariantField field, Matrix x) {
    Require.point(x);
    // The longer step suits a field with large rounding errors, the shorter one a field that bends sharply.
    Matrix z = Probes.direction(x).over(10000);
    Matrix shorter = Probes.direction(x).over(10000000);
    Matrix change = difference(field, x, z);
    Matrix f = field.value(x);
    Matrix q = Probes.reflection(x);
    Matrix asymmetry = field.value(x.times(q)).minus(f.times(q));
    if (!asymmetry.isWithin(1.0e-9, f) && !asymmetry.isWithin(1.0e-5, change)) {
      throw Probes.notEquivariant(asymmetry, f);
    }
    if (!seemsDerivative(field, x, z) && !seemsDerivative(field, x, shorter)) {
      throw Probes.notTheDerivative(field.derivative(x, z), change);
    }
  }

  /*-RAC@ private normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires x.rows == field.order;
    @   ensures \result == Paper.SEEMS_DERIVATIVE(field.map, x.val, z.val);
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  private static /*@ pure @*/ boolean seemsDerivative(EquivariantField field, Matrix x, Matrix z) {
    Matrix change = difference(field, x, z);
    return field.derivative(x, z).minus(change).isWithin(1.0e-6, change);
  }

  /*-RAC@ private normal_behavior
    @   requires x.rows == z.rows && x.cols == z.cols;
    @   requires x.rows == field.order;
    @   ensures \result.rows == x.rows && \result.cols == x.cols;
    @   ensures \result.val == Paper.DIFFERENCE(field.map, x.val, z.val);
    @*/
  //+KEY@ requires \invariant_for(field); assignable \strictly_nothing;
  private static /*@ pure @*/ Matrix difference(EquivariantField field, Matrix x, Matrix z) {
    Matrix result = field.value(x.plus(z)).minus(field.value(x.minus(z))).half();
    Require.sameShape(x, result);
    return result;
  }
}
