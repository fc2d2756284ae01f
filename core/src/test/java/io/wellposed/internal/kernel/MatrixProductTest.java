package io.wellposed.internal.kernel;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.internal.linalg.Tables;
import io.wellposed.operator.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The product against plain sums, on both sides of the sizes of tiles, panels and patches. */
class MatrixProductTest {
  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "3, 5, 11",
    "6, 256, 16",
    "5, 257, 17",
    "7, 255, 97",
    "1025, 3, 95",
    "13, 520, 193",
    "0, 4, 4",
    "4, 0, 4",
    "4, 4, 0"
  })
  void everyFormAddsToItsBlockAlone(int m, int depth, int n) throws ReflectiveOperationException {
    TileKernels vector = KernelChoice.loadVector("VectorTileKernels", TileKernels.class);
    double[][] a = gaussian(m + 2, depth + 3, 1).toArray();
    double[][] b = gaussian(depth + 3, n + 2, 2).toArray();
    double[][] expected = gaussian(m + 2, n + 3, 3).toArray();
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < n; j++) {
        for (int k = 0; k < depth; k++) {
          expected[1 + i][2 + j] -= 0.3 * a[1 + i][2 + k] * b[2 + k][1 + j];
        }
      }
    }
    List<double[][]> results = new ArrayList<>();
    for (TileKernels kernels :
        List.of(vector, new ScalarTileKernels(4), new ScalarTileKernels(16))) {
      for (Block left : forms(a, 1, m, 2, depth)) {
        for (Block right : forms(b, 2, depth, 1, n)) {
          double[][] c = gaussian(m + 2, n + 3, 3).toArray();
          new MatrixProduct(-0.3, left, right, Block.of(c, 1, 1 + m, 2, 2 + n), kernels).get();
          results.add(c);
        }
      }
    }
    for (int i = 0; i < expected.length; i++) {
      assertClose(results.get(0)[i], expected[i], 1e-14);
    }
    assertThat(results).allMatch(c -> Arrays.deepEquals(c, results.get(0)));
  }

  private static List<Block> forms(double[][] rows, int top, int height, int left, int width) {
    return List.of(
        Block.of(rows, top, top + height, left, left + width),
        Block.of(Tables.transposed(1, rows), left, left + width, top, top + height).transposed());
  }

  @Test
  void theNumberOfThreadsChangesNoBit() {
    Block a = Block.of(gaussian(301, 270, 1).toArray());
    int before = Products.threads();
    try {
      Products.setThreads(1);
      double[][] alone = MatrixProduct.of(a, a.transposed());
      for (int threads : List.of(2, 3, 16)) {
        Products.setThreads(threads);
        assertThat(Arrays.deepEquals(MatrixProduct.of(a, a.transposed()), alone)).isTrue();
      }
    } finally {
      Products.setThreads(before);
    }
  }

  @Test
  void aPackedMatrixKeepsItsVectorsApart() {
    DenseMatrix a = gaussian(101, 263, 1);
    PackedMatrix packed = PackedMatrix.of(Block.of(a.toArray()));
    double[][] x = gaussian(7, 263, 2).toArray();
    x[1][5] = Double.NaN;
    double[][] y = gaussian(7, 101, 3).toArray();
    packed.apply(x, y, 6);
    assertThat(y[6]).isEqualTo(gaussian(7, 101, 3).toArray()[6]);
    for (int k : List.of(0, 2, 3, 4, 5)) {
      assertClose(y[k], a.apply(x[k]), 1e-14);
      double[][] alone = new double[1][101];
      packed.apply(new double[][] {x[k]}, alone, 1);
      assertThat(alone[0]).isEqualTo(y[k]);
    }
    double[][] back = new double[1][263];
    PackedMatrix.of(Block.of(a.toArray()).transposed()).apply(y, back, 1);
    assertClose(back[0], a.applyAdjoint(y[0]), 1e-14);
  }

  @Test
  void foursAgreeWithPlainSumsAndWithTheirScalarTwin() throws ReflectiveOperationException {
    TileKernels vector = KernelChoice.loadVector("VectorTileKernels", TileKernels.class);
    for (int n = 3; n < 40; n++) {
      DenseMatrix a = gaussian(n / 3, n, 1);
      double[] x = gaussian(n, 2);
      double[][] found = new double[2][a.rows()];
      new Fours(vector).dots(a.toArray(), 0, a.rows(), x, 1, n, found[0]);
      new Fours(new ScalarTileKernels(vector.width()))
          .dots(a.toArray(), 0, a.rows(), x, 1, n, found[1]);
      x[0] = 0;
      assertClose(found[0], a.apply(x), 1e-14);
      assertThat(found[1]).isEqualTo(found[0]);
      double[] sum = new double[n];
      Fours.add(1, found[0], a.toArray(), 0, a.rows(), sum, 0);
      assertClose(sum, a.applyAdjoint(found[0]), 1e-14);
    }
  }
}
