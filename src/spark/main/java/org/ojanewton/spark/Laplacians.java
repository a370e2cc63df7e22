package org.ojanewton.spark;

import java.util.Arrays;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * The Laplacians of an undirected graph on a cluster, from its weights W and their sums D at each node.
 *
 * <p>The nodes are the whole numbers or the strings that occur in the edges, in ascending order. An edge counts once,
 * whether it is given in one direction, in both or repeatedly. An edge from a node to itself adds only the node. A
 * null, a weight that is not finite and an edge with two weights are an {@link IllegalArgumentException} that names the
 * edge.
 */
public final class Laplacians {
  private Laplacians() {}

  /** Returns D − W for edges of weight 1. */
  public static DistributedMatrix combinatorial(Dataset<?> edges, String source, String target) {
    return of(edges, source, target, functions.lit(1.0), false);
  }

  /** Returns D − W. */
  public static DistributedMatrix combinatorial(Dataset<?> edges, String source, String target, String weight) {
    return of(edges, source, target, Fields.number(edges, weight), false);
  }

  /** Returns D^(−1/2) (D − W) D^(−1/2) for edges of weight 1, with a row of zeros for a node with no neighbour. */
  public static DistributedMatrix normalized(Dataset<?> edges, String source, String target) {
    return of(edges, source, target, functions.lit(1.0), true);
  }

  /** Returns D^(−1/2) (D − W) D^(−1/2) for weights that are not negative. */
  public static DistributedMatrix normalized(Dataset<?> edges, String source, String target, String weight) {
    return of(edges, source, target, Fields.number(edges, weight), true);
  }

  private static DistributedMatrix of(Dataset<?> edges, String source, String target, Column weight,
      boolean normalized) {
    Column from = Fields.node(edges, source, target);
    Column to = Fields.node(edges, target, source);
    Nodes nodes = Nodes.of(edges, from, to);
    JavaRDD<Row> rows = edges.select(from, to, weight).javaRDD();
    // A lost stripe is made again with this, so it is left for Spark to destroy along with the lineage.
    Broadcast<Keys> keys = Cluster.broadcast(rows, nodes.keys());
    Stripes stripes =
        Stripes.of(rows, (row, into) -> read(row, keys.value(), normalized, into), nodes.keys().count(), true);
    keys.unpersist();
    stripes.requireSound(nodes, clash -> edge(nodes.keys().key(clash.row), nodes.keys().key(clash.column))
        + " has the weights " + clash.value + " and " + clash.other + "; combine them into one first");
    double[] degrees = stripes.byRow(summary -> summary.sums);
    if (!normalized) {
      return new DistributedMatrix(stripes, nodes, DistributedMatrix.Form.unscaled(degrees, -1, stripes));
    }
    // The scaled weights have norm 1, so that is the size of each row of theirs.
    double[] ones = Arrays.stream(degrees).map(Math::signum).toArray();
    double[] scales = Arrays.stream(degrees).map(degree -> degree == 0 ? 0 : 1 / Math.sqrt(degree)).toArray();
    return new DistributedMatrix(stripes, nodes, new DistributedMatrix.Form(ones, -1, scales, ones, 0));
  }

  private static String read(Row row, Keys keys, boolean normalized, Entries into) {
    int i = keys.row(row.get(0));
    int j = keys.row(row.get(1));
    double weight = row.getDouble(2);
    if (i < 0 || j < 0) {
      return edge(row.get(0), row.get(1)) + " has a node that the first reading lacked; the data must not change";
    }
    if (!Double.isFinite(weight) || (normalized && weight < 0 && i != j)) {
      return edge(row.get(0), row.get(1)) + " has the weight " + weight + "; weights must be finite"
          + (normalized ? " and not negative" : "");
    }
    into.add(i, j, weight);
    return "";
  }

  private static String edge(Object source, Object target) {
    return "the edge (" + source + ", " + target + ")";
  }
}
