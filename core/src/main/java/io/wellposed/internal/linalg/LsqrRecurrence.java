package io.wellposed.internal.linalg;

import io.wellposed.internal.kernel.Vectors;

/**
 * The scalars of LSQR, which need no x. Rotations (c, s) turn the lower bidiagonal (alpha, beta) of
 * a {@link GolubKahan} process into an upper one (rho, theta), and the right-hand side into (phi,
 * phiBar).
 */
public final class LsqrRecurrence {
  public final GolubKahan basis;

  /** The latest diagonal entry, the one after it in its row, and that row's datum. */
  public double rho;

  public double theta;
  public double phi;

  /** The latest rotation's sine. */
  public double sine;

  /** The residual norm. */
  public double phiBar;

  /** The slope at 0 of the residual polynomial. */
  public double gain;

  private double rhoBar;

  /** The value at 0 of the polynomial in A'A that gives the direction. */
  private double weight;

  public LsqrRecurrence(GolubKahan basis) {
    this.basis = basis;
  }

  /** Starts from the data as a unit vector, its product with A', and the data's norm. */
  public void start(double[] unit, double[] adjointOfUnit, double norm) {
    basis.start(unit, adjointOfUnit);
    rhoBar = basis.alpha;
    phiBar = norm;
    gain = 0;
    weight = 1;
  }

  public void step() {
    basis.step();
    rho = Vectors.hypot(rhoBar, basis.beta);
    double cosine = rhoBar / rho;
    sine = basis.beta / rho;
    theta = sine * basis.alpha;
    phi = cosine * phiBar;
    rhoBar = -cosine * basis.alpha;
    phiBar = sine * phiBar;
    gain += weight / (rho * rho);
    weight = 1 + weight * (theta / rho) * (theta / rho);
  }

  /** The norm of A'r over that of r. */
  public double slope() {
    return Math.abs(rhoBar);
  }

  /** Whether the residual is at right angles to the range of A, up to a tolerance. */
  public boolean isOrthogonal(double tolerance) {
    return !(slope() > tolerance * basis.scale);
  }
}
