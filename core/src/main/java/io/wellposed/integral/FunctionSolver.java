package io.wellposed.integral;

import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A solver whose data are samples of a function, and whose unknowns stand for a function too. */
public interface FunctionSolver extends Solver {
  /** The points at which the data are taken, in a new array. */
  double[] points();

  /** The data b of a function. */
  default double[] sample(DoubleUnaryOperator data) {
    return Checked.sample(data, points());
  }

  /** The function that an iterate's or a solution's x stands for. */
  DoubleUnaryOperator function(double[] x);

  /**
   * Why the discretisation may be too coarse for its kernel, if that is known. No residual shows
   * it.
   */
  default Optional<String> warning() {
    return Optional.empty();
  }

  /** Solves for a function under the default rule. */
  default Solution solve(DoubleUnaryOperator data) {
    return solve(sample(data));
  }

  /** Solves for a function under a rule. */
  default Solution solve(DoubleUnaryOperator data, StoppingRule rule) {
    return solve(sample(data), rule);
  }
}
