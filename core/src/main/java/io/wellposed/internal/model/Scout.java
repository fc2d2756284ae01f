package io.wellposed.internal.model;

import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.GolubKahan;
import io.wellposed.internal.linalg.LsqrRecurrence;
import io.wellposed.internal.picard.Advice;
import io.wellposed.internal.picard.RitzReader;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Advises the automatic rule for a method that works by products. A run of LSQR without an x reads
 * the Picard plot, far faster than the method would get there; a penalty needs a decomposition. It
 * belongs to one iteration, and allocates nothing once it is warm.
 */
public final class Scout {
  /** Landweber's filter, which those of its relatives resemble at the same gain. */
  public static final DoubleUnaryOperator LANDWEBER = t -> -Math.expm1(-t);

  public static final DoubleUnaryOperator TIKHONOV = t -> t / (1 + t);

  private static final int MOST_STEPS = 5000;

  /** Up to this m n min(m, n) + n^3, a penalty's standard form takes about a second. */
  private static final double AFFORDABLE = 5e8;

  private final LeastSquares problem;
  private final LinearOperator operator;
  private final Advice advice = new Advice();
  private final RitzReader reader = new RitzReader();
  private final double[] r;
  private final double[] x;
  private @Nullable LsqrRecurrence run;
  private double[] gradient = {};
  private double[] gains = new double[64];
  private final Consumer<double[]> residual;
  private double norm;

  public Scout(LeastSquares problem) {
    this.problem = problem;
    operator = problem.preconditioned(problem.weighted());
    r = new double[problem.dataSize()];
    x = new double[problem.unknowns()];
    residual = into -> Vectors.copy(r, into);
  }

  /** For LSQR itself, whose run the rule reads. */
  public Advice byItself(double[] b) {
    if (isRegression(b)) {
      return advice.solve(Regression.REMARK);
    }
    advice.probe = problem.probe();
    return advice.set(Advice.Kind.READ, 0, Double.NaN);
  }

  /** Whether the problem is a regression, and so to be solved; then the advice says so. */
  public @Nullable Advice ifRegression(double[] b) {
    return isRegression(b) ? advice.solve(Regression.REMARK) : null;
  }

  /** The gain of LSQR's own pick. */
  public Advice krylovGain(double[] b) {
    return read(b) ? conclude(Advice.Kind.GAIN, gains[reader.pick()]) : advice;
  }

  /** The best gain for a filter. */
  public Advice gain(double[] b, DoubleUnaryOperator filter) {
    return read(b) ? conclude(Advice.Kind.GAIN, reader.gainFor(filter)) : advice;
  }

  /** The noise norm, for a method that is no filter. */
  public Advice residual(double[] b) {
    return read(b) ? conclude(Advice.Kind.RESIDUAL, noise()) : advice;
  }

  /** Tikhonov's alpha, for the problem without its bounds. */
  public Advice alpha(double[] b) {
    if (!problem.hasPenalty()) {
      return read(b) ? conclude(Advice.Kind.ALPHA, 1 / reader.gainFor(TIKHONOV)) : advice;
    }
    double m = problem.dataSize();
    double n = problem.unknowns();
    Optional<Spectrum> spectrum =
        m * n * Math.min(m, n) + n * n * n <= AFFORDABLE
            ? problem.standardForm()
            : Optional.empty();
    return spectrum.isPresent() ? alpha(b, spectrum.get()) : residual(b);
  }

  private Advice alpha(double[] b, Spectrum spectrum) {
    double whole = residualOfStart(b);
    return AlphaReading.advise(
        spectrum, spectrum.curve(r), problem.counted().count(), whole, advice);
  }

  /** Tikhonov's alpha, with the steps of LSQR after which its space holds that solution. */
  public Advice projectedAlpha(double[] b) {
    if (!read(b)) {
      advice.kind = Advice.Kind.PROJECTED_ALPHA;
      advice.steps = Integer.MAX_VALUE;
      return advice;
    }
    double gain = reader.gainFor(TIKHONOV);
    advice.steps = 1;
    while (advice.steps < reader.steps() && gains[advice.steps] < 30 * gain) {
      advice.steps++;
    }
    return conclude(Advice.Kind.PROJECTED_ALPHA, 1 / gain);
  }

  private double noise() {
    return norm * reader.estimatedNoise();
  }

  private Advice conclude(Advice.Kind kind, double value) {
    advice.set(kind, value, norm * reader.noise());
    advice.isConfirmed = reader.steps() < MOST_STEPS;
    return advice;
  }

  /**
   * Sets r to the weighted residual of the start, without constraints, and returns the data's norm.
   */
  private double residualOfStart(double[] b) {
    Vectors.copy(b, r);
    problem.weigh(r);
    double whole = Vectors.norm(r);
    problem.freeStart(x);
    if (Vectors.norm(x) > 0) {
      problem.residual(x, b, r);
      problem.weigh(r);
    }
    return whole;
  }

  private boolean isRegression(double[] b) {
    Optional<Regression> regression = problem.regression();
    if (regression.isEmpty()) {
      return false;
    }
    Vectors.copy(b, r);
    problem.weigh(r);
    return regression.get().holdsFor(r, x);
  }

  /** Returns false if the problem is to be solved, and the advice then says so. */
  private boolean read(double[] b) {
    if (isRegression(b)) {
      advice.solve(Regression.REMARK);
      return false;
    }
    LsqrRecurrence it = start(b);
    boolean isOver = it.slope() == 0;
    while (!isOver) {
      it.step();
      int k = reader.steps() + 1;
      if (!Double.isFinite(it.phiBar + it.slope())) {
        throw new ArithmeticException(
            "the operator returned NaN or infinity at step " + k + " of the rule's own run");
      }
      gains = k < gains.length ? gains : Arrays.copyOf(gains, 2 * k);
      gains[k] = it.gain;
      if (k < RitzReader.EARLY) {
        Vectors.axpby(-it.phi / it.rho, it.basis.u, it.sine * it.sine, r);
      }
      isOver =
          it.phiBar <= RitzReader.SOLVED || it.isOrthogonal(RitzReader.SOLVED) || k == MOST_STEPS;
      if (reader.step(it.rho, it.theta, it.phi, it.phiBar) || isOver) {
        reader.nominate();
        isOver |= reader.look(problem.probe(), isOver, residual);
      }
      Scope.check(Scope.Work.KEPT); // A deadline does not wait for this, not even in a first step.
    }
    if (reader.pick() == reader.steps() && reader.steps() < MOST_STEPS) {
      advice.solve(reader.whySolved());
      return false;
    }
    return true;
  }

  private LsqrRecurrence start(double[] b) {
    LsqrRecurrence it = run;
    if (it == null) {
      gradient = new double[operator.columns()];
      it =
          new LsqrRecurrence(
              new GolubKahan(r.length, gradient.length, operator::applyThenAdjoint, false));
      run = it;
    }
    double whole = residualOfStart(b);
    norm = Vectors.normalize(r);
    operator.applyAdjoint(r, gradient);
    it.start(r, gradient, 1);
    reader.reset();
    reader.scale(whole / norm);
    return it;
  }
}
