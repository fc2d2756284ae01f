package io.wellposed.app;

import static io.wellposed.testing.Fixtures.P;
import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.pData;
import static io.wellposed.testing.Fixtures.pSolution;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.app.files.Source;
import io.wellposed.io.MatrixMarket;
import io.wellposed.io.Npy;
import io.wellposed.testing.Data;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  @TempDir Path folder;
  private Path a;
  private Path b;

  @BeforeEach
  void writeProblem() throws IOException {
    a = folder.resolve("A.MTX.GZ");
    b = folder.resolve("b.npy");
    MatrixMarket.write(a, P);
    Npy.write(b, pData());
  }

  private static Cli solveSet(String set, String options) {
    return Cli.run(
        "solve", Data.file(set + "/A.npy"), Data.file(set + "/b.npy"), "--json", options);
  }

  @Test
  void theToothPicksItsOwnStopAndShowsThreeMaterials() throws IOException {
    Path picture = folder.resolve("tooth.png");
    Path plot = folder.resolve("plot.png");
    Cli run =
        Cli.run(
                "solve",
                Data.file("tooth-ct/A.mtx.gz"),
                Data.file("tooth-ct/b.mtx"),
                "--shape 64x64 --json --output",
                picture,
                "--plot",
                plot)
            .exits(0);
    assertThat(run.json("kernels")).isEqualTo("vector");
    assertThat(run.json("index")).isEqualTo("13");
    assertClose(run.number("noiseEstimate"), 0.69, 0.02);
    Raster pixels = ImageIO.read(picture.toFile()).getRaster();
    assertThat(pixels.getBounds().getSize().toString()).contains("width=64,height=64");
    int air = pixels.getSample(5, 5, 0);
    int dentine = pixels.getSample(44, 28, 0);
    int enamel = pixels.getSample(44, 54, 0);
    assertThat(List.of(air + 50, dentine, enamel - 40)).isSorted();
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isGreaterThan(500);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x.npy", "x.mtx", "x.mtx.gz", "x.csv"})
  void theOutputFollowsItsExtension(String name) throws IOException {
    Path file = folder.resolve(name);
    Cli.run("solve", a, b, "--output", file).exits(0);
    double[] x =
        name.endsWith("csv")
            ? Files.readAllLines(file).stream().mapToDouble(Double::parseDouble).toArray()
            : Formats.readVector(Source.of(file));
    assertClose(x, pSolution(), 1e-12);
  }

  @Test
  void theJsonAndTheHistory() throws IOException {
    Path history = folder.resolve("history.csv");
    Cli run =
        Cli.run("solve", a, b, "--json --history", history, "--plot", folder.resolve("p.png"));
    assertThat(run.exits(0).out().strip())
        .matches(
            "\\{'method':'lsqr','reason':'converged','index':2,'steps':2,'residualNorm':#,'solutionNorm':#,'alpha':null,'seconds':#,'kernels':'vector','noiseEstimate':null}"
                .replace('\'', '"')
                .replace("#", "[-.\\dE]+"));
    assertClose(run.number("residualNorm"), 2.0 / 3, 1e-12);
    assertClose(run.number("solutionNorm"), Math.sqrt(269) / 9, 1e-12);
    List<String> lines = Files.readAllLines(history);
    assertThat(lines).hasSize(4).startsWith("index,residualNorm,solutionNorm,seconds");
    assertThat(lines.get(1)).startsWith("0," + Math.sqrt(14) + ",0.0,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--noise-norm 0.538", "--noise-sigma 0.0304", "--noise-relative 0.106"})
  void aNoiseLevelMeansDiscrepancy(String option) {
    assertThat(solveSet("deer", option).exits(0).json("index")).isEqualTo("7");
    assertThat(solveSet("deer", option + " --tau 1.2").exits(0).json("index")).isEqualTo("5");
  }

  @Test
  void aFixedAlphaIsSolvedToConvergence() {
    Cli run = solveSet("nmr-t2", "--alpha 1 --method cgls").exits(0);
    assertThat(run.number("alpha")).isEqualTo(1);
    assertClose(run.number("residualNorm"), 3.988104208, 1e-8);
  }

  @Test
  void anUnmetRuleExitsWithThreeButWrites() throws IOException {
    Path file = folder.resolve("x.npy");
    Cli run = Cli.run("solve", a, b, "--json --noise-norm 0.1 --output", file).exits(3);
    assertThat(run.json("reason")).isEqualTo("noise-level-out-of-reach");
    assertClose(Npy.readVector(file), pSolution(), 1e-12);
    Cli.run("solve", a, b, "--stop tolerance --max-iterations 1").exits(3);
    Cli.run("solve", a, b, "--stop none --max-iterations 1").exits(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --method magic | lsqr
          --stop never | hanke-raus
          --stop discrepancy | --noise-norm
          --noise-norm 1 --noise-sigma 1 | only one
          --noise-norm -1 | -1
          --noise-norm NaN | NaN
          --noise-norm 1 --tau 0 | tau
          --alpha -3 | -3
          --alpha x | --alpha
          --max-iterations -1 | -1
          --shape 3x3 | 9 pixels
          --shape big | ROWSxCOLUMNS
          --output x.png | --shape
          --output x.docx | .npy
          --output nowhere/x.npy | folder does not exist
          --plot p.pdf | .png
          --frobnicate | --frobnicate
          """)
  void badOptionsGetOneLine(String options, String word) {
    Cli.run("solve", a, b, options).isRefused(word);
  }

  @Test
  void badFilesGetOneLine() throws IOException {
    Cli.run("solve", folder.resolve("missing.mtx"), b).isRefused("missing.mtx", "no such file");
    Cli.run("solve", b, a).isRefused("expected a vector", "3 x 2");
    Cli.run("solve", a, b, "--output", b).isRefused("overwritten");
    Npy.write(b, new double[2]);
    Cli.run("solve", a, b).isRefused("b.npy has 2 entries", "3 rows");
    Files.writeString(a, "hello");
    Cli.run("solve", a, b).isRefused("line 1", "hello");
  }

  @Test
  void theDemoReconstructsItsPhantom() throws IOException {
    Cli run = Cli.run("demo --output", folder.resolve("new")).exits(0);
    assertThat(run.err()).contains("step 1:");
    String error = run.out().substring(run.out().indexOf("relative error: ") + 16);
    assertThat(Double.parseDouble(error)).isLessThan(0.3);
    assertThat(ImageIO.read(folder.resolve("new/demo.png").toFile())).isNotNull();
  }
}
