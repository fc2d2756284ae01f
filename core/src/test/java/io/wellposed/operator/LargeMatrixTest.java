package io.wellposed.operator;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wellposed.Iteration;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.Lsqr;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Jvm;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Threads, 32-bit storage and wide column indices. */
class LargeMatrixTest {
  private final int originalThreads = Tuning.threads();

  @AfterEach
  void restoreThreads() {
    Tuning.setThreads(originalThreads);
  }

  static List<Matrix> largeEnoughForThreads() {
    return List.of(gaussian(1403, 1001, 1), sparse(1001, 1300, 300_000));
  }

  /** A third of the rows, at both ends, are empty. */
  private static SparseMatrix sparse(int rows, int columns, int count) {
    Random random = new Random(1);
    SparseMatrix.Builder builder = SparseMatrix.builder(rows, columns);
    for (int k = 0; k < count; k++) {
      builder.add(
          rows / 6 + random.nextInt(2 * rows / 3), random.nextInt(columns), random.nextGaussian());
    }
    return builder.add(rows / 2, columns - 1, 1).build();
  }

  @ParameterizedTest
  @MethodSource("largeEnoughForThreads")
  void everyThreadCountGivesTheProducts(Matrix a) {
    double[][] entries = a.toArray();
    for (int threads : List.of(1, 2, 3, 64)) {
      Tuning.setThreads(threads);
      OperatorLaws.check(a, entries);
    }
  }

  @ParameterizedTest
  @MethodSource("largeEnoughForThreads")
  void resultsRepeatBitForBitAlsoInConcurrentSolves(Matrix a) throws Exception {
    double[] b = gaussian(a.rows(), 2);
    Callable<double[]> solve = () -> Cgls.of(a).solve(b, Stop.maxSteps(8)).x();
    Tuning.setThreads(1);
    double[] serial = solve.call();
    Tuning.setThreads(3);
    double[] first = solve.call();
    assertClose(first, serial, 1e-12);
    assertThat(Arrays.equals(first, serial))
        .as("the bands changed the order of the sums")
        .isFalse();
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      for (Future<double[]> result : pool.invokeAll(Collections.nCopies(24, solve))) {
        assertThat(result.get()).isEqualTo(first);
      }
    } finally {
      pool.shutdown();
    }
  }

  @ParameterizedTest
  @MethodSource("largeEnoughForThreads")
  void aThreadedStepAllocatesNothing(Matrix a) {
    Tuning.setThreads(2);
    Iteration iteration = Lsqr.of(a).alpha(0.1).newIteration();
    double[] b = gaussian(a.rows(), 2);
    Runnable steps =
        () -> {
          iteration.restart(b);
          for (int i = 0; i < 10; i++) {
            iteration.advance();
          }
        };
    assertThat(Jvm.allocatedWhenWarm(steps, 0)).isZero();
  }

  @Test
  void columnsOnBothSidesOfSixteenBitsInEitherPrecision() {
    for (int columns : List.of(65_536, 65_537)) {
      SparseMatrix a = sparse(6, columns, 500);
      assertThat(a.get(3, columns - 1)).isEqualTo(1);
      OperatorLaws.check(a, a.toArray());
      SparseMatrix single = a.withPrecision(Precision.SINGLE);
      a.forEachEntry(
          (i, j, value) -> assertThat(single.get(i, j)).isEqualTo((double) (float) value));
      OperatorLaws.check(single, single.toArray());
    }
  }

  @Test
  void singlePrecisionRoundsEntriesAndRefusesOverflow() {
    DenseMatrix single = matrix(vector(0.1, 2)).withPrecision(Precision.SINGLE);
    assertThat(single.precision()).isEqualTo(Precision.SINGLE);
    assertThat(single.withPrecision(Precision.DOUBLE).get(0, 0)).isEqualTo((double) 0.1f);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> matrix(vector(0, 1e39)).withPrecision(Precision.SINGLE))
        .withMessageContainingAll("A[0][1]", "32 bits");
  }

  @Test
  void aStepOfDeblurringAllocatesNothing() {
    double[] b = gaussian(50 * 50, 2);
    for (int width : List.of(3, 31)) {
      Iteration iteration =
          Lsqr.of(
                  LinearOperators.convolution(
                      gaussian(width, width, 1).toArray(), 50, 50, Boundary.ZERO))
              .newIteration();
      Runnable restartAndStep =
          () -> {
            iteration.restart(b);
            iteration.advance();
          };
      assertThat(Jvm.allocatedWhenWarm(restartAndStep, 0)).isZero();
    }
  }
}
