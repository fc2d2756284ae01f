package io.wellposed.nonlinear;

import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Svd;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Gauss-Newton steps that are damped by a falling alpha. */
final class DampedIteration extends DescentIteration {
  /** The point to which the penalty holds a step. */
  enum Form {
    FROM_X,
    FROM_START
  }

  /** The steps allowed once alpha no longer matters. */
  private static final int UNDAMPED = 50;

  private final Schedule alphas;
  private final Form form;
  private int undamped;

  DampedIteration(NonlinearSolver<?> solver, Schedule alphas, Form form) {
    super(solver);
    this.alphas = alphas;
    this.form = form;
  }

  @Override
  void first() {
    undamped = 0;
    report(Quantity.GAIN, 0);
    if (form == Form.FROM_X) {
      report(Quantity.DAMPING, 0);
    } else {
      report(Quantity.ALPHA, Double.MAX_VALUE);
    }
  }

  @Override
  void next() {
    double alpha = alphas.at(index() - 1, model, 2);
    boolean isAtStart = model.f.isLinear() || Arrays.equals(x, model.start);
    Svd svd = isAtStart ? model.decomposition() : Svd.significant(model.entries(jacobian()));
    DampedStep problem = new DampedStep(svd, residual, x.length);
    if (form == Form.FROM_START) {
      problem.stepBack(
          IntStream.range(0, x.length)
              .mapToDouble(j -> (x[j] - model.start[j]) * Math.sqrt(model.cells()[j]))
              .toArray());
    }
    Vectors.copy(form == Form.FROM_X ? x : model.start, trial);
    model.addScaled(problem.step(alpha), trial);
    if (!moveToTrial()) {
      return;
    }
    report(
        Quantity.GAIN,
        Math.min(Double.MAX_VALUE, (form == Form.FROM_X ? get(Quantity.GAIN) : 0) + 1 / alpha));
    report(form == Form.FROM_X ? Quantity.DAMPING : Quantity.ALPHA, alpha);
    undamped += problem.isUndamped(alpha) ? 1 : 0;
    if (undamped > UNDAMPED && ending().isEmpty()) {
      end(StopReason.UNCONFIRMED);
    }
  }

  /** Each fall of alpha reaches smaller columns, and the run ends soon after it has reached all. */
  @Override
  int mostDoubts() {
    return Integer.MAX_VALUE;
  }
}
