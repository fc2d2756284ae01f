package io.wellposed.internal.model;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.MovablePrior;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * A least-squares problem whose iteration runs on the singular values S of W A = U S V'. Orthogonal
 * changes of basis do not change the iterates, but a step then costs the rank, not the entries.
 */
public final class SingularBasis extends ResidualModel implements MovablePrior {
  private final LinearOperator basis;
  private final Lazy<LeastSquares> diagonal = new Lazy<>(this::diagonalize);

  public SingularBasis(LeastSquares problem) {
    super(problem);
    Require.that(
        !problem.hasPenalty()
            && problem.preconditioner() == null
            && !problem.isConstrained()
            && problem.rowScaling().isNone(),
        "the singular basis does not suit a penalty other than the plain one, a preconditioner, bounds or scaled rows");
    basis = new RightVectors(problem.unknowns(), problem::spectrum);
  }

  /** A last value of 0 takes the data outside the range. */
  private LeastSquares diagonalize() {
    double[] values = problem.spectrum().values;
    LeastSquares plain =
        new LeastSquares(LinearOperators.diagonal(Arrays.copyOf(values, values.length + 1)));
    plain = problem.reorthogonalizes() ? plain.withReorthogonalization() : plain;
    return problem.alpha().isPresent() ? plain.withAlpha(problem.alpha().getAsDouble()) : plain;
  }

  /** The problem on S. */
  public LeastSquares diagonal() {
    return diagonal.get();
  }

  @Override
  public LinearOperator basis() {
    return basis;
  }

  @Override
  public OptionalDouble optimality(double[] x, double[] b) {
    return problem.optimality(x, b);
  }

  @Override
  public double optimality(double[] x, double[] b, Consumer<double[]> movePrior) {
    return problem.optimality(x, b, movePrior);
  }

  /** What one iteration needs to move its runs into the basis. */
  public final class Entrance {
    public final Analysis analysis = new Analysis(problem, problem.spectrum());

    /** The run's start and prior, as the user sees them. */
    public final double[] start = new double[problem.unknowns()];

    public final double[] prior = new double[start.length];

    private final double[] data = new double[basis.columns()];
    private final double[] residual = new double[data.length];
    private double offsetNorm;

    /**
     * Writes the coordinates of the start and the prior, and returns those of the data. The part of
     * x that A does not see goes to the offset: the start's or, under a penalty, the prior's.
     */
    public double[] enter(double[] b, double[] startOut, double[] priorOut, double[] offset) {
      analysis.load(b, null);
      Vectors.copy(analysis.coefficients, data);
      data[data.length - 1] = analysis.outside;
      boolean isPenalized = problem.alpha().orElse(0) > 0;
      Arrays.fill(priorOut, 0);
      Arrays.fill(offset, 0);
      boolean hasRest = project(start, startOut);
      if (isPenalized) {
        hasRest = project(prior, priorOut);
      }
      if (hasRest) {
        basis.apply(isPenalized ? priorOut : startOut, offset);
        Vectors.axpby(1, isPenalized ? prior : start, -1, offset);
      }
      offsetNorm = Vectors.norm(offset);
      return data;
    }

    /** Returns whether the coordinates may miss a part of x. */
    private boolean project(double[] x, double[] coordinates) {
      if (Vectors.norm(x) == 0) {
        Arrays.fill(coordinates, 0);
        return false;
      }
      basis.applyAdjoint(x, coordinates);
      return coordinates.length <= x.length;
    }

    /** The true residual norm for some coordinates, or NaN if only a product with A can tell. */
    public double residualNorm(double[] coordinates) {
      diagonal().residual(coordinates, data, residual);
      double norm = Vectors.norm(residual);
      return analysis.isExact(norm, offsetNorm + Vectors.norm(coordinates)) ? norm : Double.NaN;
    }
  }
}
