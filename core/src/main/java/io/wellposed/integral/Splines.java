package io.wellposed.integral;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A line on each cell, {@code x[2i] + x[2i+1] u} in the local coordinate u from 0 to 1. The nodes
 * are each cell's middle and right end, which gives the least stability constant. Without a kernel,
 * K is 1.
 */
record Splines(Interval interval, @Nullable DoubleBinaryOperator kernel)
    implements VolterraCollocation.Family {
  private static final int CHECKS = 18;
  private static final Quadrature RULE = Quadrature.gauss(4, 0, 1);

  @Override
  public double[] checkPoints(int cells) {
    return IntStream.rangeClosed(1, CHECKS * cells)
        .mapToDouble(j -> interval.at((double) j / CHECKS / cells))
        .toArray();
  }

  /** Forward substitution, two unknowns at a time. */
  @Override
  public double[] solve(int cells, double[] data) {
    double[] x = new double[2 * cells];
    for (int i = 0; i < cells; i++) {
      double middle = interval.at((i + 0.5) / cells);
      double end = interval.at((i + 1.0) / cells);
      double left = i == 0 ? 0 : data[CHECKS * i - 1];
      double p =
          data[CHECKS * i + CHECKS / 2 - 1] - (kernel == null ? left : wholeCells(x, i, middle));
      double q = data[CHECKS * (i + 1) - 1] - (kernel == null ? left : wholeCells(x, i, end));
      double a = piece(cells, i, 0.5, middle, 1, 0);
      double b = piece(cells, i, 0.5, middle, 0, 1) / a;
      double c = piece(cells, i, 1, end, 1, 0);
      double d = piece(cells, i, 1, end, 0, 1) / c;
      x[2 * i + 1] = (q / c - p / a) / (d - b);
      x[2 * i] = p / a - b * x[2 * i + 1];
    }
    return x;
  }

  /** The integral of a line over the first share of its cell. */
  private double piece(int cells, int cell, double share, double s, double value, double slope) {
    double length = share * interval.length() / cells;
    DoubleBinaryOperator k = kernel;
    return k == null
        ? length * (value + slope * share / 2)
        : length
            * RULE.integrate(
                u ->
                    k.applyAsDouble(s, Math.min(s, interval.at((cell + share * u) / cells)))
                        * (value + slope * share * u));
  }

  private double wholeCells(double[] x, int count, double s) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += piece(x.length / 2, i, 1, s, x[2 * i], x[2 * i + 1]);
    }
    return sum;
  }

  @Override
  public double stability(int cells) {
    return 1.25;
  }

  @Override
  public DoubleUnaryOperator function(double[] x) {
    int cells = x.length / 2;
    return t -> {
      double place = cells * interval.share(t);
      int i = Math.min(cells - 1, (int) place);
      return x[2 * i] + x[2 * i + 1] * (place - i);
    };
  }

  @Override
  public DoubleUnaryOperator image(double[] x) {
    int cells = x.length / 2;
    double[] sums = new double[cells + 1];
    for (int i = 0; kernel == null && i < cells; i++) {
      sums[i + 1] = sums[i] + piece(cells, i, 1, 0, x[2 * i], x[2 * i + 1]);
    }
    return s -> {
      double place = cells * interval.share(s);
      int i = Math.min(cells - 1, (int) place);
      return (kernel == null ? sums[i] : wholeCells(x, i, s))
          + piece(cells, i, place - i, s, x[2 * i], x[2 * i + 1]);
    };
  }
}
