package io.wellposed.penalized;

import io.wellposed.StopReason;
import io.wellposed.internal.kernel.Vectors;
import java.util.stream.IntStream;

/** Sweeps each parameter upwards through the grid, for all large values of the others. */
final class GridSweep extends Sweep {
  private double[] large = {};
  private double[] previous = {};

  GridSweep(MultiPenalty solver, double[] x) {
    super(solver, x);
  }

  @Override
  void rewind() {
    large =
        IntStream.rangeClosed(0, grid.steps())
            .mapToDouble(grid::at)
            .filter(value -> value > grid.large())
            .toArray();
  }

  @Override
  protected void step() {
    // The digits of the count give the place on the line, the large values, and the branch.
    int place = (index() - 1) % (grid.steps() + 1);
    int line = (index() - 1) / (grid.steps() + 1);
    int linesInBranch = solver.count == 2 ? large.length : large.length * large.length;
    double[] values = new double[solver.count];
    for (int i = 0, digits = line; i < values.length; i++) {
      boolean isSwept = i == line / linesInBranch;
      values[i] = isSwept ? grid.at(place) : large[digits % large.length];
      digits /= isSwept ? 1 : large.length;
    }
    double[] solution = solve(values);
    double misfit = misfit(solution);
    boolean isCandidate = place > 0 && misfit <= solver.options.tau * noise;
    publish(
        values,
        solution,
        misfit,
        isCandidate ? Vectors.distance(solution, previous) : Double.POSITIVE_INFINITY);
    previous = solution;
    if (solver.options.grid != null && (place == 1 || place == grid.steps())) {
      markBoundary();
    }
    if (place == grid.steps() && line + 1 == values.length * linesInBranch) {
      end(StopReason.UNCONFIRMED);
    }
  }
}
