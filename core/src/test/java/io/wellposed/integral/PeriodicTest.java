package io.wellposed.integral;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;
import static io.wellposed.testing.Signals.sines;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Noise;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.internal.linalg.Fourier;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.Gmres;
import io.wellposed.operator.AdjointCheck;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.stop.Stop;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plato and Vainikko's problems, whose solution is 1 on [1/4, 3/4] and 0 elsewhere. */
class PeriodicTest {
  private static final int TOP = 8192;
  private static final ClosedCurve CURVE = SymmTest.ELLIPSE;
  private static final Map<String, double[]> IMAGES = new ConcurrentHashMap<>();

  private static double h(double t) {
    return 3
        + 2
            * IntStream.range(1, 15)
                .mapToDouble(k -> Math.pow(16, -k) * Math.cos(2 * Math.PI * k * t))
                .sum();
  }

  private static double rho(double t, double s) {
    return Math.pow(CURVE.chordRatio(t, s) / CURVE.chordRatio(t, t), 2);
  }

  private static final PeriodicEquation MODEL =
      PeriodicEquation.of(k -> 4 / Math.PI / (4 * Math.max(1, k) - 1), -1);

  private static PeriodicEquation equation(String name) {
    return switch (name) {
      case "symm" ->
          PeriodicEquation.of(k -> k == 0 ? Math.log(2) : 0.5 / k, -1)
              .plusSmooth((t, s) -> -Math.log(CURVE.chordRatio(t, s)));
      case "model" -> MODEL.plusMain((t, s) -> h(s) / h(t) - 1);
      default ->
          PeriodicEquation.of(
                  k ->
                      k == 0
                          ? (1 - 2 * Math.log(2)) / 4
                          : k == 1 ? (Math.log(2) - 0.75) / 4 : 0.25 / k / ((double) k * k - 1),
                  -3)
              .plusMain((t, s) -> rho(t, s) - 1)
              .plusSmooth(
                  (t, s) ->
                      rho(t, s)
                          * Math.pow(Math.sin(Math.PI * (t - s)), 2)
                          * Math.log(CURVE.chordRatio(t, s)));
    };
  }

  private static double exact(int k) {
    return k == 0
        ? 0.5
        : k % 2 == 0 || Math.abs(k) > TOP
            ? 0
            : (Math.abs(k) % 4 == 1 ? -1 : 1) / Math.PI / Math.abs(k);
  }

  /**
   * The uncompressed operator on the cut series, by the plain sum. All its coefficients are real.
   */
  private static double[] image(String name) {
    PeriodicEquation equation = equation(name);
    int zero = TOP + 64;
    double[] f =
        tabulate(2 * zero + 1, i -> equation.main.cosine(Math.abs(i - zero)) * exact(i - zero));
    for (PeriodicEquation.Part part : equation.options.parts) {
      double[] a = PeriodicEquation.coefficients(part, 128);
      double[] symbol = tabulate(f.length, i -> part.symbol().cosine(Math.abs(i - zero)));
      for (int first = -63; first < 64; first++) {
        for (int second = Math.abs(first) - 64; second <= 64 - Math.abs(first); second++) {
          double factor = a[Waves.place(128, first, second)];
          for (int k = -TOP; Math.abs(factor) > 1e-15 && k <= TOP; k++) {
            f[zero + k + first + second] += factor * symbol[zero + k + second] * exact(k);
          }
        }
      }
    }
    return f;
  }

  private static double[] samples(String name, int n, double noise) {
    double[] f = IMAGES.computeIfAbsent(name, PeriodicTest::image);
    double[] z = new double[2 * n];
    IntStream.range(0, f.length).forEach(i -> z[2 * Math.floorMod(i - f.length / 2, n)] += f[i]);
    new Fourier(1, n).backward(z);
    return SymmTest.withNoise(tabulate(n, j -> z[2 * j]), noise * Math.pow(n, -1.5));
  }

  private static double distance(double[] z, double order) {
    double sum = 0;
    for (int k = -TOP; k <= TOP; k++) {
      int at = 2 * (k - Waves.lowest(z.length / 2));
      boolean has = at >= 0 && at < z.length;
      sum +=
          Math.pow(Math.max(1, Math.abs(k)), 2 * order)
              * (Math.pow((has ? z[at] : 0) - exact(k), 2) + (has ? z[at + 1] * z[at + 1] : 0));
    }
    return Math.sqrt(sum);
  }

  /** The paper's iteration, on complex coefficients. */
  private static Solver cgnr(LinearOperator g, double order) {
    int lowest = Waves.lowest(g.columns() / 2);
    return Cgls.of(g)
        .preconditioner(
            LinearOperators.diagonal(
                IntStream.range(0, g.columns())
                    .map(i -> Math.abs(lowest + i / 2))
                    .mapToDouble(k -> Math.pow(Math.max(1, k), -order))
                    .toArray()));
  }

  private static StoppingRule equationRule(int n) {
    return Stop.discrepancy(Noise.relative(Math.pow(n, -1.5)), 1);
  }

  private static void check(
      Solver solver, double[] samples, int steps, double residual, double error) {
    int n = samples.length;
    Solution pick = solver.solve(Waves.coefficients(n).apply(samples), equationRule(n));
    assertThat(pick.index()).isEqualTo(steps);
    assertClose(pick.residualNorm(), residual, 1e-4);
    assertClose(distance(pick.x(), -1), error, 1e-4);
  }

  @ParameterizedTest
  @CsvSource({"symm, 0.09401073", "model, -0.03599544", "biharmonic, -0.19812797"})
  void theDataAtZero(String name, double value) {
    assertClose(samples(name, 8, 0)[0], value, 2e-7);
  }

  @ParameterizedTest
  @CsvSource({
    "symm, 64, 32, 8, 3, 3.018862e-5, 2.390364e-3, 5, 5.935263e-4, 2.907864e-3",
        "symm, 256, 128, 16, 4, 3.826963e-7, 2.331574e-4, 9, 1.289818e-4, 3.649417e-4",
    "symm, 4096, 1024, 64, 4, 8.397119e-7, 3.856774e-6, 27, 2.011601e-6, 5.548800e-6",
        "model, 64, 32, 8, 2, 3.375299e-4, 2.293688e-3, 5, 3.306137e-4, 2.177789e-3",
    "model, 1024, 256, 32, 4, 8.450481e-6, 4.312150e-5, 16, 6.566604e-6, 3.906164e-5"
  })
  void exactChecks(
      String name,
      int n,
      int m,
      int l,
      int steps,
      double residual,
      double error,
      int gmresSteps,
      double gmresResidual,
      double gmresError) {
    PeriodicEquation equation = equation(name);
    double[] b = samples(name, n, 0.3);
    LinearOperator g = new PeriodicOperator(equation, n, m, l);
    AdjointCheck.verify(g);
    check(cgnr(g, -1), b, steps, residual, error);
    if (n < 4096) {
      check(Gmres.of(g), b, gmresSteps, gmresResidual, gmresError);
    } else {
      // The 27 steps are complex Arnoldi's. In real arithmetic, NumPy takes 28 or 29, as rounding
      // falls.
      assertThat(Gmres.of(g).solve(Waves.coefficients(n).apply(b), equationRule(n)).index())
          .isBetween(gmresSteps, 29);
    }

    // The public solver keeps to real functions, which changes little.
    Solution real = equation.sizes(m, l).samples(n).solve(b, equation.rule(0.5));
    assertThat(real.index()).isEqualTo(steps);
    assertThat(distance(Waves.embedding(n).apply(real.x()), -1)).isLessThan(1.05 * error);
  }

  @ParameterizedTest
  @CsvSource({"2, 2, -1.380895e-3", "2, 6, -1.707045e-4", "3, 6, -1.708001e-4"})
  void entriesBelowTheDiagonal(int expansion, int column, double entry) {
    DenseMatrix g =
        DenseMatrix.copyOf(new PeriodicOperator(equation("model").expansion(expansion), 64, 32, 8));
    assertClose(g.get(2 * (column + 32), 2 * (column + 31)), entry, 1e-6);
  }

  @Test
  void aNoisyFactor() {
    double[] e = sines(256);
    IntStream.range(0, 16).forEach(i -> e[17 * i] = 0);
    PeriodicEquation equation =
        MODEL
            .noisyFactors()
            .plusMain(
                (t, s) ->
                    h(s) / h(t)
                        - 1
                        + 0.16
                            / norm(e)
                            * e[(int) (16 * t + 15) % 16 * 16 + (int) (16 * s + 15) % 16]);
    check(
        cgnr(new PeriodicOperator(equation, 256, 128, 16), -1),
        samples("model", 256, 0),
        4,
        1.309654e-5,
        3.248433e-3);
  }

  @Test
  void theBiharmonicEquationNeedsItsFactorsResolved() {
    PeriodicEquation equation = equation("biharmonic").expansion(4);
    double[] b = samples("biharmonic", 64, 0);
    double[] y = Waves.coefficients(64).apply(b);
    assertClose(
        distance(
            cgnr(new PeriodicOperator(equation, 64, 64, 32), -3).solve(y, Stop.convergence()).x(),
            -3),
        7.843444e-5,
        1e-4);
    assertClose(
        distance(
            cgnr(new PeriodicOperator(equation, 64, 32, 8), -3).solve(y, Stop.convergence()).x(),
            -3),
        0.5454451,
        1e-4);
    assertThat(equation.sizes(32, 8).samples(64).warning().orElseThrow()).contains("raise L");
    assertThat(equation.samples(64).warning()).isEmpty();
    assertThat(distance(Waves.embedding(64).apply(equation.samples(64).solve(b).x()), -3))
        .isLessThan(1e-4);
  }

  @Test
  void theErrorFallsAtThePredictedRateInAFewSteps() {
    PeriodicEquation equation = PeriodicEquation.symm(CURVE);
    for (int n : new int[] {64, 255, 1000, 4096}) {
      Solution pick =
          equation.samples(n).solve(times(-1, samples("symm", n, 0.3)), equation.rule(0.5));
      assertThat(pick.steps()).isLessThanOrEqualTo(5);
      assertThat(distance(Waves.embedding(n).apply(pick.x()), -1) * Math.pow(n, 1.5))
          .isBetween(0.5, 1.5);
    }
  }

  @Test
  void noWaveOfAFactorIsLost() {
    for (int k : new int[] {4, 16}) {
      Discretization solver =
          PeriodicEquation.of(j -> 1, 0)
              .plusSmooth((t, s) -> Math.sin(2 * Math.PI * k * t))
              .samples(64);
      assertClose(
          solver.function(solver.solve(t -> 1).x()).applyAsDouble(0.01),
          1 - Math.sin(0.02 * Math.PI * k),
          1e-12);
    }
    Discretization damped =
        PeriodicEquation.of(k -> 1, 0).plus(k -> 1.0 / (1 + k * k), -2, (t, s) -> 100).samples(64);
    assertClose(
        damped.function(damped.solve(t -> Math.cos(10 * Math.PI * t)).x()).applyAsDouble(0),
        26.0 / 126,
        1e-12);
    assertThat(PeriodicEquation.symm(SymmTest.ellipse(0.5, 0.5)).samples(64).warning()).isEmpty();
  }

  /** The kernel cot(pi t) + 1 turns each cosine into its sine. */
  @Test
  void anOddKernelAndALowerOrderPart() {
    Symbol hilbert =
        new Symbol() {
          @Override
          public double cosine(int k) {
            return k == 0 ? 1 : 0;
          }

          @Override
          public double sine(int k) {
            return 1;
          }
        };
    Discretization solver =
        PeriodicEquation.of(hilbert, 0).plus(k -> 1.0 / (1 + k), -1, (t, s) -> 2).samples(33);
    double[] x =
        solver.solve(t -> Math.sin(18 * Math.PI * t) + 0.2 * Math.cos(18 * Math.PI * t)).x();
    assertClose(solver.function(x).applyAsDouble(0.1), Math.cos(1.8 * Math.PI), 1e-12);
  }
}
