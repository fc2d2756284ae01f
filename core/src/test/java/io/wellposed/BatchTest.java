package io.wellposed;

import static io.wellposed.testing.Fixtures.P;
import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.iterative.Lsmr;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.Precision;
import io.wellposed.operator.Tomography;
import io.wellposed.operator.Tuning;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.spectral.TruncatedSvd;
import io.wellposed.stop.Stop;
import io.wellposed.testing.EveryMethod;
import io.wellposed.testing.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BatchTest {
  private static final Matrix DENSE =
      DenseMatrix.of(403, 205, (i, j) -> Math.exp(-Math.abs(i / 2.0 - j) / 3));
  private static final Matrix SPARSE =
      Tomography.parallelBeam(24, tabulate(20, k -> 9.0 * k), 33, 1);

  /** Their sizes and noise levels differ, and so do their steps. One is all zeros. */
  private static List<double[]> data(LinearOperator a, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            k -> {
              double[] b = a.apply(tabulate(a.columns(), j -> 1 + Math.sin(0.02 * k * j)));
              double sigma = (0.01 + 0.01 * (k % 5)) * norm(b) / Math.sqrt(b.length);
              return times(k == 3 ? 0 : 1 + k, plus(b, sigma, gaussian(b.length, k)));
            })
        .toList();
  }

  private static void assertSame(Solution actual, Solution lone) {
    assertThat(actual.toString()).isEqualTo(lone.toString());
    assertThat(actual.x()).containsExactly(lone.x());
    assertThat(actual.residualNorm()).isEqualTo(lone.residualNorm());
    assertThat(actual.noiseEstimate()).isEqualTo(lone.noiseEstimate());
  }

  private static void assertAsAlone(Solver solver, List<double[]> data, StoppingRule rule) {
    List<Solution> all = solver.solveAll(data, rule);
    assertThat(all).hasSameSizeAs(data);
    for (int k = 0; k < all.size(); k++) {
      assertSame(all.get(k), solver.solve(data.get(k), rule));
    }
  }

  @EveryMethod
  void everyMethodAnswersAsItDoesAlone(Method method) {
    TestProblem problem = method.suitedProblem();
    Solver solver = method.on(problem.operator());
    assertAsAlone(
        solver,
        List.of(problem.noisyData(0.01, 1), problem.noisyData(0.05, 2), problem.noisyData(0.02, 3)),
        solver.defaultRule().or(Stop.maxSteps(12)));
  }

  static List<Solver> sharing() {
    double[] weights = tabulate(403, i -> i % 7 / 3.0);
    double[] prior = tabulate(205, j -> 0.5);
    return List.of(
        Lsqr.of(DENSE),
        Lsqr.of(DENSE.withPrecision(Precision.SINGLE)),
        Lsqr.of(LinearOperators.transpose(DENSE)),
        Lsqr.of(DENSE).weights(weights).start(prior).reorthogonalized(),
        Lsqr.of(DENSE).alpha(0.5).prior(prior).penalty(LinearOperators.difference(205, 1)),
        Lsmr.of(SPARSE),
        Lsqr.of(SPARSE.withPrecision(Precision.SINGLE)),
        Lsqr.of(DENSE).inSingularBasis().weights(weights),
        Tikhonov.of(DENSE),
        Tikhonov.of(DENSE).alpha(0.1).prior(prior),
        TruncatedSvd.of(DENSE).weights(weights));
  }

  @ParameterizedTest
  @MethodSource("sharing")
  void sharedProductsChangeNoBit(Solver solver) {
    int rows = solver.model().dataSize();
    LinearOperator a =
        rows == 403 ? DENSE : rows == 205 ? LinearOperators.transpose(DENSE) : SPARSE;
    List<double[]> data = data(a, 29);
    StoppingRule limit = Stop.maxSteps(40);
    assertAsAlone(solver, data, solver.defaultRule().or(limit));
    assertAsAlone(solver, data, solver.withNoise(Noise.relative(0.03)).defaultRule().or(limit));
    Batch batch = new Batch(solver).add(data.get(0), limit);
    batch.next();
    assertThat(batch.width()).isGreaterThan(Tuning.kernels().equals("vector") ? 1 : 0);
  }

  @Test
  void productsOnManyVectorsAreThoseOnEachAlsoInBands() {
    int before = Tuning.threads();
    Tuning.setThreads(3);
    try {
      Matrix scan = Tomography.parallelBeam(60, tabulate(60, k -> 3.0 * k), 85, 1);
      for (Matrix a : List.of(gaussian(1301, 997, 1), scan, SPARSE, P)) {
        for (int count : new int[] {0, 1, 2, 5, 17}) {
          double[][] x = new double[count][];
          double[][] y = new double[count][];
          double[][] z = new double[count][a.columns()];
          Arrays.setAll(x, k -> gaussian(a.columns(), k));
          Arrays.setAll(y, k -> gaussian(a.rows(), -k));
          a.applyThenAdjointAll(x, tabulate(count, k -> k), y, z);
          for (int k = 0; k < count; k++) {
            double[] image = gaussian(a.rows(), -k);
            double[] back = new double[a.columns()];
            a.applyThenAdjoint(x[k], k, image, back, new double[a.rows()]);
            assertThat(Arrays.equals(y[k], image) && Arrays.equals(z[k], back)).isTrue();
          }
        }
      }
    } finally {
      Tuning.setThreads(before);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> P.applyAll(new double[2][2], new double[3][3]))
        .withMessageContaining("[2, 3]");
  }

  /** An operator of a user's, which counts its calls and refuses very large entries. */
  private static final class Counting implements LinearOperator {
    int single;
    int shared;
    Runnable onShared = () -> {};

    @Override
    public int rows() {
      return DENSE.rows();
    }

    @Override
    public int columns() {
      return DENSE.columns();
    }

    @Override
    public int batchSize() {
      return 8;
    }

    @Override
    public void apply(double[] x, double[] y) {
      single++;
      DENSE.apply(x, y);
    }

    @Override
    public void applyAdjoint(double[] y, double[] x) {
      single++;
      if (y[0] == 1) {
        throw new IllegalStateException("unplugged");
      }
      DENSE.applyAdjoint(y, x);
    }

    @Override
    public void applyThenAdjointAll(double[][] x, double[] beta, double[][] y, double[][] z) {
      shared++;
      onShared.run();
      DENSE.applyThenAdjointAll(x, beta, y, z);
    }
  }

  @Test
  void eightRunsTakeTheirStepsInOneCallEach() {
    Counting a = new Counting();
    Lsqr.of(a).solveAll(data(DENSE, 12).subList(4, 12), Stop.maxSteps(10));
    assertThat(a.shared).isEqualTo(10);
    assertThat(a.single).isEqualTo(2 * 8);
  }

  @Test
  void eachHasItsOwnRuleAndABadOneFailsAlone() {
    Solver solver = Lsqr.of(new Counting());
    double[] b = data(DENSE, 1).get(0);
    double[] broken = b.clone();
    broken[7] = Double.NaN;
    Batch batch = new Batch(solver);
    batch.add(b, Stop.maxSteps(9)).add(broken).add(new double[2]).add(Vectors.unit(403, 0));
    batch.add(b, Stop.gcvLevelsOff()).add(b, Stop.maxSteps(2));
    double[] changed = b.clone();
    batch.add(changed, Stop.maxSteps(3));
    changed[0] = 1e9;
    assertThat(batch.next().steps()).isEqualTo(9);
    assertThatIllegalArgumentException().isThrownBy(batch::next).withMessageContaining("b[7]");
    assertThatIllegalArgumentException().isThrownBy(batch::next).withMessageContaining("2 entries");
    assertThatIllegalStateException().isThrownBy(batch::next).withMessage("unplugged");
    assertThatIllegalArgumentException().isThrownBy(batch::next).withMessageContaining("not suit");
    assertClose(batch.next().x(), solver.solve(b, Stop.maxSteps(2)).x(), 1e-12);
    assertClose(batch.next().x(), solver.solve(b, Stop.maxSteps(3)).x(), 1e-12);
    assertThat(batch.hasNext()).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solveAll(List.of(b, broken)))
        .withMessageContainingAll("right-hand side 1", "b[7]");
  }

  @Test
  void aCancelEndsAllRunsWithinAStep() {
    Counting a = new Counting();
    Batch batch = new Batch(Lsqr.of(a));
    data(DENSE, 14).subList(4, 14).forEach(b -> batch.add(b, Stop.maxSteps(1000)));
    a.onShared =
        () -> {
          if (a.shared == 4) {
            batch.cancel();
          }
        };
    for (int k = 0; k < 10; k++) {
      Solution solution = batch.next();
      assertThat(solution.reason()).isEqualTo(StopReason.CANCELLED);
      assertThat(solution.steps()).isEqualTo(k < 8 ? 3 : 0);
    }
  }

  @Test
  void aDeadlineIsNotSpentOnOtherProblems() {
    Counting a = new Counting();
    Duration time = Duration.ofMillis(300);
    Batch batch = new Batch(Lsqr.of(a));
    double[] b = data(DENSE, 1).get(0);
    batch.add(b, Stop.maxSteps(1)).add(b, Stop.maxSteps(1));
    batch
        .add(b, Stop.maxSteps(1).or(Stop.after(time)))
        .add(b, Stop.maxSteps(2).or(Stop.after(time)));
    a.onShared = () -> LockSupport.parkNanos(time.toNanos());
    batch.forEachRemaining(solution -> assertThat(solution.reason()).isEqualTo(StopReason.LIMIT));
    assertThat(a.shared).isOne();
  }
}
