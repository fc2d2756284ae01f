package io.wellposed.sketch;

import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Qr;
import io.wellposed.internal.linalg.Svd;
import io.wellposed.internal.model.Entries;
import io.wellposed.internal.model.WellConditioned;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A sketch M = S B, with its singular values s and right vectors V once they are needed. */
final class Sketched {
  private static final double NEGLIGIBLE = 1e-14;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Factors(double[] values, DenseMatrix vectors, int rank) {}

  final DenseMatrix matrix;

  /** Applies S. */
  final UnaryOperator<double[]> sketch;

  /** Whether S is the identity. */
  final boolean isExact;

  /** The sketches of M'. */
  final Sketches second;

  private final Lazy<Boolean> isBlind;
  private final Lazy<Factors> factors = new Lazy<>(this::decompose);
  private final Map<Double, Lazy<Double>> estimates = new ConcurrentHashMap<>();

  Sketched(
      LinearOperator source,
      DenseMatrix matrix,
      UnaryOperator<double[]> sketch,
      boolean isExact,
      Sketching options) {
    isBlind = new Lazy<>(() -> missesADirectionOf(source));
    this.matrix = matrix;
    this.sketch = sketch;
    this.isExact = isExact;
    second = new Sketches(LinearOperators.transpose(matrix), options, 1);
  }

  int size() {
    return matrix.rows();
  }

  Factors factors() {
    return factors.get();
  }

  private Factors decompose() {
    double[][] rows = Entries.of(matrix);
    Svd svd = Svd.of(size() > matrix.columns() ? Qr.of(rows).r.toArray() : rows);
    return new Factors(
        svd.values,
        Entries.matrix(svd.right),
        svd.countAbove(NEGLIGIBLE * Require.squarable(svd.values[0])));
  }

  /** Whether the sketch has a null vector that B has not. No iteration on it could notice that. */
  boolean isBlind() {
    return !isExact && factors().rank < factors().values.length && isBlind.get();
  }

  private boolean missesADirectionOf(LinearOperator source) {
    Factors f = factors();
    double[] probe = new SplittableRandom(1).doubles(matrix.columns(), -1, 1).toArray();
    double[] seen = f.vectors.apply(probe);
    Arrays.fill(seen, f.rank, seen.length, 0);
    double length = Vectors.norm(probe);
    Vectors.axpy(-1, f.vectors.applyAdjoint(seen), probe);
    return Vectors.norm(source.apply(probe)) > 100 * NEGLIGIBLE * f.values[0] * length;
  }

  boolean isWellConditioned() {
    return size() >= matrix.columns() && WellConditioned.holdsFor(factors().values, factors().rank);
  }

  /** The sum of {@code s^2 / (s^2 + alpha)}. */
  double dimension(double alpha) {
    return Arrays.stream(factors().values, 0, factors().rank)
        .map(s -> s * s / (s * s + alpha))
        .sum();
  }

  /**
   * {@code (M'M + alpha I)^power g}, for a negative power. Directions in which B vanishes are
   * dropped, since a tiny alpha would magnify their rounding error.
   */
  double[] apply(double power, double alpha, double[] g) {
    double[] result = new double[g.length];
    apply(power, alpha, g, new double[factors().values.length], result);
    return result;
  }

  /** The same without allocating, given room for a coefficient of each right vector. */
  void apply(double power, double alpha, double[] g, double[] c, double[] result) {
    Factors f = factors();
    double beyond = alpha > 0 && f.rank == size() && size() < g.length ? Math.pow(alpha, power) : 0;
    f.vectors.apply(g, c);
    for (int i = 0; i < c.length; i++) {
      c[i] = i < f.rank ? c[i] * (Math.pow(f.values[i] * f.values[i] + alpha, power) - beyond) : 0;
    }
    f.vectors.applyAdjoint(c, result);
    Vectors.axpy(beyond, g, result);
  }

  /**
   * Conjugate gradients on {@code (M'M + alpha I) x = g}, up to one step past a relative residual.
   * That equation is Tikhonov's for zero data and the prior g / alpha.
   */
  double[] solveRoughly(double alpha, double[] g, double tolerance, BooleanSupplier cutShort) {
    double level = tolerance * Vectors.norm(g);
    StoppingRule onePast =
        solver -> {
          boolean[] wasBelow = {false};
          return it -> {
            boolean stops = wasBelow[0] || cutShort.getAsBoolean();
            wasBelow[0] = it.get(Quantity.NORMAL_RESIDUAL) < level;
            return stops ? StopReason.RULE_MET : null;
          };
        };
    double[] prior = Arrays.stream(g).map(value -> value / alpha).toArray();
    return Lsqr.of(matrix)
        .alpha(alpha)
        .prior(prior)
        .start(new double[g.length])
        .solve(new double[size()], onePast)
        .x();
  }

  /**
   * The dimension from three probes, without a decomposition. Rough solves err on the safe, high
   * side.
   */
  double estimateDimension(double alpha, long seed) {
    Supplier<Double> estimate =
        () -> {
          Random random = new Random(seed);
          double[][] probes = new double[3][];
          Arrays.setAll(
              probes,
              t -> random.doubles(matrix.columns(), -1, 1).map(u -> u < 0 ? -1 : 1).toArray());
          return estimateDimension(alpha, probes, 0.5);
        };
    return estimates.computeIfAbsent(alpha, key -> new Lazy<>(estimate)).get();
  }

  /** A solve that an interrupt has ended early must not be kept. */
  private double[] solveWhole(double alpha, double[] g, double tolerance) {
    double[] x = solveRoughly(alpha, g, tolerance, () -> false);
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the thread was interrupted");
    }
    return x;
  }

  double estimateDimension(double alpha, double[][] probes, double tolerance) {
    double[][] images =
        Lazy.tabulate(probes.length, Scope.QUANTUM, t -> solveWhole(alpha, probes[t], tolerance));
    double trace =
        IntStream.range(0, probes.length)
            .mapToDouble(t -> Vectors.dot(probes[t], images[t]))
            .average()
            .orElseThrow();
    return Math.max(0, matrix.columns() - alpha * trace);
  }
}
