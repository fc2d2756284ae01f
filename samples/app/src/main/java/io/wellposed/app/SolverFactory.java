package io.wellposed.app;

import io.wellposed.Bounds;
import io.wellposed.Solver;
import io.wellposed.iterative.AlphaPath;
import io.wellposed.iterative.BoundedLeastSquares;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.Gmres;
import io.wellposed.iterative.HybridLsqr;
import io.wellposed.iterative.IterativeSolver;
import io.wellposed.iterative.Kaczmarz;
import io.wellposed.iterative.KrylovSolver;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Lsmr;
import io.wellposed.iterative.Lsqr;
import io.wellposed.iterative.NuMethod;
import io.wellposed.iterative.StepRule;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Matrix;
import io.wellposed.penalized.Modulus;
import io.wellposed.spectral.IteratedTikhonov;
import io.wellposed.spectral.SpectralSolver;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.spectral.TruncatedSvd;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Builds the solver that the options describe. */
final class SolverFactory {
  /** Beyond this m n min(m, n), a decomposition takes so long that Tikhonov goes matrix-free. */
  private static final double LARGEST_DECOMPOSITION = 3e9;

  private final String name;
  private final Given given;
  private final Problem problem;
  private final LinearOperator a;
  private final RuleOptions stop;

  SolverFactory(Given given, Problem problem, RuleOptions stop) {
    this.name = given.get("--method", String.class).orElse(MethodOptions.USUAL);
    this.given = given;
    this.problem = problem;
    this.a = problem.operator();
    this.stop = stop;
  }

  /** Refuses the options that the method has no use for. */
  Solver build() throws IOException {
    Shape shape = problem.shape();
    if (shape != null) {
      for (String option :
          problem.isPhoto()
              ? List.of("--start", "--prior", "--weights")
              : List.of("--start", "--prior")) {
        given.expectRows(option, shape.rows() * shape.channels());
      }
    }
    Solver solver = byName();
    given.requireAllUsed(MethodOptions.class, "--method " + name);
    return solver;
  }

  private Solver byName() throws IOException {
    return switch (name) {
      case "lsqr" -> krylov(Lsqr.of(a), false);
      case "cgls" -> krylov(Cgls.of(a), false);
      case "lsmr" -> krylov(Lsmr.of(a), false);
      case "gmres" -> gmres(Gmres.of(a));
      case "rrgmres" -> gmres(Gmres.rangeRestricted(a));
      case "landweber" -> landweber(Landweber.of(a));
      case "cimmino" -> landweber(Landweber.cimmino(matrix()));
      case "cav" -> landweber(Landweber.componentAveraging(matrix()));
      case "kaczmarz" -> kaczmarz();
      case "nu" ->
          iterative(given.apply(NuMethod.of(a), "--nu", Double.class, NuMethod::nu), false);
      case "tikhonov" -> tikhonov();
      case "iterated-tikhonov" ->
          spectral(
              given.apply(
                  IteratedTikhonov.of(a), "--alpha", Double.class, IteratedTikhonov::alpha));
      case "tsvd" ->
          spectral(given.apply(TruncatedSvd.of(a), "--rank", Integer.class, TruncatedSvd::rank));
      case "hybrid" -> hybrid();
      case "modulus" -> modulus();
      default ->
          throw new IllegalArgumentException(
              "--method can be " + MethodOptions.METHODS + ", but is " + name);
    };
  }

  /** Under bounds, the Krylov methods become their bounded relative. */
  private <S extends KrylovSolver<S>> Solver krylov(S plain, boolean asPath) throws IOException {
    Optional<Bounds> bounds = bounds();
    if (bounds.isPresent()) {
      return iterative(BoundedLeastSquares.of(a, bounds.get()), asPath);
    }
    S solver = given.flag("--reorthogonalize") ? plain.reorthogonalized() : plain;
    return iterative(preconditioned(solver, S::preconditioner), asPath);
  }

  /** A penalty without an alpha means that a rule is to choose one. */
  private <S extends IterativeSolver<S>> Solver iterative(S plain, boolean asPath)
      throws IOException {
    S solver = given.applyVector(plain, "--weights", S::weights);
    solver = given.applyVector(solver, "--prior", S::prior);
    solver = given.applyVector(solver, "--start", S::start);
    solver = penalized(solver, S::penalty);
    if (given.has("--alpha") || !(asPath || given.has("--penalty", "--alpha-range"))) {
      return given.apply(solver, "--alpha", Double.class, S::alpha);
    }
    return given.apply(
        AlphaPath.of(solver),
        "--alpha-range",
        String.class,
        (path, text) -> path.range(end(text, 0), end(text, 1)));
  }

  private Solver landweber(Landweber plain) throws IOException {
    Landweber solver =
        given.has("--step-size")
            ? given.apply(plain, "--step-size", Double.class, Landweber::stepSize)
            : given.apply(
                plain, "--step-rule", String.class, (it, text) -> it.stepRule(stepRule(text)));
    return iterative(bounds().map(solver::within).orElse(solver), false);
  }

  private Solver kaczmarz() throws IOException {
    Kaczmarz solver =
        given.apply(Kaczmarz.of(matrix()), "--step-size", Double.class, Kaczmarz::relaxation);
    return given.applyVector(
        bounds().map(solver::within).orElse(solver), "--start", Kaczmarz::start);
  }

  private Solver gmres(Gmres plain) throws IOException {
    Gmres solver = given.apply(plain, "--krylov-steps", Integer.class, Gmres::cycleLength);
    return preconditioned(
        given.applyVector(solver, "--start", Gmres::start), Gmres::preconditioner);
  }

  static boolean isCheapToDecompose(LinearOperator a, boolean withPenalty) {
    double cost = (double) a.rows() * a.columns() * Math.min(a.rows(), a.columns());
    return cost + (withPenalty ? Math.pow(a.columns(), 3) : 0) <= LARGEST_DECOMPOSITION;
  }

  private Solver tikhonov() throws IOException {
    if (bounds().isPresent()
        || !(isCheapToDecompose(a, given.has("--penalty")) || given.has("--order"))) {
      return krylov(Lsqr.of(a), true);
    }
    Tikhonov solver = given.apply(Tikhonov.of(a), "--order", Double.class, Tikhonov::order);
    return spectral(
        given.has("--alpha")
            ? given.apply(solver, "--alpha", Double.class, Tikhonov::alpha)
            : given.apply(
                solver,
                "--alpha-range",
                String.class,
                (path, text) -> path.range(end(text, 0), end(text, 1))));
  }

  private <S extends SpectralSolver<S>> Solver spectral(S plain) throws IOException {
    S solver = given.applyVector(plain, "--weights", S::weights);
    return penalized(given.applyVector(solver, "--prior", S::prior), S::penalty);
  }

  private Solver hybrid() throws IOException {
    HybridLsqr solver = given.applyVector(HybridLsqr.of(a), "--weights", HybridLsqr::weights);
    solver = given.applyVector(solver, "--prior", HybridLsqr::prior);
    if (stop.wantsDiscrepancy()) {
      return solver.discrepancy(stop.requireNoise(), stop.tau());
    }
    stop.leaveGcvToSolver();
    String weight = given.get("--gcv-weight", String.class).orElse("adaptive");
    return switch (weight) {
      case "adaptive" -> solver;
      case "modified" -> solver.modifiedGcv();
      default -> solver.weightedGcv(Numbers.parse("--gcv-weight", weight));
    };
  }

  private Solver modulus() {
    given.flag("--nonnegative");
    Optional<Double> alpha = given.get("--alpha", Double.class);
    if (alpha.isEmpty() && !stop.hasNoise()) {
      throw new IllegalArgumentException("--method modulus needs --alpha or a noise level");
    }
    Modulus solver =
        alpha.isPresent()
            ? Modulus.of(a, alpha.get())
            : Modulus.of(a, stop.requireNoise(), stop.tau());
    return given.apply(solver, "--krylov-steps", Integer.class, Modulus::reduced);
  }

  private Optional<Bounds> bounds() {
    if (!given.has("--nonnegative", "--lower", "--upper")) {
      return Optional.empty();
    }
    double lower = given.get("--lower", Double.class).orElse(Double.NEGATIVE_INFINITY);
    double upper = given.get("--upper", Double.class).orElse(Double.POSITIVE_INFINITY);
    return Optional.of(
        Bounds.between(given.flag("--nonnegative") ? Math.max(0, lower) : lower, upper));
  }

  private <S> S penalized(S solver, BiFunction<S, LinearOperator, S> setter) throws IOException {
    Optional<String> text = given.get("--penalty", String.class);
    return text.isEmpty()
        ? solver
        : setter.apply(solver, Penalties.parse(text.get(), problem, given));
  }

  private <S> S preconditioned(S solver, BiFunction<S, LinearOperator, S> setter)
      throws IOException {
    Optional<Path> file = given.get("--preconditioner", Path.class);
    return file.isEmpty()
        ? solver
        : setter.apply(solver, Formats.readMatrix(given.input(file.get())));
  }

  private Matrix matrix() {
    if (a instanceof Matrix matrix) {
      return matrix;
    }
    throw new IllegalArgumentException(
        "--method " + name + " needs the rows of a matrix; use landweber or lsqr");
  }

  private static double end(String range, int which) {
    return Arrays.stream(Numbers.pair("--alpha-range", range)).sorted().toArray()[1 - which];
  }

  private static StepRule stepRule(String text) {
    return Stream.of(StepRule.values())
        .filter(rule -> rule.name().toLowerCase(Locale.ROOT).replace('_', '-').equals(text))
        .findAny()
        .orElseThrow(
            () -> new IllegalArgumentException("--step-rule cannot be " + text + " (see --help)"));
  }
}
