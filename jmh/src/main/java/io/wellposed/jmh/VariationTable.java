package io.wellposed.jmh;

import static io.wellposed.jmh.Markdown.header;
import static io.wellposed.jmh.Markdown.number;
import static io.wellposed.jmh.Markdown.row;
import static io.wellposed.jmh.Markdown.time;

import io.wellposed.Bounds;
import io.wellposed.Noise;
import io.wellposed.Solution;
import io.wellposed.StoppingRule;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.iterative.Fista;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.penalized.TotalVariation;
import io.wellposed.problems.TestProblem;
import io.wellposed.stop.Stop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.runner.RunnerException;
import us.hebi.matlab.mat.format.Mat5;

/** Deblurs the 256 x 256 satellite, under a Gaussian blur and 1% noise. */
final class VariationTable {
  private static final int SIZE = 256;
  private static final Path IMAGE =
      Path.of(System.getProperty("wellposed.data", "."), "images", "satellite.mat");

  private VariationTable() {}

  static void print(Predicate<String> rows) throws RunnerException {
    if (!hasSatellite()) {
      System.err.println("The satellite is left out: there is no " + IMAGE);
      return;
    }
    header("width of the blur", "method", "time", "error");
    for (String sigma : List.of("2", "4")) {
      for (String method :
          SpeedTables.cases(rows, "lsqr", "fista", "fista-nonnegative", "primal-dual")) {
        row(
            sigma,
            method,
            time(SolveBenchmark.time("tv:" + sigma, method)),
            number(work(sigma, method).getAsDouble()));
      }
    }
  }

  /**
   * LSQR is stopped at its best iterate, which no rule could know; the others by the noise level.
   */
  static DoubleSupplier work(String sigma, String method) {
    double width = Double.parseDouble(sigma);
    double[][] psf =
        DenseMatrix.of(
                31, 31, (i, j) -> Math.exp(-Math.pow(Math.hypot(i - 15, j - 15) / width, 2) / 2))
            .toArray();
    LinearOperator a = LinearOperators.convolution(psf, SIZE, SIZE, Boundary.PERIODIC);
    double[] image = satellite();
    ToDoubleFunction<double[]> error = x -> Vectors.distance(x, image) / Vectors.norm(image);
    double[] b = TestProblem.withNoise(a.apply(image), 0.01, 1);
    Noise noise = Noise.relative(0.01);
    StoppingRule fit = Stop.discrepancy(noise, 1);
    Supplier<Solution> solve =
        switch (method) {
          case "lsqr" -> {
            int best =
                Lsqr.of(a).solve(b, Stop.minimumOf(it -> error.applyAsDouble(it.x()), 300)).index();
            yield () -> Lsqr.of(a).solve(b, Stop.maxSteps(best));
          }
          case "fista" -> () -> Fista.totalVariation(a, SIZE, SIZE).solve(b, fit);
          case "fista-nonnegative" ->
              () -> Fista.totalVariation(a, SIZE, SIZE).within(Bounds.nonnegative()).solve(b, fit);
          default -> () -> TotalVariation.of(a, SIZE, SIZE).discrepancy(noise).solve(b);
        };
    return () -> error.applyAsDouble(solve.get().x());
  }

  static boolean hasSatellite() {
    return Files.exists(IMAGE);
  }

  static double[] satellite() {
    try {
      var image = Mat5.readFromFile(IMAGE.toFile()).getMatrix("image");
      return IntStream.range(0, SIZE * SIZE)
          .mapToDouble(k -> image.getDouble(k / SIZE, k % SIZE))
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
