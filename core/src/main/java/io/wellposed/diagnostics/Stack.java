package io.wellposed.diagnostics;

import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.internal.Require;
import io.wellposed.internal.linalg.Qr;
import io.wellposed.internal.model.Entries;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.stop.Stop;
import java.util.Arrays;

/**
 * Solves with S = [A; sqrt(alpha) L]. Everything goes through its pseudo-inverse, since the normal
 * equations would magnify rounding error by 1 / alpha. Short vectors are padded with zeros.
 */
interface Stack {
  /** The least-squares solution of S x = y. */
  double[] solve(double[] y);

  /** The solution of S'y = g that has the least norm. */
  double[] solveTransposed(double[] g);

  /** S times {@link #solve}. */
  double[] project(double[] y);

  static Stack factorized(LinearOperator system) {
    Require.that(system.rows() >= system.columns(), NOT_UNIQUE);
    Qr qr = Qr.of(Entries.of(system));
    Require.that(!qr.isSingular(), NOT_UNIQUE);
    return new Stack() {
      @Override
      public double[] solve(double[] y) {
        return qr.solve(y);
      }

      @Override
      public double[] solveTransposed(double[] g) {
        return qr.synthesize(qr.r.solveTransposed(g));
      }

      @Override
      public double[] project(double[] y) {
        return qr.synthesize(qr.analyze(y));
      }
    };
  }

  String NOT_UNIQUE =
      "the solution is not unique: the operator and the penalty share a null vector, or alpha is lost in rounding error";

  static Stack iterative(LinearOperator system, LinearOperator preconditioner, double tolerance) {
    LinearOperator balanced = LinearOperators.product(system, preconditioner);
    Solver forward = Lsqr.of(balanced);
    Solver backward = Lsqr.of(LinearOperators.transpose(balanced));
    return new Stack() {
      @Override
      public double[] solve(double[] y) {
        return preconditioner.apply(run(forward, Arrays.copyOf(y, system.rows())));
      }

      @Override
      public double[] solveTransposed(double[] g) {
        return run(backward, preconditioner.applyAdjoint(g));
      }

      @Override
      public double[] project(double[] y) {
        return system.apply(solve(y));
      }

      private double[] run(Solver solver, double[] b) {
        Solution solution = solver.solve(b, Stop.tolerance(tolerance));
        if (!solution.reason().isSuccess()) {
          throw new ArithmeticException(
              "a solve did not reach the tolerance of " + tolerance + " (" + solution + ")");
        }
        return solution.x();
      }
    };
  }
}
