package io.wellposed.operator;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Central differences of F at one point. At the edge of its domain they are one-sided. */
final class DifferenceQuotients {
  private static final double STEP = Math.cbrt(Vectors.EPSILON);

  /** A relative change of F below this has too few correct digits. */
  private static final double FAINT = 1e-9;

  /** The second difference over the first, up to which the quotient has some seven digits. */
  private static final double STRAIGHT = 1e-3;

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
    double[][] columns = Lazy.tabulate(x.length, Scope.QUANTUM, this::column);
    return DenseMatrix.of(value.length, x.length, (i, j) -> columns[j][i]);
  }

  /** How large an unknown is, so that those with different units are moved alike. */
  double scale(int j) {
    return x[j] == 0 ? Math.min(1, largest) : Math.abs(x[j]);
  }

  /** An unknown that happens to be near 0 needs a step beyond its own size. */
  private double[] column(int j) {
    double longest = STEP * Math.max(1, largest);
    for (double step = Math.max(Double.MIN_NORMAL, STEP * scale(j) * (x[j] == 0 ? 1e-3 : 1));
        ;
        step = Math.min(longest, 1000 * step)) {
      Quotient quotient = at(j, step);
      if (quotient == null) {
        throw new OutOfDomainException(
            "F is defined on neither side of x, so it has no difference quotient");
      }
      double faint = FAINT * Vectors.norm(value);
      if (quotient.bend > faint && quotient.curvature() > STRAIGHT) {
        return shortened(j, step, quotient);
      }
      if (step >= longest || quotient.rise > faint) {
        return quotient.slope;
      }
    }
  }

  /**
   * An unknown with a large offset, such as a time, moves F on a scale far below its own size. The
   * step then shrinks until F is nearly straight over it, or only the noise of F is left.
   */
  private double[] shortened(int j, double first, Quotient start) {
    Quotient best = start;
    for (double step = first / 10;
        step >= 4 * Math.ulp(x[j]) && step > 1e-12 * first && best.curvature() > STRAIGHT;
        step /= 10) {
      Quotient next = at(j, step);
      if (next == null || next.rise + next.bend <= FAINT * Vectors.norm(value)) {
        break;
      }
      if (next.curvature() <= best.curvature()) {
        best = next;
      } else if (best.curvature() < 0.1) {
        break;
      }
    }
    return best.slope;
  }

  /** By a step that x can take exactly. */
  private @Nullable Quotient at(int j, double step) {
    return quotient(Vectors.unit(x.length, j), (Math.abs(x[j]) + step) - Math.abs(x[j]));
  }

  /** A quotient, with the norms of the first and of the second difference over one step. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Quotient(double[] slope, double rise, double bend) {
    double curvature() {
      return bend == 0 ? 0 : bend / rise;
    }
  }

  /** The quotient, or null if F is defined on neither side. */
  double @Nullable [] along(double[] direction, double step) {
    Quotient quotient = quotient(direction, step);
    return quotient == null ? null : quotient.slope;
  }

  private @Nullable Quotient quotient(double[] direction, double step) {
    double[] ahead = moved(direction, step);
    double[] behind = moved(direction, -step);
    if (ahead == null && behind == null) {
      return null;
    }
    double width = ahead == null || behind == null ? step : 2 * step;
    double[] slope = new double[value.length];
    Vectors.combine(1, ahead == null ? value : ahead, -1, behind == null ? value : behind, slope);
    Vectors.scale(1 / width, slope);
    double bend = 0;
    if (ahead != null && behind != null) {
      Vectors.axpby(0.5, behind, 0.5, ahead);
      bend = 2 * Vectors.distance(ahead, value);
    }
    return new Quotient(slope, step * Vectors.norm(slope), bend);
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
