package io.wellposed.stop;

import io.wellposed.Noise;
import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.internal.Aim;
import io.wellposed.internal.Require;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * The stopping rules. Combine them with {@link StoppingRule#or} and {@link StoppingRule#and}.
 *
 * <p>Several rules minimise a function along the run. They measure time on the clock {@code G = 1 +
 * |A|^2 gain}, ignore iterates until the residual has fallen to half the norm of the data, and
 * confirm a minimum once the clock has run on by a factor, the <i>patience</i>, without a lower
 * one. They answer with that earlier iterate.
 */
public final class Stop {
  private static final double TAU = 1.01;
  private static final double PATIENCE = 100;

  private static final StoppingRule CONVERGENCE =
      new Rule("convergence", false, solver -> stateless(current -> null), Aim.LIMIT);

  private static final StoppingRule AUTOMATIC =
      new Rule("the automatic rule", false, Stop::newAutomatic, Aim.EARLY);

  private Stop() {}

  /**
   * The rule for an unknown noise level, and the default of the linear methods. It estimates the
   * noise from how the data's energy falls with the singular values, and takes the iterate with the
   * least expected error; see {@code Solution.noiseEstimate()}. A problem that is well conditioned,
   * a regression, or free of noise is solved instead. For a method that is not linear, or that the
   * library does not know, it is the {@link #vote()}.
   */
  public static StoppingRule automatic() {
    return AUTOMATIC;
  }

  /**
   * A vote between {@link #hankeRausPlateau()}, {@link #quasiOptimality()}, {@link
   * #residualTimesNorm()} and {@link #ncp()}, which fail on different data. It needs only the
   * iterates, so it is the default of the nonlinear methods. A well-conditioned problem is solved,
   * not regularised. {@code Solution.remark()} lists the single picks.
   */
  public static StoppingRule vote() {
    return Rule.heuristic("the vote", solver -> new Vote(solver, PATIENCE));
  }

  /** A hybrid method only converges, but it can give the solution for any alpha. */
  private static StoppingRule.Monitor newAutomatic(Solver solver) {
    StoppingRule monitors = it -> new Automatic(it, PATIENCE);
    boolean isHybrid = solver.traits().quantities().contains(Quantity.CROSS_VALIDATION);
    return isHybrid
        ? monitors.newMonitor(solver)
        : new Steady(Rule.heuristic(AUTOMATIC.toString(), monitors).newMonitor(solver));
  }

  /** The discrepancy principle with tau = 1.01. */
  public static StoppingRule discrepancy(Noise noise) {
    return discrepancy(noise, TAU);
  }

  /**
   * Morozov's discrepancy principle: the first iterate whose residual norm is at most tau times the
   * noise norm. On a path, alpha is refined until the two are equal. It is the most reliable rule
   * when the noise is known to a few per cent. If the residual levels off above that, or gets there
   * only as x blows up, the answer is that of {@link #automatic()}, and the reason {@link
   * StopReason#NOISE_LEVEL_OUT_OF_REACH}.
   */
  public static StoppingRule discrepancy(Noise noise, double tau) {
    Objects.requireNonNull(noise, "noise");
    Require.positive("tau", tau);
    return Rule.regularizing(
        "the discrepancy principle",
        solver -> new Discrepancy(solver, noise, tau, Discrepancy.RESIDUAL));
  }

  /**
   * The discrepancy principle for a stream of frames, whose noise norms scatter about the given
   * level. Tau is 1 + 3 / sqrt(2 m) for m data, which is three standard deviations. If a frame
   * still exceeds that, the run gives up once the residual has clearly levelled off.
   */
  public static StoppingRule guardedDiscrepancy(Noise noise) {
    Objects.requireNonNull(noise, "noise");
    return Rule.regularizing(
        "the guarded discrepancy principle",
        solver ->
            new Discrepancy(
                solver,
                start -> (1 + 3 / Math.sqrt(2.0 * start.dataDimension())) * start.noiseNorm(noise),
                Discrepancy.RESIDUAL,
                true));
  }

  /** The smoothed discrepancy principle with tau = 1.2. */
  public static StoppingRule smoothedDiscrepancy(Noise noise) {
    return smoothedDiscrepancy(noise, 1.2);
  }

  /**
   * The first iterate at which the square of {@link Quantity#SMOOTHED_RESIDUAL} is at most tau
   * times that of the noise norm. For the nu-method this is Hanke and Engl's rule from Christoffel
   * functions, and for Tikhonov's method that of Gfrerer and Raus. It matters most for nu = 1/2,
   * where the plain principle stops far too late.
   */
  public static StoppingRule smoothedDiscrepancy(Noise noise, double tau) {
    Objects.requireNonNull(noise, "noise");
    Require.positive("tau", tau);
    return Rule.on(
        "the smoothed discrepancy principle",
        Quantity.SMOOTHED_RESIDUAL,
        solver ->
            new Discrepancy(
                solver, noise, Math.sqrt(tau), it -> it.get(Quantity.SMOOTHED_RESIDUAL)));
  }

  /**
   * The damped discrepancy principle on a Tikhonov path: the alpha at which {@code |r|^2 +
   * alpha^eta |x|^2} is the squared noise norm. It smooths less than the plain one, which is its
   * limit for a large eta. Try 1.5; 1 often smooths far too little. It presumes an operator of norm
   * about 1.
   *
   * <p>B. Neggal, N. Boussetila and F. Rebbani, "Projected Tikhonov regularization method for
   * Fredholm integral equations of the first kind", J. Inequal. Appl. (2016).
   *
   * @param eta at least 1
   */
  public static StoppingRule dampedDiscrepancy(Noise noise, double eta) {
    Objects.requireNonNull(noise, "noise");
    Require.that(eta >= 1, "eta must be at least 1, but is " + eta);
    if (eta == Double.POSITIVE_INFINITY) {
      return discrepancy(noise, 1);
    }
    ToDoubleFunction<Progress> measure =
        it -> {
          double damping =
              it.get(Quantity.ALPHA) == Double.MAX_VALUE
                  ? 0
                  : Math.pow(it.get(Quantity.ALPHA), eta / 2);
          return Math.hypot(it.residualNorm(), damping * Minimizer.penaltyNorm(it));
        };
    return Rule.on(
        "the damped discrepancy principle",
        Quantity.ALPHA,
        solver -> new Discrepancy(solver, noise, 1, measure));
  }

  /**
   * The alpha on a Tikhonov path at which {@code alpha^q |r| = c noise^p}. With p = 2 (q + 1) / 3,
   * as in Arcangeli's rule (1, 0.5, 1), it has the best worst-case rate for a smooth x. On white
   * noise the plain principle is many times more accurate. Unless q is 0, c has units.
   *
   * <p>S. V. Pereverzev, E. Schock and S. G. Solodky, "On the efficient discretization of integral
   * equations of the third kind", J. Integral Equations Appl. 11 (1999).
   *
   * @param p above 0 and at most q + 1
   */
  public static StoppingRule generalizedDiscrepancy(Noise noise, double p, double q, double c) {
    Objects.requireNonNull(noise, "noise");
    Require.upTo("p", p, 0, Require.nonNegative("q", q) + 1);
    Require.positive("c", c);
    return Rule.on(
        "the generalised discrepancy principle",
        Quantity.ALPHA,
        solver ->
            new Discrepancy(
                solver,
                start -> c * Math.pow(start.noiseNorm(noise), p),
                it -> Math.pow(it.get(Quantity.ALPHA), q) * it.residualNorm(),
                false));
  }

  /** The discrepancy principle for levels, with tau = 1.001. */
  public static StoppingRule levelDiscrepancy(Noise noise) {
    return levelDiscrepancy(noise, 1.001);
  }

  /**
   * The first level of a projection method whose residual norm is at most tau (1 + {@link
   * Quantity#STABILITY}) times the noise norm. It is safe rather than sharp. Least squares needs
   * only the plain principle.
   *
   * <p>U. Hamarik and U. Kangro, "On self-regularization of ill-posed problems in Banach spaces by
   * projection methods", in New Trends in Parameter Identification for Mathematical Models (2018).
   */
  public static StoppingRule levelDiscrepancy(Noise noise, double tau) {
    Objects.requireNonNull(noise, "noise");
    Require.positive("tau", tau);
    return Rule.on(
        "the discrepancy principle for levels",
        Quantity.STABILITY,
        solver ->
            new Discrepancy(
                solver, noise, tau, it -> it.residualNorm() / (1 + it.get(Quantity.STABILITY))));
  }

  /** Plain generalised cross-validation, which now and then regularises far too little. */
  public static StoppingRule gcv() {
    return gcv(1);
  }

  /**
   * Generalised cross-validation: minimises the residual norm over {@code m - weight t}, for m data
   * and t {@linkplain Quantity#DEGREES_OF_FREEDOM degrees of freedom}. A weight of 2 is the most
   * accurate rule on white noise; any weight fails on coloured noise. For a method that does not
   * report t, it is measured by further runs on perturbed data: one for a thousand data or more,
   * and up to 64 for few.
   */
  public static StoppingRule gcv(double weight) {
    Require.positive("the weight", weight);
    return Rule.onGain("GCV", solver -> Risk.gcv(solver, PATIENCE, weight));
  }

  /**
   * The unbiased predictive risk estimator: minimises the squared residual norm plus twice the
   * noise variance for each degree of freedom. It assumes white noise; see {@link #gcv(double)}.
   */
  public static StoppingRule upre(Noise noise) {
    Objects.requireNonNull(noise, "noise");
    return Rule.onGain("UPRE", solver -> Risk.upre(solver, PATIENCE, noise));
  }

  /**
   * The corner of the curve of log residual norm against log solution norm. It looks at the whole
   * run, so give an iterative method a limit. The corner is the point of greatest curvature or, for
   * a truncated SVD, that of Hansen, Jensen and Rodriguez's adaptive pruning.
   */
  public static StoppingRule lCurve() {
    return Rule.onGain(
        "the L-curve",
        solver ->
            solver.traits().quantities().contains(Quantity.RANK)
                ? new PrunedCorner()
                : new CurvedCorner());
  }

  /**
   * For a method that chooses alpha itself in each step: stops when {@link
   * Quantity#CROSS_VALIDATION} no longer changes, or has been above a minimum for four steps.
   */
  public static StoppingRule gcvLevelsOff() {
    return Rule.onQuantity(
        "the levelling of GCV", Quantity.CROSS_VALIDATION, solver -> new Levelling());
  }

  /** The Hanke-Raus rule with patience 100. */
  public static StoppingRule hankeRaus() {
    return hankeRaus(PATIENCE);
  }

  /**
   * The Hanke-Raus rule: the iterate that minimises sqrt(G) times the residual norm. It is safe but
   * stops early, typically at twice the least error.
   */
  public static StoppingRule hankeRaus(double patience) {
    checkPatience(patience);
    return Rule.heuristic("the Hanke-Raus rule", solver -> Minimizer.hankeRaus(solver, patience));
  }

  /**
   * The Hanke-Raus rule for Landweber's iteration in Banach spaces: the iterate n that minimises
   * {@code (n + offset) residualNorm^p}, with p the {@link Quantity#CONVEXITY} or else 2. It stops
   * once {@code n + offset} has grown by the factor <i>patience</i> without a lower value. A method
   * that converges before that is not regularised.
   *
   * <p>The offset is a second regularisation parameter: too small, and the start wins; too large,
   * and the noise is fitted. Try 100 with patience 10 for a quadratic penalty and Euclidean data,
   * and otherwise 1,000 to 10,000 with patience 4.
   *
   * <p>R. R. Real, "Hanke-Raus rule for Landweber iteration in Banach spaces", Numer. Math. (2023).
   */
  public static StoppingRule countedHankeRaus(double offset, double patience) {
    Require.that(
        offset >= 1 && Double.isFinite(offset),
        "the offset must be finite and at least 1, but is " + offset);
    checkPatience(patience);
    return Rule.regularizing(
        "the counted Hanke-Raus rule", solver -> new CountedHankeRaus(offset, patience));
  }

  /** The balancing principle with c = 1.1, which is safe for Lavrentiev's method. */
  public static StoppingRule balancing(Noise noise) {
    return balancing(noise, 1.1);
  }

  /**
   * Lepskii's balancing principle: the most regularised iterate that agrees with all later ones, as
   * far as the noise allows. It assumes that the noise moves x by at most c sqrt(gain) times its
   * own norm; for Tikhonov's method, c = 0.5 is enough. It is safe, but smooths too much.
   *
   * <p>E. V. Semenova, "Lavrentiev regularization and balancing principle for solving ill-posed
   * problems with monotone operators", Comput. Methods Appl. Math. 10 (2010).
   */
  public static StoppingRule balancing(Noise noise, double c) {
    Objects.requireNonNull(noise, "noise");
    Require.positive("c", c);
    return Rule.onGain("the balancing principle", solver -> new Balancing(noise, c));
  }

  /**
   * The first of the iterates 0 to lastIndex at which a function is least. A pick at either end is
   * unconfirmed.
   */
  public static StoppingRule minimumOf(ToDoubleFunction<? super Progress> function, int lastIndex) {
    Objects.requireNonNull(function, "function");
    Require.atLeast("the last index", lastIndex, 0);
    return new Rule(
        "the minimum of a function",
        true,
        solver -> new GlobalMinimum(function, lastIndex),
        Aim.EARLY);
  }

  /**
   * Hanke-Raus with a refinement: it reads the noise level off the residual's plateau after the
   * Hanke-Raus pick, and answers with the first iterate within 10% of that level.
   */
  public static StoppingRule hankeRausPlateau() {
    return Rule.heuristic(
        "the Hanke-Raus plateau rule", solver -> new Plateau(Clock.of(solver), PATIENCE));
  }

  /** Quasi-optimality: the iterate from which x changes least while the gain doubles. */
  public static StoppingRule quasiOptimality() {
    return Rule.heuristic("quasi-optimality", solver -> new QuasiOptimality(solver, PATIENCE));
  }

  /** Reginska's form of the L-curve: the iterate that minimises the residual norm times |x|. */
  public static StoppingRule residualTimesNorm() {
    return Rule.heuristic(
        "the residual-times-norm rule", solver -> Minimizer.residualTimesNorm(solver, PATIENCE));
  }

  /**
   * The normalised cumulative periodogram: the first iterate whose residual passes for white noise,
   * or else the whitest, unconfirmed. It needs white noise and data in their natural order, and
   * takes an FFT in every step.
   */
  public static StoppingRule ncp() {
    return Rule.regularizing("the NCP rule", solver -> new Ncp(solver.model()));
  }

  /**
   * Ends as {@link StopReason#CONVERGED} when {@link Quantity#OPTIMALITY} is at most the tolerance,
   * confirmed on the true residual. This solves the problem as posed and does not regularise.
   */
  public static StoppingRule tolerance(double tolerance) {
    Require.between("the tolerance", tolerance, 0, 1);
    return Rule.onQuantity("a tolerance", Quantity.OPTIMALITY, solver -> new Tolerance(tolerance))
        .aiming(Aim.LIMIT);
  }

  /** Lets the method run until it can improve x no further. This does not regularise. */
  public static StoppingRule convergence() {
    return CONVERGENCE;
  }

  /** Ends as {@link StopReason#LIMIT} after so many steps; 0 gives the start. */
  public static StoppingRule maxSteps(int steps) {
    Require.atLeast("the step limit", steps, 0);
    return new Rule(
        "a limit of " + steps + " steps",
        true,
        solver -> stateless(current -> current.index() >= steps ? StopReason.LIMIT : null));
  }

  /**
   * Ends as {@link StopReason#DEADLINE} at the first iterate after the time is up. The time counts
   * from the beginning of the run, and includes a solver's set-up on its first use. A set-up that
   * is cut off goes on in the next run.
   */
  public static StoppingRule after(Duration time) {
    Require.that(!time.isNegative(), "the deadline must not be negative, but is " + time);
    return new Rule("a deadline of " + time, true, solver -> new Deadline(time));
  }

  /** Ends as {@link StopReason#RULE_MET} at the first iterate that meets a condition. */
  public static StoppingRule when(Predicate<? super Progress> condition) {
    Objects.requireNonNull(condition, "condition");
    return new Rule(
        "a condition",
        false,
        solver -> stateless(current -> condition.test(current) ? StopReason.RULE_MET : null));
  }

  /**
   * Ends as {@link StopReason#CANCELLED} once a condition holds, such as a flag that a button sets.
   * Joined to a rule by {@code or}, it answers with that rule's best iterate so far. Long steps and
   * a solver's set-up ask it on the way.
   */
  public static StoppingRule cancelWhen(BooleanSupplier condition) {
    Objects.requireNonNull(condition, "condition");
    return new Rule("a cancel", false, solver -> new Cancel(condition));
  }

  private static Stateless stateless(Stateless monitor) {
    return monitor;
  }

  private static void checkPatience(double patience) {
    Require.between("the patience", patience, 1, Double.POSITIVE_INFINITY);
  }
}
