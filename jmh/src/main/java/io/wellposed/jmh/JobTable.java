package io.wellposed.jmh;

import io.wellposed.Bounds;
import io.wellposed.Noise;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.iterative.BoundedLeastSquares;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Whole jobs beside a peer: NumPy or SciPy, whose side is in job_peer.py, or our own solves one at
 * a time.
 */
final class JobTable {
  private static final int MANY = 1024;
  private static final Noise NOISE = Noise.relative(0.01);
  private static final String ALONE = "ours, one at a time";

  /** A row, with its key for both sides. */
  private record Job(String key, String title, String peer) {}

  private static final List<Job> JOBS = jobs();

  private JobTable() {}

  private static List<Job> jobs() {
    List<Job> jobs =
        new ArrayList<>(
            List.of(
                new Job(
                    "first full", "first Tikhonov solve, 2000 x 1000, full rank", "NumPy's SVD"),
                new Job("first graded", "the same, columns graded over six decades", "NumPy's SVD"),
                new Job("first smooth", "the same, a smooth kernel", "NumPy's SVD"),
                new Job(
                    "many fixed",
                    "1024 right-hand sides, fixed alpha, 1000 x 500",
                    "two NumPy products"),
                new Job(
                    "many level",
                    "the same, alpha for each by a noise level",
                    "two NumPy products"),
                new Job("many lsqr", "the same by LSQR", ALONE),
                new Job(
                    "many basis", "the same by LSQR in the singular basis, set-up included", ALONE),
                new Job(
                    "sparse 20000x2000/200",
                    "8 right-hand sides, 30 steps, sparse 20000x2000/200",
                    ALONE),
                new Job("sparse 20000x10000/50", "the same, 20000x10000/50", ALONE),
                new Job("sparse tooth", "the same on the tooth", ALONE)));
    for (String alpha : List.of("1", "1e-3", "1e-6")) {
      jobs.add(
          new Job(
              "nonnegative " + alpha,
              "nonnegative Tikhonov, 2000 x 100, alpha " + alpha,
              "SciPy's nnls"));
      jobs.add(new Job("further " + alpha, "the same for a further b", "SciPy's nnls"));
    }
    return jobs;
  }

  static void print(Predicate<String> rows) throws RunnerException, InterruptedException {
    Markdown.header("job", "ours", "peer", "the peer's time over ours");
    for (Job job : JOBS) {
      if (rows.test(job.key) && (!job.key.endsWith("tooth") || Case.TOOTH.isAvailable())) {
        double peer =
            job.peer.equals(ALONE)
                ? SolveBenchmark.time("jobs:" + job.key, "alone")
                : Timing.python("job_peer.py", job.key, 1);
        double ours = Timing.of(SolveBenchmark.class, "jobs:" + job.key, "ours");
        Markdown.row(job.title, Markdown.time(ours), job.peer, Markdown.ratio(peer, ours));
      }
    }
  }

  static DoubleSupplier work(String key, String contender) {
    String[] words = key.split(" ", 2);
    return switch (words[0]) {
      case "first" -> first(words[1]);
      case "many" -> many(words[1], contender.equals("alone"));
      case "sparse" -> {
        Matrix a = new Case(words[1]).matrix();
        Solver solver = Lsqr.of(a).withDefaultRule(Stop.maxSteps(30));
        yield all(() -> solver, data(a, 8), contender.equals("alone"));
      }
      default -> nonnegative(Double.parseDouble(words[1]), words[0].equals("further"));
    };
  }

  /** Each has a random x of its own, and 1% noise. */
  private static List<double[]> data(Matrix a, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                TestProblem.of(a, new SplittableRandom(k).doubles(a.columns()).toArray())
                    .noisyData(0.01, k))
        .toList();
  }

  private static DoubleSupplier first(String kind) {
    SplittableRandom random = new SplittableRandom(1);
    Matrix a =
        switch (kind) {
          case "full" -> DenseMatrix.of(2000, 1000, (i, j) -> random.nextDouble(-1, 1));
          case "smooth" ->
              DenseMatrix.of(
                  2000, 1000, (i, j) -> Math.exp(-Math.pow((i / 2000.0 - j / 1000.0) / 0.05, 2)));
          default -> new Case("2000x1000").matrix();
        };
    double[] b = data(a, 1).get(0);
    return () -> Tikhonov.of(a).solve(b).x()[0];
  }

  /** The factorised solver is set up beforehand, as NumPy's factors are. */
  private static DoubleSupplier many(String kind, boolean isAlone) {
    Matrix a = DenseMatrix.of(1000, 500, (i, j) -> Math.exp(-Math.abs(i / 2.0 - j) / 3));
    Tikhonov factorised = Tikhonov.of(a);
    Supplier<Solver> solver =
        switch (kind) {
          case "fixed" -> () -> factorised.alpha(0.01);
          case "level" -> () -> factorised.withNoise(NOISE);
          default ->
              () ->
                  (kind.equals("basis") && !isAlone ? Lsqr.of(a).inSingularBasis() : Lsqr.of(a))
                      .withNoise(NOISE);
        };
    return all(solver, data(a, MANY), isAlone);
  }

  private static DoubleSupplier all(
      Supplier<Solver> solvers, List<double[]> data, boolean isAlone) {
    return () -> {
      Solver solver = solvers.get();
      List<Solution> solutions =
          isAlone ? data.stream().map(solver::solve).toList() : solver.solveAll(data);
      return solutions.stream().mapToDouble(it -> it.x()[0]).sum();
    };
  }

  /** Decaying exponentials with times from 1e-3 to 10, and two peaks among those. */
  private static DoubleSupplier nonnegative(double alpha, boolean isFurther) {
    Matrix a =
        DenseMatrix.of(
            2000, 100, (i, j) -> Math.exp(-(i + 1) / 1000.0 / Math.pow(10, 4 * j / 99.0 - 3)));
    double[] x = new double[100];
    Arrays.setAll(
        x,
        j -> Math.exp(-Math.pow((j - 35) / 5.0, 2)) + 0.5 * Math.exp(-Math.pow((j - 65) / 4.0, 2)));
    double[] b = TestProblem.of(a, x).noisyData(0.01);
    Supplier<Solver> fresh = () -> BoundedLeastSquares.of(a, Bounds.nonnegative()).alpha(alpha);
    Solver kept = fresh.get();
    return () -> {
      Solution solution = (isFurther ? kept : fresh.get()).solve(b);
      if (!solution.reason().isSuccess()) {
        throw new IllegalStateException(solution.toString());
      }
      return solution.residualNorm();
    };
  }
}
