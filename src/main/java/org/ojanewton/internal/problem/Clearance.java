package org.ojanewton.internal.problem;

import org.ojanewton.internal.operator.Snapshot;

/**
 * Where the unwanted eigenvalues of a matrix were shown to lie, in its working units. By Weyl's inequality, those of a
 * changed matrix lie no farther out than the norm of the change.
 *
 * @param floor a bound on them from below
 * @param lowest about the lowest of them, and no lower than the floor
 * @param highest about the highest
 * @param ceiling a bound from above
 */
public record Clearance(Snapshot matrix, double floor, double lowest, double highest, double ceiling) {}
