package org.ojanewton.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ojanewton.Eigenspace;
import org.ojanewton.bench.Catalogue.Group;
import org.ojanewton.bench.Catalogue.Row;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs this library beside its peers, verifies every answer, and prints the table of ratios. */
@Command(name = "Comparison", mixinStandardHelpOptions = true, description = "Prints the table to standard output, and"
    + " every solver's result to standard error. A ratio above 1 is in our favour. Exits with 1 if we answer wrongly.")
public final class Comparison implements Callable<Integer> {
  /** Until a peer has answered, each gets this multiple of our time and these seconds. */
  private static final double FIRST_PATIENCE = 30;
  private static final double FIRST_GRACE_SECONDS = 5;
  /** A peer is stopped at this multiple of the best time so far, and a little more for a cold first run. */
  private static final double PATIENCE = 2;
  private static final double GRACE_SECONDS = 0.3;

  @Parameters(arity = "0..1", paramLabel = "REGEX", description = "Runs the rows whose GROUP/NAME contains a match.")
  private Pattern chosen = Pattern.compile("");

  @Option(names = "--peers", description = "all (the default), best (those known to win each row), none, or a regex"
      + " of their names.")
  private String peers = "all";

  @Option(names = "--scale", description = "Multiplies the size of the generated problems.")
  private double scale = 1;

  private record Result(Row row, double ratio) {}

  private record Rival(String name, double cost) {}

  private Comparison() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Comparison()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.println("| Workload | Ours | Best peer | Its name | Ratio |\n|---|--:|--:|---|--:|");
    List<Result> results = new ArrayList<>();
    int status = 0;
    for (Row row : Catalogue.rows(scale)) {
      if (chosen.matcher(title(row)).find()) {
        try {
          measure(row).ifPresent(results::add);
        } catch (IllegalArgumentException | IllegalStateException e) {
          System.out.println("| " + title(row) + " | FAILS | | " + e.getMessage() + " | |");
          status = 1;
        }
      }
    }
    System.out.println("\n| Group | Rows | Geometric mean | Worst row | Its ratio |\n|---|--:|--:|---|--:|");
    for (Group group : Group.values()) {
      summarise(group.toString(), results.stream().filter(result -> result.row.group() == group).toList());
    }
    summarise("all against the best peer",
        results.stream().filter(result -> !result.row.group().hasOnePeer()).toList());
    return status;
  }

  private Optional<Result> measure(Row row) throws IOException, InterruptedException {
    Attempt ours = row.attempt();
    Eigenspace result = ours.result();
    System.err.println("  " + title(row) + ": order " + ours.workload().matrix().getNumCols() + ", "
        + result.products() + " products, " + result.newtonSteps() + " Newton steps; " + result.plan());
    Optional<Rival> best = bestPeer(row, ours);
    Optional<Result> compared = best.map(rival -> new Result(row, rival.cost / ours.cost()));
    System.out.println("| " + title(row) + " | " + format(ours.cost()) + " | "
        + best.map(rival -> format(rival.cost) + " | " + rival.name).orElse("| no peer confirms it") + " | "
        + compared.map(both -> format(both.ratio)).orElse("") + " |");
    return compared;
  }

  /** Verifies our answer, and returns the cheapest peer that gives the same. */
  private Optional<Rival> bestPeer(Row row, Attempt ours) throws IOException, InterruptedException {
    Workload workload = ours.workload();
    Verifier verifier = new Verifier(workload);
    Verifier.Value[] ourValues = verifier.ours(ours.result());
    Optional<Rival> best = Optional.empty();
    try (NativePeers natives = new NativePeers(workload, ours.result().eigenvalues())) {
      for (Peer peer : peers(row, workload)) {
        double limit = best.map(rival -> PATIENCE * rival.cost + GRACE_SECONDS)
            .orElse(FIRST_PATIENCE * ours.cost() + FIRST_GRACE_SECONDS);
        try {
          Timed<DMatrixRMaj> run = switch (peer) {
            case ARPACK -> Timed.best(() -> JvmPeers.arpack(workload, limit));
            case EJML -> Timed.best(() -> JvmPeers.ejml(workload));
            default -> natives.run(peer, limit);
          };
          Optional<Verifier.Value[]> values = verifier.theirs(run.result());
          if (values.isPresent() && Verifier.worse(ourValues, values.get())) {
            throw new IllegalStateException(peer.label + " has better eigenvalues");
          }
          boolean right = values.isPresent() && !Verifier.worse(values.get(), ourValues);
          System.err.println("    " + peer.label + ": " + format(run.seconds())
              + (right ? "" : values.isPresent() ? ", wrong eigenvalues" : ", stopped or not converged"));
          if (right && best.stream().allMatch(rival -> run.seconds() < rival.cost)) {
            best = Optional.of(new Rival(peer.label, run.seconds()));
          }
        } catch (NativePeers.NoAnswer e) {
          System.err.println("    " + peer.label + ", given " + format(limit) + " s: " + e.getMessage());
        }
      }
    }
    return best;
  }

  /** The favourites come first, so that the others get a short limit. */
  private List<Peer> peers(Row row, Workload workload) {
    Stream<Peer> others = row.group().hasOnePeer() || peers.equals("best") ? Stream.empty()
        : Arrays.stream(Peer.values()).filter(peer -> peer.suits(workload));
    return Stream.concat(row.favourites().stream(), others).distinct()
        .filter(peer -> peers.equals("all") || peers.equals("best") || peer.label.matches(peers)).toList();
  }

  private static void summarise(String name, List<Result> results) {
    results.stream().min(Comparator.comparingDouble(Result::ratio)).ifPresent(worst -> {
      double mean = Math.exp(results.stream().mapToDouble(result -> Math.log(result.ratio)).sum() / results.size());
      System.out.println("| " + name + " | " + results.size() + " | " + format(mean) + " | " + title(worst.row) + " | "
          + format(worst.ratio) + " |");
    });
  }

  private static String title(Row row) {
    return row.group() + "/" + row.name();
  }

  private static String format(double value) {
    return value >= 100 ? Long.toString(Math.round(value))
        : new BigDecimal(value, new MathContext(value >= 1 ? 3 : 2)).toPlainString();
  }
}
