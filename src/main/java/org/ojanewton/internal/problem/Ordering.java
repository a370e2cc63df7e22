package org.ojanewton.internal.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrix;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.factor.Envelope;
import org.ojanewton.internal.factor.Forecast;
import org.ojanewton.internal.factor.Pencil;
import org.ojanewton.internal.factor.SmallWorld;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.DenseMatrix;
import org.ojanewton.internal.operator.Packing;
import org.ojanewton.internal.operator.SparseMatrix;
import org.ojanewton.internal.operator.StoredMatrix;

/** The ordering of a pencil for its factorisations: made at most once, and shared by the solves and certificates. */
public final class Ordering {
  /** A forecast is made anew when the entries have changed in number by one in this many. */
  private static final int STALE = 100;

  final Renumbering renumbering;

  private @Nullable Ordered earlier;
  private @Nullable Ordered ordered;
  private @Nullable Forecast forecast;
  private @Nullable Boolean network;
  /** The entries when those two were last forgotten. */
  private long surveyedEntries;
  private @Nullable Envelope band;
  private @Nullable Packing packing;
  private boolean measured;
  private boolean wasBand;

  /** A pencil, with the pattern that each of its sparse matrices had when it was made. */
  private record Ordered(Pencil pencil, List<Long> patterns) {}

  /** Starts with nothing made. */
  public Ordering() {
    this(new Renumbering());
  }

  private Ordering(Renumbering renumbering) {
    this.renumbering = renumbering;
  }

  /** Returns an ordering for solves of changed matrices, which builds on this one where their pattern allows. */
  public synchronized Ordering successor() {
    Ordering next = new Ordering(renumbering.successor());
    next.earlier = ordered == null ? earlier : ordered;
    next.wasBand = band != null;
    // With an ordering at hand, a pattern that has since become a band would gain little from its own order.
    next.measured = measured && next.earlier != null && band == null;
    next.forecast = forecast;
    next.network = network;
    next.packing = packing;
    next.surveyedEntries = surveyedEntries;
    return next;
  }

  /** Returns the forecast of the matrices' factor. An earlier one serves while their entries are about as many. */
  public synchronized Forecast forecast(StoredMatrix a, @Nullable StoredMatrix mass) {
    forgetIfStale(a, mass);
    if (forecast == null) {
      forecast = Forecast.of(a.entries(), mass == null ? null : mass.entries());
    }
    return forecast;
  }

  /** Whether the graph of A is a {@link SmallWorld}. An earlier answer serves as long as a forecast does. */
  public synchronized boolean isNetwork(SparseMatrix a, @Nullable StoredMatrix mass) {
    forgetIfStale(a, mass);
    if (network == null) {
      network = SmallWorld.holds(a.entries());
    }
    return network;
  }

  private void forgetIfStale(StoredMatrix a, @Nullable StoredMatrix mass) {
    long entries = a.stored() + (mass == null ? 0 : mass.stored());
    if (Math.abs(entries - surveyedEntries) > entries / STALE) {
      forecast = null;
      network = null;
      surveyedEntries = entries;
    }
  }

  /** Returns the envelope of the matrices if their own order serves a solve. They must be the same at each call. */
  synchronized Optional<Envelope> band(StoredMatrix a, @Nullable StoredMatrix mass) {
    if (!measured && a instanceof SparseMatrix sparse && !(mass instanceof DenseMatrix)) {
      Envelope envelope = new Envelope(sparse.entries(), mass instanceof SparseMatrix m ? m.entries() : null);
      band = envelope.suitsSolves() ? envelope : null;
    }
    measured = true;
    return Optional.ofNullable(band);
  }

  /** Returns a packing of a matrix. An earlier one serves if it fits. */
  synchronized Packing packing(SparseMatrix a, Workers workers) {
    if (packing == null || !packing.fits(a)) {
      packing = new Packing(a, workers);
    }
    return packing;
  }

  /** Whether an order is likely to cost next to nothing. */
  public synchronized boolean isInherited() {
    return earlier != null || wasBand;
  }

  /** Returns the ordered pencil of the matrices, which must be the same at each call. */
  public synchronized Pencil of(StoredMatrix a, @Nullable StoredMatrix mass, Workers workers) {
    if (ordered == null) {
      DMatrix m = mass == null ? null : mass.entries();
      List<Long> patterns = Stream.of(a, mass).filter(SparseMatrix.class::isInstance).map(SparseMatrix.class::cast)
          .map(SparseMatrix::pattern).toList();
      ordered = new Ordered(earlier == null ? Pencil.of(a.entries(), m, workers)
          : earlier.pencil.withChecked(a.entries(), m, patterns.equals(earlier.patterns)), patterns);
    }
    return ordered.pencil;
  }
}
