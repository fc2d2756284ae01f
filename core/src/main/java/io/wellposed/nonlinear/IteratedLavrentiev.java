package io.wellposed.nonlinear;

import io.wellposed.Iteration;
import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.stop.Stop;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For a monotone F that maps a space to itself: one Newton step on {@code F(x) + alpha (x - start)
 * = b} for each of a falling sequence of alphas. It needs no adjoint once the {@link
 * #alphaSchedule} is given. The plain discrepancy principle does not suit it; see {@link
 * LavrentievRules}.
 *
 * <p>An iterate's {@link Quantity#ALPHA} is the one about to be used, as the rules of its papers
 * need; {@link GaussNewton} reports the one that was used. Its {@link Quantity#SMOOTHED_RESIDUAL}
 * is {@code |alpha (A + alpha I)^-1 r|}, with A the derivative at the start.
 *
 * <p>A. Singh, "A simplified iterated Lavrentiev regularization method for nonlinear ill-posed
 * monotone operator equations under a heuristic rule", Electron. Trans. Numer. Anal. (2026).
 */
public final class IteratedLavrentiev extends NonlinearSolver<IteratedLavrentiev> {
  /** The sequence ends when alpha has fallen by this factor. */
  private static final double RANGE = 1e-18;

  private final Schedule alphas;
  private final boolean isFrozen;
  private final @Nullable Function<LinearOperator, Solver> iterative;

  private IteratedLavrentiev(
      NonlinearModel model,
      Schedule alphas,
      boolean isFrozen,
      @Nullable Function<LinearOperator, Solver> iterative) {
    super(model.requireSquare());
    this.alphas = alphas;
    this.isFrozen = isFrozen;
    this.iterative = iterative;
  }

  /** Bakushinsky and Smirnova's form, which takes the derivative at each iterate. */
  public static IteratedLavrentiev of(NonlinearOperator f) {
    return new IteratedLavrentiev(new NonlinearModel(f), Schedule.usual(0.5), false, null);
  }

  /**
   * Keeps the derivative at the start, which must be near that at the solution. It normally
   * diverges a few steps after its best iterate.
   */
  public IteratedLavrentiev frozen() {
    return new IteratedLavrentiev(model, alphas, true, iterative);
  }

  /**
   * Sets the first alpha, by default the derivative's norm at the start, and the ratio of each to
   * the one before, by default 1/2.
   */
  public IteratedLavrentiev alphaSchedule(double first, double ratio) {
    return new IteratedLavrentiev(model, Schedule.given(first, ratio), isFrozen, iterative);
  }

  /**
   * Solves the linear systems by an iterative method, such as {@code Gmres::of}, in place of a
   * dense LU decomposition.
   */
  public IteratedLavrentiev linearSolver(Function<LinearOperator, Solver> method) {
    return new IteratedLavrentiev(
        model, alphas, isFrozen, Objects.requireNonNull(method, "method"));
  }

  @Override
  IteratedLavrentiev on(NonlinearModel other) {
    return new IteratedLavrentiev(other, alphas, isFrozen, iterative);
  }

  @Override
  public Traits traits() {
    return Traits.of(
            "iterated-lavrentiev",
            Traits.Steps.REGULARIZE,
            Quantity.GAIN,
            Quantity.ALPHA,
            Quantity.SMOOTHED_RESIDUAL)
        .allowingFailure()
        .startingWarm()
        .takingNoiseLevel();
  }

  /** Under {@link LavrentievRules#mahale}. */
  @Override
  public Solver withNoise(Noise noise) {
    return withDefaultRule(LavrentievRules.mahale(noise, 1.5));
  }

  /**
   * {@link Stop#quasiOptimality()}, unless a decomposition shows that the problem is well
   * conditioned.
   */
  @Override
  public StoppingRule defaultRule() {
    return iterative == null
        ? model.unlessWellConditioned(Stop.quasiOptimality())
        : Stop.quasiOptimality();
  }

  @Override
  public Iteration newIteration() {
    return new State();
  }

  private final class State extends NonlinearIteration {
    private final StoppingRule cutShort = Stop.when(it -> index() > 0 && isCutShort());
    private ShiftedSystem atStart = r -> r;

    State() {
      super(IteratedLavrentiev.this);
    }

    @Override
    void first() {
      report(Quantity.GAIN, 0);
      if (model.f.isLinear() && Double.isNaN(alphas.first()) && model.operatorNorm() == 0) {
        report(Quantity.ALPHA, 0);
        report(Quantity.SMOOTHED_RESIDUAL, residualNorm());
        end(StopReason.CONVERGED);
      } else {
        prepare();
      }
    }

    @Override
    void next() {
      double alpha = get(Quantity.ALPHA);
      double[] rest =
          IntStream.range(0, x.length)
              .mapToDouble(j -> residual[j] - alpha * (x[j] - model.start[j]))
              .toArray();
      ShiftedSystem system =
          isFrozen || model.f.isLinear()
              ? atStart
              : ShiftedSystem.of(derivative(), alpha, iterative, cutShort);
      double[] step = system.solve(rest);
      if (!Double.isFinite(Vectors.norm(step))) {
        if (!isCutShort()) {
          end(StopReason.BREAKDOWN);
        }
        return;
      }
      Vectors.combine(1, x, 1, step, trial);
      if (moveToTrial()) {
        report(Quantity.GAIN, Math.min(Double.MAX_VALUE, 1 / (alpha * alpha)));
        prepare();
      }
    }

    private void prepare() {
      double alpha = alphas.at(index(), model, 1);
      atStart = ShiftedSystem.of(model.derivativeAtStart(), alpha, iterative, cutShort);
      double smoothed = alpha * Vectors.norm(atStart.solve(residual));
      report(Quantity.ALPHA, alpha);
      report(
          Quantity.SMOOTHED_RESIDUAL,
          Double.isFinite(smoothed) ? smoothed : Math.max(residualNorm(), dataNorm()));
      if (residualNorm() <= 8 * Vectors.EPSILON * dataNorm()) {
        end(StopReason.CONVERGED);
      } else if (Math.pow(alphas.ratio(), index()) < RANGE) {
        end(residualNorm() <= 1e-8 * dataNorm() ? StopReason.CONVERGED : StopReason.UNCONFIRMED);
      }
    }
  }
}
