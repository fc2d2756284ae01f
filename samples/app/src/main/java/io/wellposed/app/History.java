package io.wellposed.app;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.wellposed.Iterate;
import io.wellposed.internal.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The scalars of every iterate of a run. */
final class History {
  record Row(int index, double residualNorm, double solutionNorm, double seconds) {}

  private final List<Row> rows = new ArrayList<>();

  void add(Iterate iterate) {
    rows.add(
        new Row(
            iterate.index(),
            iterate.residualNorm(),
            iterate.solutionNorm(),
            iterate.elapsedNanos() / 1e9));
  }

  double[] column(ToDoubleFunction<Row> field) {
    return rows.stream().mapToDouble(field).toArray();
  }

  double seconds() {
    return rows.get(rows.size() - 1).seconds;
  }

  void writeCsv(Path file) throws IOException {
    AtomicFile.write(
        file,
        out -> {
          out.write("index,residualNorm,solutionNorm,seconds\n".getBytes(US_ASCII));
          for (Row row : rows) {
            String line =
                row.index + "," + row.residualNorm + "," + row.solutionNorm + "," + row.seconds;
            out.write((line + "\n").getBytes(US_ASCII));
          }
        });
  }
}
