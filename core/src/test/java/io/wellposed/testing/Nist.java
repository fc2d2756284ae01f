package io.wellposed.testing;

import io.wellposed.operator.DenseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;

/** One of NIST's linear regressions, with its certified coefficients. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Nist(DenseMatrix a, double[] b, double[] certified) {
  public static Nist read(String name) throws IOException {
    double[][] rows = table(name);
    double[] certified = firstColumn(table(name + "_solution"));
    return new Nist(
        DenseMatrix.of(
            rows.length,
            certified.length,
            (i, j) -> j > 0 && name.equals("longley") ? rows[i][j] : Math.pow(rows[i][1], j)),
        firstColumn(rows),
        certified);
  }

  private static double[][] table(String name) throws IOException {
    return Files.readAllLines(Data.file("nist-strd/linear/" + name + ".csv")).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  private static double[] firstColumn(double[][] rows) {
    return Arrays.stream(rows).mapToDouble(row -> row[0]).toArray();
  }

  public void check(double[] x, int digits) {
    for (int j = 0; j < certified.length; j++) {
      Fixtures.assertClose(x[j], certified[j], Math.pow(10, -digits));
    }
  }
}
