package io.wellposed.app;

import io.wellposed.Iterate;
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
    Csv.write(
        file,
        "index,residualNorm,solutionNorm,seconds",
        column(Row::residualNorm),
        column(Row::solutionNorm),
        column(Row::seconds));
  }
}
