package io.wellposed.app;

import io.wellposed.Bounds;
import io.wellposed.operator.LinearOperator;
import io.wellposed.spectral.SpectralPath;
import io.wellposed.spectral.SpectralSolver;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;

/** Applies the options that several methods share. */
abstract class MethodSetup {
  /** Beyond this m n min(m, n), a decomposition takes so long that a method goes matrix-free. */
  private static final double LARGEST_DECOMPOSITION = 3e9;

  /** Sets a range of alphas. */
  interface RangeSetter<S> {
    S apply(S solver, double largest, double smallest);
  }

  final Given given;
  final Problem problem;
  final LinearOperator a;
  final RuleOptions stop;

  MethodSetup(Given given, Problem problem, RuleOptions stop) {
    this.given = given;
    this.problem = problem;
    this.a = problem.operator();
    this.stop = stop;
  }

  static boolean isCheapToDecompose(LinearOperator a, boolean withPenalty) {
    double cost = (double) a.rows() * a.columns() * Math.min(a.rows(), a.columns());
    return cost + (withPenalty ? Math.pow(a.columns(), 3) : 0) <= LARGEST_DECOMPOSITION;
  }

  <S extends SpectralPath<S>> S path(S plain) throws IOException {
    return spectral(fixedOrRanged(plain, S::alpha, S::range));
  }

  <S> S fixedOrRanged(S solver, BiFunction<S, Double, S> alpha, RangeSetter<S> range) {
    return given.has("--alpha")
        ? given.apply(solver, "--alpha", Double.class, alpha)
        : ranged(solver, range);
  }

  <S> S ranged(S solver, RangeSetter<S> setter) {
    return given.apply(
        solver,
        "--alpha-range",
        String.class,
        (path, text) -> setter.apply(path, end(text, 0), end(text, 1)));
  }

  <S extends SpectralSolver<S>> S spectral(S plain) throws IOException {
    S solver = given.applyVector(plain, "--weights", S::weights);
    return penalized(given.applyVector(solver, "--prior", S::prior), S::penalty);
  }

  Optional<Bounds> bounds() {
    if (!given.has("--nonnegative", "--lower", "--upper")) {
      return Optional.empty();
    }
    double lower = given.get("--lower", Double.class).orElse(Double.NEGATIVE_INFINITY);
    double upper = given.get("--upper", Double.class).orElse(Double.POSITIVE_INFINITY);
    return Optional.of(
        Bounds.between(given.flag("--nonnegative") ? Math.max(0, lower) : lower, upper));
  }

  <S> S penalized(S solver, BiFunction<S, LinearOperator, S> setter) throws IOException {
    Optional<String> text = given.get("--penalty", String.class);
    return text.isEmpty()
        ? solver
        : setter.apply(solver, Penalties.parse(text.get(), problem, given));
  }

  private static double end(String range, int which) {
    return Arrays.stream(Numbers.pair("--alpha-range", range)).sorted().toArray()[1 - which];
  }
}
