package io.wellposed.app;

import io.wellposed.Bounds;
import io.wellposed.Solver;
import io.wellposed.iterative.CompressedPath;
import io.wellposed.iterative.Fista;
import io.wellposed.iterative.KrylovReduction;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.Wavelet;
import io.wellposed.penalized.MultiPenalty;
import io.wellposed.penalized.Reweighted;
import io.wellposed.penalized.TotalVariation;
import io.wellposed.spectral.Filter;
import io.wellposed.spectral.Filtered;
import io.wellposed.spectral.FractionalLandweber;
import io.wellposed.spectral.Stabilized;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;

/** Builds the solvers with other penalties or filters than Tikhonov's. */
final class PenaltyFactory extends MethodSetup {
  private final Shape shape;

  PenaltyFactory(Given given, Problem problem, RuleOptions stop) {
    super(given, problem, stop);
    shape = Objects.requireNonNullElse(problem.shape(), new Shape(1, a.columns(), 1));
  }

  Solver byName(String name) throws IOException {
    return switch (name) {
      case "tv" -> fista(Fista.totalVariation(a, shape.rows(), shape.columns(), shape.channels()));
      case "l1" -> fista(Fista.l1(a));
      case "fista" ->
          started(
              Fista.bounded(
                  a,
                  bounds()
                      .orElse(Bounds.between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))));
      case "tv-spectral" -> spectralVariation();
      case "lq" -> reweighted();
      case "fractional" -> filtered(Filter.fractional(exponent(0.8)));
      case "weighted-tikhonov" -> filtered(Filter.weighted(exponent(0.8)));
      case "fractional-landweber" ->
          spectral(
              given.apply(
                  FractionalLandweber.of(a, exponent(0.8)),
                  "--step-size",
                  Double.class,
                  FractionalLandweber::stepSize));
      case "stabilized" -> stabilized();
      case "multi-penalty" -> multiPenalty();
      case "compressed" ->
          ranged(CompressedPath.of(a, Wavelet.DAUBECHIES_3), CompressedPath::range);
      default ->
          throw new IllegalArgumentException(
              "--method can be " + MethodOptions.METHODS + ", but is " + name);
    };
  }

  private double exponent(double usual) {
    return given.get("--exponent", Double.class).orElse(usual);
  }

  private Solver fista(Fista plain) throws IOException {
    return started(
        fixedOrRanged(bounds().map(plain::within).orElse(plain), Fista::alpha, Fista::range));
  }

  private Solver started(Fista solver) throws IOException {
    return given.applyVector(
        given.applyVector(solver, "--start", Fista::start), "--weights", Fista::weights);
  }

  private Solver spectralVariation() throws IOException {
    TotalVariation solver =
        TotalVariation.of(a, shape.rows(), shape.columns(), shape.channels())
            .misfitExponent(exponent(1));
    solver = given.applyVector(solver, "--weights", TotalVariation::weights);
    solver = given.apply(solver, "--step-size", Double.class, TotalVariation::stepSize);
    return !given.has("--alpha") && (stop.hasNoise() || stop.wantsDiscrepancy())
        ? solver.discrepancy(stop.requireNoise(), stop.tau())
        : given.apply(solver, "--alpha", Double.class, TotalVariation::alpha);
  }

  private Solver reweighted() throws IOException {
    Reweighted solver =
        given.apply(
            Reweighted.of(a).misfitExponent(exponent(1)), "--q", Double.class, Reweighted::q);
    solver =
        penalized(
            problem.shape() == null
                ? solver
                : solver.penalty(Penalties.parse("gradient", problem, given)),
            Reweighted::penalty);
    solver =
        given.apply(
            a.columns() > 500 ? solver.growing() : solver,
            "--krylov-steps",
            Integer.class,
            Reweighted::reduced);
    return fixedOrRanged(solver, Reweighted::alpha, Reweighted::range);
  }

  private Solver filtered(Filter filter) throws IOException {
    Optional<Integer> steps = given.get("--krylov-steps", Integer.class);
    return steps.isEmpty()
        ? path(Filtered.of(a, filter))
        : KrylovReduction.of(
            a,
            steps.get(),
            small -> fixedOrRanged(Filtered.of(small, filter), Filtered::alpha, Filtered::range));
  }

  private Solver stabilized() throws IOException {
    double alpha = given.get("--alpha", Double.class).orElse(0.0);
    Stabilized solver =
        alpha == Double.POSITIVE_INFINITY
            ? spectral(Stabilized.of(a).limit())
            : path(Stabilized.of(a));
    return alpha > 0 && !isCheapToDecompose(a, given.has("--penalty"))
        ? solver.iteratively(Lsqr::of)
        : solver;
  }

  private Solver multiPenalty() throws IOException {
    String penalty =
        given.get("--penalty", String.class).orElse(problem.shape() == null ? "d1" : "gradient");
    MultiPenalty solver =
        MultiPenalty.of(
            a,
            Penalties.parse(penalty, problem, given),
            stop.requireNoise("--method multi-penalty"));
    return given.apply(solver, "--tau", Double.class, MultiPenalty::tau);
  }
}
