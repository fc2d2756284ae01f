package io.wellposed.internal.linalg;

import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.wellposed.operator.DenseMatrix;
import org.junit.jupiter.api.Test;

class TrustTest {
  private static final double[][] ROWS = {{3, 0}, {0, 2}};
  private static final double[][] UNIT = {{1, 0}, {0, 1}};

  @Test
  void aDecompositionWithAFlippedSignIsRefused() {
    assertThat(new Svd(vector(3, 2), UNIT, UNIT).checked(ROWS).values).containsExactly(3, 2);
    assertThatExceptionOfType(ArithmeticException.class)
        .isThrownBy(
            () -> new Svd(vector(3, 2), new double[][] {{1, 0}, {0, -1}}, UNIT).checked(ROWS))
        .withMessageContaining("does not reproduce its matrix");
  }

  @Test
  void soIsOneWhoseVectorsAreNotOrthonormal() {
    assertThatExceptionOfType(ArithmeticException.class)
        .isThrownBy(
            () -> new Svd(vector(3, 1), new double[][] {{1, 0}, {0, 2}}, UNIT).checked(ROWS));
  }

  /** Partial pivoting doubles the last column of this matrix in each step. */
  @Test
  void soIsAnLuDecompositionThatGrowthHasSpoilt() {
    double[][] rows =
        DenseMatrix.of(
                80, 80, (i, j) -> j == 79 ? 1 + Math.sin(i) / 3 : i == j ? 1 : i > j ? -1 : 0)
            .toArray();
    assertThatExceptionOfType(ArithmeticException.class)
        .isThrownBy(() -> Lu.of(rows))
        .withMessageContaining("LU");
  }
}
