package io.wellposed.nonlinear;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Solution;
import io.wellposed.StopReason;
import io.wellposed.operator.NonlinearOperator;
import io.wellposed.testing.Data;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** NIST's reference data for nonlinear regression, with derivatives by finite differences. */
class NistTest {
  private static double model(String name, double[] b, double x) {
    return switch (name) {
      case "Misra1a" -> b[0] * (1 - Math.exp(-b[1] * x));
      case "Chwirut2" -> Math.exp(-b[0] * x) / (b[1] + b[2] * x);
      case "Lanczos3" ->
          b[0] * Math.exp(-b[1] * x) + b[2] * Math.exp(-b[3] * x) + b[4] * Math.exp(-b[5] * x);
      case "Thurber" ->
          (b[0] + x * (b[1] + x * (b[2] + x * b[3]))) / (1 + x * (b[4] + x * (b[5] + x * b[6])));
      case "Eckerle4" -> b[0] / b[1] * Math.exp(-0.5 * Math.pow((x - b[2]) / b[1], 2));
      case "Bennett5" -> b[0] * Math.pow(b[1] + x, -1 / b[2]);
      default -> b[0] * Math.exp(b[1] / (x + b[2]));
    };
  }

  private static List<double[]> numbers(Stream<String> lines) {
    return lines
        .filter(line -> !line.isBlank())
        .map(
            line ->
                Stream.of(line.strip().split("\\s+")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Misra1a", "Chwirut2", "Lanczos3", "Thurber", "Eckerle4", "Bennett5", "MGH10"})
  void sixDigitsFromBothStarts(String name) throws IOException {
    List<String> lines = Files.readAllLines(Data.file("nist-strd/nonlinear/" + name + ".dat"));
    List<double[]> parameters =
        numbers(
            lines.stream()
                .filter(line -> line.matches(" *b\\d *=.*"))
                .map(line -> line.substring(line.indexOf('=') + 1)));
    List<double[]> points = numbers(lines.stream().skip(60));
    NonlinearOperator f =
        NonlinearOperator.of(
            points.size(),
            parameters.size(),
            (b, y) -> Arrays.setAll(y, i -> model(name, b, points.get(i)[1])));
    for (int start : List.of(0, 1)) {
      Solution fit =
          LevenbergMarquardt.fitting(f)
              .start(tabulate(parameters.size(), j -> parameters.get(j)[start]))
              .solve(tabulate(points.size(), i -> points.get(i)[0]));
      assertThat(fit.reason()).as("start %d: %s", start, fit).isEqualTo(StopReason.CONVERGED);
      for (int j = 0; j < parameters.size(); j++) {
        assertClose(fit.x()[j], parameters.get(j)[2], 1e-6);
      }
    }
  }
}
