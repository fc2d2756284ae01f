package io.wellposed.app;

import io.wellposed.Bounds;
import io.wellposed.Solver;
import io.wellposed.app.files.Source;
import io.wellposed.iterative.AlphaPath;
import io.wellposed.iterative.BoundedLeastSquares;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.Gmres;
import io.wellposed.iterative.HybridLsqr;
import io.wellposed.iterative.IterativeSolver;
import io.wellposed.iterative.Kaczmarz;
import io.wellposed.iterative.KrylovSolver;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Levels;
import io.wellposed.iterative.Lsmr;
import io.wellposed.iterative.Lsqr;
import io.wellposed.iterative.Multilevel;
import io.wellposed.iterative.NuMethod;
import io.wellposed.iterative.StepRule;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.Wavelet;
import io.wellposed.penalized.Modulus;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.sketch.Sketch;
import io.wellposed.spectral.IteratedTikhonov;
import io.wellposed.spectral.Shrinkage;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.spectral.TruncatedSvd;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Builds the solver that the options describe. */
final class SolverFactory extends MethodSetup {

  private final String name;

  SolverFactory(Given given, Problem problem, RuleOptions stop) {
    super(given, problem, stop);
    this.name = given.get("--method", String.class).orElse(MethodOptions.USUAL);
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
    if (given.flag("--shrink")) {
      solver =
          Shrinkage.of(Wavelet.SYMLET_4, stop.requireNoise("--shrink"))
              .before(solver, given.get("--tau", Double.class).orElse(1.1));
    }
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
      case "multilevel" ->
          iterative(
              Multilevel.of(a, Levels.blocks(a.columns(), (int) Math.sqrt(a.columns()))), true);
      case "m-ihs" ->
          !given.has("--alpha") && stop.hasNoise()
              ? sketched().withNoise(stop.peekNoise())
              : sketched();
      case "sketched-lsqr" -> sketched().lsqr();
      case "hybrid" -> hybrid();
      case "modulus" -> modulus();
      default -> new PenaltyFactory(given, problem, stop).byName(name);
    };
  }

  /** Under bounds, the Krylov methods become their bounded relative. */
  private <S extends KrylovSolver<S>> Solver krylov(S plain, boolean asPath) throws IOException {
    Optional<Bounds> bounds = bounds();
    if (bounds.isPresent()) {
      return iterative(BoundedLeastSquares.of(a, bounds.get()), asPath);
    }
    S solver = given.flag("--reorthogonalize") ? plain.reorthogonalized() : plain;
    solver = given.flag("--singular-basis") ? solver.inSingularBasis() : solver;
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
    return ranged(AlphaPath.of(solver), AlphaPath::range);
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

  private Solver tikhonov() throws IOException {
    if (bounds().isPresent()
        || !(isCheapToDecompose(a, given.has("--penalty")) || given.has("--order"))) {
      return krylov(Lsqr.of(a), true);
    }
    Tikhonov solver = given.apply(Tikhonov.of(a), "--order", Double.class, Tikhonov::iterated);
    return path(solver);
  }

  private HessianSketch sketched() throws IOException {
    HessianSketch solver =
        given.applyVector(HessianSketch.of(a), "--weights", HessianSketch::weights);
    solver = given.applyVector(solver, "--prior", HessianSketch::prior);
    solver = given.apply(solver, "--sketch", Sketch.class, HessianSketch::sketch);
    solver = given.apply(solver, "--sketch-size", Integer.class, HessianSketch::sketchSize);
    solver = given.apply(solver, "--seed", Long.class, HessianSketch::seed);
    return given.apply(solver, "--alpha", Double.class, HessianSketch::alpha);
  }

  private Solver hybrid() throws IOException {
    HybridLsqr solver = given.applyVector(HybridLsqr.of(a), "--weights", HybridLsqr::weights);
    solver = given.applyVector(solver, "--prior", HybridLsqr::prior);
    if (stop.wantsDiscrepancy()) {
      return solver.discrepancy(stop.requireNoise(), stop.tau());
    }
    if (!stop.leaveGcvToSolver() && !given.has("--gcv-weight")) {
      return solver;
    }
    String weight = given.get("--gcv-weight", String.class).orElse("adaptive");
    return switch (weight) {
      case "adaptive" -> solver.adaptiveGcv();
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

  private <S> S preconditioned(S solver, BiFunction<S, LinearOperator, S> setter)
      throws IOException {
    Optional<Source> file = given.get("--preconditioner", Source.class);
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

  private static StepRule stepRule(String text) {
    return Stream.of(StepRule.values())
        .filter(rule -> rule.name().toLowerCase(Locale.ROOT).replace('_', '-').equals(text))
        .findAny()
        .orElseThrow(
            () -> new IllegalArgumentException("--step-rule cannot be " + text + " (see --help)"));
  }
}
