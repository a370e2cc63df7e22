package org.ojanewton.field;

import org.ojanewton.algebra.VectorField;

/**
 * A vector field with F(XQ) = F(X)Q for every orthogonal Q. Its zeros come in whole classes, which defeats plain
 * Newton and is what the geometric method is made for.
 *
 * <p>Implement the value and the derivative, without side effects, and test them with {@link FieldChecker}.
 */
public interface EquivariantField extends VectorField {}
