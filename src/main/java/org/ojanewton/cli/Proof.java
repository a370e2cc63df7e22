package org.ojanewton.cli;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.bounds.Statement;
import org.ojanewton.internal.report.Report;

/** A certificate with its centres and radii in the order of a result, and its forms as text, as JSON and on a page. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the command.
record Proof(Certificate certificate, double[] values, double[] radii) {

  /** Pairs the centres with a result's own values by rank. */
  static Proof of(Certificate certificate, double[] shown) {
    double[] centres = certificate.eigenvalues();
    double[] radii = certificate.radii();
    List<Integer> from = ascending(centres);
    List<Integer> to = ascending(shown);
    Proof proof = new Proof(certificate, new double[shown.length], new double[shown.length]);
    for (int rank = 0; rank < shown.length; rank++) {
      proof.values[to.get(rank)] = centres[from.get(rank)];
      proof.radii[to.get(rank)] = radii[from.get(rank)];
    }
    return proof;
  }

  /** Equal values keep the direction of the list, so that a sorted result stays sorted. */
  private static List<Integer> ascending(double[] values) {
    int last = values.length - 1;
    return IntStream.rangeClosed(0, last).map(j -> values[0] > values[last] ? last - j : j).boxed()
        .sorted(Comparator.comparingDouble(j -> values[j])).toList();
  }

  /** Tells whether all that was asked is proved. */
  boolean holds() {
    return certificate.reason().isEmpty();
  }

  JsonObject json() {
    JsonObject json = new JsonObject();
    json.addProperty("radius", certificate.radius());
    json.addProperty("extremal", certificate.extremal());
    json.addProperty("angle", certificate.angle());
    json.addProperty("reason", certificate.reason());
    json.addProperty("complete", certificate.complete());
    json.addProperty("first", certificate.first() > 0 ? Integer.valueOf(certificate.first()) : null);
    json.add("radii", Result.array(radii));
    json.addProperty("assumed", certificate.assumed());
    return json;
  }

  /** Returns a radius that holds around value j as {@link TextTable#exact} prints it. */
  String radius(int j) {
    return Double.isFinite(printed(j)) ? TextTable.bound(printed(j)) : "none";
  }

  /** A printed value is up to half a unit in the last place from the double that it stands for. */
  private double printed(int j) {
    return Math.nextUp(radii[j] + Math.ulp(values[j]));
  }

  void print(String noun, PrintWriter out) {
    statements(noun).forEach(out::println);
  }

  void addTo(String noun, Report report) {
    report.certificate(statements(noun), Arrays.stream(values).mapToObj(TextTable::exact).toList(),
        IntStream.range(0, values.length).mapToObj(this::radius).toList());
  }

  /** Adds the plot of the values between the counts that separate them from the others. */
  void addSpectrumTo(Report report) {
    Statement statement = (Statement) certificate;
    report.spectrum(values, holds() ? statement.from() : Double.NaN, holds() ? statement.to() : Double.NaN);
  }

  private List<String> statements(String noun) {
    List<String> lines = new ArrayList<>();
    double radius = IntStream.range(0, values.length).mapToDouble(this::printed).max().orElseThrow();
    lines.add(!Double.isFinite(radius) ? "not proved: any distance to the " + noun + "s"
        : (certificate.assumed() ? "assumed" : "proved") + ": each value is within " + TextTable.bound(radius)
            + (noun.startsWith("e") ? " of an " : " of a ") + noun + " of its own");
    if (certificate.complete()) {
      lines.add("proved: none was skipped" + (certificate.angle() < Math.PI / 2
          ? ", and the angle to the true subspace is at most " + TextTable.bound(certificate.angle()) : ""));
    }
    if (certificate.first() > 0) {
      lines.add("proved: the lowest value is number " + certificate.first() + ", counting upward");
    }
    if (!holds()) {
      lines.add(certificate.reason());
    }
    return lines;
  }
}
