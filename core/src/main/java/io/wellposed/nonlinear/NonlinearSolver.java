package io.wellposed.nonlinear;

import io.wellposed.Model;
import io.wellposed.Solver;
import io.wellposed.StopReason;

/**
 * The options that the methods for {@code b = F(x)} share. Each returns a new solver. Convergence
 * is local, so they need a reasonable {@link #start}.
 *
 * <p>A step that leaves F's domain, or makes the residual a thousand times as large as at the start
 * and as the data, is not taken. The run then repeats its last iterate and ends as {@link
 * StopReason#LEFT_DOMAIN} or {@link StopReason#DIVERGED}. Other exceptions from F pass through
 * unchanged.
 *
 * @param <S> the method
 */
public abstract class NonlinearSolver<S extends NonlinearSolver<S>> implements Solver {
  final NonlinearModel model;

  NonlinearSolver(NonlinearModel model) {
    this.model = model;
  }

  /** The same method, with its own options, on another problem. */
  abstract S on(NonlinearModel other);

  /** Sets iterate 0, which is also the centre of a method's penalty. By default it is zero. */
  public final S start(double[] start) {
    return on(model.withStart(start));
  }

  @Override
  public final Model model() {
    return model;
  }

  @Override
  public final String toString() {
    return traits().name() + " for " + model.f.rows() + " x " + model.f.columns();
  }
}
