package io.wellposed.app;

import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.operator.Tuning;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the commands that solve a user's problem share: all but reading that problem. */
abstract class SolvingCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin MethodOptions method;
  @Mixin RuleOptions stop;
  @Mixin OutputOptions outputs;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
  int threads = Tuning.threads();

  @Option(
      names = "--decimal-comma",
      description =
          "In text tables, a comma is the decimal mark. Needed only where that is ambiguous.")
  boolean decimalComma;

  abstract Problem read(Given given) throws IOException;

  @Override
  public final Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Consumer<String> warn = warning -> err.println("warning: " + warning);
    Tuning.setThreads(threads);
    Given given = new Given(spec.commandLine().getParseResult());
    Problem problem = read(given);
    Solver solver = new SolverFactory(given, problem, stop).build();

    outputs.check(problem, given);
    StoppingRule rule = stop.rule(solver, method.fixesParameter(), warn);

    return solve(problem, solver, rule.or(CtrlC.RULE), warn) ? Main.SOLVED : Main.RULE_NOT_MET;
  }

  /** Solves and writes the outputs. Returns whether the rule was met. */
  boolean solve(Problem problem, Solver solver, StoppingRule rule, Consumer<String> warn)
      throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Outcome outcome = Outcome.of(method.name, solver, problem.data(), rule, err);
    Solution solution = outcome.solution();
    boolean satisfied = stop.isSatisfiedBy(solution.reason());
    if (!satisfied) {
      warn.accept(
          "the rule was not met ("
              + solution.reason().label()
              + "); the answer is the best iterate so far");
    }
    if (!solution.remark().isEmpty()) {
      err.println(solution.remark());
    }
    outputs.write(problem, outcome, spec.commandLine().getOut());
    return satisfied;
  }
}
