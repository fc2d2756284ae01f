package io.wellposed.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExampleCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "control-loop, 0.25",
    "outliers, 0.1",
    "coefficient, 0.06",
    "impedance-tomography, 0.2",
    "fredholm, 0.05",
    "symm, 0.03",
    "potential-flow, 1e-6"
  })
  void anExampleIsListedDrawsAndEndsWithItsError(String name, double bound) throws IOException {
    assertThat(Cli.run("example").exits(0).out()).contains(name);
    String last =
        Cli.run("example", name, "--output", folder)
            .exits(0)
            .out()
            .lines()
            .reduce((a, b) -> b)
            .orElseThrow();
    assertThat(last).startsWith("relative error: ");
    assertThat(Double.parseDouble(last.substring(16))).isBetween(0.0, bound);
    assertThat(ImageIO.read(folder.resolve(name + ".png").toFile())).isNotNull();
  }

  @Test
  void anUnknownNameGetsTheList() {
    Cli.run("example nothing").isRefused("nothing", "control-loop");
  }
}
