package io.wellposed.app;

import io.wellposed.diagnostics.Picard;
import io.wellposed.internal.AtomicFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to write. */
final class OutputOptions {
  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write x as .npy, .mtx, .csv, .txt, or .png (with --shape).")
  @Nullable Path output;

  @Option(names = "--history", paramLabel = "FILE", description = "Write each step's norms as CSV.")
  @Nullable Path history;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the run and x as PNG.")
  @Nullable Path plot;

  @Option(
      names = "--picard",
      paramLabel = "FILE",
      description =
          "Write the singular values, the data's coefficients and x's filter factors as CSV.")
  @Nullable Path picard;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  /** Refuses, before the solve, what could not be written after it or would destroy a file. */
  void check(Problem problem, Given given) throws IOException {
    if (picard != null && given.has("--weights", "--prior", "--penalty")) {
      throw new IllegalArgumentException(
          "--picard describes the plain problem, and does not apply with --weights, --prior or --penalty");
    }
    if (picard != null && !MethodSetup.isCheapToDecompose(problem.operator(), false)) {
      throw new IllegalArgumentException(
          "--picard needs a decomposition, and this operator is too large for one");
    }

    if (picard != null && Arrays.stream(problem.data()).anyMatch(Double::isNaN)) {
      throw new IllegalArgumentException(
          "--picard ignores the weights, so it needs data without NaN");
    }
    if (output != null) {
      Formats.writer(output, problem.shape(), problem.isPhoto());
    }
    if (plot != null && !Formats.extension(plot).equals("png")) {
      throw new IllegalArgumentException(plot + ": the plot must be a .png file");
    }
    List<Path> taken = new ArrayList<>(given.inputs());
    for (Path file : new @Nullable Path[] {output, history, plot, picard}) {
      if (file != null) {
        AtomicFile.checkWritable(file);
        for (Path other : taken) {
          if (isSame(file, other)) {
            throw new IllegalArgumentException(file + " is named twice and would be overwritten");
          }
        }
        taken.add(file);
      }
    }
  }

  /** The same for many right-hand sides. */
  void checkForMany() {
    if (history != null
        || plot != null
        || picard != null
        || (output != null && Formats.isPicture(output))) {
      throw new IllegalArgumentException(
          "--history, --plot, --picard and a picture as --output show one solve, and do not apply with --each");
    }
  }

  void write(Outcomes outcomes, PrintWriter out) throws IOException {
    if (output != null) {
      Formats.write(output, outcomes.x());
    }
    out.println(json ? outcomes.json() : outcomes.text());
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    return (Files.exists(one) && Files.exists(other))
        ? (Files.isRegularFile(one) && Files.isSameFile(one, other))
        : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  void write(Problem problem, Outcome outcome, PrintWriter out) throws IOException {
    if (output != null) {
      Formats.writer(output, problem.shape(), problem.isPhoto()).write(outcome.solution().x());
    }
    if (history != null) {
      outcome.history().writeCsv(history);
    }
    if (plot != null) {
      Pictures.write(plot, Plot.of(outcome, problem.shape(), null));
    }
    if (picard != null) {
      Picard data = Picard.of(problem.operator(), problem.data());
      Csv.write(
          picard,
          "index,singularValue,coefficient,solutionCoefficient,filterFactor",
          data.singularValues(),
          data.coefficients(),
          data.solutionCoefficients(),
          data.filterFactors(outcome.solution().x()));
    }
    out.println(json ? outcome.json() : outcome.text());
  }
}
