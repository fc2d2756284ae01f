package io.wellposed.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/**
 * Measures one cell of a table, in a process of its own. Times are in microseconds. Of several
 * periods the best counts, for us and the peers alike, as others may be using the machine.
 */
final class Timing {
  static final Path ROOT = Path.of(System.getProperty("wellposed.root", "."));

  private Timing() {}

  static ChainedOptionsBuilder options(Class<?> benchmark, String problem, String contender) {
    return new OptionsBuilder()
        .include(benchmark.getName() + "\\.")
        .param("problem", problem)
        .param("contender", contender)
        .warmupIterations(4)
        .warmupTime(TimeValue.milliseconds(400))
        .measurementIterations(7)
        .measurementTime(TimeValue.milliseconds(250))
        .shouldFailOnError(true);
  }

  static double of(Class<?> benchmark, String problem, String contender) throws RunnerException {
    return statistics(options(benchmark, problem, contender)).getMin();
  }

  static Statistics statistics(ChainedOptionsBuilder options) throws RunnerException {
    // The forked JVM's notice about the incubating module would land in the middle of a table.
    OutputFormat silent =
        OutputFormatFactory.createFormatInstance(
            new PrintStream(OutputStream.nullOutputStream(), false, UTF_8), VerboseMode.SILENT);
    return new Runner(options.build(), silent).runSingle().getPrimaryResult().getStatistics();
  }

  /** A step of SciPy's lsqr, or its reading of a file; NaN where there is no SciPy. */
  static double scipy(String problem, int threads) throws InterruptedException {
    return python("scipy_peer.py", problem, threads);
  }

  static double python(String script, String problem, int threads) throws InterruptedException {
    ProcessBuilder python =
        new ProcessBuilder(
            System.getenv().getOrDefault("PYTHON", "python3"),
            ROOT.resolve("jmh").resolve(script).toString(),
            problem,
            Case.toothFolder().toString());
    // Left to itself, OpenBLAS picks the best kernels for the processor.
    python.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
    // Otherwise glibc returns NumPy's temporaries to the system, and page faults swamp a step.
    python.environment().put("MALLOC_MMAP_THRESHOLD_", Integer.toString(1 << 25));
    python.environment().put("MALLOC_TRIM_THRESHOLD_", Integer.toString(1 << 30));
    python.environment().put("OPENBLAS_NUM_THREADS", Integer.toString(threads));
    try {
      return Double.parseDouble(output(python.redirectError(ProcessBuilder.Redirect.INHERIT)));
    } catch (IOException e) {
      System.err.println("SciPy is left out: " + e.getMessage());
      return Double.NaN;
    }
  }

  static String output(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command.command() + " failed");
    }
    return output;
  }
}
