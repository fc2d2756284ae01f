package io.wellposed.sketch;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Cosines;
import io.wellposed.internal.linalg.Tables;
import io.wellposed.internal.model.Entries;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Matrix;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sketches of one operator B, drawn on first use and kept for all alphas and data. */
final class Sketches {
  /** Draws S with so many rows and columns. Depth 1 is for the sketch of a sketch. */
  interface Drawing {
    LinearOperator draw(int size, int length, int depth);
  }

  final LinearOperator b;
  private final Sketching options;
  private final int depth;
  private final Map<Integer, Lazy<Sketched>> drawn = new ConcurrentHashMap<>();

  Sketches(LinearOperator b, Sketching options, int depth) {
    this.b = b;
    this.options = options;
    this.depth = depth;
  }

  int length() {
    return b.rows();
  }

  /**
   * Four times the most that the statistical dimension can be, but at first no more than about
   * 2,000.
   */
  int firstSize(boolean mustSpan) {
    return capped(4L * (mustSpan ? b.columns() : Math.min(b.columns(), 500)) + 16);
  }

  /** No sketch is worth more rows than B has. */
  int capped(long size) {
    return (int) Math.min(size, length());
  }

  /** With as many rows as B, that is B itself. */
  Sketched ofSize(int size) {
    return drawn.computeIfAbsent(size, m -> new Lazy<>(() -> form(m))).get();
  }

  private Sketched form(int size) {
    Entries.requireRoom(size, b.columns());
    long seed = 31 * (31 * options.seed + size) + depth;
    LinearOperator s;
    if (size == length()) {
      s = LinearOperators.identity(size);
    } else if (options.drawing != null) {
      Drawing drawing = options.drawing;
      s = Lazy.stage(() -> drawing.draw(size, length(), depth));
    } else if (options.kind == Sketch.COSINE) {
      Require.that(
          size < length(),
          "a cosine sketch cannot have " + size + " rows, since there are only " + length());
      Random random = new Random(seed);
      s =
          cosine(
              random.doubles(length(), -1, 1).map(u -> u < 0 ? -1 : 1).toArray(),
              random.ints(0, length()).distinct().limit(size).toArray());
    } else {
      RowSketch sketch = new RowSketch(options.kind, size, seed);
      double[][] rows =
          Lazy.stage(
              () ->
                  b instanceof RowSketch.Source source
                      ? source.sketch(sketch)
                      : sketch.apply(b, 0));
      return new Sketched(
          b,
          checked(rows),
          data ->
              DenseMatrix.of(sketch.apply(DenseMatrix.of(data.length, 1, data), 0))
                  .apply(new double[] {1}),
          false,
          options);
    }
    return new Sketched(
        b,
        size == length() ? Entries.dense(b) : checked(multiply(s, b)),
        s::apply,
        size == length(),
        options);
  }

  private static DenseMatrix checked(double[][] rows) {
    if (!Stream.of(rows).allMatch(row -> Double.isFinite(Vectors.norm(row)))) {
      throw new ArithmeticException(
          "the operator returned NaN or infinity at step 0, for its sketch");
    }
    return DenseMatrix.of(rows);
  }

  static LinearOperator cosine(double[] signs, int[] kept) {
    Cosines transform = new Cosines(signs.length);
    double factor = Math.sqrt((double) signs.length / kept.length);
    LinearOperator mixing =
        LinearOperator.of(
            kept.length,
            signs.length,
            (x, y) -> {
              double[] all = transform.forward(x.clone());
              Arrays.setAll(y, i -> factor * all[kept[i]]);
            },
            (y, x) -> {
              IntStream.range(0, kept.length).forEach(i -> x[kept[i]] = factor * y[i]);
              transform.inverse(x);
            });
    return LinearOperators.product(mixing, LinearOperators.diagonal(signs));
  }

  /**
   * The rows of S B: column by column where columns are at hand or fewer, else by adjoint products.
   */
  static double[][] multiply(LinearOperator s, LinearOperator b) {
    boolean isStored = b instanceof Matrix || LinearOperators.transpose(b) instanceof Matrix;
    if (s instanceof RowSketch.Dense || (!isStored && s.rows() < b.columns())) {
      return Lazy.tabulate(
          s.rows(),
          Entries.cost(b),
          i -> b.applyAdjoint(s.applyAdjoint(Vectors.unit(s.rows(), i))));
    }
    return Tables.transposed(
        1,
        Lazy.tabulate(
            b.columns(), isStored ? 50L * b.rows() : Scope.QUANTUM, j -> s.apply(column(b, j))));
  }

  private static double[] column(LinearOperator b, int j) {
    double[] column = new double[b.rows()];
    if (LinearOperators.transpose(b) instanceof Matrix transposed) {
      transposed.addRow(j, 1, column);
    } else if (b instanceof Matrix matrix) {
      Arrays.setAll(column, i -> matrix.get(i, j));
    } else {
      b.apply(Vectors.unit(b.columns(), j), column);
    }
    return column;
  }
}
