package io.wellposed.models;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.nonlinear.BanachLandweber;
import io.wellposed.nonlinear.ConvexPenalty;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.stop.Stop;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;

/**
 * The differential equations in Real's paper on the Hanke-Raus rule. The figures are from an
 * independent implementation in NumPy.
 */
class RealsProblemsTest {
  private static final int M = 31;
  private static final double H2 = 1.0 / 1024;

  private static void check(
      Solver solver, double[] b, double[] truth, int steps, int index, double theta, double error) {
    Solution pick = solver.solve(b, Stop.countedHankeRaus(100, 1e9).or(Stop.maxSteps(steps)));
    assertThat(pick.index()).isEqualTo(index);
    assertClose((index + 100) * Math.pow(pick.residualNorm(), 2), theta, 1e-5);
    assertClose(Samples.relativeError(pick.x(), truth), error, 1e-5);
  }

  @Test
  void aSmoothCoefficientProblem() {
    DoubleBinaryOperator c =
        (x, y) ->
            Math.hypot(x - 0.65, y - 0.36) <= 0.18
                ? 1
                : Math.hypot(x - 0.35, 2 * (y - 0.75)) <= 0.2 ? 0.5 : 0;
    double[] u = ReactionModel.sample(15, Double::sum);
    double[] b = withSineNoise(u, 16 * 5e-4 / norm(u));
    Solver solver =
        BanachLandweber.of(
                new ReactionModel(15, (x, y) -> c.applyAsDouble(x, y) * (x + y), Double::sum))
            .weights(tabulate(225, i -> 1.0 / 16))
            .cellSizes(tabulate(225, j -> 1.0 / 256))
            .penalty(ConvexPenalty.quadratic(12))
            .steps(1.0 / 12, 10);
    assertClose(solver.solve(b, Stop.maxSteps(0)).residualNorm(), 0.0106258, 1e-5);
    check(solver, b, ReactionModel.sample(15, c), 1500, 247, 1.355839e-4, 0.4457988);
  }

  private static double state(double x, double y) {
    return Math.pow((x - 0.005) * (x - 0.995), 2) * Math.sin(2 * Math.PI * y);
  }

  private static double source(double x, double y) {
    return Math.max(state(x, y), 0)
        + 4 * Math.PI * Math.PI * state(x, y)
        - 2 * (Math.pow(2 * x - 1, 2) + 2 * (x - 0.995) * (x - 0.005)) * Math.sin(2 * Math.PI * y);
  }

  /** With the mass matrix C'C, the norms are Euclidean in C u and C y. */
  @Test
  void aProblemThatIsNotSmooth() {
    Matrix c = massFactor();
    NonlinearOperator f = semilinear(c);
    double[] y = ReactionModel.sample(M, RealsProblemsTest::state);
    double[] noise = c.apply(tabulate(M * M, i -> Math.sin((i + 1.0) * (i + 1))));
    double[] b = plus(c.apply(y), 0.03875 * norm(c.apply(y)) / norm(noise), noise);
    double[] truth = c.apply(ReactionModel.sample(M, RealsProblemsTest::source));
    double[] near =
        c.apply(
            ReactionModel.sample(
                M,
                (s, t) -> source(s, t) - 10 * Math.sin(Math.PI * s) * Math.sin(2 * Math.PI * t)));

    Solver variable = BanachLandweber.of(f).start(near).steps(0.6, 5e5);
    assertClose(variable.solve(b, Stop.maxSteps(5)).residualNorm(), 0.006670742, 1e-5);
    check(variable, b, truth, 25, 11, 1.181377e-4, 0.009543785);
    Solver constant = BanachLandweber.of(f).stepSize(720);
    assertClose(constant.solve(b, Stop.maxSteps(5)).residualNorm(), 0.006074642, 1e-5);
    check(constant, b, truth, 600, 73, 2.448026e-4, 0.1955885);
  }

  private static Matrix massFactor() {
    DMatrixRMaj mass = new DMatrixRMaj(M * M, M * M);
    for (int i = 0; i < M * M; i++) {
      for (int j = 0; j < M * M; j++) {
        int dx = i % M - j % M;
        int dy = i / M - j / M;
        mass.set(
            i,
            j,
            H2 / 12 * (i == j ? 6 : Math.abs(dx) <= 1 && Math.abs(dy) <= 1 && dx != -dy ? 1 : 0));
      }
    }
    var cholesky = DecompositionFactory_DDRM.chol(M * M, false);
    assertThat(cholesky.decompose(mass)).isTrue();
    return DenseMatrix.of(M * M, M * M, cholesky.getT(null)::get);
  }

  /**
   * Solves -Laplace(y) + max(y, 0) = u. Each pass of the fixed-point iteration gains a factor of
   * 20.
   */
  private static NonlinearOperator semilinear(Matrix c) {
    SparseCholesky laplace = ReactionModel.factor(M, new double[M * M]);
    return new NonlinearOperator() {
      @Override
      public int rows() {
        return M * M;
      }

      @Override
      public int columns() {
        return M * M;
      }

      private double[] solve(double[] z, double[] signs) {
        double[] load = times(1 / H2, c.applyAdjoint(z));
        double[] y = new double[M * M];
        for (int pass = 0; pass < 10; pass++) {
          double[] last = y;
          y =
              laplace.solve(
                  tabulate(
                      M * M, i -> load[i] - ((signs == null ? last : signs)[i] > 0 ? last[i] : 0)));
        }
        return y;
      }

      @Override
      public Supplier<LinearOperator> evaluate(double[] z, double[] out) {
        double[] y = solve(z, null);
        c.apply(y, out);
        BiConsumer<double[], double[]> symmetric = (in, result) -> c.apply(solve(in, y), result);
        return () -> LinearOperator.of(M * M, M * M, symmetric, symmetric);
      }
    };
  }
}
