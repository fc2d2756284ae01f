package io.wellposed.app;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.pSolution;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.app.files.Source;
import io.wellposed.operator.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A = [1 0; 0 2; 1 1]. The data (1, 2, 3) have the solution (13/9, 10/9), and (1, 0, 1) has (1, 0).
 */
class EachTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli solve(String b, Object... options) throws IOException {
    return Cli.run(
        Stream.concat(
                Stream.of("solve", file("a.csv", "1,0\n0,2\n1,1\n"), file("b.csv", b)),
                Stream.of(options))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({"x.npy, lsqr", "x.mtx, tikhonov", "x.csv, lsqr --singular-basis", "x.txt, cgls"})
  void xGetsAColumnOrARowForEach(String name, String method) throws IOException {
    Path output = folder.resolve(name);
    solve("1,1,0,2\n2,0,0,0\n3,1,0,2\n", "--each column --method", method, "--output", output)
        .exits(0);
    Matrix x = Formats.readMatrix(Source.of(output));
    assertClose(x.toArray()[0], vector(13.0 / 9, 1, 0, 2), 1e-12);
    assertClose(x.toArray()[1], vector(10.0 / 9, 0, 0, 0), 1e-12);
    solve("1,2,3\n", "--each row --method", method, "--output", output).exits(0);
    assertClose(Formats.readMatrix(Source.of(output)).toArray()[0], pSolution(), 1e-12);
  }

  @Test
  void eachHasItsOwnReason() throws IOException {
    Cli run = solve("0,0,0\n1,2,3\n", "--each row --max-iterations 1 --json").exits(3);
    assertThat(run.json("reason")).isEqualTo("limit");
    assertThat(run.out())
        .hasLineCount(1)
        .containsSubsequence("\"each\":[{", "converged", "},{", "limit", "}]}");
    assertThat(run.err()).contains("1 of 2", "row 2: limit");
  }

  @Test
  void aKernelServesEachSignalAndAGapMayHaveWeightZero() throws IOException {
    Path output = folder.resolve("x.csv");
    Cli.run(
            "solve",
            file("h.csv", "2\n"),
            file("b.csv", "2,4,6\n8,NaN,2\n"),
            "--operator convolution --each row --alpha 0 --output",
            output,
            "--weights",
            file("w.csv", "1\n0\n1\n"))
        .exits(0);
    double[][] x = Formats.readMatrix(Source.of(output)).toArray();
    assertClose(x[0], vector(1, 0, 3), 1e-12);
    assertClose(x[1], vector(4, 0, 1), 1e-12);
  }

  @Test
  void badUseIsRefused() throws IOException {
    solve("1,2,3\n4,5,6\n", "--each column").isRefused("2 entries", "try --each row");
    solve("1,2,3\n4,5,6\n", "--each diagonal").isRefused("--each");
    solve("1,2,3\n4,5,6\n", "--each row --plot", folder.resolve("p.png"))
        .isRefused("--plot", "--each");
    solve("1,2,3\n4,NaN,6\n", "--each row --weights", file("w.csv", "1\n1\n1\n"))
        .isRefused("row 2", "b[1]");
  }
}
