package io.wellposed.jmh;

import io.wellposed.Noise;
import io.wellposed.Run;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.NuMethod;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;

/** Each rule's error at its stop, divided by the least error on the same run. */
final class RulesTable {
  private static final int SIZE = 128;
  private static final int SEEDS = 10;
  private static final double[] LEVELS = {0.001, 0.01, 0.05};

  private record Method(Function<Matrix, Solver> factory, int steps) {}

  private static final List<Method> METHODS =
      List.of(
          new Method(Cgls::of, 100),
          new Method(NuMethod::of, 2000),
          new Method(Tikhonov::of, 1000));

  private RulesTable() {}

  private static Map<String, Function<Double, StoppingRule>> rules() {
    Map<String, Function<Double, StoppingRule>> rules = new LinkedHashMap<>();
    rules.put("discrepancy", delta -> Stop.discrepancy(Noise.norm(delta)));
    rules.put("the same, told twice the noise", delta -> Stop.discrepancy(Noise.norm(2 * delta)));

    rules.put("smoothed discrepancy", delta -> Stop.smoothedDiscrepancy(Noise.norm(delta)));
    rules.put("UPRE", delta -> Stop.upre(Noise.norm(delta)));

    rules.put("vote", delta -> Stop.vote());
    rules.put("Hanke-Raus", delta -> Stop.hankeRaus());
    rules.put("Hanke-Raus plateau", delta -> Stop.hankeRausPlateau());
    rules.put("quasi-optimality", delta -> Stop.quasiOptimality());
    rules.put("residual times norm", delta -> Stop.residualTimesNorm());
    rules.put("L-curve", delta -> Stop.lCurve());
    rules.put("GCV", delta -> Stop.gcv());
    rules.put("GCV, weight 2", delta -> Stop.gcv(2));
    rules.put("NCP", delta -> Stop.ncp());
    return rules;
  }

  static void print(Predicate<String> rows) {
    List<TestProblem> classic =
        List.of(
            Problems.shaw(SIZE),
            Problems.phillips(SIZE),
            Problems.gravity(SIZE),
            Problems.heat(SIZE),
            Problems.baart(SIZE),
            Problems.deriv2(SIZE));
    List<Map<String, List<Double>>> columns = new ArrayList<>();
    METHODS.forEach(method -> columns.add(measure(List.of(method), classic, 0, rows)));
    columns.add(measure(METHODS, classic, 0.7, rows));
    columns.add(measure(METHODS, others(), 0, rows));
    Markdown.header(
        "rule", "CGLS", "nu = 1", "Tikhonov", "all, coloured noise", "all, other problems");
    for (String rule : rules().keySet().stream().filter(rows).toList()) {
      List<String> cells = new ArrayList<>(List.of(rule));
      columns.forEach(column -> cells.add(summary(column.getOrDefault(rule, List.of()))));
      Markdown.row(cells.toArray(String[]::new));
    }
  }

  /** Mildly ill-posed and two-dimensional problems, unlike the classic six. */
  private static List<TestProblem> others() {
    double[] bump = new double[SIZE];
    Arrays.setAll(bump, j -> Math.exp(-Math.pow((j - 0.4 * SIZE) / (0.15 * SIZE), 2)));
    Matrix abel =
        DenseMatrix.of(SIZE, SIZE, (i, j) -> i < j ? 0 : Math.sqrt(i - j + 1) - Math.sqrt(i - j));
    return List.of(
        TestProblem.of(abel, bump), Problems.blur(16, 5, 1.2), Problems.tomography(12, 12));
  }

  private static Map<String, List<Double>> measure(
      List<Method> methods,
      List<TestProblem> problems,
      double correlation,
      Predicate<String> rows) {
    Map<String, List<Double>> ratios = new LinkedHashMap<>();
    for (Method method : methods) {
      for (TestProblem problem : problems) {
        Solver solver = method.factory.apply(problem.operator());
        StoppingRule limit = Stop.maxSteps(method.steps);
        for (int run = 0; run < SEEDS * LEVELS.length; run++) {
          double[] b = problem.consistent().data();
          double delta = LEVELS[run % LEVELS.length] * Vectors.norm(b);
          Vectors.axpy(delta, unitNoise(b.length, correlation, run), b);
          double best = leastError(problem, solver.run(b, limit));
          rules()
              .forEach(
                  (name, rule) -> {
                    if (rows.test(name)
                        && !(name.startsWith("smoothed") && solver instanceof Cgls)) {
                      double[] x = solver.solve(b, rule.apply(delta).or(limit)).x();
                      ratios
                          .computeIfAbsent(name, key -> new ArrayList<>())
                          .add(problem.relativeError(x) / best);
                    }
                  });
        }
      }
    }
    return ratios;
  }

  private static double[] unitNoise(int length, double correlation, int seed) {
    Random random = new Random(seed);
    double[] noise = new double[length];
    Arrays.setAll(noise, i -> random.nextGaussian() + (i == 0 ? 0 : correlation * noise[i - 1]));
    Vectors.normalize(noise);
    return noise;
  }

  private static double leastError(TestProblem problem, Run run) {
    double least = Double.POSITIVE_INFINITY;
    while (run.hasNext()) {
      least = Math.min(least, problem.relativeError(run.next().x()));
    }
    return least;
  }

  /** The median and the 90th percentile. */
  private static String summary(List<Double> ratios) {
    List<Double> sorted = ratios.stream().sorted().toList();
    return sorted.isEmpty()
        ? ""
        : brief(sorted.get(sorted.size() / 2)) + " / " + brief(sorted.get(sorted.size() * 9 / 10));
  }

  static String brief(double ratio) {
    return ratio >= 1000
        ? ">1000"
        : String.format(Locale.ROOT, ratio < 10 ? "%.2f" : "%.0f", ratio);
  }
}
