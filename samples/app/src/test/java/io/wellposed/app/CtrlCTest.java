package io.wellposed.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.io.Npy;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CtrlCTest {
  @TempDir Path folder;

  /** A JVM takes a request to terminate as it takes Ctrl-C. */
  @Test
  void theBestIterateSoFarIsWritten() throws Exception {
    TestProblem problem = Problems.shaw(400);
    Npy.write(folder.resolve("a.npy"), problem.operator());
    Npy.write(folder.resolve("b.npy"), problem.noisyData(0.01));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(
        List.of(
            "solve a.npy b.npy --method landweber --stop none --max-iterations 2000000000 --json --output x.npy"
                .split(" ", -1)));
    Process process = new ProcessBuilder(command).directory(folder.toFile()).start();
    try (BufferedReader progress = process.errorReader(UTF_8)) {
      assertThat(progress.lines().anyMatch(line -> line.startsWith("step 256:"))).isTrue();
      process.toHandle().destroy();
      assertThat(process.waitFor()).isEqualTo(3);
      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
          .contains("\"reason\":\"cancelled\"");
      assertThat(problem.relativeError(Npy.readVector(folder.resolve("x.npy")))).isLessThan(0.3);
      assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.npy", "b.npy", "x.npy");
    } finally {
      process.destroyForcibly();
    }
  }
}
