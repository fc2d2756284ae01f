package io.wellposed.spark;

import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.stop.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Solves a generated problem on a cluster by LSQR and by M-IHS, and prints their jobs and times.
 */
public final class Demo {
  private static final double ALPHA = 1e-8;
  private static final int MOST_STEPS = 500;

  private Demo() {}

  /** Takes the rows, the columns and the number of blocks. */
  public static void main(String[] args) {
    if (args.length != 3) {
      throw new IllegalArgumentException("give the rows, the columns and the number of blocks");
    }
    int[] sizes = Stream.of(args).mapToInt(Integer::parseInt).toArray();
    try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName("wellposed"));
        SparkMatrix a = generate(spark, sizes[0], sizes[1], sizes[2])) {
      compare(a).forEach(System.out::println);
    }
  }

  /** Cosines, scaled to singular values that fall evenly from 1 to 1e-6. */
  static SparkMatrix generate(JavaSparkContext spark, int rows, int columns, int count) {
    Require.between("the rows", rows, Math.max(columns, count), Integer.MAX_VALUE);
    return SparkMatrix.ofBlocks(
        spark
            .parallelize(IntStream.range(0, count).boxed().toList(), count)
            .map(
                k -> {
                  int first = (int) ((long) rows * k / count);
                  return DenseMatrix.of(
                      (int) (rows * (k + 1L) / count) - first,
                      columns,
                      (i, j) ->
                          value(j, columns)
                              * Math.sqrt(2.0 / rows)
                              * Math.cos(Math.PI * (j + 1) * (first + i + 0.5) / rows));
                }));
  }

  private static double value(int j, int columns) {
    return Math.pow(1e-6, j / Math.max(1, columns - 1.0));
  }

  /** The time to an error of 1e-6, set-up included. */
  static List<String> compare(SparkMatrix a) {
    double[] truth = new SplittableRandom(1).doubles(a.columns(), -1, 1).toArray();
    double[] b = a.apply(truth);
    double[] exact =
        IntStream.range(0, truth.length)
            .mapToDouble(j -> truth[j] / (1 + ALPHA / Math.pow(value(j, truth.length), 2)))
            .toArray();
    ToDoubleFunction<double[]> error = x -> Vectors.distance(x, exact) / Vectors.norm(exact);
    List<String> lines = new ArrayList<>();
    for (Solver solver :
        List.of(
            Lsqr.of(a).alpha(ALPHA),
            HessianSketch.of(a).alpha(ALPHA),
            HessianSketch.of(a).alpha(ALPHA).lsqr())) {
      long jobs = a.jobs();
      long began = System.nanoTime();
      Solution solution =
          solver.solve(
              b,
              Stop.when(it -> error.applyAsDouble(it.x()) <= 1e-6).or(Stop.maxSteps(MOST_STEPS)));
      lines.add(
          String.format(
              Locale.ROOT,
              "%s: %d passes, %.1f s, error %.0e",
              solver.traits(),
              a.jobs() - jobs,
              (System.nanoTime() - began) / 1e9,
              error.applyAsDouble(solution.x())));
    }
    return lines;
  }
}
