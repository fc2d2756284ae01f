package io.wellposed.jmh;

import static io.wellposed.jmh.Markdown.header;
import static io.wellposed.jmh.Markdown.number;
import static io.wellposed.jmh.Markdown.ratio;
import static io.wellposed.jmh.Markdown.row;
import static io.wellposed.jmh.Markdown.time;

import io.wellposed.io.MatrixMarket;
import io.wellposed.operator.SparseMatrix;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Reading a Matrix Market file whose values have all 17 digits, beside SciPy's mmread and tocsr on
 * one thread.
 */
final class ReadTable {
  private ReadTable() {}

  static void print(Predicate<String> rows)
      throws RunnerException, IOException, InterruptedException {
    header("matrix", "million entries", "our time", "ns an entry", "SciPy");
    for (String problem : SpeedTables.cases(rows, "10000x20000/100", "100000x20000/100")) {
      Path file = Files.createTempFile("wellposed", ".mtx");
      try {
        SparseMatrix matrix = (SparseMatrix) new Case(problem).matrix();
        MatrixMarket.write(file, matrix);
        double ours = SolveBenchmark.time("read:" + file, "ours");
        row(
            problem,
            number(matrix.entryCount() / 1e6),
            time(ours),
            number(1e3 * ours / matrix.entryCount()),
            ratio(Timing.scipy(file.toString(), 1), ours));
      } finally {
        Files.delete(file);
      }
    }
  }

  static DoubleSupplier work(String file) {
    return () -> {
      try {
        return MatrixMarket.read(Path.of(file)).rows();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }
}
