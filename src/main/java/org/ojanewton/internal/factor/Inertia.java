package org.ojanewton.internal.factor;

/**
 * A factorisation UᵀSU of a symmetric matrix H, with a proved bound on its error.
 *
 * @param count the number of minus signs in S
 * @param errors d such that −diag(d) ⪯ H − UᵀSU ⪯ diag(d), where H is the matrix as it was assembled
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Inertia(int count, double[] errors, Factor factor) {}
