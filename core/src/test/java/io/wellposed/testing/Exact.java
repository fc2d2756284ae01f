package io.wellposed.testing;

import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.tabulate;

import io.wellposed.operator.Matrix;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sum of squares {@code |b - M x|^2} and its minimiser, by the normal equations in 160 digits. It
 * is slow and plain, and owes nothing to the library. Immutable.
 */
public final class Exact {
  private static final MathContext DIGITS = new MathContext(160);

  /** Among several minimisers, this ridge selects the one of least norm. */
  private static final BigDecimal RIDGE = new BigDecimal("1e-70");

  private final int n;

  /** The rows of M, each followed by its entry of b. */
  private final List<BigDecimal[]> rows;

  private Exact(int n, List<BigDecimal[]> rows) {
    this.n = n;
    this.rows = rows;
  }

  public static Exact of(Matrix a, double[] b) {
    return new Exact(a.columns(), List.of()).plus(i -> 1, a, b);
  }

  /** This sum with the terms {@code weight_i (b - A x)_i^2} added. */
  public Exact plus(IntToDoubleFunction weight, Matrix a, double[] b) {
    List<BigDecimal[]> more = new ArrayList<>(rows);
    for (int i = 0; i < b.length; i++) {
      BigDecimal root = new BigDecimal(Math.sqrt(weight.applyAsDouble(i)));
      BigDecimal[] row = new BigDecimal[n + 1];
      for (int j = 0; j <= n; j++) {
        row[j] = root.multiply(new BigDecimal(j < n ? a.get(i, j) : b[i]), DIGITS);
      }
      more.add(row);
    }
    return new Exact(n, more);
  }

  /** This sum with {@code alpha |M'(b - M x)|^2} added. */
  public Exact plusGradient(double alpha) {
    List<BigDecimal[]> more = new ArrayList<>(rows);
    BigDecimal root = new BigDecimal(Math.sqrt(alpha));
    for (BigDecimal[] equation : normalEquations(n + 1)) {
      more.add(Stream.of(equation).map(root::multiply).toArray(BigDecimal[]::new));
    }
    return new Exact(n, more);
  }

  /** The rows of M'[M b], filled up with those of the identity. */
  private BigDecimal[][] normalEquations(int width) {
    BigDecimal[][] table = new BigDecimal[n][width];
    for (int j = 0; j < n; j++) {
      for (int k = 0; k < width; k++) {
        table[j][k] = k == n + 1 + j ? BigDecimal.ONE : BigDecimal.ZERO;
        for (int i = 0; k <= n && i < rows.size(); i++) {
          table[j][k] = table[j][k].add(rows.get(i)[j].multiply(rows.get(i)[k]), DIGITS);
        }
      }
    }
    return table;
  }

  /** By Gauss and Jordan. Column n becomes x, and those after it the inverse of M'M. */
  private BigDecimal[][] eliminate(double[] slope, int width) {
    BigDecimal[][] table = normalEquations(width);
    for (int j = 0; j < n; j++) {
      table[j][j] = table[j][j].add(RIDGE);
      table[j][n] = table[j][n].subtract(new BigDecimal(slope[j] / 2));
    }
    for (int pivot = 0; pivot < n; pivot++) {
      BigDecimal[] row = table[pivot];
      BigDecimal head = row[pivot];
      Arrays.setAll(row, k -> row[k].divide(head, DIGITS));
      for (BigDecimal[] other : table) {
        BigDecimal factor = other[pivot];
        for (int k = pivot; other != row && k < width; k++) {
          other[k] = other[k].subtract(factor.multiply(row[k]), DIGITS);
        }
      }
    }
    return table;
  }

  public double[] minimizer() {
    return minimizer(new double[n]);
  }

  /** That of this sum plus {@code slope'x}. */
  public double[] minimizer(double[] slope) {
    BigDecimal[][] table = eliminate(slope, n + 1);
    return tabulate(n, j -> table[j][n].doubleValue());
  }

  /**
   * The minimiser of this sum plus a convex function of d = L x that is linear but for a kink where
   * an entry is 0. It tries every pattern of signs.
   *
   * @param above the slope in a positive entry
   * @param below minus that in a negative one; if infinite, no entry may be negative
   */
  public double[] kinkedMinimizer(Matrix l, double above, double below) {
    int signs = Double.isInfinite(below) ? 2 : 3;
    double[] best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int pattern = 0; pattern < Math.pow(signs, l.rows()); pattern++) {
      int code = pattern;
      double[] sign = tabulate(l.rows(), i -> (code / (int) Math.pow(signs, i) + 1) % signs);
      Arrays.setAll(sign, i -> sign[i] == 2 ? -1 : sign[i]);
      double[] slopes = tabulate(sign.length, i -> sign[i] > 0 ? above : sign[i] < 0 ? -below : 0);
      double[] x =
          plus(i -> sign[i] == 0 ? 0x1p200 : 0, l, new double[sign.length])
              .minimizer(l.applyAdjoint(slopes));
      double[] d = l.apply(x);
      double value =
          value(x) + IntStream.range(0, d.length).mapToDouble(i -> slopes[i] * d[i]).sum();
      if (value < least && IntStream.range(0, d.length).allMatch(i -> sign[i] * d[i] >= 0)) {
        least = value;
        best = x;
      }
    }
    return best;
  }

  public double value(double[] x) {
    return Math.pow(norm(residual(x)), 2);
  }

  private double[] residual(double[] x) {
    return tabulate(
        rows.size(),
        i -> {
          BigDecimal sum = rows.get(i)[n];
          for (int j = 0; j < n; j++) {
            sum = sum.subtract(rows.get(i)[j].multiply(new BigDecimal(x[j])), DIGITS);
          }
          return sum.doubleValue();
        });
  }

  /**
   * For a minimiser, the distance of any x from it: the least share of their lengths by which b and
   * the columns would have to change to explain its worst entry, to first order, or else its fit.
   * An entry that the data do not determine can be anything. A method that computes x as a start
   * plus a step has the rounding error of both.
   */
  public Distance distanceFrom(double[] exact, double[] start) {
    double[] sizes =
        tabulate(n + 1, j -> norm(tabulate(rows.size(), i -> rows.get(i)[j].doubleValue())));
    double terms = sizes[n] + norm(tabulate(n, j -> sizes[j] * Math.hypot(exact[j], start[j])));
    double[] residual = residual(exact);
    BigDecimal[][] table = eliminate(new double[n], 2 * n + 1);
    double[] room =
        tabulate(
            n,
            j ->
                terms * Math.sqrt(Math.abs(table[j][n + 1 + j].doubleValue()))
                    + norm(residual)
                        * norm(tabulate(n, k -> sizes[k] * table[j][n + 1 + k].doubleValue())));
    ToDoubleFunction<double[]> forward =
        x ->
            Math.max(
                norm(tabulate(n, j -> (x[j] - exact[j]) / room[j])),
                norm(Fixtures.plus(residual(x), -1, residual)) / terms);
    return new Distance(forward, x -> Math.min(forward.applyAsDouble(x), angle(x, sizes)));
  }

  /**
   * Two measures of a distance.
   *
   * @param backward also small if the residual is at right angles to each column. That is all that
   *     a tolerance promises where the columns are as nearly dependent.
   */
  public record Distance(ToDoubleFunction<double[]> forward, ToDoubleFunction<double[]> backward) {}

  private double angle(double[] x, double[] sizes) {
    double[] r = residual(x);
    return norm(r) == 0
        ? 0
        : norm(
                tabulate(
                    n,
                    j ->
                        sizes[j] == 0
                            ? 0
                            : IntStream.range(0, r.length)
                                    .mapToDouble(i -> rows.get(i)[j].doubleValue() * r[i])
                                    .sum()
                                / sizes[j]))
            / norm(r);
  }
}
