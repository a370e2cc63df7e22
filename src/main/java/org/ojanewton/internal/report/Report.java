package org.ojanewton.internal.report;

import static org.ojanewton.internal.report.Text.format;
import static org.ojanewton.internal.report.Text.list;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.internal.plot.Chart;
import org.ojanewton.internal.plot.Chart.Axis;
import org.ojanewton.internal.plot.Scale;

/** One HTML page about a result, which needs no other file and runs no script. Sections appear in call order. */
public final class Report {
  private static final String GAP = "certified gap";
  private static final int MOST_VECTORS = 8;
  /** Positive values that span more than this factor are plotted by their logarithms. */
  private static final double WIDE = 1e4;

  private final String title;
  private final Html html = new Html();

  /** Starts a page with the given title. */
  public Report(String title) {
    this.title = title;
  }

  /** Adds a line such as the status or the size of the input. */
  public Report fact(String name, String value) {
    html.fact(name, value);
    return this;
  }

  /** Adds the eigenvalues, to all their digits, with the absolute and relative residual of each pair. */
  public Report eigenvalues(double[] values, double[] residuals) {
    html.heading("Eigenvalues");
    html.table(List.of("#", "Eigenvalue", "Residual", "Residual / |eigenvalue|"), list(values.length,
        k -> List.of(Integer.toString(k + 1), format("%.17g", values[k]), format("%.1e", residuals[k]),
            values[k] == 0 ? "" : format("%.1e", residuals[k] / Math.abs(values[k])))));
    return this;
  }

  /** Adds the residual after each step, with one curve for each phase. */
  public Report convergence(List<String> phases, double[] residuals) {
    html.heading("Convergence");
    if (residuals.length == 0) {
      html.paragraph("No iteration was needed.");
      return this;
    }
    Chart chart = new Chart("Residual by step", new Axis("step", Scale.WHOLE), new Axis("residual", Scale.LOGARITHMIC));
    List<String> counts = new ArrayList<>();
    for (String phase : phases.stream().distinct().toList()) {
      // A phase's curve sets out from the residual that the step before it left.
      double[] values = new double[residuals.length];
      Arrays.setAll(values, k -> phases.subList(k, Math.min(k + 2, values.length)).contains(phase) ? residuals[k] : 0);
      chart.line(phase, values);
      counts.add(phase + " " + phases.stream().filter(phase::equals).count());
    }
    boolean drawn = Arrays.stream(residuals).filter(residual -> residual > 0).count() > 1;
    if (drawn) {
      html.figure("The residual at each step, on a logarithmic scale", chart.svg());
    }
    boolean zero = drawn && Arrays.stream(residuals).anyMatch(residual -> residual == 0);
    html.paragraph("Steps by phase: " + String.join(", ", counts) + ". The last residual is "
        + format("%.1e", residuals[residuals.length - 1]) + "." + (zero ? " Exact zeros are not drawn." : ""));
    return this;
  }

  /** Adds what was proved, and each value with its radius as the caller spells them. The radii may be none. */
  public Report certificate(List<String> statements, List<String> values, List<String> radii) {
    html.heading("Certificate");
    statements.forEach(html::paragraph);
    if (!radii.isEmpty()) {
      html.table(List.of("#", "Eigenvalue", "Proved radius"),
          list(radii.size(), k -> List.of(Integer.toString(k + 1), values.get(k), radii.get(k))));
    }
    return this;
  }

  /**
   * Adds a plot of the eigenvalues, with the gaps that set them apart from the rest of the spectrum.
   *
   * @param below the lower end of an interval that is proved to hold no other eigenvalue; not finite if there is none
   * @param above its upper end, likewise
   */
  public Report spectrum(double[] values, double below, double above) {
    double least = Arrays.stream(values).min().orElse(Double.NaN);
    double greatest = Arrays.stream(values).max().orElse(Double.NaN);
    boolean lower = Double.isFinite(below) && below < least;
    boolean upper = Double.isFinite(above) && above > greatest;
    if (values.length > 1) {
      double bottom = lower ? below : least;
      Scale scale = bottom > 0 && greatest > WIDE * bottom ? Scale.LOGARITHMIC : Scale.LINEAR;
      Chart chart = new Chart("Spectrum", new Axis("#", Scale.WHOLE), new Axis("eigenvalue", scale))
          .points("eigenvalue", Text.ranks(values.length), values, List.of());
      chart = lower ? chart.band(GAP, below, least) : chart;
      html.figure("The eigenvalues in their order", (upper ? chart.band(GAP, greatest, above) : chart).svg());
    }
    if (lower || upper) {
      html.paragraph("Certified gap: no other eigenvalue lies "
          + (lower ? "from these down to " + toward(below, RoundingMode.CEILING) : "") + (lower && upper ? ", or " : "")
          + (upper ? "from these up to " + toward(above, RoundingMode.FLOOR) : "") + ".");
    }
    return this;
  }

  /** Adds plots of the first columns of an n x p basis. */
  public Report vectors(DMatrixRMaj basis) {
    if (basis.numRows > 1) {
      html.heading("Eigenvectors");
      for (int first = 0; first < Math.min(basis.numCols, MOST_VECTORS); first += Profiles.CURVES) {
        html.figure("The entries of the eigenvectors",
            Profiles.chart("Eigenvectors", "row", "entry", basis, first, j -> "#" + (j + 1)).svg());
      }
      if (basis.numCols > MOST_VECTORS) {
        html.paragraph("Shown: the first " + MOST_VECTORS + " of " + basis.numCols + " vectors.");
      }
    }
    return this;
  }

  /** The whole page, to be saved as UTF-8. */
  public String html() {
    return html.page(title);
  }

  Html markup() {
    return html;
  }

  /** Rounds into the gap, so that the printed end still holds. */
  private static String toward(double end, RoundingMode inward) {
    return String.format(Locale.ROOT, "%.10g", new BigDecimal(end, new MathContext(10, inward)));
  }
}
