package io.wellposed.testing;

import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Method.Trait.COSTLY;
import static io.wellposed.testing.Method.Trait.FAST;
import static io.wellposed.testing.Method.Trait.LEAST_SQUARES;
import static io.wellposed.testing.Method.Trait.MONOTONE;
import static io.wellposed.testing.Method.Trait.NEVER_SOLVES;
import static io.wellposed.testing.Method.Trait.PENALTY;
import static io.wellposed.testing.Method.Trait.PIECEWISE;
import static io.wellposed.testing.Method.Trait.SPARSE;
import static io.wellposed.testing.Method.Trait.TALL;

import io.wellposed.Bounds;
import io.wellposed.Noise;
import io.wellposed.Solver;
import io.wellposed.Traits;
import io.wellposed.integral.SelfRegularization;
import io.wellposed.integral.Spaces;
import io.wellposed.iterative.AlphaPath;
import io.wellposed.iterative.BoundedLeastSquares;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.CompressedPath;
import io.wellposed.iterative.Fista;
import io.wellposed.iterative.Gmres;
import io.wellposed.iterative.HybridLsqr;
import io.wellposed.iterative.IterativeSolver;
import io.wellposed.iterative.Kaczmarz;
import io.wellposed.iterative.KrylovReduction;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Levels;
import io.wellposed.iterative.Lsmr;
import io.wellposed.iterative.Lsqr;
import io.wellposed.iterative.Multilevel;
import io.wellposed.iterative.NuMethod;
import io.wellposed.nonlinear.BanachLandweber;
import io.wellposed.nonlinear.GaussNewton;
import io.wellposed.nonlinear.IteratedLavrentiev;
import io.wellposed.nonlinear.Lavrentiev;
import io.wellposed.nonlinear.LevenbergMarquardt;
import io.wellposed.nonlinear.OneStep;
import io.wellposed.nonlinear.Reginn;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.operator.Wavelet;
import io.wellposed.penalized.Modulus;
import io.wellposed.penalized.MultiPenalty;
import io.wellposed.penalized.Reweighted;
import io.wellposed.penalized.TotalVariation;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.sketch.Sketch;
import io.wellposed.spectral.Filter;
import io.wellposed.spectral.Filtered;
import io.wellposed.spectral.FractionalLandweber;
import io.wellposed.spectral.IteratedTikhonov;
import io.wellposed.spectral.Shrinkage;
import io.wellposed.spectral.Stabilized;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.spectral.TruncatedSvd;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * The solvers under contract. A solver joins the contract suite, in this module and in the reactive
 * one, by a line in {@link #all()}.
 *
 * @param accuracy how near its default rule comes to the solution of an easy problem
 */
public record Method(
    String name, Function<LinearOperator, Solver> factory, double accuracy, Set<Trait> traits) {
  /**
   * The mathematics that decides which cases apply. What a solver can do, its {@link Traits} say.
   */
  public enum Trait {
    /** Its limit is the plain least-squares solution, whatever the shape of A. */
    LEAST_SQUARES,
    /** It is an {@link IterativeSolver} that takes an alpha. */
    PENALTY,

    /** It reaches the noise floor of a severely ill-posed problem within 100 steps. */
    FAST,
    /**
     * It is Lavrentiev's method: for monotone operators only, and not for the plain discrepancy
     * principle.
     */
    MONOTONE,
    /**
     * It is given a noise level and never goes below an alpha that suits it, so it solves nothing
     * exactly.
     */
    NEVER_SOLVES,
    /** It is made for sparse solutions, and does badly on smooth ones. */
    SPARSE,
    /** It is given the bound that x is at least 0. */
    NONNEGATIVE,
    /** Likewise for piecewise constant ones. */
    PIECEWISE,
    /** It is made for many more data than unknowns. On few, its GCV can fail. */
    TALL,
    /** A step is a long solve, so the many runs that GCV needs would take too long here. */
    COSTLY
  }

  private static final double EXACT = 1e-12;

  private static Method of(
      String name, Function<LinearOperator, Solver> factory, double accuracy, Trait... traits) {
    return new Method(name, factory, accuracy, Set.of(traits));
  }

  public static Stream<Method> all() {
    return Stream.of(
        of("lsqr", Lsqr::of, EXACT, LEAST_SQUARES, PENALTY, FAST),
        of("cgls", Cgls::of, EXACT, LEAST_SQUARES, PENALTY, FAST),
        of("lsmr", Lsmr::of, EXACT, LEAST_SQUARES, PENALTY, FAST),
        of("landweber", Landweber::of, EXACT, LEAST_SQUARES, PENALTY),
        // Its error falls only like a power of the step count.
        of("nu", NuMethod::of, 1e-5, LEAST_SQUARES, PENALTY),
        of(
            "bounded",
            a -> BoundedLeastSquares.of(a, Bounds.nonnegative()),
            EXACT,
            Trait.NONNEGATIVE,
            LEAST_SQUARES,
            PENALTY),
        of("cimmino", a -> Landweber.cimmino(DenseMatrix.copyOf(a)), EXACT),
        of("cav", a -> Landweber.componentAveraging(DenseMatrix.copyOf(a)), EXACT),
        of("kaczmarz", a -> Kaczmarz.of(DenseMatrix.copyOf(a)), EXACT),
        of("gmres", Gmres::of, EXACT),
        of("rrgmres", Gmres::rangeRestricted, EXACT),
        of(
            "lsqr in the singular basis",
            a -> Lsqr.of(a).inSingularBasis(),
            EXACT,
            LEAST_SQUARES,
            FAST),
        of("hybrid", HybridLsqr::of, EXACT, LEAST_SQUARES),
        of("lsqr path", a -> AlphaPath.of(Lsqr.of(a)), EXACT, LEAST_SQUARES, FAST),
        of("tikhonov", Tikhonov::of, EXACT, LEAST_SQUARES, FAST),
        of("tsvd", TruncatedSvd::of, EXACT, LEAST_SQUARES, FAST),
        of("iterated tikhonov", IteratedTikhonov::of, EXACT, LEAST_SQUARES),
        of("banach landweber", BanachLandweber::of, EXACT, LEAST_SQUARES),
        of(
            "levenberg-marquardt",
            a -> LevenbergMarquardt.of(NonlinearOperator.of(a)),
            EXACT,
            LEAST_SQUARES),
        of("gauss-newton", a -> GaussNewton.of(NonlinearOperator.of(a)), EXACT, LEAST_SQUARES),
        of("one step", a -> OneStep.of(NonlinearOperator.of(a)), EXACT, LEAST_SQUARES),
        of("reginn", a -> Reginn.of(NonlinearOperator.of(a), Lsqr::of), EXACT, LEAST_SQUARES),
        of(
            "iterated lavrentiev",
            a -> IteratedLavrentiev.of(NonlinearOperator.of(a)),
            EXACT,
            MONOTONE),
        // On the easy problem, exact solves balance at an error of 0.332, and inexact ones add
        // 0.003.
        of(
            "lavrentiev",
            a -> Lavrentiev.of(NonlinearOperator.of(a), a.norm(), Noise.relative(0.01)),
            0.336,
            MONOTONE,
            NEVER_SOLVES),
        of("fractional", a -> Filtered.of(a, Filter.fractional(0.8)), EXACT, LEAST_SQUARES, FAST),
        of("weighted", a -> Filtered.of(a, Filter.weighted(0.8)), EXACT, LEAST_SQUARES, FAST),
        of("fractional landweber", a -> FractionalLandweber.of(a, 0.8), EXACT, LEAST_SQUARES),
        of("stabilized", Stabilized::of, EXACT, LEAST_SQUARES),
        of("reduction", a -> KrylovReduction.of(a, 40, Tikhonov::of), EXACT, LEAST_SQUARES),
        of(
            "shrinkage",
            a -> Shrinkage.of(Wavelet.SYMLET_4, Noise.relative(0.01)).before(Tikhonov.of(a)),
            0.03,
            NEVER_SOLVES),
        of(
            "multilevel",
            a -> AlphaPath.of(Multilevel.of(a, Levels.blocks(a.columns(), 1 + a.columns() / 8))),
            EXACT,
            LEAST_SQUARES,
            COSTLY),
        of(
            "compressed",
            a -> CompressedPath.of(a, Wavelet.DAUBECHIES_3),
            EXACT,
            LEAST_SQUARES,
            COSTLY),
        of(
            "fista",
            a -> Fista.bounded(a, Bounds.nonnegative()),
            EXACT,
            Trait.NONNEGATIVE,
            LEAST_SQUARES),
        of(
            "fista l1",
            a -> Fista.l1(a).within(Bounds.nonnegative()),
            EXACT,
            Trait.NONNEGATIVE,
            LEAST_SQUARES,
            SPARSE,
            COSTLY),
        of("fista tv", Fista::totalVariation, EXACT, LEAST_SQUARES, PIECEWISE, COSTLY),
        of("tv", TotalVariation::of, EXACT, LEAST_SQUARES, PIECEWISE),
        of("lq", Reweighted::of, EXACT, LEAST_SQUARES, PIECEWISE, COSTLY),
        of(
            "multi-penalty",
            a ->
                MultiPenalty.of(
                    a, LinearOperators.difference(a.columns(), 1), Noise.relative(0.01)),
            0.03,
            NEVER_SOLVES),
        of(
            "least residual",
            a -> SelfRegularization.leastResidual(a, Spaces.cosines()),
            EXACT,
            LEAST_SQUARES),
        of("least error", a -> SelfRegularization.leastError(a, Spaces.cosines()), EXACT),
        // Left to itself, it would take so small a matrix for its own sketch.
        of(
            "m-ihs",
            a -> HessianSketch.of(a).sketch(Sketch.SIGN).sketchSize(4 * a.columns() + 16),
            1e-11,
            LEAST_SQUARES,
            TALL),
        of("sketched lsqr", a -> sketched(a).lsqr(), 0.01, NEVER_SOLVES),
        // It always regularises, here by 1%.
        of("modulus", a -> Modulus.of(a, Noise.relative(0.01), 1.05), 0.03, NEVER_SOLVES));
  }

  public static Stream<Method> solving() {
    return all().filter(method -> !method.traits.contains(NEVER_SOLVES));
  }

  public static Stream<Method> leastSquares() {
    return with(LEAST_SQUARES);
  }

  public static Stream<Method> withPenalty() {
    return with(PENALTY);
  }

  /** All methods, and the forms of them whose options change their traits. */
  public static Stream<Method> forms() {
    Function<LinearOperator, Multilevel> multilevel =
        a -> Multilevel.of(a, Levels.blocks(a.columns(), 2)).alpha(1e-3);
    Function<LinearOperator, LinearOperator> differences =
        a -> LinearOperators.difference(a.columns(), 1);
    return Stream.concat(
        all(),
        Stream.of(
            of(
                "lsqr at an alpha",
                a -> Lsqr.of(a).alpha(1e-3).penalty(differences.apply(a)),
                EXACT),
            of("reorthogonalised lsqr", a -> Lsqr.of(a).reorthogonalized(), EXACT),
            of("tikhonov at an alpha", a -> Tikhonov.of(a).alpha(1e-3), EXACT),
            of("general tikhonov", a -> Tikhonov.of(a).penalty(differences.apply(a)), EXACT),
            of("multilevel at an alpha", multilevel::apply, EXACT),
            of("stationary multilevel", a -> multilevel.apply(a).alpha(100).stationary(), EXACT),
            of("fista tv at an alpha", a -> Fista.totalVariation(a).alpha(1e-2), EXACT),
            of("tv at an alpha", a -> TotalVariation.of(a).alpha(1e-2), EXACT),
            of("lq at an alpha", a -> Reweighted.of(a).alpha(1e-2), EXACT),
            of(
                "m-ihs at an alpha",
                a ->
                    HessianSketch.of(a)
                        .alpha(1e-3)
                        .sketch(Sketch.SIGN)
                        .sketchSize(4 * a.columns() + 16),
                EXACT),
            of(
                "dual m-ihs",
                a ->
                    HessianSketch.of(a)
                        .alpha(1e-3)
                        .weights(Fixtures.tabulate(a.rows(), i -> i == 0 ? 0 : 1)),
                EXACT),
            of("fit", a -> LevenbergMarquardt.fitting(NonlinearOperator.of(a)), EXACT),
            of(
                "smoothed lsqr",
                a -> Shrinkage.of(Wavelet.SYMLET_4, Noise.relative(0.01)).before(Lsqr.of(a)),
                EXACT),
            of(
                "stabilized by lsqr",
                a -> Stabilized.of(a).alpha(1e-3).iteratively(Lsqr::of),
                EXACT)));
  }

  /** The solver with weights, if it has that option or is made from a solver that has. */
  public Optional<Solver> weighted(LinearOperator a, double[] weights) {
    int n = a.columns();
    return switch (name) {
      case "lsqr path" -> Optional.of(AlphaPath.of(Lsqr.of(a).weights(weights)));
      case "multilevel" ->
          Optional.of(AlphaPath.of(Multilevel.of(a, Levels.blocks(n, 1 + n / 8)).weights(weights)));
      case "sketched lsqr" -> Optional.of(sketched(a).alpha(1e-3).weights(weights).lsqr());
      case "stabilized by lsqr" ->
          Optional.of(Stabilized.of(a).alpha(1e-3).weights(weights).iteratively(Lsqr::of));
      default ->
          ReflectionSupport.findMethod(on(a).getClass(), "weights", double[].class)
              .map(option -> (Solver) ReflectionSupport.invokeMethod(option, on(a), weights));
    };
  }

  private static HessianSketch sketched(LinearOperator a) {
    return HessianSketch.of(a).sketchSize(4 * a.columns() + 16).alpha(1e-3 * Math.pow(a.norm(), 2));
  }

  public static Stream<Method> fast() {
    return with(FAST);
  }

  /** The methods whose steps the discrepancy principle may choose among. */
  public static Stream<Method> regularizing() {
    return all()
        .filter(method -> !method.traits.contains(MONOTONE))
        .filter(
            method -> method.on(Fixtures.identity(2)).traits().steps() != Traits.Steps.CONVERGE);
  }

  private static Stream<Method> with(Trait trait) {
    return all().filter(method -> method.traits.contains(trait));
  }

  public Solver on(LinearOperator operator) {
    return factory.apply(operator);
  }

  public IterativeSolver<?> withOptions(LinearOperator operator) {
    return (IterativeSolver<?>) on(operator);
  }

  /** {@link Fixtures#P} or, where that does not apply, its normal equations. */
  public DenseMatrix easyMatrix() {
    return traits.contains(LEAST_SQUARES)
        ? Fixtures.P
        : Fixtures.matrix(vector(2, 1), vector(1, 5));
  }

  public double[] easyData() {
    return traits.contains(LEAST_SQUARES) ? Fixtures.pData() : vector(4, 7);
  }

  /** An ill-posed problem whose solution is of the kind that the method is made for. */
  public TestProblem suitedProblem() {
    if (traits.contains(SPARSE)) {
      return TestProblem.of(
          Signals.blur(64, 2, 64), Fixtures.tabulate(64, i -> i % 20 == 9 ? 1 : 0));
    }
    TestProblem phillips = Problems.phillips(64);
    if (traits.contains(TALL)) {
      return TestProblem.of(
          DenseMatrix.of(1024, 64, (i, j) -> phillips.operator().get(i / 16, j)),
          phillips.solution());
    }
    return traits.contains(PIECEWISE)
        ? TestProblem.of(phillips.operator(), Fixtures.tabulate(64, i -> i >= 20 && i < 45 ? 1 : 0))
        : phillips;
  }

  public Solver onEasy() {
    return on(easyMatrix());
  }

  @Override
  public String toString() {
    return name;
  }
}
