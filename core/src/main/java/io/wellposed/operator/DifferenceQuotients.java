package io.wellposed.operator;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Central differences of F at one point. At the edge of its domain they are one-sided. */
final class DifferenceQuotients {
  private static final double STEP = Math.cbrt(Vectors.EPSILON);

  /** A relative change of F below this has too few correct digits. */
  private static final double FAINT = 1e-9;

  private final NonlinearOperator f;
  private final double[] x;
  private final double[] value;
  private final double largest;

  DifferenceQuotients(NonlinearOperator f, double[] x) {
    this.f = f;
    this.x = x;
    value = Require.finite("F(x)", f.apply(x));
    double size = Vectors.largest(x);
    largest = size > 0 ? size : 1;
  }

  DenseMatrix matrix() {
    double[][] columns =
        IntStream.range(0, x.length).mapToObj(this::column).toArray(double[][]::new);
    return DenseMatrix.of(value.length, x.length, (i, j) -> columns[j][i]);
  }

  /** How large an unknown is, so that those with different units are moved alike. */
  double scale(int j) {
    return x[j] == 0 ? Math.min(1, largest) : Math.abs(x[j]);
  }

  /** An unknown that happens to be near 0 needs a step beyond its own size. */
  private double[] column(int j) {
    double[] direction = Vectors.unit(x.length, j);
    double longest = STEP * Math.max(1, largest);
    for (double step = Math.max(Double.MIN_NORMAL, STEP * scale(j) * (x[j] == 0 ? 1e-3 : 1));
        ;
        step = Math.min(longest, 1000 * step)) {
      double[] quotient = along(direction, step);
      if (quotient == null) {
        throw new OutOfDomainException(
            "F is defined on neither side of x, so it has no difference quotient");
      }
      if (step >= longest || step * Vectors.norm(quotient) > FAINT * Vectors.norm(value)) {
        return quotient;
      }
    }
  }

  /** The quotient, or null if F is defined on neither side. */
  double @Nullable [] along(double[] direction, double step) {
    double[] ahead = moved(direction, step);
    double[] behind = moved(direction, -step);
    if (ahead == null && behind == null) {
      return null;
    }
    double width = ahead == null || behind == null ? step : 2 * step;
    double[] quotient = new double[value.length];
    Vectors.combine(
        1, ahead == null ? value : ahead, -1, behind == null ? value : behind, quotient);
    Vectors.scale(1 / width, quotient);
    return quotient;
  }

  private double @Nullable [] moved(double[] direction, double step) {
    double[] point = x.clone();
    Vectors.axpy(step, direction, point);
    try {
      double[] y = f.apply(point);
      return Arrays.stream(y).allMatch(Double::isFinite) ? y : null;
    } catch (OutOfDomainException e) {
      return null;
    }
  }
}
