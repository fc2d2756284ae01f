package io.wellposed.stop;

import io.wellposed.Progress;
import io.wellposed.Quantity;
import io.wellposed.Solver;

/** The rules that minimise a function of one iterate. Values that are not finite are skipped. */
final class Minimizer extends MinimumMonitor {
  @FunctionalInterface
  private interface Function {
    double at(Progress iterate, double time);
  }

  private final Function function;

  private Minimizer(Solver solver, double patience, Function function) {
    super(Clock.of(solver), patience);
    this.function = function;
  }

  static Minimizer hankeRaus(Solver solver, double patience) {
    return new Minimizer(solver, patience, Minimizer::hankeRausValue);
  }

  static double hankeRausValue(Progress iterate, double time) {
    return Math.sqrt(time) * iterate.residualNorm();
  }

  /** The start is excluded, as x = 0 would always win. Dividing by |b| avoids overflow. */
  static Minimizer residualTimesNorm(Solver solver, double patience) {
    return new Minimizer(
        solver,
        patience,
        (iterate, time) ->
            iterate.index() == 0
                ? Double.NaN
                : iterate.residualNorm() / iterate.dataNorm() * penaltyNorm(iterate));
  }

  static double penaltyNorm(Progress iterate) {
    return iterate.has(Quantity.PENALTY_NORM)
        ? iterate.get(Quantity.PENALTY_NORM)
        : iterate.solutionNorm();
  }

  @Override
  void record(Progress current, double time) {
    minimum.offer(current, function.at(current, time), time);
  }
}
