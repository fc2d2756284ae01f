package io.wellposed.app;

import static io.wellposed.internal.Text.brief;

import io.wellposed.Iterate;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.operator.Tuning;
import io.wellposed.reactive.Solvers;
import io.wellposed.reactive.Stopping;
import java.io.PrintWriter;
import java.util.Arrays;

/** A finished solve, and the ways to report it. */
record Outcome(String method, Solution solution, History history) {
  private static final int FEW_UNKNOWNS = 12;

  /** Streams a solve, with progress at iterates that lie ever further apart. */
  static Outcome of(
      String method, Solver solver, double[] b, StoppingRule rule, PrintWriter progress) {
    History history = new History();
    Solution solution =
        Solvers.iterates(solver, b, rule)
            .doOnNext(iterate -> CtrlC.noteIterate())
            .doOnNext(history::add)
            .doOnNext(new ProgressLines(progress))
            .as(Stopping.outcome())
            .blockOptional()
            .orElseThrow();
    return new Outcome(method, solution, history);
  }

  String text() {
    Iterate pick = solution.iterate();
    StringBuilder text = new StringBuilder();
    text.append(method() + " chose iterate " + pick.index() + " after " + solution.steps())
        .append(" steps (" + solution.reason().label() + ")\n")
        .append("residual norm: " + brief(solution.residualNorm()) + "\n")
        .append("solution norm: " + brief(pick.solutionNorm()) + "\n");
    if (pick.has(Quantity.ALPHA)) {
      text.append("alpha: " + brief(pick.get(Quantity.ALPHA)) + "\n");
    }
    solution
        .noiseEstimate()
        .ifPresent(noise -> text.append("estimated noise norm: " + brief(noise) + "\n"));
    if (pick.solutionSize() <= FEW_UNKNOWNS) {
      text.append("x: " + Arrays.toString(pick.x()) + "\n");
    }
    return text + timeLine(history.seconds());
  }

  static String timeLine(double seconds) {
    return "time: " + brief(seconds) + " s, on the " + Tuning.kernels() + " kernels";
  }

  String json() {
    return Summary.of(solution).json(method, history.seconds()) + "}";
  }
}
