package io.wellposed.integral;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Fourier;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The discrete operator of a {@link PeriodicEquation} on N complex coefficients. It is the main
 * symbol on the diagonal, plus a band on the M lowest frequencies. There the L lowest columns are
 * stored. The others come from Newton's expansion of each symbol in its differences, whose every
 * term is a multiplication followed by a convolution.
 */
final class PeriodicOperator implements LinearOperator {
  /** One term: factors on the M frequencies, and the transform of the taps. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Term(double[] factors, double[] transfer) {}

  private record Coefficient(int first, int second, double real, double imaginary) {}

  private final int size;
  private final int band;
  private final int grid;
  private final int padded;
  private final double[] diagonal;
  private final SparseMatrix stored;
  private final List<Term> terms = new ArrayList<>();
  private final Fourier fourier;

  PeriodicOperator(PeriodicEquation equation, int size, int band, int grid) {
    this.size = size;
    this.band = band;
    this.grid = grid;
    padded = 2 * Integer.highestOneBit(band + grid - 1);
    fourier = new Fourier(1, padded);
    diagonal = values(equation.main, Waves.lowest(size), size);
    SparseMatrix.Builder columns = SparseMatrix.builder(2 * band, 2 * band);
    for (PeriodicEquation.Part part : equation.options.parts) {
      List<Coefficient> kept =
          kept(PeriodicEquation.coefficients(part, grid), equation.options.noisy);
      store(part.symbol(), kept, columns);
      expand(
          part.symbol(),
          kept,
          Double.isInfinite(part.smoother())
              ? 0
              : (int) Math.max(1, equation.options.expansion - Math.floor(part.smoother())));
    }
    stored = columns.build();
  }

  private static double[] values(Symbol symbol, int from, int count) {
    double[] values = new double[2 * count];
    for (int i = 0; i < count; i++) {
      int k = from + i;
      values[2 * i] = symbol.cosine(Math.abs(k));
      values[2 * i + 1] = k == 0 ? 0 : -Integer.signum(k) * symbol.sine(Math.abs(k));
      if (!Double.isFinite(values[2 * i] + values[2 * i + 1])) {
        throw new IllegalArgumentException("the symbol is not finite at k = " + Math.abs(k));
      }
    }
    return values;
  }

  /** Dropping rounding error keeps the set-up linear in N. */
  private List<Coefficient> kept(double[] all, boolean noisy) {
    double noise = Vectors.EPSILON * Vectors.largest(all) * 8;
    List<Coefficient> kept = new ArrayList<>();
    for (int first = Waves.lowest(grid); first <= grid / 2; first++) {
      for (int second = Waves.lowest(grid); second <= grid / 2; second++) {
        int at = Waves.place(grid, first, second);
        if (Math.abs(first) + Math.abs(second) <= grid / 2
            && (!noisy || Math.max(1, Math.abs(first)) * Math.max(1, Math.abs(second)) <= grid / 2)
            && Math.abs(all[at]) + Math.abs(all[at + 1]) > noise) {
          kept.add(new Coefficient(first, second, all[at], all[at + 1]));
        }
      }
    }
    return kept;
  }

  private void store(Symbol symbol, List<Coefficient> kept, SparseMatrix.Builder columns) {
    double[] values = values(symbol, -grid, 2 * grid + 1);
    for (int n = Waves.lowest(grid); n <= grid / 2; n++) {
      double[] column = new double[2 * (grid + 1)];
      for (Coefficient c : kept) {
        int at = 2 * (n + c.second + grid);
        int to = 2 * (c.first + c.second + grid / 2);
        column[to] += c.real * values[at] - c.imaginary * values[at + 1];
        column[to + 1] += c.real * values[at + 1] + c.imaginary * values[at];
      }
      int j = 2 * (n - Waves.lowest(band));
      for (int to = 0; to < column.length; to += 2) {
        int i = j + to - 2 * (grid / 2);
        if (i >= 0 && i < 2 * band && (column[to] != 0 || column[to + 1] != 0)) {
          columns
              .add(i, j, column[to])
              .add(i + 1, j + 1, column[to])
              .add(i + 1, j, column[to + 1])
              .add(i, j + 1, -column[to + 1]);
        }
      }
    }
  }

  private void expand(Symbol symbol, List<Coefficient> kept, int count) {
    double[] differences = values(symbol, Waves.lowest(band), count == 0 ? 0 : band + count);
    for (int j = 0; j < count; j++) {
      double[] taps = new double[2 * padded];
      for (Coefficient c : kept) {
        double binomial = 1.0 / padded;
        for (int i = 0; i < j; i++) {
          binomial *= (c.second - i) / (i + 1.0);
        }
        int at = 2 * Math.floorMod(c.first + c.second, padded);
        taps[at] += binomial * c.real;
        taps[at + 1] += binomial * c.imaginary;
      }
      double[] factors = Arrays.copyOf(differences, 2 * band);
      int inner = 2 * (Waves.lowest(grid) - Waves.lowest(band));
      Arrays.fill(factors, inner, inner + 2 * grid, 0);
      terms.add(new Term(factors, fourier.forward(taps)));
      for (int i = 0; i + 2 < differences.length; i++) {
        differences[i] = differences[i + 2] - differences[i];
      }
    }
  }

  @Override
  public int rows() {
    return 2 * size;
  }

  @Override
  public int columns() {
    return 2 * size;
  }

  @Override
  public void apply(double[] x, double[] y) {
    double[] in = inBand(x);
    double[] sum = new double[terms.isEmpty() ? 0 : 2 * padded];
    for (Term term : terms) {
      addProduct(
          term.transfer,
          1,
          fourier.forward(addProduct(term.factors, 1, in, new double[2 * padded])),
          sum);
    }
    double[] out = stored.apply(in);
    if (!terms.isEmpty()) {
      Vectors.combine(1, out, 1, fourier.backward(sum), out);
    }
    finish(out, 1, x, y);
  }

  @Override
  public void applyAdjoint(double[] y, double[] x) {
    double[] in = inBand(y);
    double[] out = stored.applyAdjoint(in);
    double[] transformed = terms.isEmpty() ? in : fourier.forward(Arrays.copyOf(in, 2 * padded));
    for (Term term : terms) {
      addProduct(
          term.factors,
          -1,
          fourier.backward(addProduct(term.transfer, -1, transformed, new double[2 * padded])),
          out);
    }
    finish(out, -1, y, x);
  }

  private int offset() {
    return 2 * (Waves.lowest(band) - Waves.lowest(size));
  }

  private double[] inBand(double[] z) {
    return Arrays.copyOfRange(z, offset(), offset() + 2 * band);
  }

  private void finish(double[] onBand, int sign, double[] in, double[] out) {
    Arrays.fill(out, 0);
    System.arraycopy(onBand, 0, out, offset(), onBand.length);
    addProduct(diagonal, sign, in, out);
  }

  /**
   * Adds z times the factors, or their conjugates for a negative sign, to a sum, and returns that.
   */
  private static double[] addProduct(double[] factors, int sign, double[] z, double[] sum) {
    for (int i = 0; i < factors.length; i += 2) {
      sum[i] += factors[i] * z[i] - sign * factors[i + 1] * z[i + 1];
      sum[i + 1] += factors[i] * z[i + 1] + sign * factors[i + 1] * z[i];
    }
    return sum;
  }
}
