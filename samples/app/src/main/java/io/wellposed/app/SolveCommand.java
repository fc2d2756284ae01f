package io.wellposed.app;

import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.Tuning;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Solves a problem from the user's files. */
@Command(name = "solve", description = "Solve b = A x for a matrix and data in files.")
final class SolveCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "A", description = "The matrix: .mtx, .mtx.gz or .npy.")
  Path matrixFile;

  @Parameters(index = "1", paramLabel = "B", description = "The data, as one row or column.")
  Path dataFile;

  @Mixin MethodOptions method;
  @Mixin RuleOptions stop;
  @Mixin OutputOptions outputs;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
  int threads = Tuning.threads();

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Tuning.setThreads(threads);
    Matrix a = Formats.readMatrix(matrixFile);
    double[] b = Formats.readVector(dataFile);
    if (b.length != a.rows()) {
      throw new IllegalArgumentException(
          dataFile
              + " has "
              + b.length
              + " entries, but "
              + matrixFile
              + " has "
              + a.rows()
              + " rows (and "
              + a.columns()
              + " columns)");
    }
    outputs.check(a.columns(), List.of(matrixFile, dataFile));
    Solver solver = method.solver(a);
    StoppingRule rule =
        stop.rule(solver, method.alpha != null, warning -> err.println("warning: " + warning));

    Outcome outcome = Outcome.of(solver, b, rule, err);
    Solution solution = outcome.solution();
    boolean satisfied = stop.isSatisfiedBy(solution.reason());
    if (!satisfied) {
      err.println(
          "warning: the rule was not met ("
              + solution.reason().label()
              + "); the answer is the best iterate so far");
    }
    if (!solution.remark().isEmpty()) {
      err.println(solution.remark());
    }
    outputs.write(outcome, spec.commandLine().getOut());
    return satisfied ? Main.SOLVED : Main.RULE_NOT_MET;
  }
}
