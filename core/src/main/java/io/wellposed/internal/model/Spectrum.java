package io.wellposed.internal.model;

import static io.wellposed.internal.kernel.Vectors.EPSILON;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.Structured;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Svd;
import io.wellposed.internal.linalg.Tables;
import io.wellposed.internal.picard.Ladder;
import io.wellposed.internal.picard.SpectrumReader;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Matrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A problem in singular coordinates: vectors w_i with A w_i = s_i u_i for orthonormal u_i, on which
 * the penalty is the plain norm of the coefficients. They are followed by the {@link #trends},
 * which the penalty does not see, scaled so that s = 1, and by a row of zeros, so that no matrix is
 * empty.
 */
public final class Spectrum {
  /** The s_i, all positive and in falling order. */
  public final double[] values;

  public final int trends;

  /** The u_i as rows. */
  public final LinearOperator left;

  /** The w_i as rows. */
  public final LinearOperator right;

  /** Whether the w_i are orthonormal. */
  public final boolean isPlain;

  /** By how much A shrinks each w_i, evened out so that it never rises. */
  private final Lazy<double[]> shrinkage = new Lazy<>(this::measureShrinkage);

  Spectrum(double[] values, double[][] left, double[][] right, int m, int n, boolean isPlain) {
    this(values, stored(left, m, true), stored(right, n, false), isPlain);
  }

  Spectrum(double[] values, LinearOperator left, LinearOperator right, boolean isPlain) {
    Require.squarable(values.length > 0 ? values[0] : 0);
    this.values = values;
    this.trends = left.rows() - 1 - values.length;
    this.left = left;
    this.right = right;
    this.isPlain = isPlain;
  }

  /**
   * Adds the row of zeros. Data meet the left vectors by products, and x is a sum of right ones.
   */
  private static LinearOperator stored(double[][] rows, int length, boolean isLeft) {
    double[][] more = Arrays.copyOf(rows, rows.length + 1);
    more[rows.length] = new double[length];
    if (rows.length < RowTable.SHORTEST) {
      return Entries.matrix(more);
    }
    return isLeft
        ? LinearOperators.transpose(new RowTable(Tables.transposed(1, more)))
        : new RowTable(more);
  }

  /** The decomposition of a problem without an alpha. */
  public static Spectrum of(LeastSquares problem) {
    return problem.hasPenalty()
        ? dense(problem)
        : StructuredSpectrum.of(problem.system()).orElseGet(() -> dense(problem));
  }

  private static Spectrum dense(LeastSquares problem) {
    double[][] rows = Entries.of(problem.system());
    if (problem.hasPenalty()) {
      return StandardForm.of(rows, Entries.of(problem.penalty()));
    }
    Svd svd = Svd.significant(rows);
    return new Spectrum(svd.values, svd.left, svd.right, rows.length, rows[0].length, true);
  }

  /**
   * For plain least squares with full column rank. Columns are first scaled to equal length, which
   * leaves the solution as it is, and can remove many digits from the condition number.
   */
  public static Optional<Spectrum> ofFullRank(LeastSquares problem) {
    int m = problem.dataSize();
    int n = problem.unknowns();
    if (problem.counted().count() < n || isStructured(problem.system())) {
      return Optional.empty();
    }
    double[][] columns = Tables.transposed(1, Entries.of(problem.system()));
    double[] factors =
        Lazy.stage(() -> Stream.of(columns).mapToDouble(Spectrum::evenOut).toArray());
    Svd svd = Svd.of(columns); // Of the transpose, so left and right change places.
    if (svd.rank() < n) {
      return Optional.empty();
    }
    Lazy.stage(
        () -> {
          Stream.of(svd.left).forEach(vector -> Vectors.multiply(vector, factors, vector));
          return true;
        });
    return Optional.of(
        new Spectrum(svd.values, /* left= */ svd.right, /* right= */ svd.left, m, n, false));
  }

  /** Scales a column to a length near 1 without rounding, and returns the factor. */
  private static double evenOut(double[] column) {
    double length = Vectors.norm(column);
    double factor = length == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(length));
    Vectors.scale(factor, column);
    return factor;
  }

  /** Whether an operator is decomposed without its entries. */
  public static boolean isStructured(LinearOperator operator) {
    return operator instanceof Structured<?> it
        && (it.periodicRows() > 0 || !it.factors().isEmpty());
  }

  /**
   * The automatic rule's reader, for so many data. With a penalty, the s_i would have it judge the
   * error in L x, and take a rough x for noise. So it reads the plot against the shrinkage of A
   * itself, unless A has too little of that, as in plain smoothing.
   */
  public SpectrumReader reader(int rows, Ladder ladder) {
    boolean byShrinkage =
        !isPlain
            && values.length > 0
            && SpectrumReader.isWorthReading(shrinkage.get(), rows - trends);
    return new SpectrumReader(byShrinkage ? shrinkage.get() : values, rows - trends, ladder);
  }

  /** Neighbours that are out of order are pooled, on their logarithms. */
  private double[] measureShrinkage() {
    double[] means = new double[values.length];
    int[] ends = new int[values.length + 1];
    int pools = 0;
    for (int i = 0; i < values.length; i++) {
      means[pools] = Math.log(values[i] / Vectors.norm(rightVector(i)));
      ends[++pools] = i + 1;
      for (; pools > 1 && means[pools - 1] > means[pools - 2]; pools--) {
        double share = (double) (ends[pools] - ends[pools - 1]) / (ends[pools] - ends[pools - 2]);
        means[pools - 2] += share * (means[pools - 1] - means[pools - 2]);
        ends[pools - 1] = ends[pools];
      }
    }
    double[] even = new double[values.length];
    for (int pool = 0; pool < pools; pool++) {
      Arrays.fill(even, ends[pool], ends[pool + 1], Math.exp(means[pool]));
    }
    return even;
  }

  private double[] rightVector(int i) {
    if (right instanceof RowTable table) {
      return table.rows[i];
    }
    double[] w = new double[right.columns()];
    ((Matrix) right).addRow(i, 1, w);
    return w;
  }

  /**
   * The norm of the data beyond their coefficients for the u_i. That comes from Pythagoras unless
   * it would cancel, which saves a product.
   */
  double outside(double[] data, double[] coefficients, double[] scratch) {
    double norm = Vectors.norm(data);
    double inside = Vectors.norm(coefficients) / norm;
    if (1 - inside * inside > 1e10 * EPSILON) {
      return norm * Math.sqrt(1 - inside * inside);
    }
    left.applyAdjoint(coefficients, scratch);
    return Vectors.distance(data, scratch);
  }

  public TikhonovCurve curve(double[] data) {
    double[] coefficients = left.apply(data);
    double outside = outside(data, coefficients, new double[data.length]);
    return new TikhonovCurve(values, Arrays.copyOf(coefficients, values.length), outside);
  }
}
