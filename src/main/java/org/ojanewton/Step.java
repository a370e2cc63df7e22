package org.ojanewton;

/**
 * One step of a solve. The first entry of a history describes the start itself.
 *
 * @param phase the kind of step
 * @param residual the largest ‖Ax − θx‖ among the wanted pairs after it
 */
public record Step(Phase phase, double residual) {}
