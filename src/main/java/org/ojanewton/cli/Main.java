package org.ojanewton.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.ojanewton.internal.io.Limits;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the {@code oja} command. */
public final class Main {
  private static final int BAD_INPUT = 2;
  /** EX_SOFTWARE of sysexits.h. */
  private static final int INTERNAL_ERROR = 70;
  private static final int SMALL_ENTRIES = 50_000;

  private static final List<Class<? extends Subcommand>> COMMANDS = List.of(
      EndCommand.Largest.class,
      EndCommand.Smallest.class,
      DominantCommand.class,
      NearestCommand.class,
      BetweenCommand.class,
      BucklingCommand.class,
      RefineCommand.class,
      SvdCommand.class,
      PcaCommand.class,
      CertifyCommand.class,
      NewtonCommand.class,
      PaperCommand.class);

  @Command(
      name = "oja",
      header = "Finds, refines and certifies a few eigenpairs of a symmetric or Hermitian matrix.",
      mixinStandardHelpOptions = true,
      synopsisSubcommandLabel = "COMMAND",
      commandListHeading = "%nCommands:%n",
      footer = {
        "",
        "Examples:",
        "  oja largest a.mtx -p 6 --certify",
        "  oja smallest k.mtx -p 4 --mass m.mtx --vectors modes.npy",
        "  oja smallest edges.txt --graph normalized -p 4 --vectors nodes.csv",
        "  oja refine changed.mtx --start modes.npy --json",
        "  oja pca table.csv -p 2 --scale --report pca.html",
        "  oja largest --help",
        "",
        "Files: Matrix Market, Harwell-Boeing, CSV, TSV, lists of entries (CalculiX, Abaqus), .npy, .npz",
        "or .mat (model.mat:K names a variable), gzipped or not; - is standard input.",
        "Exit status: 0 done; 1 not converged or not certified; 2 bad input or usage."
      })
  private static final class Root {}

  private Main() {}

  /** Runs the command and exits with its status. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    System.exit(run(new Invocation(Streams.ofProcess(), Main::chooseKernels), args));
  }

  /** A small problem is solved by the plain kernels sooner than the JVM can load and compile the Vector API. */
  private static void chooseKernels(DMatrix input) {
    int entries = input instanceof DMatrixSparseCSC sparse ? sparse.nz_length : input.getNumRows() * input.getNumCols();
    if (entries < SMALL_ENTRIES) {
      System.setProperty("org.ojanewton.plainKernels", "true");
    }
  }

  static int run(Streams streams, String... args) {
    return run(new Invocation(streams, input -> {}), args);
  }

  private static int run(Invocation call, String... args) {
    try (call) {
      int status = dispatch(call, args);
      call.finish();
      return status;
    } catch (ParameterException e) {
      call.fail(usageProblem(e));
    } catch (IllegalArgumentException | IOException e) {
      call.fail(Invocation.describe(e));
    } catch (UncheckedIOException e) {
      call.fail(Invocation.describe(Objects.requireNonNull(e.getCause())));
    } catch (OutOfMemoryError e) {
      call.fail(call.inputNames() + "the problem is too large for the free memory; " + Limits.heapAdvice());
    } catch (RuntimeException | AssertionError | LinkageError e) {
      call.fail("internal error: " + e + Arrays.stream(e.getStackTrace()).limit(1).map(at -> " at " + at).toList());
      return INTERNAL_ERROR;
    }
    return BAD_INPUT;
  }

  private static int dispatch(Invocation call, String... args) throws IOException {
    CommandLine parser = parser(args.length == 0 ? "" : args[0]);
    ParseResult all = parser.parseArgs(args);
    ParseResult last = all.hasSubcommand() ? all.subcommand() : all;
    if (all.isVersionHelpRequested()) {
      String version = Main.class.getPackage().getImplementationVersion();
      call.out().println("oja " + Objects.requireNonNullElse(version, "(not packaged)"));
    } else if (all.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      last.commandSpec().commandLine().usage(call.out(), CommandLine.Help.Ansi.OFF);
    } else if (last.commandSpec().userObject() instanceof Subcommand command) {
      return command.run(call);
    } else {
      throw new ParameterException(parser, "name a command: " + String.join(", ", parser.getSubcommands().keySet()));
    }
    return 0;
  }

  /** Building a command's model is most of picocli's cost, so only the named one is built. */
  private static CommandLine parser(String name) {
    CommandLine parser = new CommandLine(new Root());
    List<Class<? extends Subcommand>> named =
        COMMANDS.stream().filter(type -> type.getAnnotation(Command.class).name().equals(name)).toList();
    (named.isEmpty() ? COMMANDS : named).forEach(parser::addSubcommand);
    for (CommandLine command : parser.getSubcommands().values()) {
      command.getCommandSpec().usageMessage().sortOptions(false).sortSynopsis(false).abbreviateSynopsis(true);
    }
    return parser.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true).setUsageHelpWidth(100);
  }

  private static String usageProblem(ParameterException e) {
    String problem = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched) {
      CommandLine command = e.getCommandLine();
      String typed = unmatched.getUnmatched().get(0).split("=", -1)[0];
      boolean option = typed.startsWith("-");
      if (!option && command.getParent() == null) {
        problem = "there is no command '" + typed + "'";
      }
      problem += Spelling.nearest(typed, option ? command.getCommandSpec().optionsMap().keySet()
          : command.getSubcommands().keySet()).map(word -> "; did you mean " + word + "?").orElse("");
    }
    return problem + " (see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help')";
  }
}
