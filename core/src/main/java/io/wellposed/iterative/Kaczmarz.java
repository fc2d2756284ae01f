package io.wellposed.iterative;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Projection;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.operator.Matrix;
import io.wellposed.stop.Stop;

/**
 * Kaczmarz's method, or ART: a step is a sweep that moves x towards each row's equation in turn. It
 * makes fast early progress in tomography. On inconsistent data the sweeps settle near a weighted
 * least-squares solution, the nearer the smaller the relaxation, and that counts as convergence.
 * The gain is a convention: the relaxation over the rows' mean squared norm, for each sweep.
 *
 * <p>R. Gordon, R. Bender and G. T. Herman, "Algebraic reconstruction techniques (ART) for
 * three-dimensional electron microscopy and X-ray photography", J. Theor. Biol. 29 (1970).
 */
public final class Kaczmarz implements Solver {
  private final Matrix matrix;
  private final double[] rowNorms;
  private final LeastSquares problem;
  private final double relaxation;

  private Kaczmarz(Matrix matrix, double[] rowNorms, LeastSquares problem, double relaxation) {
    this.matrix = matrix;
    this.rowNorms = rowNorms;
    this.problem = problem;
    this.relaxation = relaxation;
  }

  /** The method for a matrix, with a relaxation of 0.25. */
  public static Kaczmarz of(Matrix matrix) {
    return new Kaczmarz(matrix, RowScaling.norms(matrix, j -> 1), new LeastSquares(matrix), 0.25);
  }

  /** Sets the share of the way to each row's equation that x moves, between 0 and 2. */
  public Kaczmarz relaxation(double omega) {
    return new Kaczmarz(matrix, rowNorms, problem, Require.between("the relaxation", omega, 0, 2));
  }

  /** Sets iterate 0; by default it is zero. */
  public Kaczmarz start(double[] start) {
    return new Kaczmarz(matrix, rowNorms, problem.withStart(start), relaxation);
  }

  /** Returns x to a convex set, such as {@code Bounds.nonnegative()}, after each sweep. */
  public Kaczmarz within(Projection set) {
    return new Kaczmarz(matrix, rowNorms, problem.withProjection(set), relaxation);
  }

  @Override
  public Traits traits() {
    return problem.traits("kaczmarz");
  }

  @Override
  public Model model() {
    return problem;
  }

  @Override
  public StoppingRule defaultRule() {
    return Stop.automatic();
  }

  @Override
  public Iteration newIteration() {
    return new LeastSquaresIteration(this, problem, LeastSquaresIteration.Cure.NONE) {
      private final double[] before = new double[x.length];
      private final double frobenius = Vectors.norm(rowNorms);

      @Override
      void prepare(double residualNorm) {}

      @Override
      protected void step() {
        Vectors.copy(x, before);
        for (int i = 0; i < rowNorms.length; i++) {
          // A row that is only rounding error would blow its datum's noise up without limit.
          if (rowNorms[i] > 1e-14 * frobenius) {
            double miss = (rightHandSide[i] - matrix.dotRow(i, x)) / rowNorms[i];
            matrix.addRow(i, relaxation * miss / rowNorms[i], x);
          }
        }
        problem.project(x);
        residualAndGradient();
        gain += relaxation * rowNorms.length / (frobenius * frobenius);
        publishExact(freeGradientNorm(), 0);
        if (ending().isEmpty()
            && Vectors.distance(x, before) <= 4 * Vectors.EPSILON * Vectors.norm(x)) {
          // Among unlike columns, a sweep may be too small to show although x is far off.
          if (problem.columns().areUnlike) {
            claim();
          } else {
            end(StopReason.CONVERGED);
          }
        }
      }
    };
  }
}
