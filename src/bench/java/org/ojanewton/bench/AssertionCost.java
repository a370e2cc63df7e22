package org.ojanewton.bench;

import java.io.File;
import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ojanewton.Eigensolver;
import org.ojanewton.algebra.Matrix;
import org.ojanewton.algebra.SymmetricOperator;
import org.ojanewton.field.EquivariantField;
import org.ojanewton.field.Lift;
import org.ojanewton.field.OjaField;
import org.ojanewton.geometry.Parts;
import org.ojanewton.geometry.Projectors;
import org.ojanewton.geometry.Quotient;
import org.ojanewton.geometry.Sylvester;
import org.ojanewton.internal.base.Require;
import org.ojanewton.newton.Flow;
import org.ojanewton.newton.GeometricNewton;
import org.ojanewton.newton.PlainNewton;

/**
 * Prints what the runtime checks cost. Two copies of the library, one loaded with assertions and one without, take
 * turns at the same calls. An argument selects the rows whose names contain a match of it.
 */
public final class AssertionCost {
  private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();
  private static final CompilationMXBean JIT = ManagementFactory.getCompilationMXBean();
  private static final long BATCH_NANOS = 10_000_000;
  private static final int BATCHES = 25;
  private static volatile Object sink = "";

  private AssertionCost() {}

  /** Prints the processor time of one call in the fastest batch. Every workload runs on the calling thread. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Map<?, ?> off = load(false);
    Map<?, ?> on = load(true);
    System.out.printf(Locale.ROOT, "%-50s %12s %12s %6s%n", "call", "off (us)", "on (us)", "ratio");
    for (Object name : off.keySet()) {
      if (args.length == 0 || Pattern.compile(args[0]).matcher(name.toString()).find()) {
        double without = Double.POSITIVE_INFINITY;
        double with = Double.POSITIVE_INFINITY;
        int quiet = 0;
        while (quiet < BATCHES) {
          long compiling = JIT.getTotalCompilationTime();
          without = Math.min(without, nanos((Supplier<?>) off.get(name), without));
          with = Math.min(with, nanos((Supplier<?>) on.get(name), with));
          // The count starts again while the JIT is still at work.
          quiet = JIT.getTotalCompilationTime() > compiling + 5 ? 0 : quiet + 1;
        }
        System.out.printf(Locale.ROOT, "%-50s %12.2f %12.2f %6.2f%n", name, without / 1e3, with / 1e3, with / without);
      }
    }
  }

  private static Map<?, ?> load(boolean assertions) throws IOException, ReflectiveOperationException {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      path.add(new File(entry).toURI().toURL());
    }
    ClassLoader loader = new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    loader.clearAssertionStatus();
    loader.setDefaultAssertionStatus(assertions);
    return (Map<?, ?>) loader.loadClass(AssertionCost.class.getName()).getMethod("workloads").invoke(null);
  }

  private static double nanos(Supplier<?> call, double expected) {
    long calls = Math.max(1, (long) (BATCH_NANOS / expected));
    long start = CLOCK.getCurrentThreadCpuTime();
    for (long k = 0; k < calls; k++) {
      sink = call.get();
    }
    return (double) (CLOCK.getCurrentThreadCpuTime() - start) / calls;
  }

  /** Returns the calls by name, on this copy of the library. */
  public static Map<String, Supplier<Object>> workloads() {
    Map<String, Supplier<Object>> calls = new LinkedHashMap<>();
    for (int[] shape : new int[][] {{6, 3}, {200, 1}, {200, 3}, {200, 12}}) {
      literal(calls, shape[0], shape[1]);
    }
    Eigensolver small = Eigensolver.of(dense(30)).threads(1);
    Eigensolver dense = Eigensolver.of(dense(1000)).threads(1);
    Eigensolver sparse = Eigensolver.of(grid(60, 70)).threads(1);
    DMatrixRMaj near = Matrix.of(dense.largest(12).basis())
        .plus(Matrix.gaussian(1000, 12, new Random(1)).scale(1e-5)).toEjml();
    calls.put("Eigensolver.largest(3), dense 30", () -> small.largest(3));
    calls.put("Eigensolver.largest(12), dense 1000", () -> dense.largest(12));
    calls.put("Eigensolver.refine, dense 1000 x 12", () -> dense.refine(near));
    calls.put("Eigensolver.smallest(6), 60 x 70 grid", () -> sparse.smallest(6));
    return calls;
  }

  private static void literal(Map<String, Supplier<Object>> calls, int n, int p) {
    DMatrixRMaj a = dense(n);
    OjaField field = new OjaField(SymmetricOperator.of(a));
    Matrix z = Matrix.gaussian(n, p, new Random(1));
    Matrix x = Matrix.of(Eigensolver.of(a).largest(p).basis()).plus(z.scale(0.01 / z.norm()));
    Matrix gram = x.transposeTimes(x);
    EquivariantField foreign = new CallersField(SymmetricOperator.of(a));
    String shape = ", " + n + " x " + p;
    calls.put("GeometricNewton.run" + shape, () -> GeometricNewton.run(field, x, 1e-12, 20));
    calls.put("GeometricNewton.run, a caller's field" + shape, () -> GeometricNewton.run(foreign, x, 1e-12, 20));
    calls.put("PlainNewton.run" + shape, () -> PlainNewton.run(field, x, 1e-6, 1));
    calls.put("Flow.run" + shape, () -> Flow.run(field, x, 1e-3, 0, 10));
    calls.put("GeometricNewton.step" + shape, () -> Objects.requireNonNull(GeometricNewton.step(field, x, 1e-3)));
    calls.put("Lift.value" + shape, () -> Lift.value(field, x));
    calls.put("Lift.value, a caller's field" + shape, () -> Lift.value(foreign, x));
    calls.put("Lift.jacobian" + shape, () -> Lift.jacobian(field, x, z));
    calls.put("Lift.derivative" + shape, () -> Lift.derivative(field, x, z));
    calls.put("OjaField.value" + shape, () -> field.value(x));
    calls.put("OjaField.derivative" + shape, () -> field.derivative(x, z));
    calls.put("Parts.sym" + shape, () -> Parts.sym(gram));
    calls.put("Sylvester.apply" + shape, () -> Sylvester.apply(gram, gram));
    calls.put("Sylvester.solve" + shape, () -> Sylvester.solve(gram, gram));
    calls.put("Quotient.metric" + shape, () -> Quotient.metric(x, z, z));
    calls.put("Projectors.perpendicular" + shape, () -> Projectors.perpendicular(x, z));
    calls.put("Projectors.symmetric" + shape, () -> Projectors.symmetric(x, z));
    calls.put("Projectors.antisymmetric" + shape, () -> Projectors.antisymmetric(x, z));
    calls.put("Projectors.horizontal" + shape, () -> Projectors.horizontal(x, z));
    calls.put("Projectors.horizontal, checks deleted" + shape, () -> {
      Require.tangent(x, z);
      Matrix m = x.pseudoInverse().times(z);
      return z.minus(x.times(m.minus(m.transpose()).half()));
    });
  }

  /** Oja's field as a caller would write it, of which the checks know nothing. */
  private record CallersField(SymmetricOperator a) implements EquivariantField {
    @Override
    public Matrix value(Matrix x) {
      Matrix ax = x.imageUnder(a);
      return ax.minus(x.times(x.transposeTimes(ax)));
    }

    @Override
    public Matrix derivative(Matrix x, Matrix z) {
      Matrix ax = x.imageUnder(a);
      Matrix az = z.imageUnder(a);
      return az.minus(z.times(x.transposeTimes(ax))).minus(x.times(z.transposeTimes(ax).plus(x.transposeTimes(az))));
    }
  }

  /** Returns a matrix with eigenvalues 1/√k, made dense by a reflection. */
  private static DMatrixRMaj dense(int n) {
    double[] v = new Random(n).doubles(n, -1, 1).toArray();
    double squares = 0;
    double weighted = 0;
    for (int i = 0; i < n; i++) {
      squares += v[i] * v[i];
      weighted += v[i] * v[i] / Math.sqrt(i + 1);
    }
    DMatrixRMaj a = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double both = 1 / Math.sqrt(i + 1) + 1 / Math.sqrt(j + 1);
        a.set(i, j, (i == j ? both / 2 : 0) + v[i] * v[j] * (4 * weighted / squares - 2 * both) / squares);
      }
    }
    return a;
  }

  private static DMatrixSparseCSC grid(int width, int height) {
    int n = width * height;
    DMatrixSparseTriplet a = new DMatrixSparseTriplet(n, n, 5 * n);
    for (int i = 0; i < n; i++) {
      a.addItem(i, i, 4);
      for (int j : new int[] {i % width == 0 ? -1 : i - 1, i - width}) {
        if (j >= 0) {
          a.addItem(i, j, -1);
          a.addItem(j, i, -1);
        }
      }
    }
    return DConvertMatrixStruct.convert(a, (DMatrixSparseCSC) null);
  }
}
