package org.ojanewton.newton;

import org.ojanewton.algebra.Matrix;
import org.ojanewton.internal.base.History;
import org.ojanewton.internal.spec.Paper;

/** The result of an iteration: where it ended, why, and the way there. Norms are Frobenius norms. */
public final class Run {
  private final /*@ spec_public @*/ Matrix point;
  private final /*@ spec_public @*/ Outcome outcome;
  private final /*@ spec_public @*/ History history;

  /** The contracts speak of {@link Paper}. */
  /*-RAC@ normal_behavior
    @   ensures this.point == point && this.outcome == outcome && this.history == history;
    @*/
  /*@ pure @*/ Run(Matrix point, Outcome outcome, History history) {
    this.point = point;
    this.outcome = outcome;
    this.history = history;
  }

  /** Returns the last iterate as it is, not orthonormalised. It is finite and has full rank. */
  /*-RAC@ public normal_behavior
    @   ensures \result == point;
    @*/
  //+KEY@ assignable \strictly_nothing;
  public /*@ pure @*/ Matrix point() {
    return point;
  }

  /** Returns why the iteration stopped. */
  /*-RAC@ public normal_behavior
    @   ensures \result == outcome;
    @*/
  //+KEY@ assignable \strictly_nothing;
  public /*@ pure @*/ Outcome status() {
    return outcome;
  }

  /** Tells whether the last iterate passes the stopping test. */
  /*-RAC@ public normal_behavior
    @   ensures \result == (outcome == Outcome.CONVERGED);
    @*/
  //+KEY@ assignable \strictly_nothing;
  public /*@ pure @*/ boolean converged() {
    return outcome == Outcome.CONVERGED;
  }

  /** Returns the number of updates. */
  /*-RAC@ public normal_behavior
    @   ensures \result == history.steps;
    @*/
  //+KEY@ assignable \strictly_nothing;
  public /*@ pure @*/ int steps() {
    return history.steps;
  }

  /** Returns, from the start on, ‖ξ(X)‖ at each iterate of geometric Newton, and otherwise ‖F(X)‖. */
  /*-RAC@ public normal_behavior
    @   ensures \result.length == history.steps + 1;
    @   ensures \fresh(\result);
    @   ensures 0 <= history.steps ==> Paper.DENOTES(\result[history.steps], Paper.NORM(history.lastResidual));
    @*/
  public /*@ pure @*/ double[] residuals() {
    return history.residuals();
  }

  /** Returns the time of each iterate, from 0 at the start. A Newton step counts as one unit. */
  /*-RAC@ public normal_behavior
    @   ensures \result.length == history.steps + 1;
    @   ensures \fresh(\result);
    @*/
  public /*@ pure @*/ double[] times() {
    return history.times();
  }

  /** Returns ‖K‖ for each update Z = K + XS + XΩ. */
  /*-RAC@ public normal_behavior
    @   ensures \result.length == history.steps;
    @   ensures \fresh(\result);
    @   ensures 0 < history.steps ==> Paper.DENOTES(\result[history.steps - 1], Paper.NORM(history.lastK));
    @*/
  public /*@ pure @*/ double[] perpendicularNorms() {
    return history.perpendicularNorms();
  }

  /** Returns ‖XS‖ for each update Z = K + XS + XΩ. */
  /*-RAC@ public normal_behavior
    @   ensures \result.length == history.steps;
    @   ensures \fresh(\result);
    @   ensures 0 < history.steps ==> Paper.DENOTES(\result[history.steps - 1], Paper.NORM(history.lastXs));
    @*/
  public /*@ pure @*/ double[] symmetricNorms() {
    return history.symmetricNorms();
  }

  /** Returns ‖XΩ‖ for each update Z = K + XS + XΩ: the part that only rotates X. */
  /*-RAC@ public normal_behavior
    @   ensures \result.length == history.steps;
    @   ensures \fresh(\result);
    @   ensures 0 < history.steps ==> Paper.DENOTES(\result[history.steps - 1], Paper.NORM(history.lastXOmega));
    @*/
  public /*@ pure @*/ double[] antisymmetricNorms() {
    return history.antisymmetricNorms();
  }
}
