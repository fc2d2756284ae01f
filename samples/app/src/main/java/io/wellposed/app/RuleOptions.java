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
      "auto, discrepancy, hanke-raus, hanke-raus-plateau, quasi-optimality, residual-times-norm,"
          + " ncp, tolerance, none";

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

  @Option(names = "--max-iterations", paramLabel = "K", description = "Default: 10000.")
  @Nullable Integer maxIterations;

  /** The rule for a solver. Options that it makes no use of are reported, not dropped silently. */
  StoppingRule rule(Solver solver, boolean alphaIsFixed, Consumer<String> warn) {
    Optional<Noise> noise = noise();
    String chosen =
        name.equals("auto") && noise.isPresent() && !alphaIsFixed ? "discrepancy" : name;
    StoppingRule rule =
        switch (chosen) {
          case "auto" -> solver.defaultRule();
          case "discrepancy" -> discrepancy(noise);
          case "hanke-raus" -> Stop.hankeRaus();
          case "hanke-raus-plateau" -> Stop.hankeRausPlateau();
          case "quasi-optimality" -> Stop.quasiOptimality();
          case "residual-times-norm" -> Stop.residualTimesNorm();
          case "ncp" -> Stop.ncp();
          case "tolerance" -> Stop.tolerance(Objects.requireNonNullElse(tolerance, 1e-10));
          case "none" -> Stop.convergence();
          default ->
              throw new IllegalArgumentException("--stop can be " + RULES + ", but is " + name);
        };
    if (!chosen.equals("discrepancy") && (noise.isPresent() || tau != null)) {
      warn.accept("the noise level and --tau have no effect on " + rule);
    }
    if (!chosen.equals("tolerance") && tolerance != null) {
      warn.accept("--tolerance has no effect without --stop tolerance");
    }
    return maxIterations == null ? rule : rule.or(Stop.maxSteps(maxIterations));
  }

  /** Whether a run that ended for this reason did what the options asked. */
  boolean isSatisfiedBy(StopReason reason) {
    return reason.isSuccess() || (name.equals("none") && reason == StopReason.LIMIT);
  }

  private StoppingRule discrepancy(Optional<Noise> noise) {
    Noise level =
        noise.orElseThrow(
            () ->
                new IllegalArgumentException(
                    "--stop " + name + " needs --noise-norm, --noise-relative or --noise-sigma"));
    return tau == null ? Stop.discrepancy(level) : Stop.discrepancy(level, tau);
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
