package org.ojanewton.proofs;

import de.uka.ilkd.key.control.KeYEnvironment;
import de.uka.ilkd.key.logic.op.IProgramMethod;
import de.uka.ilkd.key.pp.LogicPrinter;
import de.uka.ilkd.key.proof.Goal;
import de.uka.ilkd.key.proof.Proof;
import de.uka.ilkd.key.proof.init.ProofInputException;
import de.uka.ilkd.key.proof.io.ProblemLoaderException;
import de.uka.ilkd.key.prover.impl.ApplyStrategyInfo;
import de.uka.ilkd.key.settings.ChoiceSettings;
import de.uka.ilkd.key.settings.ProofSettings;
import de.uka.ilkd.key.speclang.Contract;
import de.uka.ilkd.key.strategy.StrategyProperties;
import de.uka.ilkd.key.util.KeYTypeUtil;
import de.uka.ilkd.key.util.ProofStarter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.ojanewton.proofs.Attempt.Result;

/**
 * Runs KeY on a {@link KeyWorkspace}, in a JVM of its own because KeY keeps global state. Several provers may share
 * a workspace: each claims a contract by creating its result file.
 */
final class KeyProver {
  /** A limit on rules and not on time, so that a slow machine gets the same verdicts. */
  private static final int MOST_RULES = 15_000;

  private KeyProver() {}

  /** Takes the workspace and a pattern for the names of the contracts to prove. */
  public static void main(String[] args) throws IOException, ProblemLoaderException, ProofInputException {
    proveAll(new KeyWorkspace(Path.of(args[0])), Pattern.compile(args[1]));
    // KeY leaves threads behind.
    System.exit(0);
  }

  static void proveAll(KeyWorkspace workspace, Pattern wanted)
      throws IOException, ProblemLoaderException, ProofInputException {
    chooseSemantics();
    KeYEnvironment<?> key =
        KeYEnvironment.load(workspace.sources().toFile(), List.of(workspace.library().toFile()), null, null);
    List<Contract> contracts = key.getSpecificationRepository().getAllContracts().stream()
        .filter(contract -> !KeYTypeUtil.isLibraryClass(contract.getKJT()))
        .filter(contract -> contract.getTarget() instanceof IProgramMethod)
        .sorted(Comparator.comparing(Contract::getName)).toList();
    Map<String, Integer> cases = new HashMap<>();
    for (Contract contract : contracts) {
      String method = name(contract);
      int number = cases.merge(method, 1, Integer::sum);
      String name = number == 1 ? method : method + "#" + number;
      Path result = workspace.results().resolve(name);
      if (wanted.matcher(name).matches() && result.toFile().createNewFile()) {
        long start = System.nanoTime();
        Proof proof = key.createProof(contract.createProofObl(key.getInitConfig(), contract));
        Files.writeString(result, new Attempt(name, search(proof), (System.nanoTime() - start) / 1e9).row());
        System.out.println(name + ": " + proof.countNodes() + " rules, " + proof.openGoals().size() + " open goals");
        for (Goal goal : proof.openGoals().stream().limit(2).toList()) {
          System.out.println(LogicPrinter.quickPrintSequent(goal.sequent(), proof.getServices()));
        }
        // KeY would otherwise keep every proof, and refuse a contract that a kept proof depends on in a cycle.
        proof.dispose();
      }
    }
  }

  private static String name(Contract contract) {
    IProgramMethod method = (IProgramMethod) contract.getTarget();
    return KeyDialect.original(contract.getKJT().getFullName().replace("org.ojanewton.", "") + "."
        + (method.isConstructor() ? "new" : method.getName()));
  }

  private static void chooseSemantics() {
    ChoiceSettings settings = ProofSettings.DEFAULT_SETTINGS.getChoiceSettings();
    Map<String, String> choices = new HashMap<>(settings.getDefaultChoices());
    choices.put("intRules", "intRules:arithmeticSemanticsCheckingOF");
    choices.put("floatRules", "floatRules:assumeStrictfp");
    // A possible null dereference or bad index is an open goal at once, instead of an exception to follow.
    choices.put("runtimeExceptions", "runtimeExceptions:ban");
    // Definitions are not recursive, so there is no need to show that they have a solution.
    choices.put("modelFields", "modelFields:treatAsAxiom");
    settings.setDefaultChoices(choices);
  }

  private static Result search(Proof proof) {
    StrategyProperties strategy = proof.getSettings().getStrategySettings().getActiveStrategyProperties();
    strategy.setProperty(StrategyProperties.METHOD_OPTIONS_KEY, StrategyProperties.METHOD_CONTRACT);
    strategy.setProperty(StrategyProperties.LOOP_OPTIONS_KEY, StrategyProperties.LOOP_INVARIANT);
    strategy.setProperty(StrategyProperties.NON_LIN_ARITH_OPTIONS_KEY, StrategyProperties.NON_LIN_ARITH_DEF_OPS);
    strategy.setProperty(StrategyProperties.QUERY_OPTIONS_KEY, StrategyProperties.QUERY_OFF);
    strategy.setProperty(StrategyProperties.STOPMODE_OPTIONS_KEY, StrategyProperties.STOPMODE_NONCLOSE);
    proof.getSettings().getStrategySettings().setActiveStrategyProperties(strategy);
    ProofStarter starter = new ProofStarter(false);
    starter.init(proof);
    starter.setStrategyProperties(strategy);
    starter.setMaxRuleApplications(MOST_RULES);
    starter.setTimeout(-1);
    ApplyStrategyInfo search = starter.start();
    if (search.getException() != null) {
      throw new IllegalStateException("KeY crashed on " + proof.name(), search.getException());
    }
    return proof.closed() ? Result.PROVED : search.nonCloseableGoal() != null ? Result.OPEN : Result.UNDECIDED;
  }
}
