package io.wellposed.testing;

import static io.wellposed.testing.Fixtures.normalized;
import static io.wellposed.testing.Fixtures.tabulate;
import static java.lang.Math.PI;

import io.wellposed.operator.DenseMatrix;
import io.wellposed.problems.TestProblem;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Problems by the midpoint rule on [0, 1], scaled to norm 1, on which the rules were studied. */
public final class Midpoint {
  private Midpoint() {}

  public static TestProblem of(int n, DoubleBinaryOperator kernel, DoubleUnaryOperator solution) {
    return normalized(
        TestProblem.of(
            DenseMatrix.of(n, n, (i, j) -> kernel.applyAsDouble((i + 0.5) / n, (j + 0.5) / n)),
            tabulate(n, j -> solution.applyAsDouble((j + 0.5) / n))));
  }

  public static TestProblem phillips(int n) {
    DoubleUnaryOperator bump = t -> Math.abs(t) < 3 ? 1 + Math.cos(PI * t / 3) : 0;
    return of(n, (s, t) -> bump.applyAsDouble(12 * (s - t)), t -> bump.applyAsDouble(12 * t - 6));
  }

  /** The Green's function of the second derivative, with any solution. */
  public static TestProblem green(int n, DoubleUnaryOperator solution) {
    return of(n, (s, t) -> Math.min(s, t) * (Math.max(s, t) - 1), solution);
  }
}
