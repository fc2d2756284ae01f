package io.wellposed.app;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.vector;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.io.Npy;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;

/** What scripts rely on since release 3c1b826. These lists only grow. */
class ReleaseTest {
  private static final String SOLVING =
      "method alpha alpha-range penalty prior start weights nonnegative lower upper preconditioner"
          + " reorthogonalize krylov-steps step-size step-rule nu order rank gcv-weight exponent q"
          + " shrink sketch sketch-size seed stop noise-norm noise-relative noise-sigma tau tolerance"
          + " max-iterations output history plot picard json threads decimal-comma boundary";

  @TempDir Path folder;

  @Test
  void theFlagsStay() {
    Map.of(
            "solve", SOLVING + " shape operator detector-spacing fan kronecker transpose single",
            "deblur", SOLVING,
            "demo", "output",
            "example", "output",
            "dashboard", "shape port host")
        .forEach(
            (command, flags) -> {
              String help = Cli.run(command, "--help").exits(0).out();
              for (String flag : flags.split(" ", -1)) {
                assertThat(help).containsPattern("--" + flag + "[= ]");
              }
            });
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theJsonKeysStayAndAMissingDatumMayHaveWeightZero() throws IOException {
    Cli run =
        Cli.run(
                "solve",
                file("a.csv", "1\n1\n1\n"),
                file("b.csv", "2\nNaN\n2\n"),
                "--json --weights",
                file("w.csv", "1\n0\n1\n"))
            .exits(0);
    for (String key :
        List.of(
            "method", "reason", "index", "steps", "residualNorm", "alpha", "seconds", "kernels")) {
      assertThat(run.json(key)).isNotEmpty();
    }
    assertClose(run.number("solutionNorm"), 2, 1e-12);
  }

  @Test
  void aNamedColumnThatIsBlankIsRefused() throws IOException {
    Cli.run("solve", file("a.csv", "a,b,c\n1.5,0.5,\n0.5,2.5,\n"), file("b.csv", "1\n2\n"))
        .isRefused("blank");
  }

  @Test
  void aMissingDatumInABinaryOrMatrixMarketFileNeedsAWeightOfZero() throws IOException {
    Path npy = folder.resolve("b.npy");
    Npy.write(npy, vector(2, 7, 4));
    byte[] bytes = Files.readAllBytes(npy);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putDouble(bytes.length - 16, Double.NaN);
    Files.write(npy, bytes);
    Path mat = folder.resolve("b.mat");
    var column = Mat5.newMatrix(3, 1);
    column.setDouble(0, 2);
    column.setDouble(1, Double.NaN);
    column.setDouble(2, 4);
    Mat5.writeToFile(Mat5.newMatFile().addArray("b", column), mat.toFile());
    Path a = file("a.csv", "1\n1\n1\n");
    for (Path b :
        List.of(
            npy,
            mat,
            file("b.mtx", "%%MatrixMarket matrix array real general\n3 1\n2\nnan\n4\n"),
            file(
                "sparse.mtx",
                "%%MatrixMarket matrix coordinate real general\n3 1 3\n1 1 2\n2 1 NaN\n3 1 4\n"))) {
      assertClose(
          Cli.run("solve", a, b, "--json --weights", file("w.csv", "1\n0\n1\n"))
              .exits(0)
              .number("solutionNorm"),
          3,
          1e-12);
      Cli.run("solve", a, b, "--weights", file("w.csv", "0\n1\n1\n")).isRefused("b[1]", "NaN");
      Cli.run("solve", a, b).isRefused(b.getFileName().toString());
    }
  }
}
