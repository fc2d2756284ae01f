package io.wellposed.internal.kernel;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Precision;
import io.wellposed.testing.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole solves in JVMs that should, or should not, use the Vector API. */
class KernelChoiceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "-ea, vector=true, floats=TieredKernels",
    "-XX:-TieredCompilation, vector=true, ''",
    "-XX:TieredStopAtLevel=1, vector=false, C2 compiler is off",
    "'--limit-modules=java.base,jdk.incubator.vector', vector=false, not a HotSpot JVM",
    "-Xint, vector=false, C2 compiler is off",
    "-Dwellposed.kernels=scalar, vector=false, ''",
    "-XX:-UseFMA, vector=true, floats=ScalarKernels",
    "-XX:MaxVectorSize=16, vector=true, ''",
    "-XX:MaxVectorSize=32, vector=true, ''"
  })
  void withTheModule(String option, String choice, String explanation) throws Exception {
    assertThat(debugging("--add-modules=jdk.incubator.vector", option))
        .contains(choice, explanation);
  }

  @Test
  void withoutTheModule() throws Exception {
    assertThat(debugging()).contains("vector=false", "--add-modules jdk.incubator.vector");
  }

  @Test
  void theReasonIsPrintedOnlyOnRequest() throws Exception {
    assertThat(Jvm.run(Probe.class).lines())
        .containsExactly("vector=false", "floats=ScalarKernels");
  }

  /** Shows the level DEBUG, whether or not the JVM has java.util.logging. */
  private String debugging(String... options) throws Exception {
    Path settings =
        Files.writeString(
            folder.resolve("logging.properties"),
            "handlers=java.util.logging.ConsoleHandler\njava.util.logging.ConsoleHandler.level=FINE\nio.wellposed.level=FINE\n");
    Stream<String> logging =
        Stream.of("-Djdk.system.logger.level=DEBUG", "-Djava.util.logging.config.file=" + settings);
    return Jvm.run(Probe.class, Stream.concat(Stream.of(options), logging).toArray(String[]::new));
  }

  static final class Probe {
    public static void main(String[] args) {
      DenseMatrix a = gaussian(67, 19, 1);
      double[] x = gaussian(19, 2);
      assertClose(a.withPrecision(Precision.SINGLE).apply(x), a.apply(x), 1e-6);
      double[] b = a.apply(x);
      // This size takes every radix of the FFT. The blur of one pixel is the function itself.
      double[][] psf = gaussian(40, 24, 3).toArray();
      double[] pixel = tabulate(40 * 24, k -> k == 20 * 24 + 12 ? 1 : 0);
      assertClose(
          LinearOperators.convolution(psf, 40, 24, Boundary.PERIODIC).apply(pixel),
          gaussian(40 * 24, 3),
          1e-12);
      for (double[] found :
          new double[][] {Lsqr.of(a).alpha(0).solve(b).x(), Cgls.of(a).alpha(0).solve(b).x()}) {
        assertClose(found, x, 1e-12);
      }
      System.out.println("vector=" + Vectors.usesVectorApi());
      System.out.println("floats=" + Kernels.FOR_FLOATS.getClass().getSimpleName());
    }
  }
}
