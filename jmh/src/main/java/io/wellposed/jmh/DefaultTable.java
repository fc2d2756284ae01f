package io.wellposed.jmh;

import io.wellposed.Bounds;
import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Run;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.iterative.AlphaPath;
import io.wellposed.iterative.BoundedLeastSquares;
import io.wellposed.iterative.Fista;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The default rule on many families of problems: the error of its answer over the least error on
 * the method's whole path.
 */
final class DefaultTable {
  private static final double[] LEVELS = {1e-4, 1e-3, 1e-2, 1e-1};

  /** An error below this share of x counts as that. */
  private static final double EXACT = 1e-6;

  /** A method, the most unknowns that it is tried on, and the share of the cases that it gets. */
  private record Method(
      String name, int mostUnknowns, int everyNth, int steps, Function<Families.Pair, Solver> of) {}

  private static final List<Method> METHODS =
      List.of(
          new Method("LSQR", Integer.MAX_VALUE, 1, 1000, it -> Lsqr.of(it.a())),
          new Method("Tikhonov", 1024, 1, 1000, it -> Tikhonov.of(it.a())),
          new Method(
              "first differences",
              256,
              1,
              1000,
              it -> Tikhonov.of(it.a()).penalty(LinearOperators.difference(it.x().length, 1))),
          new Method(
              "nonnegative",
              128,
              7,
              44,
              it -> AlphaPath.of(BoundedLeastSquares.of(it.a(), Bounds.nonnegative()))),
          new Method("total variation", 128, 7, 41, it -> Fista.totalVariation(it.a())));

  /**
   * The ratios of the vote, the discrepancy principle and the default; and then the default's cost.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Result(double level, double[] figures) {}

  private DefaultTable() {}

  static void print(Predicate<String> rows) {
    Map<String, List<Families.Pair>> families = Families.all();
    Markdown.header(
        "method",
        "cases",
        "the vote",
        "discrepancy, exact noise norm",
        "automatic",
        "steps over the best index");
    for (Method method : METHODS) {
      List<Result> all = new ArrayList<>();
      families.forEach(
          (family, pairs) -> {
            if (rows.test(method.name + ", " + family)) {
              List<Result> results = measure(method, family, pairs);
              all.addAll(family.startsWith(Families.EXTRA) ? List.of() : results);
              if (method.equals(METHODS.get(0)) || family.startsWith(Families.EXTRA)) {
                row(method, family, results, true);
              }
            }
          });
      row(method, "all", all, true);
      row(method, "all, exact data", all, false);
    }
  }

  private static List<Result> measure(Method method, String family, List<Families.Pair> pairs) {
    Map<LinearOperator, Solver> solvers = new ConcurrentHashMap<>();
    int each = 1 + LEVELS.length * Signals.Noise.values().length;
    return IntStream.range(0, pairs.size() * each)
        .parallel()
        .filter(k -> k % method.everyNth == 0 && suits(method, pairs.get(k / each)))
        .mapToObj(
            k -> {
              Families.Pair pair = pairs.get(k / each);
              int variant = k % each - 1;
              double level = variant < 0 ? 0 : LEVELS[variant % LEVELS.length];
              double[] b = pair.a().apply(pair.x());
              double delta = level * Vectors.norm(b);
              Random random =
                  new Random(new SplittableRandom(family.hashCode() + (long) k).nextLong());
              Vectors.axpy(
                  delta,
                  Signals.noise(
                      List.of(Signals.Noise.values()).get(Math.max(0, variant) / LEVELS.length),
                      b,
                      random),
                  b);
              Solver solver = solvers.computeIfAbsent(pair.a(), a -> method.of.apply(pair));
              return new Result(level, figures(solver, method.steps, pair.x(), b, delta));
            })
        .toList();
  }

  private static boolean suits(Method method, Families.Pair pair) {
    return pair.x().length <= method.mostUnknowns
        && (!method.name.equals("nonnegative")
            || Arrays.stream(pair.x()).allMatch(value -> value >= 0));
  }

  private static double[] figures(Solver solver, int steps, double[] x, double[] b, double delta) {
    ToDoubleFunction<double[]> error =
        it -> Math.max(EXACT, Vectors.distance(it, x) / Vectors.norm(x));
    StoppingRule limit = Stop.maxSteps(steps);
    double least = Double.POSITIVE_INFINITY;
    int best = 0;
    for (Run run = solver.run(b, limit); run.hasNext(); ) {
      Iterate iterate = run.next();
      double value = error.applyAsDouble(iterate.x());
      best = value < least ? iterate.index() : best;
      least = Math.min(least, value);
    }
    Solution automatic = solver.solve(b, Stop.automatic().or(limit));
    return new double[] {
      error.applyAsDouble(solver.solve(b, Stop.vote().or(limit)).x()) / least,
      error.applyAsDouble(solver.solve(b, Stop.discrepancy(Noise.norm(delta)).or(limit)).x())
          / least,
      error.applyAsDouble(automatic.x()) / least,
      (double) automatic.steps() / Math.max(1, best)
    };
  }

  private static void row(Method method, String cases, List<Result> results, boolean noisy) {
    List<Result> chosen = results.stream().filter(it -> (it.level > 0) == noisy).toList();
    if (!chosen.isEmpty()) {
      IntFunction<double[]> sorted =
          k -> chosen.stream().mapToDouble(it -> it.figures[k]).sorted().toArray();
      Markdown.row(
          method.name,
          cases + " (" + chosen.size() + ")",
          summary(sorted.apply(0)),
          summary(sorted.apply(1)),
          summary(sorted.apply(2)),
          String.format(Locale.ROOT, "%.1f", sorted.apply(3)[chosen.size() / 2]));
    }
  }

  /** The median, the 90th percentile and the worst. */
  private static String summary(double[] sorted) {
    return RulesTable.brief(sorted[sorted.length / 2])
        + " / "
        + RulesTable.brief(sorted[sorted.length * 9 / 10])
        + " / "
        + RulesTable.brief(sorted[sorted.length - 1]);
  }
}
