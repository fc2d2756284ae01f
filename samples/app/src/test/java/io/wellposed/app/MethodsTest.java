package io.wellposed.app;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.matrix;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.io.Npy;
import io.wellposed.operator.Matrix;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.testing.Data;
import io.wellposed.testing.Fixtures;
import io.wellposed.testing.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line reaches the methods, their options and the operators. */
class MethodsTest {
  private static final TestProblem PHILLIPS = Problems.phillips(64);

  @TempDir Path folder;

  private Path file(String name, double... vector) throws IOException {
    Npy.write(folder.resolve(name + ".npy"), vector);
    return folder.resolve(name + ".npy");
  }

  private Path file(String name, Matrix matrix) throws IOException {
    Npy.write(folder.resolve(name + ".npy"), matrix);
    return folder.resolve(name + ".npy");
  }

  private double[] solve(Object... arguments) throws IOException {
    Object[] all = new Object[arguments.length + 3];
    System.arraycopy(new Object[] {"solve", "--output", folder.resolve("x.npy")}, 0, all, 0, 3);
    System.arraycopy(arguments, 0, all, 3, arguments.length);
    Cli.run(all).exits(0);
    return Npy.readVector(folder.resolve("x.npy"));
  }

  private double errorOnPhillips(String options) throws IOException {
    return PHILLIPS.relativeError(
        solve(
            file("a", PHILLIPS.operator()),
            file("b", withSineNoise(PHILLIPS.data(), 0.01)),
            options));
  }

  /** Solving exactly gives an error above 100. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--method lsmr --reorthogonalize",
        "--method rrgmres --krylov-steps 30",
        "--method kaczmarz --step-size 0.1 --noise-relative 0.012 --nonnegative",
        "--method nu --nu 0.5 --stop smoothed-discrepancy --noise-relative 0.01",
        "--method tikhonov",
        "--method tikhonov --stop gcv2 --penalty d2",
        "--method tikhonov --stop upre --noise-relative 0.01 --order 2",
        "--method tikhonov --lower 0 --upper 0.9",
        "--method iterated-tikhonov --alpha 1 --noise-relative 0.01",
        "--method tsvd --penalty trend1",
        "--method hybrid",
        "--method hybrid --stop gcv --gcv-weight 0.8",
        "--method hybrid --noise-relative 0.01",
        "--method fractional --exponent 0.9",
        "--method fractional --krylov-steps 20 --noise-relative 0.01",
        "--method fractional-landweber",
        "--method weighted-tikhonov --noise-relative 0.01 --shrink",
        "--method stabilized",
        "--method stabilized --penalty d1 --alpha Infinity",
        "--method multi-penalty --noise-relative 0.01 --tau 1.2",
        "--method multilevel",
        "--method compressed",
        "--method m-ihs",
        "--method m-ihs --alpha 0.07 --sketch count --sketch-size 40 --seed 2",
        "--method sketched-lsqr --alpha 0.07",
        "--method fista --nonnegative",
        "--penalty d1",
        "--nonnegative"
      })
  void methodsRegularise(String options) throws IOException {
    assertThat(errorOnPhillips(options)).isLessThan(0.1);
  }

  /** Plain GMRES starts along the noise, and the L-curve is known to stop late on this problem. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--method gmres --noise-relative 0.012",
        "--method tikhonov --stop l-curve --alpha-range 1e-6:10"
      })
  void weakerMethodsRegularise(String options) throws IOException {
    assertThat(errorOnPhillips(options)).isLessThan(0.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tv", "tv --lower -2", "tv-spectral", "tv-spectral --exponent 0.5", "lq"})
  void edgesBeatTheBestOfTikhonov(String method) throws IOException {
    TestProblem blocks = TestProblem.of(Signals.blur(200, 2, 5), Signals.blocks(200));
    double[] b = blocks.noisyData(0.02);
    double best =
        Fixtures.iterates(Tikhonov.of(blocks.operator()), b, 100).stream()
            .mapToDouble(it -> blocks.relativeError(it.x()))
            .min()
            .orElseThrow();
    double[] x =
        solve(
            file("a", blocks.operator()), file("b", b), "--noise-relative 0.02 --method " + method);
    assertThat(blocks.relativeError(x)).isLessThan(0.7 * best);
  }

  /** For A = I, the closed forms are shrinkage by alpha / 2, and (1 + alpha) / (1 + 2 alpha). */
  @Test
  void alphaIsTheWeightOfEachPenalty() throws IOException {
    Path a = file("a", Fixtures.identity(2));
    Path b = file("b", 0, 3);
    assertClose(solve(a, b, "--method l1 --alpha 2"), new double[] {0, 2}, 1e-7);
    assertClose(solve(a, b, "--method tv --alpha 2"), new double[] {1, 2}, 1e-7);
    assertClose(solve(a, b, "--method stabilized --alpha 2"), new double[] {0, 1.8}, 1e-14);
  }

  /** The figures are those of an independent NumPy computation. */
  @ParameterizedTest
  @CsvSource({
    "--method cav --nonnegative --stop none --max-iterations 30, 0.030307672",
    "--method cimmino --step-rule line-search --nonnegative --stop none --max-iterations 5, 0.073072024",
    "--method tikhonov --noise-norm 0.15286489 --tau 1, 0.027018981",
    "--method tsvd --rank 7, 0.025983258",
    "--method modulus --noise-norm 0.15286489 --krylov-steps 10 --stop none --max-iterations 30, 0.021133488",
    "--method modulus --alpha 0.0676921494, 0.012626718",
    "--method tikhonov --nonnegative --alpha 0.0676921494, 0.012626718"
  })
  void exactErrors(String options, double error) throws IOException {
    assertClose(errorOnPhillips(options), error, 1e-6);
  }

  @ParameterizedTest
  @CsvSource({
    "--method tsvd --nonnegative, --nonnegative",
    "--nu 2, --nu",
    "--method tikhonov --alpha 1 --alpha-range 2:1, --alpha-range",
    "--method tikhonov --alpha 1 --stop gcv, does not suit",
    "--method cav --alpha 1, alpha",
    "--method modulus, --alpha",
    "--method multi-penalty, multi-penalty needs --noise",
    "--method fractional --exponent 2, at most 1",
    "--method lq --q 0, between 0.0 and 2.0",
    "--method tv --exponent 0.5, --exponent",
    "--method stabilized --alpha -1, at least 0",
    "--shrink, --shrink needs",
    "--method m-ihs --stop hanke-raus, does not suit m-ihs",
    "--method landweber --step-rule fast, fast",
    "--penalty gradient, --shape",
    "--alpha-range 5, colon",
    "--boundary zero, --operator matrix"
  })
  void optionsThatDoNotApplyAreRefused(String options, String word) throws IOException {
    Cli.run("solve", file("a", gaussian(3, 3, 1)), file("b", 1, 2, 3), options).isRefused(word);
  }

  @Test
  void vectorsAndMatricesAsOptions() throws IOException {
    Path a = file("a", 1, 1);
    Path b = file("b", 2, 2);
    String plain = "--operator diagonal --alpha 1";
    assertClose(solve(a, b, plain, "--prior", file("p", 4, 0)), vector(3, 1), 1e-12);
    assertClose(solve(a, b, plain, "--start", file("s", 4, 0)), vector(1, 1), 1e-12);
    assertClose(
        solve(a, b, plain, "--method tikhonov --weights", file("w", 3, 1)), vector(1.8, 1), 1e-12);
    assertClose(
        solve(a, b, plain, "--penalty", file("l", matrix(vector(1, 0)))), vector(1, 2), 1e-12);
    assertClose(solve(a, b, plain, "--preconditioner", file("m", 0, 5)), vector(0, 1), 1e-12);
  }

  @Test
  void structuredOperators() throws IOException {
    String exact = "--method tikhonov --alpha 0";
    assertClose(
        solve(file("a", 1, 2, 3), file("b", 1, 2, 3, 0), "--operator convolution", exact),
        vector(0, 1, 0, 0),
        1e-12);
    assertClose(
        solve(file("a", 3, 1, 2, 5), file("b", 1, 2, 5), "--operator toeplitz", exact),
        vector(1, 0),
        1e-12);
    Path shear = file("a", matrix(vector(1, 2), vector(0, 1)));
    assertClose(solve(shear, file("b", 1, 2), "--transpose --single", exact), vector(1, 0), 1e-12);
    assertClose(
        solve(shear, file("b", matrix(vector(4, 2), vector(2, 1))), exact, "--kronecker", shear),
        vector(0, 0, 0, 1),
        1e-12);
  }

  @Test
  void theToothFromItsAnglesAloneAndTooLargeToDecompose() throws IOException {
    Path angles = file("angles", tabulate(46, i -> 720.0 * i / 181));
    Cli run =
        Cli.run(
            "solve",
            angles,
            Data.file("tooth-ct/b.mtx"),
            "--operator tomography --shape 64x64 --method tikhonov --alpha 4 --json");
    assertThat(run.exits(0).json("method")).isEqualTo("tikhonov");
    assertClose(run.number("solutionNorm"), 1.364050188, 1e-5);
  }

  @Test
  void picardDataWithFilterFactors() throws IOException {
    Path table = folder.resolve("picard.csv");
    solve(file("a", 1, 2), file("b", 3, 8), "--operator diagonal --alpha 1 --picard", table);
    double[] first =
        Arrays.stream(Files.readAllLines(table).get(1).split(","))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertClose(first, vector(0, 2, 8, 4, 0.8), 1e-12);
  }

  @Test
  void picardDataAreRefusedBeforeTheSolveWhereTheyWouldMislead() throws IOException {
    Path table = folder.resolve("picard.csv");
    Path small = file("small", 1, 2);
    Cli.run("solve", small, small, "--operator diagonal --weights", small, "--picard", table)
        .isRefused("--weights");
    Path large = file("large", gaussian(2000, 1));
    Cli.run("solve", large, large, "--operator diagonal --picard", table).isRefused("too large");
  }

  @Test
  void aTransposedTableIsRefused() throws IOException {
    Path wide = file("wide", matrix(vector(1, 2, 3), vector(4, 5, 6)));
    Path six = file("six", gaussian(6, 1));
    Cli.run("solve", file("angles", 0, 60, 120), wide, "--operator tomography --shape 2x2")
        .isRefused("wide.npy", "3 rows", "transposed");
    Cli.run("solve", file("psf", 1), wide, "--operator convolution --shape 3x2")
        .isRefused("transposed");
    Cli.run("solve", six, six, "--operator diagonal --shape 3x2 --prior", wide)
        .isRefused("--prior", "transposed");
  }
}
