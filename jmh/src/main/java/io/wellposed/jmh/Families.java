package io.wellposed.jmh;

import io.wellposed.io.Npy;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.Tomography;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** The operators of the rules' benchmark, each with its solutions. */
final class Families {
  /** An operator with one solution. The side is that of an image, or 0. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Pair(LinearOperator a, double[] x, int side) {}

  /** The families whose names begin like this are not part of the total. */
  static final String EXTRA = "extra: ";

  private final Map<String, List<Pair>> all = new LinkedHashMap<>();

  private Families() {}

  static Map<String, List<Pair>> all() {
    Families families = new Families();
    families.classic();
    families.oneDimensional();
    families.images();
    families.measured();
    families.wellConditioned();
    families.extra();
    return families.all;
  }

  private void add(String family, LinearOperator a, int side, List<double[]> solutions) {
    solutions.forEach(
        x -> all.computeIfAbsent(family, key -> new ArrayList<>()).add(new Pair(a, x, side)));
  }

  private void lines(String family, LinearOperator a) {
    add(family, a, 0, Signals.lines(a.columns()));
  }

  private static Matrix kernel(int m, int n, DoubleBinaryOperator k) {
    return DenseMatrix.of(
        m, n, (i, j) -> k.applyAsDouble(Signals.midpoint(i, m), Signals.midpoint(j, n)) / n);
  }

  private static List<TestProblem> classic(int n) {
    return List.of(
        Problems.shaw(n),
        Problems.phillips(n),
        Problems.gravity(n),
        Problems.heat(n),
        Problems.baart(n),
        Problems.deriv2(n),
        Problems.foxgood(n));
  }

  private void classic() {
    for (int n : List.of(32, 128, 512)) {
      classic(n).forEach(it -> add("classic", it.operator(), 0, List.of(it.solution())));
    }
    classic(100).subList(0, 6).forEach(it -> lines("classic, other x", it.operator()));
  }

  /** The length of the chord at a height in each ring of the unit disc. */
  private static Matrix abel(int n) {
    DoubleBinaryOperator half =
        (ring, height) -> Math.sqrt(Math.max(0, ring * ring - height * height));
    return DenseMatrix.of(
        n, n, (i, j) -> 2 * (half.applyAsDouble(j + 1, i) - half.applyAsDouble(j, i)) / n);
  }

  private static Matrix causal(int n) {
    return kernel(n, n, (s, t) -> s >= t ? Math.exp(-(s - t) / 0.15) : 0);
  }

  private void oneDimensional() {
    for (int n : List.of(64, 256)) {
      Matrix integration = kernel(n, n, (s, t) -> s > t ? 1 : s < t ? 0 : 0.5);
      List.of(abel(n), integration, causal(n)).forEach(a -> lines("mild", a));
      add(
          "mild",
          integration,
          0,
          List.of(
              Signals.sample(n, t -> Math.cos(Math.PI * t / 2) + 0.3 * Math.cos(3.5 * Math.PI * t)),
              Signals.sample(n, t -> Math.sin(4 * Math.PI * t))));
    }
    for (int m : List.of(600, 40)) {
      lines(
          "laplace",
          DenseMatrix.of(
              m, 100, (i, j) -> Math.exp(-4.0 * i / (m - 1) / (0.01 * Math.pow(1000, j / 99.0)))));
    }
    for (int[] shape : new int[][] {{200, 200}, {600, 80}, {60, 240}}) {
      lines(
          "blur 1-D", kernel(shape[0], shape[1], (s, t) -> Math.exp(-(s - t) * (s - t) / 0.0008)));
      lines(
          "blur 1-D", kernel(shape[0], shape[1], (s, t) -> 1 / (1 + Math.pow((s - t) / 0.04, 2))));
    }
  }

  private static LinearOperator disc(double radius, int side, Boundary boundary) {
    int reach = (int) Math.ceil(radius);
    Matrix psf =
        DenseMatrix.of(
            2 * reach + 1,
            2 * reach + 1,
            (i, j) -> Math.max(0, Math.min(1, radius + 0.5 - Math.hypot(i - reach, j - reach))));
    return LinearOperators.convolution(psf.toArray(), side, side, boundary);
  }

  private void images() {
    List<double[]> small = Signals.images(32);
    List<double[]> large = Signals.images(64);
    add("blur 2-D", LinearOperators.gaussianBlur(0.8, 32, 32, Boundary.ZERO), 32, small);
    add("blur 2-D", disc(2.5, 32, Boundary.ZERO), 32, small);
    add("blur 2-D", LinearOperators.gaussianBlur(2, 64, 64, Boundary.PERIODIC), 64, large);
    add("blur 2-D", disc(4, 64, Boundary.PERIODIC), 64, large);
    for (int[] scan : new int[][] {{32, 45}, {32, 20}, {64, 12}}) {
      double[] degrees =
          IntStream.range(0, scan[1]).mapToDouble(k -> 180.0 * k / scan[1]).toArray();
      add(
          "CT",
          Tomography.parallelBeam(scan[0], degrees, scan[0] * 3 / 2, 1),
          scan[0],
          scan[0] == 32 ? small : large);
    }
  }

  private void measured() {
    Path data = Path.of(System.getProperty("wellposed.data", "."));
    if (!Case.TOOTH.isAvailable()) {
      System.err.println("The measured matrices are left out: they are not in " + data);
      return;
    }
    try {
      lines("measured A", Npy.read(data.resolve("nmr-t2/A.npy")));
      lines("measured A", Npy.read(data.resolve("impedance/A.npy")));
      Matrix tank = Npy.read(data.resolve("ktc2023-eit/A.npy"));
      add(
          "measured A",
          tank,
          0,
          Signals.images(16).stream().limit(2).map(x -> Arrays.copyOf(x, tank.columns())).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Matrix tooth = Case.TOOTH.matrix();
    int side = (int) Math.round(Math.sqrt(tooth.columns()));
    List<double[]> images = Signals.images(side);
    add("measured A", tooth, side, List.of(images.get(0), images.get(images.size() - 1)));
  }

  private void wellConditioned() {
    Random random = new Random(1);
    for (Matrix a :
        List.of(
            DenseMatrix.of(300, 40, (i, j) -> random.nextGaussian()),
            DenseMatrix.of(20, 5, (i, j) -> random.nextGaussian()),
            DenseMatrix.of(50, 150, (i, j) -> random.nextGaussian()),
            DenseMatrix.of(200, 60, (i, j) -> random.nextGaussian() * Math.pow(0.1, j / 59.0)),
            DenseMatrix.of(
                100, 100, (i, j) -> (i == j ? 1 : 0) + 0.05 * Math.exp(-Math.abs(i - j) / 20.0)),
            DenseMatrix.of(100, 100, (i, j) -> (i == j ? 1 : 0) + 0.04 * random.nextGaussian()))) {
      add(
          "well conditioned",
          a,
          0,
          List.of(
              Signals.sample(a.columns(), t -> random.nextGaussian()),
              Signals.sample(a.columns(), t -> 1 + Math.sin(5 * t))));
    }
  }

  /**
   * Where a level stretch of signal passes for noise, and where the condition is small but the
   * noise matters.
   */
  private void extra() {
    for (int seed = 0; seed < 144; seed++) {
      int n = seed / 12 % 2 == 0 ? 64 : 160;
      add(
          EXTRA + "mild, random x",
          seed / 6 % 2 == 0 ? abel(n) : causal(n),
          0,
          List.of(Signals.random(n, seed)));
    }
    for (double width : new double[] {0.45, 0.5, 0.6, 0.66}) {
      add(
          EXTRA + "slight blur",
          LinearOperators.gaussianBlur(width, 32, 32, Boundary.REFLECTIVE),
          32,
          Signals.images(32));
    }
    for (double width : new double[] {0.55, 0.7, 0.8}) {
      LinearOperator blur = LinearOperators.gaussianBlur(width, 1, 300, Boundary.ZERO);
      lines(EXTRA + "slight blur", blur);
      add(
          EXTRA + "slight blur",
          blur,
          0,
          IntStream.range(0, 12).mapToObj(seed -> Signals.random(300, seed)).toList());
    }
  }
}
