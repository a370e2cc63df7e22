package org.ojanewton.bench;

import static org.ojanewton.bench.Peer.EIGH;
import static org.ojanewton.bench.Peer.EIGSH;
import static org.ojanewton.bench.Peer.EIGSH_COUNTED;
import static org.ojanewton.bench.Peer.EIGSH_INVERTED;
import static org.ojanewton.bench.Peer.EJML;
import static org.ojanewton.bench.Peer.LOBPCG;
import static org.ojanewton.bench.Peer.PRIMME;
import static org.ojanewton.bench.Peer.SLEPC;
import static org.ojanewton.bench.Peer.SLEPC_CHOLMOD;
import static org.ojanewton.bench.Peer.SLEPC_MUMPS;
import static org.ojanewton.bench.Workload.largest;
import static org.ojanewton.bench.Workload.nearest;
import static org.ojanewton.bench.Workload.smallest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ojanewton.io.MatrixFiles;
import org.ojanewton.testing.Beams;
import org.ojanewton.testing.Graphs;
import org.ojanewton.testing.Lattices;
import org.ojanewton.testing.Meshes;

/** The rows of the comparison. Each names the peers that are known to be best on it, and is built when it is run. */
final class Catalogue {
  private static final Path DATA = Path.of("..", "shared", "data");
  private static final int CLASSIC_PAIRS = 12;
  private static final double WARM_CHANGE = 1e-4;
  private static final double TRACKED_CHANGE = 0.01;
  private static final int TRACKED_STEPS = 5;

  private final double scale;
  private final List<Row> rows = new ArrayList<>();

  /** Rows that share a mean. */
  enum Group {
    FIELD, OTHER, COLD, WARM, REAL, TRACKING, MANY, OPERATOR, SMALL;

    /** Returns whether the group is measured against one named peer, and not against the best. */
    boolean hasOnePeer() {
      return this == MANY || this == OPERATOR || this == SMALL;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The workloads are one, or the successive states of a tracked problem. */
  record Row(Group group, String name, Supplier<List<Workload>> workloads, List<Peer> favourites) {
    Attempt attempt() {
      List<Workload> built = workloads.get();
      return switch (group) {
        case TRACKING -> Attempt.tracked(built);
        case OPERATOR -> Attempt.counted(built.get(0));
        default -> Attempt.timed(built.get(0));
      };
    }
  }

  private Catalogue(double scale) {
    this.scale = scale;
  }

  /** Returns every row, with the orders of the generated matrices multiplied by about {@code scale}. */
  static List<Row> rows(double scale) {
    Catalogue catalogue = new Catalogue(scale);
    catalogue.addField();
    catalogue.addOthers();
    catalogue.addColdAndWarm();
    catalogue.addReal();
    catalogue.addTracking();
    catalogue.addAgainstOnePeer();
    return catalogue.rows;
  }

  private void addField() {
    Group g = Group.FIELD;
    add(g, "solid", () -> smallest(20, Meshes.clampedSolid(cube(60), cube(20), cube(14))), SLEPC_CHOLMOD);
    add(g, "free-plate", () -> smallest(20, Meshes.freeSolid(square(90), square(60), 2)), SLEPC_CHOLMOD);
    add(g, "membrane", () -> smallest(10, Lattices.grid(square(600), square(700))), SLEPC_CHOLMOD);
    add(g, "many-modes", () -> smallest(200, Lattices.grid(square(140), square(150))), SLEPC_CHOLMOD, EIGSH_INVERTED);
    add(g, "embedding", () -> smallest(10, Graphs.normalisedLaplacian(Graphs.neighbours(order(100_000), 0))),
        SLEPC_CHOLMOD);
    add(g, "communities", () -> smallest(8, Graphs.normalisedLaplacian(social(200_000, 0))), EIGSH, SLEPC);
    add(g, "fiedler", () -> smallest(2, Graphs.laplacian(social(200_000, 0))), PRIMME, LOBPCG);
    add(g, "centrality", () -> largest(1, social(200_000, 0)), EIGSH, SLEPC);
    add(g, "ground-state", () -> smallest(1, heisenberg(20)), EIGSH, SLEPC);
    add(g, "anderson", () -> nearest(0, 5, Lattices.anderson(cube(30), 0)), SLEPC_MUMPS);
    add(g, "kernel", () -> largest(100, Synthetic.kernel(square(4000), 10, 0)), EIGSH, EIGH);
  }

  private void addOthers() {
    Group g = Group.OTHER;
    add(g, "drum", () -> smallest(15, Meshes.drum(square(350), 1)), SLEPC_CHOLMOD, EIGSH_INVERTED);
    add(g, "lumped-drum", () -> smallest(40, Meshes.drum(square(160), 2).lumped()), EIGSH_INVERTED, SLEPC_CHOLMOD);
    add(g, "cantilever", () -> smallest(10, Beams.cantilever(order(400))), EIGSH_INVERTED, SLEPC_CHOLMOD);
    add(g, "slender-solid", () -> smallest(12, Meshes.clampedSolid(order(400), 4, 3)), SLEPC_CHOLMOD, EIGSH_INVERTED);
    add(g, "lumped-solid", () -> smallest(6, Meshes.clampedSolid(cube(24), cube(14), cube(12)).lumped()),
        SLEPC_CHOLMOD);
    add(g, "box", () -> smallest(4, Lattices.grid(cube(35), cube(40), cube(45))), EIGSH, SLEPC);
    add(g, "membrane-inside", () -> nearest(1.5, 12, Lattices.grid(square(190), square(211))), EIGSH_INVERTED,
        SLEPC_MUMPS);
    add(g, "embedding-30", () -> smallest(30, Graphs.laplacian(Graphs.neighbours(order(30_000), 3))), SLEPC_CHOLMOD,
        EIGSH_INVERTED);
    add(g, "communities-20", () -> smallest(20, Graphs.normalisedLaplacian(Graphs.social(order(60_000), 20, 4))),
        EIGSH, SLEPC);
    add(g, "fiedler-5", () -> smallest(5, Graphs.laplacian(Graphs.social(order(50_000), 5, 5))), PRIMME, LOBPCG);
    add(g, "centrality-10", () -> largest(10, social(80_000, 6)), EIGSH, SLEPC);
    add(g, "spin-gap", () -> smallest(2, heisenberg(18)), EIGSH, SLEPC);
    add(g, "kernel-20", () -> largest(20, Synthetic.kernel(square(2500), 4, 7)), EIGSH);
    add(g, "pca", () -> new Workload(Workload.Job.PCA, CLASSIC_PAIRS, 0, Synthetic.table(order(100_000), 500), null,
        null), EIGSH);
  }

  private void addColdAndWarm() {
    int n = square(4000);
    addColdAndWarm("dense-1/sqrt(k)", () -> Synthetic.dense(n, k -> 1 / Math.sqrt(k)), EIGSH);
    addColdAndWarm("dense-uniform", () -> Synthetic.dense(n, k -> k / (double) n), EIGSH, EIGH);
    addColdAndWarm("Laplacian", () -> Lattices.grid(cube(40), cube(47), cube(53)), EIGSH, SLEPC);
  }

  private void addColdAndWarm(String name, Supplier<DMatrix> build, Peer... favourites) {
    DMatrix[] handedOn = new DMatrix[1];
    add(Group.COLD, name, () -> {
      handedOn[0] = build.get();
      return largest(CLASSIC_PAIRS, handedOn[0]);
    }, favourites);
    add(Group.WARM, name, () -> {
      Workload cold = largest(CLASSIC_PAIRS, handedOn[0] == null ? build.get() : handedOn[0]);
      handedOn[0] = null;
      return cold.changed(cold.matrix() instanceof DMatrixRMaj dense ? Synthetic.changed(dense, WARM_CHANGE)
          : Synthetic.changed((DMatrixSparseCSC) cold.matrix(), WARM_CHANGE), cold.solve().basis());
    }, favourites);
  }

  private void addReal() {
    for (String name : List.of("1138_bus", "jagmesh7", "ani4", "bcsstk13", "bcsstk15")) {
      Path file = DATA.resolve(name + ".mtx");
      if (Files.exists(file)) {
        add(Group.REAL, name + "-largest", () -> largest(CLASSIC_PAIRS, read(file)), EIGSH, SLEPC);
        add(Group.REAL, name + "-smallest", () -> smallest(CLASSIC_PAIRS, read(file)), EIGSH_INVERTED, SLEPC_CHOLMOD);
      }
    }
  }

  /** At each step every layer of the solid, and every edge of a graph, changes by up to 1%. */
  private void addTracking() {
    addTracked("solid", () -> {
      Random random = new Random(1);
      double[] layers = new double[cube(40)];
      Arrays.fill(layers, 1);
      return step -> {
        Arrays.setAll(layers, x -> layers[x] * (1 + random.nextDouble(-TRACKED_CHANGE, TRACKED_CHANGE)));
        return smallest(10, Meshes.clampedSolid(layers.length, cube(14), cube(10), x -> layers[x]));
      };
    }, SLEPC_CHOLMOD);
    addTracked("embedding", () -> drifting(Graphs.neighbours(order(100_000), 0), Graphs::normalisedLaplacian, 10),
        SLEPC_CHOLMOD);
    addTracked("communities", () -> drifting(social(100_000, 0), Graphs::normalisedLaplacian, 8), EIGSH, SLEPC);
    addTracked("fiedler", () -> drifting(social(100_000, 1), Graphs::laplacian, 2), PRIMME, LOBPCG);
  }

  private static IntFunction<Workload> drifting(DMatrixSparseCSC adjacency, UnaryOperator<DMatrixSparseCSC> laplacian,
      int p) {
    DMatrixSparseCSC[] graph = {adjacency};
    return step -> {
      graph[0] = Graphs.reweighted(graph[0], TRACKED_CHANGE, step);
      return smallest(p, laplacian.apply(graph[0]));
    };
  }

  private void addTracked(String name, Supplier<IntFunction<Workload>> steps, Peer... favourites) {
    rows.add(new Row(Group.TRACKING, name, () -> IntStream.rangeClosed(0, TRACKED_STEPS).mapToObj(steps.get()).toList(),
        List.of(favourites)));
  }

  private void addAgainstOnePeer() {
    add(Group.MANY, "nearest-hundred", () -> nearest(3, 100, Lattices.grid(square(70), square(70) + 1)),
        EIGSH_INVERTED);
    add(Group.MANY, "two-hundred-modes", () -> smallest(Math.min(200, order(200)), Meshes.bar(order(30), 4)),
        EIGSH_INVERTED);
    for (int p : new int[] {1, 8}) {
      Group g = Group.OPERATOR;
      add(g, "centrality-" + p, () -> largest(p, social(20_000, 0)), EIGSH_COUNTED);
      add(g, "box-" + p, () -> smallest(p, Lattices.grid(cube(19), cube(23), cube(28))), EIGSH_COUNTED);
      add(g, "anderson-" + p, () -> smallest(p, Lattices.anderson(cube(22), 0)), EIGSH_COUNTED);
      add(g, "kernel-" + p, () -> largest(p, Synthetic.kernel(square(1000), 10, 0)), EIGSH_COUNTED);
      add(g, "uniform-" + p, () -> largest(p, Synthetic.dense(square(600), k -> k)), EIGSH_COUNTED);
    }
    for (int n : new int[] {10, 20, 35, 60, 100}) {
      for (int p : new int[] {2, n / 2}) {
        add(Group.SMALL, p + "-of-" + n, () -> largest(p, RandomMatrices_DDRM.symmetric(n, -1, 1, new Random(n))),
            EJML);
      }
    }
  }

  private void add(Group group, String name, Supplier<Workload> workload, Peer... favourites) {
    rows.add(new Row(group, name, () -> List.of(workload.get()), List.of(favourites)));
  }

  private DMatrixSparseCSC social(int n, long seed) {
    return Graphs.social(order(n), 8, seed);
  }

  /** Two more sites make about four times as many states. */
  private DMatrixSparseCSC heisenberg(int sites) {
    return Lattices.heisenberg(sites + 2 * (int) Math.round(Math.log(scale) / Math.log(4)));
  }

  private int order(int n) {
    return side(n, 1);
  }

  /** Scales a side of a plane mesh, or the order of a dense matrix. */
  private int square(int side) {
    return side(side, 2);
  }

  private int cube(int side) {
    return side(side, 3);
  }

  private int side(int side, int dimensions) {
    return (int) Math.ceil(side * Math.pow(scale, 1.0 / dimensions));
  }

  private static DMatrix read(Path file) {
    try {
      return MatrixFiles.read(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
