package io.wellposed.app;

import io.wellposed.Solver;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.IterativeSolver;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.LinearOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the solver. */
final class MethodOptions {
  private static final String METHODS = "lsqr, cgls, landweber";

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "One of " + METHODS + ". Default: lsqr.")
  String name = "lsqr";

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "A fixed weight of the penalty alpha |x|^2. Auto then solves to convergence.")
  @Nullable Double alpha;

  Solver solver(LinearOperator a) {
    IterativeSolver<?> solver =
        switch (name) {
          case "lsqr" -> Lsqr.of(a);
          case "cgls" -> Cgls.of(a);
          case "landweber" -> Landweber.of(a);
          default ->
              throw new IllegalArgumentException("--method can be " + METHODS + ", but is " + name);
        };
    return alpha == null ? solver : solver.alpha(alpha);
  }
}
