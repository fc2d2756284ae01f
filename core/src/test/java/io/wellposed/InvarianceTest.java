package io.wellposed;

import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.identity;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.wellposed.integral.SelfRegularization;
import io.wellposed.integral.Spaces;
import io.wellposed.iterative.BoundedLeastSquares;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.CompressedPath;
import io.wellposed.iterative.Fista;
import io.wellposed.iterative.Gmres;
import io.wellposed.iterative.HybridLsqr;
import io.wellposed.iterative.Kaczmarz;
import io.wellposed.iterative.KrylovSolver;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Levels;
import io.wellposed.iterative.Lsmr;
import io.wellposed.iterative.Lsqr;
import io.wellposed.iterative.Multilevel;
import io.wellposed.iterative.NuMethod;
import io.wellposed.iterative.StepRule;
import io.wellposed.nonlinear.BanachLandweber;
import io.wellposed.nonlinear.GaussNewton;
import io.wellposed.nonlinear.IteratedLavrentiev;
import io.wellposed.nonlinear.Lavrentiev;
import io.wellposed.nonlinear.LevenbergMarquardt;
import io.wellposed.nonlinear.OneStep;
import io.wellposed.nonlinear.Reginn;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.operator.Precision;
import io.wellposed.operator.Wavelet;
import io.wellposed.penalized.MultiPenalty;
import io.wellposed.penalized.Reweighted;
import io.wellposed.penalized.TotalVariation;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.sketch.Sketch;
import io.wellposed.spectral.Filter;
import io.wellposed.spectral.Filtered;
import io.wellposed.spectral.FractionalLandweber;
import io.wellposed.spectral.IteratedTikhonov;
import io.wellposed.spectral.Stabilized;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.spectral.TruncatedSvd;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must not matter: the order of options, a row of weight 0, and other threads. */
class InvarianceTest {
  private static final int N = 16;
  private static final DenseMatrix A =
      DenseMatrix.of(32, N, (i, j) -> Math.exp(-Math.pow((i / 2.0 - j) / 2.5, 2)));
  private static final double[] B =
      plus(A.apply(tabulate(N, j -> 1 + Math.sin(j / 3.0))), 0.05, gaussian(32, 1));
  private static final double[] WEIGHTS = tabulate(32, i -> 1 + i % 3);
  private static final double[] START = tabulate(N, j -> 1 + 0.1 * j);
  private static final double[] PRIOR = tabulate(N, j -> 2 - 0.1 * j);
  private static final LinearOperator L = LinearOperators.difference(N, 1);

  /** Shuffled options must give the same bits. */
  @SafeVarargs
  private static <S extends Solver> void assertAnyOrder(S plain, UnaryOperator<S>... options) {
    List<UnaryOperator<S>> all = new ArrayList<>();
    for (UnaryOperator<S> option : options) {
      all.add(option);
    }
    double[] expected = solve(plain, all);
    Random random = new Random(1);
    for (int turn = 0; turn < 8; turn++) {
      if (turn % 2 == 0) {
        Collections.reverse(all);
      } else {
        Collections.shuffle(all, random);
      }
      assertThat(solve(plain, all)).as("%s", plain.traits()).containsExactly(expected);
    }
  }

  private static <S extends Solver> double[] solve(S plain, List<UnaryOperator<S>> options) {
    S solver = plain;
    for (UnaryOperator<S> option : options) {
      solver = option.apply(solver);
    }
    double[] x = solver.solve(Arrays.copyOf(B, solver.model().dataSize()), Stop.maxSteps(3)).x();
    assertThat(norm(x)).isPositive();
    return x;
  }

  @Test
  void theOrderOfOptions() {
    LinearOperator m = LinearOperators.diagonal(START);
    for (KrylovSolver<?> krylov : List.of(Lsqr.of(A), Cgls.of(A), Lsmr.of(A))) {
      InvarianceTest.<KrylovSolver<?>>assertAnyOrder(
          krylov,
          s -> s.alpha(0.1),
          s -> s.start(START),
          s -> s.prior(PRIOR),
          s -> s.penalty(L),
          s -> s.weights(WEIGHTS),
          s -> s.preconditioner(m),
          s -> s.reorthogonalized());
    }
    assertAnyOrder(
        Landweber.of(A),
        s -> s.alpha(0.1),
        s -> s.start(START),
        s -> s.prior(PRIOR),
        s -> s.penalty(L),
        s -> s.weights(WEIGHTS),
        s -> s.stepRule(StepRule.LINE_SEARCH),
        s -> s.within(Bounds.between(0, 1.5)));
    assertAnyOrder(
        Landweber.componentAveraging(A),
        s -> s.start(START),
        s -> s.weights(WEIGHTS),
        s -> s.stepSize(0.1));
    assertAnyOrder(
        NuMethod.of(A),
        s -> s.alpha(0.1),
        s -> s.prior(PRIOR),
        s -> s.weights(WEIGHTS),
        s -> s.nu(2),
        s -> s.normBound(50));
    assertAnyOrder(
        BoundedLeastSquares.of(A, Bounds.between(0, 1.5)),
        s -> s.alpha(0.1),
        s -> s.start(START),
        s -> s.prior(PRIOR),
        s -> s.penalty(L),
        s -> s.weights(WEIGHTS));
    assertAnyOrder(
        Multilevel.of(A, Levels.blocks(N, 4)),
        s -> s.alpha(100),
        s -> s.prior(PRIOR),
        s -> s.penalty(m),
        s -> s.weights(WEIGHTS),
        Multilevel::stationary);
    assertAnyOrder(
        Kaczmarz.of(A),
        s -> s.relaxation(1),
        s -> s.start(START),
        s -> s.within(Bounds.between(0, 1.5)));
    assertAnyOrder(
        HybridLsqr.of(A), s -> s.weightedGcv(0.5), s -> s.prior(PRIOR), s -> s.weights(WEIGHTS));
    assertAnyOrder(
        Fista.l1(A),
        s -> s.alpha(0.1),
        s -> s.start(START),
        s -> s.weights(WEIGHTS),
        s -> s.within(Bounds.between(0, 1.5)));
    assertAnyOrder(
        Fista.totalVariation(A),
        s -> s.range(1, 0.01),
        s -> s.weights(WEIGHTS),
        s -> s.within(Bounds.between(0, 1.5)));
    assertAnyOrder(
        CompressedPath.of(A, Wavelet.DAUBECHIES_3),
        s -> s.range(1, 0.01),
        s -> s.accuracy(alpha -> alpha));
    assertAnyOrder(
        Tikhonov.of(A),
        s -> s.alpha(0.1),
        s -> s.prior(PRIOR),
        s -> s.penalty(L),
        s -> s.weights(WEIGHTS),
        s -> s.iterated(2));
    assertAnyOrder(
        Tikhonov.of(A),
        s -> s.alpha(0),
        s -> s.prior(PRIOR),
        s -> s.penalty(L),
        s -> s.weights(WEIGHTS));
    assertAnyOrder(
        TruncatedSvd.of(A),
        s -> s.rank(3),
        s -> s.prior(PRIOR),
        s -> s.penalty(L),
        s -> s.weights(WEIGHTS));
    assertAnyOrder(
        IteratedTikhonov.of(A),
        s -> s.alpha(1),
        s -> s.prior(PRIOR),
        s -> s.penalty(L),
        s -> s.weights(WEIGHTS));
    assertAnyOrder(
        Filtered.of(A, Filter.weighted(1)),
        s -> s.filter(Filter.fractional(0.8)),
        s -> s.range(1, 0.01),
        s -> s.prior(PRIOR),
        s -> s.weights(WEIGHTS));
    assertAnyOrder(
        FractionalLandweber.of(A, 0.8),
        s -> s.stepSize(1e-3),
        s -> s.prior(PRIOR),
        s -> s.weights(WEIGHTS));
    assertAnyOrder(
        Stabilized.of(A),
        s -> s.alpha(0.1),
        s -> s.prior(PRIOR),
        s -> s.penalty(L),
        s -> s.weights(WEIGHTS));
    assertAnyOrder(
        TotalVariation.of(A),
        s -> s.discrepancy(Noise.perSample(0.2)),
        s -> s.misfitExponent(0.5),
        s -> s.stepSize(0.1),
        s -> s.weights(WEIGHTS));
    assertAnyOrder(
        Reweighted.of(A),
        s -> s.alpha(0.1),
        s -> s.q(1),
        s -> s.penalty(m),
        s -> s.jumpSize(2),
        s -> s.smoothing(0.1),
        s -> s.misfitExponent(0.5),
        Reweighted::growing);
    assertAnyOrder(
        MultiPenalty.of(A, L, Noise.perSample(0.05)),
        s -> s.tau(1.5),
        MultiPenalty::strict,
        s -> s.grid(1e-3, 2, 5, 0.01));
    assertAnyOrder(
        HessianSketch.of(A),
        s -> s.alpha(1),
        s -> s.prior(PRIOR),
        s -> s.weights(WEIGHTS),
        s -> s.sketch(Sketch.SIGN),
        s -> s.sketchSize(24),
        s -> s.seed(5),
        s -> s.margin(0.5),
        s -> s.inexact(0.1));
    assertAnyOrder(
        SelfRegularization.leastResidual(A, Spaces.cosines()),
        s -> s.levels(2, 5, 7, 9),
        s -> s.norm(3));
    NonlinearOperator f =
        NonlinearOperator.of(
            32, N, (x, y) -> A.apply(tabulate(N, j -> x[j] + 0.1 * x[j] * x[j]), y));
    assertAnyOrder(
        OneStep.of(f),
        s -> s.alpha(0.1),
        OneStep::noser,
        s -> s.start(START),
        s -> s.weights(WEIGHTS),
        s -> s.cellSizes(PRIOR));
    assertAnyOrder(
        GaussNewton.of(f),
        s -> s.alphaSchedule(1, 0.3),
        s -> s.start(START),
        s -> s.weights(WEIGHTS),
        s -> s.cellSizes(PRIOR));
    assertAnyOrder(
        LevenbergMarquardt.of(f),
        s -> s.alphaSchedule(1, 0.3),
        s -> s.start(START),
        s -> s.weights(WEIGHTS),
        s -> s.cellSizes(PRIOR));
    assertAnyOrder(
        Reginn.of(f, Lsqr::of),
        s -> s.discrepancy(Noise.perSample(0.05)),
        s -> s.innerLimit(5),
        s -> s.tolerances(0.5, 0.9, 0.99),
        Reginn::monotone,
        s -> s.start(START),
        s -> s.weights(WEIGHTS),
        s -> s.cellSizes(PRIOR));
    assertAnyOrder(
        BanachLandweber.of(f),
        s -> s.dataNorm(1.5),
        s -> s.nonlinearity(0.1),
        s -> s.start(START),
        s -> s.weights(WEIGHTS),
        s -> s.cellSizes(PRIOR));
    LinearOperator square = LinearOperators.product(LinearOperators.transpose(A), A);
    assertAnyOrder(
        Gmres.of(square), s -> s.cycleLength(2), s -> s.start(START), s -> s.preconditioner(m));
    assertAnyOrder(
        IteratedLavrentiev.of(NonlinearOperator.of(square)),
        IteratedLavrentiev::frozen,
        s -> s.alphaSchedule(1, 0.3),
        s -> s.start(START),
        s -> s.linearSolver(Gmres::of));
    assertAnyOrder(
        Lavrentiev.of(NonlinearOperator.of(square), 50, Noise.relative(0.01)),
        s -> s.range(100, 10, 0.5),
        s -> s.accuracy(0.01),
        Lavrentiev::coldStarts,
        Lavrentiev::upward,
        s -> s.start(START));
  }

  static Stream<Method> takingWeights() {
    return Method.forms().filter(method -> method.on(identity(N)).traits().takesWeights());
  }

  @ParameterizedTest
  @MethodSource("takingWeights")
  void aRowOfWeightZeroIsAsIfDeleted(Method method) {
    int[] kept = IntStream.range(0, 32).filter(i -> i % 5 != 0).toArray();
    // The rows that do not count are wild, so that anything that looks at them is thrown off.
    DenseMatrix wild = DenseMatrix.of(32, N, (i, j) -> i % 5 != 0 ? A.get(i, j) : 1e3 * (j % 3));
    Solver gapped =
        method.weighted(wild, tabulate(32, i -> i % 5 == 0 ? 0 : WEIGHTS[i])).orElseThrow();
    Solver deleted =
        method
            .weighted(
                DenseMatrix.of(kept.length, N, (i, j) -> A.get(kept[i], j)),
                tabulate(kept.length, i -> WEIGHTS[kept[i]]))
            .orElseThrow();
    Noise noise = Noise.perSample(0.12);
    List<StoppingRule> rules =
        List.of(
            Stop.automatic(),
            Stop.vote(),
            Stop.gcv(),
            Stop.upre(noise),
            Stop.ncp(),
            Stop.lCurve(),
            Stop.hankeRaus(),
            Stop.hankeRausPlateau(),
            Stop.quasiOptimality(),
            Stop.residualTimesNorm(),
            Stop.balancing(noise),
            Stop.discrepancy(noise),
            Stop.discrepancy(Noise.relative(0.02)),
            Stop.smoothedDiscrepancy(noise),
            Stop.guardedDiscrepancy(Noise.fromDifferences()),
            Stop.tolerance(1e-3));
    List<Function<Solver, Solver>> uses =
        new ArrayList<>(List.of(solver -> solver, solver -> solver.withNoise(noise)));
    rules.stream()
        .filter(rule -> suits(rule, deleted))
        .forEach(rule -> uses.add(solver -> solver.withDefaultRule(rule)));
    for (Function<Solver, Solver> use : uses) {
      Solution expected = solve(use.apply(deleted), tabulate(kept.length, i -> B[kept[i]]));
      Solution actual = solve(use.apply(gapped), tabulate(32, i -> i % 5 == 0 ? Double.NaN : B[i]));
      assertThat(actual.reason()).as("%s", use.apply(deleted)).isEqualTo(expected.reason());
      assertThat(norm(plus(actual.x(), -1, expected.x())) / norm(expected.x()))
          .as("%s: %s, but %s", use.apply(deleted), expected, actual)
          .isLessThan(1e-4);
    }
  }

  private static boolean suits(StoppingRule rule, Solver solver) {
    return catchThrowable(() -> rule.newMonitor(solver)) == null;
  }

  /** Before the rounding error of a Krylov method has grown. */
  private static Solution solve(Solver solver, double[] b) {
    boolean isKrylov = solver.traits().steps() != Traits.Steps.PATH;
    return solver.solve(b, solver.defaultRule().or(Stop.maxSteps(isKrylov ? 7 : 25)));
  }

  static Stream<Named<Supplier<LinearOperator>>> operators() {
    double[] kernel = vector(0.25, 0.5, 0.25);
    Supplier<DenseMatrix> dense =
        () -> DenseMatrix.of(N, N, (i, j) -> Math.exp(-Math.abs(i - j) / 2.0));
    Supplier<LinearOperator> axis = () -> LinearOperators.convolution(kernel, 4, Boundary.ZERO);
    Map<String, Supplier<LinearOperator>> kinds = new LinkedHashMap<>();
    kinds.put("dense", dense::get);
    kinds.put("single precision", () -> dense.get().withPrecision(Precision.SINGLE));
    kinds.put(
        "sparse",
        () ->
            LinearOperators.sum(
                LinearOperators.identity(N),
                LinearOperators.product(LinearOperators.transpose(L), L)));
    kinds.put("convolution", () -> LinearOperators.convolution(kernel, N, Boundary.PERIODIC));
    kinds.put(
        "toeplitz",
        () -> LinearOperators.toeplitz(dense.get().toArray()[0], dense.get().toArray()[0]));
    for (Boundary boundary : Boundary.values()) {
      kinds.put("image, " + boundary, () -> LinearOperators.gaussianBlur(0.4, 4, 4, boundary));
    }
    kinds.put("kronecker", () -> LinearOperators.kronecker(axis.get(), axis.get()));
    kinds.put(
        "composed",
        () -> {
          LinearOperator both =
              LinearOperators.stack(
                  LinearOperators.scaled(0.5, Wavelet.SYMLET_4.transform(N)),
                  LinearOperators.diagonal(START));
          return LinearOperators.product(LinearOperators.transpose(both), both);
        });
    return kinds.entrySet().stream().map(kind -> Named.of(kind.getKey(), kind.getValue()));
  }

  @ParameterizedTest
  @MethodSource("operators")
  void fourThreadsGetTheLoneAnswerFromEverySolver(Supplier<LinearOperator> kind) {
    Method.forms().forEach(method -> assertShared(method, () -> method.on(kind.get())));
  }

  /** These are large enough for an FFT, or for threads within a product. */
  @Test
  void fourThreadsGetTheLoneAnswerOnLargeOperators() {
    double[] wide = tabulate(301, i -> Math.exp(-Math.abs(i - 150) / 20.0));
    double[][] spot =
        DenseMatrix.of(31, 31, (i, j) -> 1 / (1 + Math.hypot(i - 15, j - 14))).toArray();
    for (Boundary boundary : Boundary.values()) {
      assertShared("long", () -> Lsqr.of(LinearOperators.convolution(wide, 3000, boundary)));
      assertShared("image", () -> Lsqr.of(LinearOperators.convolution(spot, 48, 40, boundary)));
    }
    assertShared(
        "periodic", () -> Tikhonov.of(LinearOperators.convolution(wide, 3000, Boundary.PERIODIC)));
    assertShared(
        "periodic image",
        () -> TotalVariation.of(LinearOperators.convolution(spot, 48, 40, Boundary.PERIODIC)));
    DenseMatrix large = gaussian(1300, 700, 1);
    assertShared("dense", () -> Lsqr.of(large));
    assertShared("sparse", () -> Cgls.of(LinearOperators.gradient(250, 250)));
  }

  /** The threads meet at a fresh solver, so that they race for its set-up too. */
  private static void assertShared(Object name, Supplier<Solver> fresh) {
    Solver lone = fresh.get();
    Solver shared = fresh.get();
    IntFunction<double[]> data =
        seed ->
            plus(
                tabulate(lone.model().dataSize(), i -> 1),
                0.1,
                gaussian(lone.model().dataSize(), seed));
    StoppingRule rule = lone.defaultRule().or(Stop.maxSteps(3));
    Phaser gate = new Phaser(4);
    List<CompletableFuture<double[]>> answers =
        IntStream.range(0, 4)
            .mapToObj(
                seed ->
                    CompletableFuture.supplyAsync(
                        () -> {
                          double[] b = data.apply(seed);
                          gate.arriveAndAwaitAdvance();
                          return shared.solve(b, rule).x();
                        },
                        task -> new Thread(task).start()))
            .toList();
    for (int seed = 0; seed < 4; seed++) {
      assertThat(Arrays.equals(answers.get(seed).join(), lone.solve(data.apply(seed), rule).x()))
          .as("%s", name)
          .isTrue();
    }
  }
}
