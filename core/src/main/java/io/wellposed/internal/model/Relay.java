package io.wellposed.internal.model;

import io.wellposed.Iterate;
import io.wellposed.Iteration;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.Run;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An iteration that follows another solver's run on a derived problem. It takes over that run's
 * quantities and its end, and a cancel or a deadline reaches into it.
 */
public abstract class Relay extends Iteration {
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

  /** Sets x and reports the residual norm, and any quantity that differs from the inner one's. */
  protected abstract void adopt(Iterate inner);

  /** Called when the other run has ended. It may {@link #follow} a further one instead. */
  protected void ended(StopReason reason) {
    end(reason);
  }

  /** For {@link #begin}: starts the other run. */
  protected final void follow(Solver solver, double[] data) {
    StoppingRule untilCutShort =
        it ->
            new StoppingRule.Monitor() {
              @Override
              public @Nullable StopReason observe(Progress iterate) {
                return null;
              }

              @Override
              public boolean isOverdue() {
                return isCutShort();
              }
            };
    run = solver.run(data, untilCutShort.or(Stop.maxSteps(Integer.MAX_VALUE)));
    step();
  }

  @Override
  protected final void step() {
    Run inner = Objects.requireNonNull(run);
    current = inner.next();
    publish(current);
    if (!inner.hasNext()) {
      ended(inner.finish().reason());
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
