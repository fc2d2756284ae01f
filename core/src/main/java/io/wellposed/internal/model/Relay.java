package io.wellposed.internal.model;

import io.wellposed.Iterate;
import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.Run;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.picard.Advice;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An iteration that follows another solver's run on a derived problem. It takes over that run's
 * quantities and its end, and a cancel or a deadline reaches into it.
 */
public abstract class Relay extends Iteration implements Advice.Source {
  private final List<Quantity> quantities;
  private @Nullable Run run;
  private @Nullable Iterate current;

  protected Relay(Solver solver, double[] x) {
    super(solver, x);
    quantities = solver.traits().quantities();
  }

  /** Traits like another solver's, under another name. */
  public static Traits like(Traits inner, String name) {
    return Traits.of(name, inner.steps(), inner.quantities().toArray(new Quantity[0]))
        .limitedTo(inner.defaultLimit())
        .allowingFailure();
  }

  /**
   * The same for a relay that {@linkplain #followOnSameUnknowns passes a session's estimate on}.
   */
  public static Traits likeOnSameUnknowns(Traits inner, String name) {
    Traits traits = inner.startsWarm() ? like(inner, name).startingWarm() : like(inner, name);
    return inner.movesPrior() ? traits.movingPrior() : traits;
  }

  /** Sets x and reports the residual norm, and any quantity that differs from the inner one's. */
  protected abstract void adopt(Iterate inner);

  /** None, unless a relay knows better. */
  @Override
  public @Nullable Advice advice() {
    return null;
  }

  /** Called when the other run has ended. It may {@link #follow} a further one instead. */
  protected void ended(Solution answer) {
    end(answer.reason(), answer.remark());
  }

  /** For {@link #begin}: starts the other run. */
  protected final void follow(Solver solver, double[] data) {
    run = solver.run(data, untilCutShort());
    step();
  }

  /** The same, with the start and the prior that a session wants for this run. */
  protected final void followOnSameUnknowns(Solver solver, double[] data) {
    run = delegate(solver, data, untilCutShort());
    step();
  }

  private StoppingRule untilCutShort() {
    return Stop.cancelWhen(this::isCutShort).or(Stop.maxSteps(Integer.MAX_VALUE));
  }

  @Override
  protected final void step() {
    Run inner = Objects.requireNonNull(run);
    current = inner.next();
    publish(current);
    if (!inner.hasNext()) {
      ended(inner.finish());
    }
  }

  @Override
  protected final void moveTo(double alpha) {
    publish(Objects.requireNonNull(current).at(alpha));
  }

  private void publish(Iterate inner) {
    for (Quantity quantity : quantities) {
      if (inner.has(quantity)) {
        report(quantity, inner.get(quantity));
      }
    }
    if (inner.isOnBoundary()) {
      markBoundary();
    }
    adopt(inner);
  }
}
