package org.ojanewton.laws;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.VectorField;
import org.ojanewton.field.EquivariantField;

/** A field with a fault: one term is added to the value of a sound one, and one to its derivative. */
record AlteredField(VectorField sound, UnaryOperator<Matrix> toValue, BinaryOperator<Matrix> toDerivative)
    implements EquivariantField {

  /** Adds XD for a diagonal D: the derivative is right, but the columns are no longer treated alike. */
  static AlteredField notEquivariant(VectorField sound, double size) {
    UnaryOperator<Matrix> weigh = x ->
        x.times(Matrix.of(CommonOps_DDRM.diag(IntStream.range(0, x.cols).mapToDouble(j -> j * size).toArray())));
    return new AlteredField(sound, weigh, (x, z) -> weigh.apply(z));
  }

  /** Adds a multiple of Z to the derivative alone. */
  static AlteredField wrongDerivative(VectorField sound, double size) {
    return new AlteredField(sound, x -> x.scale(0), (x, z) -> z.scale(size));
  }

  @Override
  public Matrix value(Matrix x) {
    return sound.value(x).plus(toValue.apply(x));
  }

  @Override
  public Matrix derivative(Matrix x, Matrix z) {
    return sound.derivative(x, z).plus(toDerivative.apply(x, z));
  }
}
