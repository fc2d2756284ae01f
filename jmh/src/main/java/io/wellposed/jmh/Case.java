package io.wellposed.jmh;

import io.wellposed.io.MatrixMarket;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.SparseMatrix;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A benchmark problem, named "RxC" (dense), "RxC/K" (sparse, with K entries a row), "heatN",
 * "blurN" (N x N/2) or "tooth". Random entries are graded over six decades along the shorter side,
 * so that LSQR does not converge early. The script scipy_peer.py builds the same kinds.
 */
record Case(String name) {
  static final Case TOOTH = new Case("tooth");

  static Path toothFolder() {
    return Path.of(System.getProperty("wellposed.data", "."), "tooth-ct");
  }

  boolean isAvailable() {
    return !equals(TOOTH) || Files.isDirectory(toothFolder());
  }

  boolean isDense() {
    return name.matches("\\d+x\\d+");
  }

  Matrix matrix() {
    if (equals(TOOTH)) {
      return read("A.mtx.gz");
    }
    if (name.startsWith("blur")) {
      int rows = Integer.parseInt(name.substring(4));
      return DenseMatrix.of(
          rows, rows / 2, (i, j) -> Math.exp(-Math.pow((i - 2.0 * j) / (0.04 * rows), 2)));
    }
    if (name.startsWith("heat")) {
      return Problems.heat(Integer.parseInt(name.substring(4))).operator();
    }
    String[] sizes = name.split("[x/]", -1);
    int rows = Integer.parseInt(sizes[0]);
    int columns = Integer.parseInt(sizes[1]);
    double[] grades = new double[Math.min(rows, columns)];
    Arrays.setAll(grades, k -> Math.pow(1e-6, (double) k / grades.length));
    SplittableRandom random = new SplittableRandom(1);
    DenseMatrix.EntryFunction entries =
        (i, j) -> random.nextDouble(-1, 1) * grades[rows < columns ? i : j];
    if (isDense()) {
      return DenseMatrix.of(rows, columns, entries);
    }
    int perRow = Integer.parseInt(sizes[2]);
    int stretch = columns / perRow;
    SparseMatrix.Builder builder = SparseMatrix.builder(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < perRow; k++) {
        int j = k * stretch + random.nextInt(stretch);
        builder.add(i, j, entries.at(i, j));
      }
    }
    return builder.build();
  }

  /** The measured data, or a random solution's data with 1% noise. */
  double[] data(Matrix a) {
    if (equals(TOOTH)) {
      return read("b.mtx").apply(new double[] {1});
    }
    if (name.startsWith("heat")) {
      return Problems.heat(a.rows()).noisyData(0.01);
    }
    double[] x = new SplittableRandom(2).doubles(a.columns(), -1, 1).toArray();
    return TestProblem.of(a, x).noisyData(0.01);
  }

  private static Matrix read(String file) {
    try {
      return MatrixMarket.read(toothFolder().resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
