package io.wellposed.nonlinear;

import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Lu;
import io.wellposed.internal.model.Entries;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Solves {@code (A + alpha I) s = r}. A failed solve gives entries that are not finite. */
@FunctionalInterface
interface ShiftedSystem {
  double[] solve(double[] r);

  /** By LU decomposition, unless there is an iterative solver, which then stops when told to. */
  static ShiftedSystem of(
      LinearOperator a,
      double alpha,
      @Nullable Function<LinearOperator, Solver> iterative,
      StoppingRule cutShort) {
    if (iterative == null) {
      double[][] rows = Entries.of(a);
      for (int i = 0; i < rows.length; i++) {
        rows[i][i] += alpha;
      }
      return Lu.of(rows)::solve;
    }
    Solver solver =
        iterative.apply(
            LinearOperators.sum(
                a, LinearOperators.scaled(alpha, LinearOperators.identity(a.rows()))));
    return r -> {
      double enough = 1e-10 * Vectors.norm(r);
      Solution solution =
          solver.solve(r, Stop.when(it -> it.residualNorm() <= enough).or(cutShort));
      double[] s = solution.x();
      if (!(solution.residualNorm() <= 1e4 * enough)) {
        Arrays.fill(s, Double.NaN);
      }
      return s;
    };
  }
}
