package io.wellposed.app;

import io.wellposed.internal.AtomicFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to write. */
final class OutputOptions {
  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write x as .npy, .mtx, .csv, or .png (with --shape).")
  @Nullable Path output;

  @Option(names = "--shape", paramLabel = "RxC", description = "x is an image, stored row by row.")
  @Nullable Shape shape;

  @Option(names = "--history", paramLabel = "FILE", description = "Write each step's norms as CSV.")
  @Nullable Path history;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the run and x as PNG.")
  @Nullable Path plot;

  @Option(names = "--json", description = "Print the result as one JSON object.")
  boolean json;

  /** Refuses, before the solve, what could not be written after it or would destroy a file. */
  void check(int unknowns, List<Path> inputs) throws IOException {
    if (shape != null) {
      shape.requirePixels(unknowns);
    }
    if (output != null) {
      Formats.writer(output, shape);
    }
    if (plot != null && !Formats.extension(plot).equals("png")) {
      throw new IllegalArgumentException(plot + ": the plot must be a .png file");
    }
    List<Path> taken = new ArrayList<>(inputs);
    for (Path file : new @Nullable Path[] {output, history, plot}) {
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

  private static boolean isSame(Path one, Path other) throws IOException {
    return (Files.exists(one) && Files.exists(other))
        ? (Files.isRegularFile(one) && Files.isSameFile(one, other))
        : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  void write(Outcome outcome, PrintWriter out) throws IOException {
    if (output != null) {
      Formats.writer(output, shape).write(outcome.solution().x());
    }
    if (history != null) {
      outcome.history().writeCsv(history);
    }
    if (plot != null) {
      Pictures.write(plot, Plot.of(outcome, shape, null));
    }
    out.println(json ? outcome.json() : outcome.text());
  }
}
