package org.ojanewton;

import java.util.Objects;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.problem.Past;
import org.ojanewton.internal.problem.Selection;

/**
 * Follows an end of the spectrum through changes of the matrix and the mass.
 *
 * <pre>{@code
 * Tracker tracker = Eigensolver.of(k).mass(m).trackSmallest(20);
 * Eigenspace next = tracker.update(changed);
 * }</pre>
 *
 * <p>Each result is that end of the present matrices, also when an eigenvalue from outside has overtaken a tracked one.
 * An update starts from the last vectors, keeps the ordering while the pattern allows, and uses the last factor until a
 * new one pays. A matrix may be changed in place between updates. A tracker is not thread-safe.
 */
public final class Tracker {
  private final Selection end;
  private final int count;
  private Options options;
  private Eigenspace current;
  private Past past;

  Tracker(Options options, Selection end, int count) {
    this.end = end;
    this.count = count;
    this.options = options;
    Solves.Answer first = Solves.track(options, end, count, Past.FIRST);
    this.current = first.result();
    this.past = first.past();
  }

  /** Returns the latest result. */
  public Eigenspace current() {
    return current;
  }

  /**
   * Solves for a changed matrix, with the mass as it was.
   *
   * @param changed the new matrix, of the same order
   * @throws IllegalArgumentException if it is bad input; the tracker is then unchanged
   */
  public Eigenspace update(DMatrix changed) {
    return advance(options.changed(changed, null, start()));
  }

  /**
   * Solves for a changed matrix and mass.
   *
   * @param changed the new matrix, of the same order
   * @param changedMass the new mass matrix
   * @throws IllegalArgumentException if either is bad input; the tracker is then unchanged
   */
  public Eigenspace update(DMatrix changed, DMatrix changedMass) {
    return advance(options.changed(changed, Objects.requireNonNull(changedMass, "changedMass"), start()));
  }

  private @Nullable DMatrixRMaj start() {
    return current.converged() ? past.vectors() : null;
  }

  private Eigenspace advance(Options next) {
    Solves.Answer answer = Solves.track(next, end, count, past);
    options = next;
    current = answer.result();
    past = answer.past();
    return current;
  }
}
