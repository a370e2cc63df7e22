package org.ojanewton.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.PassOperator;
import scala.Tuple2;

/** A symmetric matrix W without its diagonal, shuffled once into one cached {@link Stripe} a partition. */
final class Stripes implements AutoCloseable {
  /** In place of an order: one more than the highest index. */
  static final int INFERRED = -1;
  /** No solve needs less of the driver's heap for each row. */
  private static final int LEAST_BYTES_A_ROW = 256;

  final int order;
  final List<Stripe.Summary> summaries;

  private final JavaRDD<Stripe> stripes;
  private volatile boolean closed;

  private Stripes(int order, JavaRDD<Stripe> stripes) {
    this.order = order;
    this.stripes = stripes.setName("oja-newton stripes").persist(StorageLevel.MEMORY_AND_DISK());
    try {
      this.summaries = stripes.map(stripe -> stripe.summary).collect();
    } catch (Exception e) {
      stripes.unpersist(false);
      throw e;
    }
  }

  /** Reads the source once, checks it and shuffles it. The meaning of {@code edges} is that of {@link Stripe}. */
  static Stripes of(JavaRDD<Row> source, Entries.Reader reader, int stated, boolean edges) {
    JavaRDD<Entries> packed = source.mapPartitions(part -> Entries.pack(part, reader))
        .persist(StorageLevel.MEMORY_AND_DISK());
    try {
      List<Entries.Sample> samples = packed.map(Entries.Sample::new).collect();
      int order = order(samples, stated);
      int[] cuts = cuts(samples, order, Cluster.cores(source));
      return new Stripes(order, packed.flatMapToPair(entries -> {
        Entries[] shares = entries.split(cuts);
        return IntStream.range(0, shares.length).filter(k -> shares[k].size > 0)
            .mapToObj(k -> new Tuple2<>(k, shares[k])).iterator();
      }).partitionBy(new HashPartitioner(cuts.length - 1)).values().mapPartitionsWithIndex((k, part) -> {
        List<Entries> shares = new ArrayList<>();
        part.forEachRemaining(shares::add);
        return List.of(new Stripe(cuts[k], cuts[k + 1] - cuts[k], order, shares, edges)).iterator();
      }, false));
    } finally {
      packed.unpersist(false);
    }
  }

  private static int order(List<Entries.Sample> samples, int stated) {
    for (Entries.Sample sample : samples) {
      if (!sample.fault.isEmpty()) {
        throw new IllegalArgumentException(sample.fault);
      }
    }
    int order = stated != INFERRED ? stated : samples.stream().mapToInt(sample -> sample.highest).max().orElse(-1) + 1;
    if (order == 0) {
      throw new IllegalArgumentException("the data has no rows");
    }
    if (order > Runtime.getRuntime().maxMemory() / LEAST_BYTES_A_ROW) {
      throw new IllegalArgumentException("vectors with indices up to " + (order - 1)
          + " do not fit on the driver; raise its memory, or number the rows without gaps");
    }
    return order;
  }

  /** Returns the first row of each stripe and the order, such that the stripes have about equal work. */
  private static int[] cuts(List<Entries.Sample> samples, int order, int cores) {
    long count = samples.stream().mapToLong(sample -> sample.count).sum();
    int parts = (int) Math.max(cores, 4 * count / Cluster.PARTITION_ENTRIES);
    int[] work = IntStream.concat(IntStream.iterate(0, i -> i < order, i -> i + Entries.STRIDE),
        samples.stream().flatMapToInt(sample -> Arrays.stream(sample.indices))).sorted().toArray();
    return IntStream.rangeClosed(0, parts).map(k -> k == parts ? order : work[(int) ((long) k * work.length / parts)])
        .distinct().toArray();
  }

  /** Refuses the first clash, in the given words, and a row that overflows. */
  void requireSound(Nodes nodes, Function<Stripe.Clash, String> words) {
    int row = 0;
    for (Stripe.Summary summary : summaries) {
      if (summary.clash != null) {
        throw refusal(words.apply(summary.clash));
      }
      for (int i = 0; i < summary.diagonal.length; i++, row++) {
        if (!Double.isFinite(Math.abs(summary.diagonal[i]) + 2 * summary.magnitudes[i])) {
          throw refusal("the entries in row " + nodes.keys().key(row) + " add up to infinity; scale them down");
        }
      }
    }
  }

  /** Closes this, and returns the error to throw. */
  IllegalArgumentException refusal(String cause) {
    close();
    return new IllegalArgumentException(cause);
  }

  /** Returns one number for each row, from the summaries. */
  double[] byRow(Function<Stripe.Summary, double[]> part) {
    return summaries.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
  }

  long entries() {
    return summaries.stream().mapToLong(summary -> summary.entries).sum();
  }

  PassOperator.Cost cost() {
    boolean whole = summaries.stream().anyMatch(summary -> summary.neededCount == order);
    long parts = summaries.stream().mapToLong(summary -> summary.neededCount % order).sum();
    return Cluster.cost(stripes, entries(), parts + (whole ? 2L : 1L) * order);
  }

  /** Returns what each stripe needs of a block with its rows scaled. Those that need all of it share one parcel. */
  List<Parcel> parts(double[] scales, DMatrixRMaj block, Workers workers) {
    List<Parcel> parts = new ArrayList<>();
    Parcel whole = null;
    for (Stripe.Summary summary : summaries) {
      boolean all = summary.neededCount == order;
      Parcel part = all && whole != null ? whole : gather(summary, scales, block, workers);
      whole = all ? part : whole;
      parts.add(part);
    }
    return parts;
  }

  /** Returns each stripe times its part, in one job. */
  List<Parcel> times(List<Parcel> parts) {
    if (closed) {
      throw new IllegalStateException("the matrix is closed");
    }
    IdentityHashMap<Parcel, Broadcast<Parcel>> distinct = new IdentityHashMap<>();
    try {
      List<Broadcast<Parcel>> sent = new ArrayList<>();
      parts.forEach(part -> sent.add(distinct.computeIfAbsent(part, key -> Cluster.broadcast(stripes, key))));
      // An executor fetches a broadcast only when a task reads it.
      return stripes.<Parcel>mapPartitionsWithIndex(
          (k, one) -> List.of(one.next().bands.times(sent.get(k).value())).iterator(), false).collect();
    } finally {
      distinct.values().forEach(part -> part.destroy());
    }
  }

  /** Returns the entries of every stripe, in one job. */
  List<Bands> collect() {
    return stripes.map(stripe -> stripe.bands).collect();
  }

  private static Parcel gather(Stripe.Summary summary, double[] scales, DMatrixRMaj block, Workers workers) {
    int w = block.numCols;
    Parcel parcel = new Parcel(summary.neededCount, w);
    workers.run(summary.firstNeeded.length, k -> {
      byte[] piece = parcel.piece(k);
      // One loop over all entries: a loop for each row would take longer to start than to run.
      for (int e = 0, i = summary.firstNeeded[k], j = 0, end = parcel.rowsIn(k) * w; e < end; e++, j++) {
        if (j == w) {
          i = summary.needed.nextSetBit(i + 1);
          j = 0;
        }
        Parcel.set(piece, e, scales[i] * block.data[i * w + j]);
      }
    });
    return parcel;
  }

  @Override
  public void close() {
    closed = true;
    stripes.unpersist(false);
  }
}
