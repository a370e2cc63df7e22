package org.ojanewton.spark;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.ojanewton.internal.kernel.Workers;
import org.ojanewton.internal.operator.PassOperator;

/**
 * A copy of the {@link Stripes} on the driver, where they are so light that multiplying by them there takes less than
 * moving the vectors does. A product has the same bits in either place, so the copy may come and go.
 */
final class DriverCopy {
  /** The setting of a session that limits the bytes of a copy. */
  static final String LIMIT = "spark.ojanewton.driverCopy.maxSize";

  private static final int SHARE_OF_HEAP = 8;

  private final Stripes stripes;
  private final PassOperator.Cost cost;
  private boolean due;
  /** A caller who wants one product is not made to wait for the copy. */
  private boolean passed;
  /** Soft, so that a solve which needs the room goes back to passes. */
  private SoftReference<@Nullable List<Bands>> bands = new SoftReference<>(null);

  /** Decides whether there will be a copy: by counts, and never by timings or by the threads of a solve. */
  DriverCopy(Stripes stripes, SparkSession session) {
    this.stripes = stripes;
    PassOperator.Cost here = Cluster.costOnDriver(stripes.entries(),
        Math.min(stripes.summaries.size(), Workers.all().threads()));
    PassOperator.Cost there = stripes.cost();
    this.due = stripes.summaries.stream().mapToLong(summary -> summary.bytes).sum() <= limit(session)
        && here.seconds(2) < there.seconds(2);
    this.cost = due ? here : there;
  }

  private long limit(SparkSession session) {
    long heap = Runtime.getRuntime().maxMemory();
    long results = session.sparkContext().getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    String stated = session.conf().get(LIMIT, Long.toString(heap / SHARE_OF_HEAP));
    try {
      return Math.min(new SparkConf(false).getSizeAsBytes(LIMIT, stated), results > 0 ? results / 2 : heap);
    } catch (IllegalArgumentException e) {
      throw stripes.refusal(LIMIT + " must be a size such as 512m, or 0 for no copy, not \"" + stated + "\"");
    }
  }

  /** Returns the cost of a product, wherever it is to be formed. */
  PassOperator.Cost cost() {
    return cost;
  }

  /** Returns each stripe times its part of a block: from the copy if there is one, and else by a pass. */
  List<Parcel> times(List<Parcel> parts, Workers workers) {
    List<Bands> copy = fetched();
    if (copy == null) {
      return stripes.times(parts);
    }
    Parcel[] products = new Parcel[copy.size()];
    workers.run(products.length, k -> products[k] = copy.get(k).times(parts.get(k)));
    return Arrays.asList(products);
  }

  private synchronized @Nullable List<Bands> fetched() {
    if (due && passed) {
      List<Bands> copy = stripes.collect();
      bands = new SoftReference<>(copy);
      due = false;
      return copy;
    }
    passed = true;
    return bands.get();
  }

  /** Lets go of the copy for good. */
  synchronized void drop() {
    due = false;
    bands.clear();
  }
}
