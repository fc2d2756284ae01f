package io.wellposed;

import io.wellposed.internal.Require;
import io.wellposed.internal.Rerun;
import io.wellposed.internal.kernel.Vectors;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * Solves for one frame of data after another, as in a control loop. Not thread-safe.
 *
 * <p>Once warm, a frame allocates nothing if the method is {@linkplain Traits#isAllocationFree()
 * free of allocation}, and the rule is made of limits, deadlines, the discrepancy principle (not on
 * a path), the automatic rule, or the rules of Hanke-Raus, quasi-optimality and residual times
 * norm.
 *
 * <p>Carrying an estimate over adds up the steps of all frames, which would undo early stopping and
 * let noise pile up. So the estimate fades towards the solver's own start or prior by 1/memory in
 * each frame. The error then cannot drift: it is that of about <i>memory</i> frames' steps at most.
 * An estimate whose residual is more than twice the norm of the new data, as after a glitch, is not
 * carried over at all.
 */
public final class Session {
  /** The memory, in frames, that suits most uses. */
  public static final double DEFAULT_MEMORY = 20;

  private static final double MISFIT = 2;

  private Run run;
  private double startShare;
  private double priorShare;
  private double[] estimate = {};
  private boolean hasEstimate;
  private boolean estimateIsPenalized;
  private boolean hasAnswer;

  /** A session that starts every frame afresh. Give it a deadline as part of the rule. */
  public Session(Solver solver, StoppingRule rule) {
    run = newRun(solver, rule);
  }

  private Run newRun(Solver solver, StoppingRule rule) {
    Run fresh = new Run(solver, rule).checked();
    fresh.starter = this::start;

    return fresh;
  }

  /**
   * Starts each frame from the last estimate. With a fixed alpha the start does not affect the
   * answer, so it does not fade. A method ignores this unless its traits {@linkplain
   * Traits#startsWarm() say otherwise}.
   *
   * @param memory at least 1, which means no warm start
   */
  public Session warmStart(double memory) {
    startShare = share(memory);
    return this;
  }

  /**
   * Centres each frame's penalty on the last estimate, which averages the noise over frames at the
   * price of a lag. Iterations start there too.
   *
   * @param memory at least 1, which means the solver's own prior
   * @throws IllegalArgumentException if the method cannot move its prior
   */
  public Session lastAsPrior(double memory) {
    requirePrior(run, share(memory));
    priorShare = share(memory);
    return this;
  }

  /** Changes the solver, as when the operator has changed. An estimate of the same size is kept. */
  public void use(Solver solver, StoppingRule rule) {
    remember();
    if (solver.equals(run.solver)) {
      run.setRule(rule);
    } else {
      run = requirePrior(newRun(solver, rule), priorShare);
    }
  }

  /** Drops the estimate and what the rule has learnt, so that the next frame starts afresh. */
  public void forget() {
    hasAnswer = false;
    hasEstimate = false;
    run.setRule(run.verdict().rule);
  }

  /**
   * Solves for a frame. A frame that fails, by bad data or by divergence, leaves the estimate that
   * is carried over as it was.
   *
   * @throws IllegalArgumentException if b has the wrong length, or an entry of positive weight that
   *     is not finite
   */
  public StopReason solve(double[] b) {
    return solve(b, () -> false);
  }

  /**
   * The same, but ends as {@link StopReason#CANCELLED} once a condition holds. That is asked after
   * each step, so even a frame that is stale at once makes progress.
   */
  public StopReason solve(double[] b, BooleanSupplier stale) {
    long now = System.nanoTime();
    remember();
    run.stale = Objects.requireNonNull(stale, "stale");
    run.isCarriedOn = startShare + priorShare > 0;
    run.load(b, now);
    run.scope.grantsRerun = true;
    try {
      run.complete();
    } catch (Rerun request) {
      run.scope.grantsRerun = false; // Once is enough, however many parts of the rule would ask.
      run.load(b, now);
      run.complete();
    }
    Progress answer = run.verdict().pick(run.last());
    answer.requireFinite("solution norm", Vectors.norm(answer.state));
    hasAnswer = true;
    return run.verdict().reason();
  }

  private void start(Iteration iteration, double[] b) {
    if (!startWarm(iteration, b)) {
      start(iteration, b, 0, 0);
    }
  }

  /** Returns false if there is no estimate, or none that suits these data. */
  private boolean startWarm(Iteration iteration, double[] b) {
    if (!hasEstimate || estimate.length != iteration.solutionSize()) {
      return false;
    }
    try {
      start(iteration, b, (estimateIsPenalized && startShare > 0) ? 1 : startShare, priorShare);
    } catch (ArithmeticException | IllegalArgumentException e) {
      return false; // If the estimate is not to blame, the cold start fails too.
    }
    return iteration.residualNorm <= MISFIT * iteration.signalNorm();
  }

  private void start(Iteration iteration, double[] b, double inStart, double inPrior) {
    Carry carry = iteration.context().carry;
    carry.estimate = estimate;
    carry.startShare = Math.max(inStart, inPrior);
    carry.priorShare = inPrior;
    iteration.restart(b);
  }

  /** The latest frame's answer, as a view that the next frame overwrites. */
  public Progress answer() {
    return answered().verdict().pick(run.last());
  }

  /** The steps that the latest frame took. */
  public int steps() {
    return answered().last().index;
  }

  /** The latest frame's {@link Solution#noiseEstimate()}, or NaN, without allocating. */
  public double noiseEstimate() {
    return answered().verdict().noiseEstimate();
  }

  /** Whether a deadline ended the latest frame, even if its reason has more to say. */
  public boolean missedDeadline() {
    return answered().complete() == StopReason.DEADLINE;
  }

  /** The latest frame's answer in immutable form. This allocates. */
  public Solution solution() {
    return answered().finish();
  }

  /** Waits until the answer is given up, since its run may still refer to the estimate before. */
  private void remember() {
    if (hasAnswer
        && startShare + priorShare > 0
        && !run.verdict().reason().isFailure()
        && !(run.last() instanceof Standby)) {
      Progress answer = answer();
      estimate =
          estimate.length == answer.solutionSize() ? estimate : new double[answer.solutionSize()];
      answer.copyX(estimate);
      estimateIsPenalized = answer.has(Quantity.ALPHA) && answer.get(Quantity.ALPHA) > 0;
      hasEstimate = true;
    }
    hasAnswer = false;
  }

  private Run answered() {
    if (!hasAnswer) {
      throw new IllegalStateException(
          "there is no answer: no frame was solved, or the latest failed");
    }
    return run;
  }

  private static double share(double memory) {
    Require.that(
        memory >= 1 && Double.isFinite(memory),
        "the memory must be finite and at least 1, but is " + memory);
    return 1 - 1 / memory;
  }

  private static Run requirePrior(Run run, double share) {
    Require.that(
        share == 0 || run.solver.traits().movesPrior(),
        run.solver.traits() + " cannot move its prior between frames; lsqr and tikhonov can");
    return run;
  }
}
