package io.wellposed.internal.model;

import io.wellposed.internal.Pool;
import io.wellposed.internal.Structured;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Fourier;
import io.wellposed.internal.linalg.Trust;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.SparseMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The decomposition of a Kronecker product or a periodic convolution, which needs no entries. */
final class StructuredSpectrum {
  private StructuredSpectrum() {}

  static Optional<Spectrum> of(LinearOperator operator) {
    if (!(operator instanceof Structured<?> structure)) {
      return Optional.empty();
    }
    if (structure.periodicRows() > 0) {
      return Optional.of(checked(periodic(operator, structure.periodicRows()), operator));
    }
    List<Spectrum> factors =
        structure.factors().stream()
            .map(factor -> Spectrum.of(new LeastSquares((LinearOperator) factor)))
            .toList();
    return factors.isEmpty()
        ? Optional.empty()
        : Optional.of(checked(product(factors.get(0), factors.get(1)), operator));
  }

  private static Spectrum checked(Spectrum spectrum, LinearOperator operator) {
    double[] z = Trust.probe(operator.columns());
    double[] coefficients = spectrum.right.apply(z);
    Vectors.multiply(spectrum.values, coefficients, coefficients);
    Trust.require(
        "the decomposition by structure",
        spectrum.left.applyAdjoint(coefficients),
        operator.apply(z),
        Math.max(Vectors.largest(spectrum.values), Double.MIN_NORMAL));
    return spectrum;
  }

  private static Spectrum product(Spectrum outer, Spectrum inner) {
    double[] first = Arrays.copyOf(outer.values, outer.left.rows());
    double[] second = Arrays.copyOf(inner.values, inner.left.rows());
    double[] values = new double[first.length * second.length];
    Arrays.setAll(values, k -> first[k / second.length] * second[k % second.length]);
    // Each value is as accurate as its two factors, however small it is.
    return sorted(
        values,
        1e-30,
        LinearOperators.kronecker(outer.left, inner.left),
        LinearOperators.kronecker(outer.right, inner.right));
  }

  /**
   * The right vectors are Hartley's, cos + sin. The left ones are shifted by the kernel's phase.
   */
  private static Spectrum periodic(LinearOperator operator, int rows) {
    int size = operator.columns();
    int columns = size / rows;
    Fourier fourier = new Fourier(rows, columns);

    double[] transfer = fourier.forward(Fourier.complex(operator.apply(Vectors.unit(size, 0))));
    double[] values = new double[size];
    double[] plain = new double[2 * size];
    double[] shifted = new double[2 * size];
    Arrays.fill(plain, 1 / Math.sqrt(size));
    for (int k = 0; k < size; k++) {
      // Rounding error must not break the symmetry that keeps the vectors orthogonal.
      int mirror = (rows - k / columns) % rows * columns + (columns - k % columns) % columns;
      double real = (transfer[2 * k] + transfer[2 * mirror]) / 2;
      double imaginary = (transfer[2 * k + 1] - transfer[2 * mirror + 1]) / 2;
      values[k] = Math.hypot(real, imaginary);
      double factor = values[k] > 0 ? plain[0] / values[k] : 0;
      shifted[2 * k] = factor * (real + imaginary);
      shifted[2 * k + 1] = factor * (real - imaginary);
    }
    return sorted(values, Vectors.EPSILON * size, waves(fourier, shifted), waves(fourier, plain));
  }

  /** The real part of the Fourier transform times complex factors. */
  private static LinearOperator waves(Fourier fourier, double[] factors) {
    int size = factors.length / 2;
    Pool<double[]> pool = new Pool<>(() -> new double[2 * size]);
    return LinearOperator.of(
        size,
        size,
        (x, y) -> {
          double[] z = pool.take();
          for (int j = 0; j < size; j++) {
            z[2 * j] = x[j];
            z[2 * j + 1] = 0;
          }
          fourier.forward(z);
          for (int k = 0; k < size; k++) {
            y[k] = factors[2 * k] * z[2 * k] - factors[2 * k + 1] * z[2 * k + 1];
          }
          pool.give(z);
        },
        (y, x) -> {
          double[] z = pool.take();
          for (int k = 0; k < 2 * size; k++) {
            z[k] = factors[k] * y[k / 2];
          }
          fourier.forward(z);
          for (int j = 0; j < size; j++) {
            x[j] = z[2 * j];
          }
          pool.give(z);
        });
  }

  private static Spectrum sorted(
      double[] values, double negligible, LinearOperator left, LinearOperator right) {
    double least = negligible * Vectors.largest(values);
    int[] order =
        IntStream.range(0, values.length)
            .filter(k -> values[k] > least)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -values[k]))
            .mapToInt(k -> k)
            .toArray();
    SparseMatrix.Builder builder = SparseMatrix.builder(order.length + 1, values.length);
    for (int i = 0; i < order.length; i++) {
      builder.add(i, order[i], 1);
    }
    SparseMatrix selection = builder.build();
    return new Spectrum(
        Arrays.stream(order).mapToDouble(k -> values[k]).toArray(),
        LinearOperators.product(selection, left),
        LinearOperators.product(selection, right),
        true);
  }
}
