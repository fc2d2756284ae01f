package io.wellposed.operator;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MatrixTest {
  @Property(seed = "1")
  void aDenseMatrixMultipliesAsItsEntriesSay(
      @ForAll @IntRange(min = 1, max = 70) int rows,
      @ForAll @IntRange(min = 1, max = 70) int columns) {
    DenseMatrix a = gaussian(rows, columns, rows);
    OperatorLaws.check(a, a.toArray());
    OperatorLaws.check(LinearOperator.of(rows, columns, a::apply, a::applyAdjoint), a.toArray());
  }

  @Property(seed = "2")
  void aSparseMatrixAddsUpItsEntriesInAnyOrder(
      @ForAll @IntRange(min = 1, max = 40) int rows,
      @ForAll @IntRange(min = 1, max = 90) int columns,
      @ForAll @IntRange(max = 900) int count) {
    Random random = new Random(count);
    double[][] expected = new double[rows][columns];
    SparseMatrix.Builder builder = SparseMatrix.builder(rows, columns);
    for (int k = 0; k < count; k++) {
      int i = random.nextInt(rows);
      int j = random.nextInt(columns);
      double value = random.nextGaussian();
      expected[i][j] += value;
      builder.add(i, j, value);
    }
    SparseMatrix a = builder.build();
    assertThat(a.toArray()).isDeepEqualTo(expected);
    assertThat(DenseMatrix.of(rows, columns, a::get).toArray()).isDeepEqualTo(expected);
    OperatorLaws.check(a, expected);
  }

  @Test
  void compressedRowsAreCopiedAndChecked() {
    int[] starts = {0, 2, 2, 3};
    int[] columns = {1, 0, 1};
    double[] values = {5, 4, 6};
    SparseMatrix a = SparseMatrix.ofCompressedRows(3, 2, starts, columns, values);
    values[0] = 0;
    assertThat(a.toArray()).isDeepEqualTo(new double[][] {{4, 5}, {0, 0}, {0, 6}});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparseMatrix.ofCompressedRows(3, 1, starts, columns, values))
        .withMessageContainingAll("A[0][1]", "3 x 1");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> SparseMatrix.ofCompressedRows(3, 2, new int[] {0, 9, 2, 3}, columns, values))
        .withMessageContaining("falls from 9 to 2");
  }

  @Test
  void raggedRowsAndWrongVectorsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> matrix(vector(1, 2), vector(3)))
        .withMessageContaining("row 1 has 1 entries");
    DenseMatrix a = gaussian(2, 2, 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> a.apply(new double[3]))
        .withMessageContainingAll("3 entries", "2 columns");
    double[] both = new double[2];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> a.apply(both, both))
        .withMessageContaining("different arrays");
  }

  @Test
  void norms() {
    assertClose(matrix(vector(1, 10), vector(0, 1)).norm(), 5 + Math.sqrt(26), 1e-12);
    assertClose(matrix(vector(1, -1)).norm(), Math.sqrt(2), 1e-12);
    assertClose(matrix(vector(1e-8, 0), vector(0, 1e-8)).norm(), 1e-8, 1e-12);
    assertThat(matrix(vector(0, 0)).norm()).isZero();
    // Evenly spread singular values are the hard case. The estimate stays below the norm.
    DenseMatrix clustered = DenseMatrix.of(800, 800, (i, j) -> i == j ? (i + 1) / 800.0 : 0);
    assertThat(clustered.norm()).isBetween(0.995, 1 + 1e-14);
  }

  @Test
  void aWrongAdjointIsShownWithBothNumbers() {
    DenseMatrix a = matrix(vector(1, 2), vector(0, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AdjointCheck.verify(LinearOperator.of(2, 2, a::apply, a::apply)))
        .withMessageMatching(".*<A x, y> = -?\\d.*<x, A'y> = -?\\d.*");
  }
}
