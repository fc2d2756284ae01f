package io.wellposed.app;

import io.wellposed.Noise;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say when to stop. */
final class RuleOptions {
  private static final String RULES =
      "auto, vote, discrepancy, smoothed-discrepancy, hanke-raus, hanke-raus-plateau, quasi-optimality,"
          + " residual-times-norm, gcv, gcv2, upre, l-curve, ncp, tolerance, none";

  @Option(
      names = "--stop",
      paramLabel = "RULE",
      description = "One of " + RULES + ". Default: auto.")
  String name = "auto";

  @Option(
      names = "--noise-norm",
      paramLabel = "D",
      description = "The norm of the noise. With a noise level, auto means discrepancy.")
  @Nullable Double noiseNorm;

  @Option(names = "--noise-relative", paramLabel = "R", description = "The same as a share of |b|.")
  @Nullable Double noiseRelative;

  @Option(names = "--noise-sigma", paramLabel = "S", description = "The same for each datum.")
  @Nullable Double noiseSigma;

  @Option(
      names = "--tau",
      paramLabel = "T",
      description = "The discrepancy principle's safety factor. Default: 1.01.")
  @Nullable Double tau;

  @Option(
      names = "--tolerance",
      paramLabel = "E",
      description = "The tolerance of --stop tolerance. Default: 1e-10.")
  @Nullable Double tolerance;

  @Option(names = "--max-iterations", paramLabel = "K", description = "Default: usually 10000.")
  @Nullable Integer maxIterations;

  private boolean noiseUsed;

  /**
   * A hybrid method applies GCV itself, so for it "gcv" means its default rule. Returns whether it
   * was asked for.
   */
  boolean leaveGcvToSolver() {
    boolean isGcv = name.equals("gcv");
    name = isGcv ? "auto" : name;
    return isGcv;
  }

  boolean hasNoise() {
    return noise().isPresent();
  }

  /** The level, for a solver that leaves its use to the rule. */
  Noise peekNoise() {
    return noise().orElseThrow();
  }

  /** Whether the discrepancy principle is asked for. */
  boolean wantsDiscrepancy() {
    return name.equals("discrepancy") || (name.equals("auto") && noise().isPresent());
  }

  /**
   * The rule for a solver. Options that it makes no use of are reported, not dropped silently.
   *
   * @param parameterIsFixed whether the solver's own default rule is to decide under "auto"
   */
  StoppingRule rule(Solver solver, boolean parameterIsFixed, Consumer<String> warn) {
    boolean solverHasNoise = noiseUsed;
    boolean byDefault =
        solverHasNoise
            ? wantsDiscrepancy()
            : (name.equals("auto") && (parameterIsFixed || noise().isEmpty()));
    StoppingRule rule = byDefault ? solver.defaultRule() : named();
    if (!noiseUsed && (noise().isPresent() || tau != null)) {
      warn.accept(
          "the noise level and --tau have no effect on "
              + (parameterIsFixed ? "a fixed parameter" : rule));
    }
    if (!name.equals("tolerance") && tolerance != null) {
      warn.accept("--tolerance has no effect without --stop tolerance");
    }
    return maxIterations == null ? rule : rule.or(Stop.maxSteps(maxIterations));
  }

  private StoppingRule named() {
    return switch (name) {
      case "auto", "discrepancy" -> Stop.discrepancy(requireNoise(), tau());
      case "smoothed-discrepancy" ->
          tau == null
              ? Stop.smoothedDiscrepancy(requireNoise())
              : Stop.smoothedDiscrepancy(requireNoise(), tau);
      case "vote" -> Stop.vote();
      case "hanke-raus" -> Stop.hankeRaus();
      case "hanke-raus-plateau" -> Stop.hankeRausPlateau();
      case "quasi-optimality" -> Stop.quasiOptimality();
      case "residual-times-norm" -> Stop.residualTimesNorm();
      case "gcv" -> Stop.gcv();
      case "gcv2" -> Stop.gcv(2);
      case "upre" -> Stop.upre(requireNoise());
      case "l-curve" -> Stop.lCurve();
      case "ncp" -> Stop.ncp();
      case "tolerance" -> Stop.tolerance(Objects.requireNonNullElse(tolerance, 1e-10));
      case "none" -> Stop.convergence();
      default -> throw new IllegalArgumentException("--stop can be " + RULES + ", but is " + name);
    };
  }

  double tau() {
    return Objects.requireNonNullElse(tau, 1.01);
  }

  Noise requireNoise() {
    return requireNoise("--stop " + name);
  }

  Noise requireNoise(String asker) {
    noiseUsed = true;
    return noise()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    asker + " needs --noise-norm, --noise-relative or --noise-sigma"));
  }

  /** Whether a run that ended for this reason did what the options asked. */
  boolean isSatisfiedBy(StopReason reason) {
    return reason.isSuccess() || (name.equals("none") && reason == StopReason.LIMIT);
  }

  private Optional<Noise> noise() {
    List<Noise> given =
        Stream.of(
                Optional.ofNullable(noiseNorm).map(Noise::norm),
                Optional.ofNullable(noiseRelative).map(Noise::relative),
                Optional.ofNullable(noiseSigma).map(Noise::perSample))
            .flatMap(Optional::stream)
            .toList();
    if (given.size() > 1) {
      throw new IllegalArgumentException(
          "give only one of --noise-norm, --noise-relative and --noise-sigma");
    }
    return given.stream().findFirst();
  }
}
