package io.wellposed.nonlinear;

import io.wellposed.Bounds;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Norms;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Denoiser;
import io.wellposed.internal.linalg.Variation;
import io.wellposed.nonlinear.ConvexPenalty.Mirror;
import java.util.Arrays;

/** The mirror maps of the penalties. */
final class Mirrors {
  private Mirrors() {}

  /** The Lq norm in which each entry counts by its cell size. */
  static double norm(double[] v, double q, double[] cells) {
    double largest = Norms.of(v, Double.POSITIVE_INFINITY);
    double sum = 0;
    for (int j = 0; j < v.length && largest > 0; j++) {
      double share = Math.abs(v[j]) / largest;
      sum += cells[j] * (q == 2 ? share * share : Math.pow(share, q));
    }
    return largest * Math.pow(sum, 1 / q);
  }

  static double commonSize(double[] cells) {
    Require.that(
        Arrays.stream(cells).allMatch(size -> size == cells[0]),
        "total variation needs cells of one size");
    return cells[0];
  }

  record Shrinkage(double beta, double threshold) implements Mirror {
    @Override
    public void toDual(double[] x, double[] xi) {
      for (int j = 0; j < x.length; j++) {
        xi[j] = x[j] / beta + threshold * Math.signum(x[j]);
      }
    }

    @Override
    public void toPrimal(double[] xi, double[] x) {
      for (int j = 0; j < x.length; j++) {
        x[j] = beta * (xi[j] - Math.max(-threshold, Math.min(threshold, xi[j])));
      }
    }
  }

  record Clipped(Mirror free, Bounds bounds) implements Mirror {
    /** A start outside the bounds is moved onto them. */
    @Override
    public void toDual(double[] x, double[] xi) {
      bounds.project(x);
      free.toDual(x, xi);
    }

    @Override
    public void toPrimal(double[] xi, double[] x) {
      free.toPrimal(xi, x);
      bounds.project(x);
    }
  }

  /** The duality map of Lq, whose inverse is that of the conjugate exponent. */
  static final class Power implements Mirror {
    private final double q;
    private final double[] cells;

    Power(double q, double[] cells) {
      this.q = q;
      this.cells = cells;
    }

    @Override
    public void toDual(double[] x, double[] xi) {
      map(x, q, xi);
    }

    @Override
    public void toPrimal(double[] xi, double[] x) {
      map(xi, Norms.conjugate(q), x);
    }

    private void map(double[] from, double exponent, double[] to) {
      double unit = q < 2 ? norm(from, exponent, cells) : 1;
      for (int j = 0; j < from.length; j++) {
        to[j] = unit == 0 ? 0 : unit * Norms.signedPower(from[j] / unit, exponent - 1);
      }
    }
  }

  /** A signal's variation counts its jumps, and an image's the jumps times the side of a cell. */
  static final class Variational implements Mirror {
    private final double beta;
    private final double width;
    private final int steps;
    private final Denoiser denoiser;

    Variational(double beta, Variation variation, double width, int steps) {
      this.beta = beta;
      this.width = width;
      this.steps = steps;
      denoiser = new Denoiser(variation);
    }

    @Override
    public void toDual(double[] x, double[] xi) {
      denoiser.startAt(x, xi);
      Vectors.axpby(1 / beta, x, 1 / width, xi);
    }

    @Override
    public void toPrimal(double[] xi, double[] x) {
      Vectors.combine(beta, xi, 0, xi, x);
      denoiser.denoise(x, beta / width, steps);
    }
  }
}
