package io.wellposed;

import static io.wellposed.testing.Fixtures.identity;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.integral.SelfRegularization;
import io.wellposed.integral.Spaces;
import io.wellposed.iterative.AlphaPath;
import io.wellposed.iterative.BoundedLeastSquares;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.Fista;
import io.wellposed.iterative.Gmres;
import io.wellposed.iterative.HybridLsqr;
import io.wellposed.iterative.IterativeSolver;
import io.wellposed.iterative.KrylovReduction;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Levels;
import io.wellposed.iterative.Lsmr;
import io.wellposed.iterative.Lsqr;
import io.wellposed.iterative.Multilevel;
import io.wellposed.iterative.NuMethod;
import io.wellposed.iterative.StepRule;
import io.wellposed.nonlinear.BanachLandweber;
import io.wellposed.nonlinear.ConvexPenalty;
import io.wellposed.nonlinear.GaussNewton;
import io.wellposed.nonlinear.LevenbergMarquardt;
import io.wellposed.nonlinear.OneStep;
import io.wellposed.nonlinear.Reginn;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.penalized.Modulus;
import io.wellposed.penalized.Reweighted;
import io.wellposed.penalized.TotalVariation;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.sketch.Sketch;
import io.wellposed.spectral.IteratedTikhonov;
import io.wellposed.spectral.Stabilized;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.spectral.TruncatedSvd;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Awkward;
import io.wellposed.testing.Exact;
import io.wellposed.testing.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * "Converged" means the minimiser, in every entry that the data determine. The problems are seeded,
 * and the property {@code wellposed.cases} sets their number; .ci/properties runs many.
 */
class AwkwardMatricesTest {
  /** Around the lanes of the kernels, and the panel of reflections. */
  private static final int[] COLUMNS = {2, 3, 5, 8, 9, 15, 16, 17};

  private static final int STEPS = Integer.getInteger("wellposed.steps", 120);

  /**
   * Columns within this factor of each other count as alike, so a tolerance may miss by as much.
   */
  private static final double SLACK = 1000;

  /** What a method claims when it ends by itself. */
  private static final double ROUNDING = 1e-12;

  static IntStream seeds() {
    int first = Integer.getInteger("wellposed.seed", 0);
    return IntStream.range(first, first + Integer.getInteger("wellposed.cases", 7));
  }

  /** Collects the solvers that claim more than they have done. */
  private static final class Claims {
    private final List<String> wrong = new ArrayList<>();
    private final double[] b;

    Claims(double[] b) {
      this.b = b;
    }

    void check(
        Object name,
        Solver solver,
        StoppingRule rule,
        double most,
        ToDoubleFunction<double[]> error) {
      StoppingRule limited = rule.or(Stop.maxSteps(STEPS));
      try {
        judge(name, solver.solve(b, limited), most, error);
        if (solver.traits().startsWarm()) {
          Session session = new Session(solver, limited).warmStart(1e6);
          session.solve(tabulate(b.length, i -> b[i] * (1 + 0.1 * Math.sin(i))));
          session.solve(b);
          judge(name + ", warm,", session.solution(), most, error);
        }
      } catch (IllegalArgumentException refusal) {
        assertThat(refusal).as("%s", name).hasMessageContaining("not unique");
      }
    }

    private void judge(
        Object name, Solution solution, double most, ToDoubleFunction<double[]> error) {
      if (solution.reason() == StopReason.CONVERGED) {

        double off = error.applyAsDouble(solution.x());
        if (!(off <= most)) {
          wrong.add(
              String.format(
                  Locale.ROOT, "%s is off by %.1e after %d steps", name, off, solution.steps()));
        }
      }
    }

    /** To its own end, and to a tolerance. */
    void check(Object name, Solver solver, Exact.Distance error) {
      check(name, solver, Stop.convergence(), SLACK * ROUNDING, error.forward());
      if (solver.traits().quantities().contains(Quantity.OPTIMALITY)) {
        check(name + " at 1e-8", solver, Stop.tolerance(1e-8), SLACK * 1e-8, error.backward());
      }
    }

    void assertTrue() {
      assertThat(wrong).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void leastSquares(int seed) {
    Awkward it = new Awkward(seed, COLUMNS);
    Exact sum = Exact.of(it.a, it.b);
    double[] exact = sum.minimizer();
    Exact.Distance error = sum.distanceFrom(exact, new double[exact.length]);
    Claims claims = new Claims(it.b);
    Method.leastSquares()
        .filter(method -> !method.traits().contains(Method.Trait.NONNEGATIVE))
        .filter(method -> method.on(it.a).traits().steps() != Traits.Steps.CONVERGE)
        .forEach(
            method -> {
              Solver solver = method.on(it.a);
              claims.check(method, solver, error);
              claims.check(
                  method + " by default",
                  solver,
                  solver.defaultRule(),
                  SLACK * method.accuracy(),
                  method.accuracy() > ROUNDING ? error.backward() : error.forward());
            });
    claims.check("tikhonov at 0", Tikhonov.of(it.a).alpha(0), error);
    claims.check("m-ihs at 0", HessianSketch.of(it.a).alpha(0), error);
    claims.check("tv at 0", TotalVariation.of(it.a).alpha(0), error);
    claims.check("fista at 0", Fista.l1(it.a).alpha(0), error);
    claims.check("fit", LevenbergMarquardt.fitting(NonlinearOperator.of(it.a)), error);
    claims.check("bounded", BoundedLeastSquares.of(it.a, Bounds.between(-1e99, 1e99)), error);
    claims.assertTrue();
  }

  /** These methods minimise something else, unless the equations can all be met. */
  @ParameterizedTest
  @MethodSource("seeds")
  void squareSystems(int seed) {
    Awkward it = new Awkward(seed, COLUMNS);
    int n = Math.min(it.a.rows(), it.a.columns());
    DenseMatrix a = DenseMatrix.of(n, n, it.a::get);
    double[] b = a.apply(Arrays.copyOf(seed % 2 == 0 ? it.prior : it.a.applyAdjoint(it.b), n));
    double[] data = seed % 7 == 4 || seed % 3 == 0 ? b : Arrays.copyOf(it.b, n);
    Exact sum = Exact.of(a, data);
    Exact.Distance error = sum.distanceFrom(sum.minimizer(), new double[n]);
    // Cimmino's method and its like measure the residual on rows of equal length.
    double[] factors = tabulate(n, i -> 1 / norm(a.toArray()[i]));
    Exact even =
        Exact.of(
            DenseMatrix.of(n, n, (i, j) -> factors[i] * a.get(i, j)),
            tabulate(n, i -> factors[i] * data[i]));
    Exact.Distance evenError = even.distanceFrom(even.minimizer(), new double[n]);
    Claims claims = new Claims(data);
    Method.solving()
        .filter(method -> !method.traits().contains(Method.Trait.LEAST_SQUARES))
        .forEach(
            method ->
                claims.check(
                    method,
                    method.on(a),
                    Set.of("cimmino", "cav").contains(method.name()) ? evenError : error));
    claims.check(
        "galerkin", SelfRegularization.projection(a, Spaces.cosines(), Spaces.cosines()), error);
    claims.check("restarted gmres", Gmres.of(a).cycleLength(3), error);
    claims.assertTrue();
  }

  /** The options that change a method's route, but not its limit. */
  @ParameterizedTest
  @MethodSource("seeds")
  void leastSquaresWithOptions(int seed) {
    Awkward it = new Awkward(seed, 2, 3, 5, 9);
    int n = it.a.columns();
    double[] weights =
        tabulate(it.b.length, i -> i % 4 == 3 ? 0 : Math.pow(10, 6 * Math.sin(seed + i * i)));
    Exact sum = Exact.of(it.a, it.b);
    Exact.Distance error = sum.distanceFrom(sum.minimizer(), it.prior);
    Matrix l = LinearOperators.difference(n, 1);
    NonlinearOperator f = NonlinearOperator.of(it.b.length, n, it.a::apply);
    Claims claims = new Claims(it.b);
    LinearOperator m = LinearOperators.diagonal(tabulate(n, j -> Math.pow(1e-3, j % 4)));
    List<Solver> all =
        List.of(
            Lsqr.of(it.a).preconditioner(m),
            Cgls.of(it.a).preconditioner(m),
            Lsqr.of(it.a).start(it.prior),
            Tikhonov.of(it.a).penalty(l),
            Tikhonov.of(it.a).penalty(l).alpha(0),
            TruncatedSvd.of(it.a).penalty(l),
            IteratedTikhonov.of(it.a).penalty(l),
            AlphaPath.of(Lsqr.of(it.a).penalty(l)),
            Landweber.of(it.a).stepRule(StepRule.LINE_SEARCH),
            Landweber.of(it.a).within(x -> {}),
            Fista.bounded(it.a, Bounds.between(-1e99, 1e99)),
            Reweighted.of(it.a).growing(),
            Reweighted.of(it.a).reduced(2),
            KrylovReduction.of(it.a, 2, Lsqr::of),
            GaussNewton.of(NonlinearOperator.of(it.a))
                .cellSizes(tabulate(n, j -> Math.pow(1e3, j % 3))),
            OneStep.of(NonlinearOperator.of(it.a)).noser(),
            BanachLandweber.of(it.a).penalty(ConvexPenalty.sparse(1)));
    for (int i = 0; i < all.size(); i++) {
      claims.check(i + ", " + all.get(i).traits(), all.get(i), error);
    }
    claims.check(
        "fit by differences",
        LevenbergMarquardt.fitting(f).start(it.prior),
        Stop.convergence(),
        1e-5,
        error.backward());
    claims.check(
        "gauss-newton by differences",
        GaussNewton.of(f).start(it.prior),
        Stop.convergence(),
        1e-5,
        error.backward());
    claims.check(
        "reginn by differences",
        Reginn.of(f, Lsqr::of).start(it.prior),
        Stop.convergence(),
        1e-5,
        error.backward());
    Exact weighted =
        Exact.of(
            DenseMatrix.of(it.b.length, n, (i, j) -> weights[i] * it.a.get(i, j)),
            tabulate(it.b.length, i -> weights[i] * it.b[i]));
    Exact.Distance weightedError = weighted.distanceFrom(weighted.minimizer(), new double[n]);
    for (Solver solver :
        List.of(
            Lsqr.of(it.a).weights(weights),
            Tikhonov.of(it.a).weights(weights),
            Tikhonov.of(it.a).alpha(0).weights(weights),
            HessianSketch.of(it.a).alpha(0).weights(weights))) {
      claims.check("weighted " + solver.traits(), solver, weightedError);
    }
    claims.assertTrue();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void tikhonovsProblem(int seed) {
    Awkward it = new Awkward(seed, COLUMNS);
    int n = it.a.columns();
    Claims claims = new Claims(it.b);
    for (Matrix l : List.of(identity(n), LinearOperators.difference(n, 1))) {
      boolean isPlain = l.rows() == n;
      double[] centre = l.apply(it.prior);
      Exact sum = Exact.of(it.a, it.b).plus(i -> it.alpha, l, centre);
      Exact.Distance error = sum.distanceFrom(sum.minimizer(), it.prior);
      for (IterativeSolver<?> method :
          List.of(
              Lsqr.of(it.a),
              Lsqr.of(it.a).reorthogonalized(),
              Cgls.of(it.a),
              Lsmr.of(it.a),
              Landweber.of(it.a),
              NuMethod.of(it.a),
              BoundedLeastSquares.of(it.a, Bounds.between(-1e99, 1e99)),
              Multilevel.of(it.a, Levels.blocks(n, 2)),
              Multilevel.of(it.a, Levels.blocks(n, 2)).stationary())) {
        claims.check(
            method.traits() + (isPlain ? "" : " with L"),
            (isPlain ? method : method.penalty(l)).alpha(it.alpha).prior(it.prior),
            error);
      }
      Tikhonov direct = Tikhonov.of(it.a).alpha(it.alpha).prior(it.prior);
      claims.check(
          "tikhonov" + (isPlain ? "" : " with L"), isPlain ? direct : direct.penalty(l), error);
      if (isPlain) {
        HessianSketch sketched = HessianSketch.of(it.a).alpha(it.alpha).prior(it.prior);
        claims.check("m-ihs", sketched, error);
        claims.check(
            "m-ihs on a sketch", sketched.sketch(Sketch.SIGN).sketchSize(4 * n + 16), error);
        claims.check("inexact m-ihs", sketched.inexact(0.1), error);
        claims.check("primal-dual m-ihs", sketched.primalDual(2 * n, 5 * n, 10), error);
        if (it.a.rows() >= n) {
          claims.check("sketched lsqr", sketched.lsqr(), error);
        }
        claims.check(
            "one step",
            OneStep.of(NonlinearOperator.of(it.a)).alpha(it.alpha).start(it.prior),
            error);
      }
    }
    claims.assertTrue();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theStabilisedProblem(int seed) {
    Awkward it = new Awkward(seed, COLUMNS);
    int n = it.a.columns();
    Claims claims = new Claims(it.b);
    for (Matrix l : List.of(identity(n), LinearOperators.difference(n, 1))) {
      Exact sum =
          Exact.of(it.a, it.b).plusGradient(it.alpha).plus(i -> it.alpha, l, l.apply(it.prior));
      Exact.Distance error = sum.distanceFrom(sum.minimizer(), it.prior);
      Stabilized plain = Stabilized.of(it.a).alpha(it.alpha).prior(it.prior);
      Stabilized solver = l.rows() == n ? plain : plain.penalty(l);
      claims.check("stabilized" + (l.rows() == n ? "" : " with L"), solver, error);
      claims.check(
          "iteratively" + (l.rows() == n ? "" : " with L"), solver.iteratively(Lsqr::of), error);
    }
    claims.assertTrue();
  }

  /**
   * By what share an objective exceeds its value at the minimiser, once that has only 11 digits;
   * or, if that is less, the relative errors of the entries.
   */
  private static ToDoubleFunction<double[]> excess(
      double[] exact, ToDoubleFunction<double[]> objective) {
    double least =
        objective.applyAsDouble(tabulate(exact.length, j -> exact[j] * (1 + 1e-11 * (1 + j % 2))));
    return x ->
        Math.min(
            objective.applyAsDouble(x) / least - 1,
            norm(tabulate(x.length, j -> x[j] == exact[j] ? 0 : x[j] / exact[j] - 1)));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void nonnegativity(int seed) {
    Awkward it = new Awkward(seed, 2, 3, 4, 5);
    int n = it.a.columns();
    Exact sum = Exact.of(it.a, it.b).plus(i -> it.alpha, identity(n), new double[n]);
    Exact.Distance error =
        sum.distanceFrom(
            sum.kinkedMinimizer(identity(n), 0, Double.POSITIVE_INFINITY), new double[n]);
    Claims claims = new Claims(it.b);
    claims.check(
        "bounded", BoundedLeastSquares.of(it.a, Bounds.nonnegative()).alpha(it.alpha), error);
    claims.check(
        "landweber", Landweber.of(it.a).within(Bounds.nonnegative()).alpha(it.alpha), error);
    claims.check("modulus", Modulus.of(it.a, it.alpha), error);
    claims.assertTrue();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void penaltiesWithKinks(int seed) {
    Awkward it = new Awkward(seed, 2, 3, 4);
    int n = it.a.columns();
    Exact sum = Exact.of(it.a, it.b);
    double alpha = Math.sqrt(it.alpha) * norm(it.b);
    Claims claims = new Claims(it.b);
    for (Matrix l : List.of(identity(n), LinearOperators.difference(n, 1))) {
      ToDoubleFunction<double[]> error =
          excess(
              sum.kinkedMinimizer(l, alpha, alpha), x -> sum.value(x) + alpha * sizeOf(l.apply(x)));
      for (Solver solver :
          l.rows() == n
              ? List.<Solver>of(Fista.l1(it.a).alpha(alpha))
              : List.<Solver>of(
                  Fista.totalVariation(it.a).alpha(alpha), TotalVariation.of(it.a).alpha(alpha))) {
        claims.check(
            solver.traits() + (l.rows() == n ? " l1" : ""),
            solver,
            solver.defaultRule(),
            1e-3,
            error);
        claims.check(
            solver.traits() + (l.rows() == n ? " l1" : "") + " to its end",
            solver,
            Stop.convergence(),
            1e-6,
            error);
      }
    }
    claims.assertTrue();
  }

  /** The minimum is a local one, so exact reweightings go on from the answer. */
  @ParameterizedTest
  @MethodSource("seeds")
  void reweighting(int seed) {
    Awkward it = new Awkward(seed, 2, 3, 4, 5);
    Matrix l = LinearOperators.difference(it.a.columns(), 1);
    Exact sum = Exact.of(it.a, it.b);
    double q = seed % 2 == 0 ? 1 : 0.6;
    double eps = 0.01;
    ToDoubleFunction<double[]> error =
        x -> {
          double[] further = x;
          for (int k = 0; k < 20; k++) {
            double[] d = l.apply(further);
            further =
                sum.plus(
                        i -> it.alpha * q / 2 * Math.pow(Math.hypot(d[i], eps), q - 2),
                        l,
                        new double[d.length])
                    .minimizer();
          }
          return excess(
                  further,
                  y ->
                      sum.value(y)
                          + it.alpha
                              * Arrays.stream(l.apply(y))
                                  .map(d -> Math.pow(Math.hypot(d, eps), q))
                                  .sum())
              .applyAsDouble(x);
        };
    Reweighted solver = Reweighted.of(it.a).q(q).smoothing(eps).alpha(it.alpha);
    Claims claims = new Claims(it.b);
    claims.check("lq", solver, solver.defaultRule(), 1e-4, error);
    claims.check("growing lq", solver.growing(), solver.defaultRule(), 1e-4, error);
    claims.assertTrue();
  }

  /** Whatever alpha a method has chosen for itself, "converged" refers to that one. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aChosenAlpha(int seed) {
    Awkward it = new Awkward(seed, 2, 3, 4, 5);
    int n = it.a.columns();
    Exact sum = Exact.of(it.a, it.b);
    Noise noise =
        Noise.norm(Math.sqrt(sum.value(sum.minimizer()) + Math.pow(1e-3 * norm(it.b), 2)));
    List<String> wrong = new ArrayList<>();
    for (Solver solver :
        List.of(
            HybridLsqr.of(it.a),
            HybridLsqr.of(it.a).adaptiveGcv(),
            HybridLsqr.of(it.a).discrepancy(noise),
            HessianSketch.of(it.a),
            Modulus.of(it.a, noise, 1),
            TotalVariation.of(it.a),
            TotalVariation.of(it.a).discrepancy(noise))) {
      Solution solution = solver.solve(it.b, solver.defaultRule().or(Stop.maxSteps(STEPS)));
      double alpha = solution.iterate().get(Quantity.ALPHA);
      if (solution.reason() != StopReason.CONVERGED || alpha == Double.MAX_VALUE) {
        continue;
      }
      Exact damped = sum.plus(i -> alpha, identity(n), new double[n]);
      Matrix d = LinearOperators.difference(n, 1);
      double off;
      if (alpha == 0) {
        off =
            sum.distanceFrom(sum.minimizer(), new double[n]).forward().applyAsDouble(solution.x());
      } else if (solver instanceof TotalVariation) {
        off =
            excess(
                    sum.kinkedMinimizer(d, alpha, alpha),
                    x -> sum.value(x) + alpha * sizeOf(d.apply(x)))
                .applyAsDouble(solution.x());
      } else {
        off =
            excess(
                    solver instanceof Modulus
                        ? damped.kinkedMinimizer(identity(n), 0, Double.POSITIVE_INFINITY)
                        : damped.minimizer(),
                    damped::value)
                .applyAsDouble(solution.x());
      }
      if (!(off <= 1e-2)) {
        wrong.add(solver.traits() + " is off by " + off + " after " + solution.steps());
      }
    }
    assertThat(wrong).isEmpty();
  }

  private static double sizeOf(double[] d) {
    return Arrays.stream(d).map(Math::abs).sum();
  }

  /** In these, a warm GMRES runs off along a null vector. */
  @ParameterizedTest
  @ValueSource(ints = {2048, 2104, 2139})
  void aBlownUpXExcusesNoMisfit(int seed) {
    squareSystems(seed);
  }
}
