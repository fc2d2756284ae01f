package io.wellposed.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs the Java examples. The blocks of one page form one program. */
class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("wellposed.root"));
  private static final Pattern BLOCK = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);

  /** The pages under docs/ leave their imports out. */
  private static final String IMPORTS =
      Stream.of(
              "io.wellposed",
              "io.wellposed.diagnostics",
              "io.wellposed.integral",
              "io.wellposed.io",
              "io.wellposed.sketch",
              "java.util.concurrent.atomic",
              "java.util.function",
              "io.wellposed.nonlinear",
              "io.wellposed.penalized",
              "io.wellposed.spectral",
              "io.wellposed.iterative",
              "io.wellposed.operator",
              "io.wellposed.problems",
              "io.wellposed.reactive",
              "io.wellposed.stop",
              "io.micrometer.core.instrument",
              "io.micrometer.core.instrument.simple",
              "java.time",
              "java.util",
              "reactor.core.scheduler")
          .map(name -> "import " + name + ".*;\n")
          .collect(
              Collectors.joining(
                  "",
                  "",
                  "import reactor.core.publisher.Flux;\nimport reactor.core.publisher.Mono;\n"));

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
      return files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
    }
  }

  @Test
  void theReadmeRecoversItsSolution() throws Exception {
    String output = run(ROOT.resolve("README.md"), "");
    assertThat(output).contains("rule-met");
    String last = output.strip().substring(output.strip().lastIndexOf(' '));
    assertThat(Double.parseDouble(last)).isBetween(0.0, 0.1);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void aPageRuns(Path page) throws Exception {
    assertThat(run(page, IMPORTS)).doesNotContain("NaN");
  }

  private String run(Path page, String imports) throws Exception {
    StringBuilder head = new StringBuilder(imports);
    StringBuilder body = new StringBuilder();
    BLOCK
        .matcher(Files.readString(page))
        .results()
        .flatMap(block -> block.group(1).lines())
        .forEach(line -> (line.startsWith("import ") ? head : body).append(line).append('\n'));
    Path source = folder.resolve("Example.java");
    Files.writeString(
        source,
        head
            + "public class Example { public static void run() throws Exception {\n"
            + body
            + "}}");
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    String[] arguments = {
      "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()
    };
    int status = ToolProvider.getSystemJavaCompiler().run(null, output, output, arguments);
    assertThat(status).as(output.toString(UTF_8)).isZero();

    PrintStream original = System.out;
    System.setOut(new PrintStream(output, true, UTF_8));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Example").getMethod("run").invoke(null);
    } finally {
      System.setOut(original);
    }
    return output.toString(UTF_8);
  }
}
