package io.wellposed.integral;

import io.wellposed.Iterate;
import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.model.Relay;
import io.wellposed.internal.picard.Advice;
import io.wellposed.operator.LinearOperator;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A discretised integral equation with a method to solve it. The data b are plain samples, and x
 * has the solution's coordinates in an orthonormal basis. All norms are those of L2: of the
 * residual, of x, and of a noise level given as a norm. Noise per sample is converted. Immutable.
 */
public final class Discretization implements FunctionSolver {
  private final Scheme scheme;
  private final Solver method;
  private final String warning;

  Discretization(Scheme scheme, Function<LinearOperator, Solver> method, String warning) {
    this.scheme = scheme;
    this.method = method.apply(scheme.operator());
    this.warning = warning;
  }

  /**
   * The same equation under another method, such as {@code Lsqr::of}, which gets the {@link
   * #operator()}. Bounds and penalties act on the coordinates x, not on the values of f; for those,
   * use {@link IntegralEquation#cells}.
   */
  public Discretization method(Function<LinearOperator, Solver> other) {
    return new Discretization(scheme, other, warning);
  }

  /** The map from x to orthonormal coordinates of the data. */
  public LinearOperator operator() {
    return scheme.operator();
  }

  @Override
  public Optional<String> warning() {
    return Optional.of(warning).filter(text -> !text.isEmpty());
  }

  @Override
  public double[] points() {
    return scheme.points().clone();
  }

  @Override
  public double[] sample(DoubleUnaryOperator data) {
    return scheme.sampling().apply(data);
  }

  @Override
  public DoubleUnaryOperator function(double[] x) {
    return scheme.synthesis().apply(Require.copyOf("x", x, scheme.operator().columns(), "columns"));
  }

  @Override
  public Traits traits() {
    return Relay.likeOnSameUnknowns(method.traits(), method.traits().name());
  }

  @Override
  public Model model() {
    return scheme.model(() -> method.model().operatorNorm());
  }

  @Override
  public StoppingRule defaultRule() {
    return method.defaultRule();
  }

  @Override
  public Iteration newIteration() {
    double[] x = new double[scheme.operator().columns()];
    return new Relay(this, x) {
      private double[] coordinates = {};

      @Override
      protected void begin(double[] b) {
        coordinates = scheme.analysis().apply(b);
        followOnSameUnknowns(method, coordinates);
      }

      /** The method's own, since its norms and quantities are this run's. */
      @Override
      public @Nullable Advice advice() {
        Iteration inner = method.newIteration();
        inner.restart(coordinates);
        return inner instanceof Advice.Source source ? source.advice() : null;
      }

      @Override
      public boolean adviceIsCostly() {
        return false;
      }

      @Override
      protected void adopt(Iterate inner) {
        inner.copyX(x);
        reportResidualEstimate(inner.residualNorm());
      }
    };
  }
}
