package org.ojanewton.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ojanewton.Eigenspace;
import org.ojanewton.Phase;
import org.ojanewton.Step;
import org.ojanewton.certificate.Certificate;
import org.ojanewton.internal.bounds.Statement;
import org.ojanewton.internal.report.Report;

/**
 * What a command found, and its forms as a table, as JSON and as a page.
 *
 * @param status "converged", or the reason for which the work stopped
 */
record Result(String status, Pairs pairs, Effort effort, @Nullable Proof proof) {
  static final String CONVERGED = "converged";
  static final String CERTIFIED = "certified";
  private static final String TIE = "a value outside the result ties with one inside, so the subspace is not unique";

  /**
   * The work that a result took.
   *
   * @param plan empty where the solver had no part
   * @param notes what the solver has to say of its result
   */
  record Effort(long products, long vectorProducts, double seconds, List<Step> history, String plan,
      List<String> notes) {

    /** For work that has no plan. */
    Effort(long products, long vectorProducts, double seconds, List<Step> history) {
      this(products, vectorProducts, seconds, history, "", List.of());
    }

    long newtonSteps() {
      return history.stream().filter(step -> step.phase() == Phase.NEWTON).count();
    }

    Effort longer(double more) {
      return new Effort(products, vectorProducts, seconds + more, history, plan, notes);
    }
  }

  static Result of(Eigenspace space, double seconds) {
    return new Result(word(space.status()),
        new Pairs(space.eigenvalues(), space.residuals(), space.basis(), space.orthogonality()),
        new Effort(space.products(), space.vectorProducts(), seconds, space.history(), space.plan(),
            notes(space.notes(), space.tied())), null);
  }

  static List<String> notes(List<String> notes, boolean tied) {
    return Stream.concat(notes.stream(), Stream.of(TIE).filter(note -> tied)).toList();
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
    return new Result(status, pairs.withValues(proved.values()), effort.longer(seconds), proved);
  }

  /** Returns the result with a certificate, and blames a file for bad input. */
  Result certified(Supplier<Certificate> certifier, String file, Invocation call) {
    if (pairs.values().length == 0) {
      call.note("the result is empty, so there is nothing to certify");
      return this;
    }
    call.progress("certifying");
    long began = System.nanoTime();
    return with(call.blaming(file, certifier), secondsSince(began));
  }

  /** Passes on the solver's notes, and its plan if that is asked for. */
  void explain(SharedOptions options, Invocation call) {
    effort.notes().forEach(note -> call.note(Wording.ofCommand(note)));
    if (options.verbose && !effort.plan().isEmpty()) {
      call.note("plan: " + effort.plan());
    }
  }

  int exitStatus() {
    boolean done = status.equals(CONVERGED) || status.equals(CERTIFIED);
    return done && (proof == null || proof.holds()) ? 0 : 1;
  }

  /** Gives the result in every form that the options ask for, and returns the exit status. */
  int deliver(Subject subject, SharedOptions options, Invocation call) throws IOException {
    explain(options, call);
    if (options.vectors != null) {
      call.writeVectors(options.vectors, pairs.basis(), pairs.imaginary(), subject.labels());
    }
    if (options.report != null) {
      call.progress("drawing " + options.report);
      call.write(options.report, page(subject));
    }
    if (options.json) {
      JsonObject json = json(subject.field());
      if (subject.census() != null) {
        json.addProperty("components", subject.census().components());
      }
      call.print(json);
    } else {
      print(subject, call.out());
    }
    return exitStatus();
  }

  JsonObject json() {
    return json("eigenvalues");
  }

  private JsonObject json(String field) {
    JsonObject json = new JsonObject();
    json.addProperty("status", status);
    json.add(field, array(pairs.values()));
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
    json.addProperty("vectorProducts", effort.vectorProducts());
    json.addProperty("plan", effort.plan());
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

  private void print(Subject subject, PrintWriter out) {
    out.println(subject.title());
    out.println();
    TextTable table = proof == null
        ? new TextTable("#", subject.noun(), "residual") : new TextTable("#", subject.noun(), "residual", "radius");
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
      proof.print(subject.noun(), out);
    }
  }

  private String page(Subject subject) {
    Report report = new Report(subject.title())
        .fact("Status", summary())
        .fact("Length of the vectors", Integer.toString(pairs.basis().numRows))
        .eigenvalues(pairs.values(), pairs.residuals());
    // Only a certificate of the matrix itself, not of a reduction, knows the gap around the values.
    if (proof != null && proof.certificate() instanceof Statement) {
      proof.addSpectrumTo(report);
    } else {
      report.spectrum(pairs.values(), Double.NaN, Double.NaN);
    }
    if (proof != null) {
      proof.addTo(subject.noun(), report);
    }
    return convergence(pairs.imaginary() == null ? report.vectors(pairs.basis()) : report).html();
  }

  /** Adds the plot of the history to a page. */
  Report convergence(Report report) {
    return report.convergence(effort.history().stream().map(step -> word(step.phase())).toList(),
        effort.history().stream().mapToDouble(Step::residual).toArray());
  }
}
