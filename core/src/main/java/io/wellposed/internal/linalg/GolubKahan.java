package io.wellposed.internal.linalg;

import static io.wellposed.internal.kernel.Vectors.axpby;
import static io.wellposed.internal.kernel.Vectors.norm;
import static io.wellposed.internal.kernel.Vectors.normalize;

import io.wellposed.internal.kernel.Vectors;

/**
 * Golub-Kahan bidiagonalisation, at one pass over A for each step:
 *
 * <pre>
 *   beta  u' = A v   - alpha u
 *   alpha v' = A'u'  - beta  v</pre>
 *
 * The product with A' is taken before u' is normalised, which only rescales it. The array {@link
 * #u} is never normalised at all: it holds beta times the unit vector.
 */
public final class GolubKahan {
  /** Sets {@code y <- A x + beta y} and {@code z <- A'y}. */
  @FunctionalInterface
  public interface Sweep {
    void apply(double[] x, double beta, double[] y, double[] z, double[] work);
  }

  /** A'A v must stay within the range of a double. */
  private static final double LARGEST_SCALE = 1e130;

  public final double[] u;
  public final double[] v;
  public double alpha;
  public double beta;

  /** The largest alpha or beta so far: a lower bound on the norm of A. */
  public double scale;

  /** The unit vectors so far, if they are reorthogonalised; else both stay empty. */
  public final OrthonormalSet right;

  private final OrthonormalSet left;
  private final boolean reorthogonalize;
  private final Sweep sweep;
  private final double[] z;
  private final double[] work;

  public GolubKahan(int rows, int columns, Sweep sweep, boolean reorthogonalize) {
    this.reorthogonalize = reorthogonalize;
    left = new OrthonormalSet(rows);
    right = new OrthonormalSet(columns);
    this.sweep = sweep;
    u = new double[rows];
    v = new double[columns];
    z = new double[columns];
    work = new double[rows];
  }

  /** A process whose step may be taken again after the operator has given it up halfway. */
  public static GolubKahan resumable(int rows, int columns, Sweep sweep) {
    double[] trial = new double[rows];
    return new GolubKahan(
        rows,
        columns,
        (x, beta, y, z, work) -> {
          Vectors.copy(y, trial);
          sweep.apply(x, beta, trial, z, work);
          Vectors.copy(trial, y);
        },
        false);
  }

  /** Starts from a unit vector and its product with A'. */
  public void start(double[] unit, double[] adjointOfUnit) {
    Vectors.copy(unit, u);
    Vectors.copy(adjointOfUnit, v);
    beta = 1;
    alpha = normalize(v);
    scale = alpha;
    left.clear();
    right.clear();
  }

  /** Starts from a direction on the side of the unknowns. */
  public void startRight(double[] direction) {
    start(new double[u.length], direction);
    alpha = 0;
    scale = 0;
  }

  /** One step. An alpha of 0 afterwards means that the Krylov space is exhausted. */
  public void step() {
    if (reorthogonalize) {
      left.add(1 / beta, u);
      right.add(1, v);
    }
    sweep.apply(v, -alpha / beta, u, z, work);
    // Correcting u after z is formed leaves an error in z that lies among the earlier v.
    left.orthogonalize(u);
    beta = norm(u);
    scale = Math.max(scale, beta);
    if (beta <= 1e-20 * scale && Double.isFinite(beta)) {
      beta = 0;
      alpha = 0;
      return;
    }
    if (scale < 1 / LARGEST_SCALE || (scale > LARGEST_SCALE && Double.isFinite(scale))) {
      throw new IllegalArgumentException(
          "the operator's norm is near "
              + scale
              + ", and its square cannot be computed with;"
              + " rescale the operator");
    }
    axpby(1 / beta, z, -beta, v);
    right.orthogonalize(v);
    alpha = normalize(v);
    scale = Math.max(scale, alpha);
  }
}
