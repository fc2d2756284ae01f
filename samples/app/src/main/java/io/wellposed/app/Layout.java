package io.wellposed.app;

import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** How a table holds many vectors. */
enum Layout {
  COLUMN,
  ROW;

  List<double[]> split(Table table) {
    int rows = table.entries().rows();
    int columns = table.entries().columns();
    double[] all = table.rowByRow();
    return IntStream.range(0, this == ROW ? rows : columns)
        .mapToObj(
            k ->
                this == ROW
                    ? Arrays.copyOfRange(all, k * columns, (k + 1) * columns)
                    : IntStream.range(0, rows).mapToDouble(i -> all[i * columns + k]).toArray())
        .toList();
  }

  Matrix join(List<double[]> vectors) {
    int length = vectors.get(0).length;
    return this == ROW
        ? DenseMatrix.of(vectors.size(), length, (k, i) -> vectors.get(k)[i])
        : DenseMatrix.of(length, vectors.size(), (i, k) -> vectors.get(k)[i]);
  }

  Layout other() {
    return this == ROW ? COLUMN : ROW;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
