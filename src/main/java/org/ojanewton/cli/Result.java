package org.ojanewton.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigenspace;
import org.ojanewton.Step;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.io.Table;
import org.ojanewton.internal.io.Tables;
import org.ojanewton.internal.report.Report;

/**
 * What a command found, and its forms as a table, as JSON and as a page.
 *
 * @param status "converged", or the reason for which the work stopped
 */
record Result(String status, Pairs pairs, Effort effort, @Nullable Proof proof) {
  static final String CONVERGED = "converged";
  static final String CERTIFIED = "certified";

  /** The work that a result took. */
  record Effort(int newtonSteps, long products, double seconds, List<Step> history) {}

  static Result of(Eigenspace space, double seconds) {
    return new Result(word(space.status()),
        new Pairs(space.eigenvalues(), space.residuals(), space.basis(), space.orthogonality()),
        new Effort(space.newtonSteps(), space.products(), seconds, space.history()), null);
  }

  /** Returns the spelling of a status or a phase in the output. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  static double secondsSince(long nanoTime) {
    return 1e-9 * (double) (System.nanoTime() - nanoTime);
  }

  /** The radius is proved around the certificate's own values, whose last bits may differ from the solver's. */
  Result with(Certificate certificate, double seconds) {
    Proof proved = Proof.of(certificate, pairs.values());
    return new Result(status, new Pairs(proved.values(), pairs.residuals(), pairs.basis(), pairs.orthogonality()),
        new Effort(effort.newtonSteps(), effort.products(), effort.seconds() + seconds, effort.history()), proved);
  }

  int exitStatus() {
    boolean done = status.equals(CONVERGED) || status.equals(CERTIFIED);
    return done && (proof == null || proof.holds()) ? 0 : 1;
  }

  /** Gives the result in every form that the options ask for, and returns the exit status. */
  int deliver(String title, Operands operands, SharedOptions options, Invocation call) throws IOException {
    if (options.vectors != null) {
      call.write(options.vectors, Table.of(pairs.basis(), List.of(), operands.labels()));
      if (!operands.labels().isEmpty() && !Tables.isNamed(options.vectors.toString(), "csv", "tsv")) {
        call.note(options.vectors + ": this format has no place for the names of the rows; .csv and .tsv keep them");
      }
    }
    if (options.report != null) {
      call.progress("drawing " + options.report);
      call.write(options.report, page(title));
    }
    if (options.json) {
      JsonObject json = json();
      if (operands.census() != null) {
        json.addProperty("components", operands.census().components());
      }
      call.print(json);
    } else {
      print(title, call.out());
    }
    return exitStatus();
  }

  JsonObject json() {
    JsonObject json = new JsonObject();
    json.addProperty("status", status);
    json.add("eigenvalues", array(pairs.values()));
    json.add("residuals", array(pairs.residuals()));
    json.addProperty("orthogonality", pairs.orthogonality());
    json.addProperty("newtonSteps", effort.newtonSteps());
    json.addProperty("products", effort.products());
    json.addProperty("seconds", effort.seconds());
    JsonArray history = new JsonArray();
    for (Step step : effort.history()) {
      JsonObject entry = new JsonObject();
      entry.addProperty("phase", word(step.phase()));
      entry.addProperty("residual", step.residual());
      history.add(entry);
    }
    json.add("history", history);
    if (proof != null) {
      json.add("certificate", proof.json());
    }
    return json;
  }

  static JsonArray array(double[] values) {
    JsonArray array = new JsonArray(values.length);
    Arrays.stream(values).forEach(array::add);
    return array;
  }

  /** Returns the status and the work in one line. */
  String summary() {
    return String.format(Locale.ROOT, "%s: %s, %s, %.2f s; orthogonality %.1e", status.replace('_', ' '),
        counted(effort.newtonSteps(), "Newton step"), counted(effort.products(), "block product"), effort.seconds(),
        pairs.orthogonality());
  }

  static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private void print(String title, PrintWriter out) {
    out.println(title);
    out.println();
    TextTable table = proof == null
        ? new TextTable("#", "eigenvalue", "residual") : new TextTable("#", "eigenvalue", "residual", "radius");
    for (int j = 0; j < pairs.values().length; j++) {
      String rank = Integer.toString(j + 1);
      String residual = TextTable.rough(pairs.residuals()[j]);
      if (proof == null) {
        table.row(rank, TextTable.number(pairs.values()[j]), residual);
      } else {
        // Rounding to fewer digits could move a value by more than the radius.
        table.row(rank, TextTable.exact(pairs.values()[j]), residual, proof.radius(j));
      }
    }
    table.print(out);
    out.println();
    out.println(summary());
    if (proof != null) {
      proof.print(out);
    }
  }

  private String page(String title) {
    Report report = new Report(title)
        .fact("Status", summary())
        .fact("Order of the matrix", Integer.toString(pairs.basis().numRows))
        .eigenvalues(pairs.values(), pairs.residuals());
    if (proof == null) {
      report.spectrum(pairs.values(), Double.NaN, Double.NaN);
    } else {
      proof.addSpectrumTo(report);
      proof.addTo(report);
    }
    return convergence(report.vectors(pairs.basis())).html();
  }

  /** Adds the plot of the history to a page. */
  Report convergence(Report report) {
    return report.convergence(effort.history().stream().map(step -> word(step.phase())).toList(),
        effort.history().stream().mapToDouble(Step::residual).toArray());
  }
}
