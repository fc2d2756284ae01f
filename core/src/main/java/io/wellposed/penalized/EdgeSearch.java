package io.wellposed.penalized;

import io.wellposed.StopReason;
import io.wellposed.internal.Minima;
import io.wellposed.internal.Roots;
import io.wellposed.internal.kernel.Vectors;
import java.util.function.DoubleUnaryOperator;

/** Lowers beta until the pair is admissible, with alpha large; and then the other way round. */
final class EdgeSearch extends Sweep {
  private static final double TOLERANCE = 1e-3;
  private static final int MOST_STEPS = 1000;

  private final double[] values = new double[2];
  private int moving;
  private int steps;

  EdgeSearch(MultiPenalty solver, double[] x) {
    super(solver, x);
  }

  @Override
  void rewind() {
    start(1);
  }

  private void start(int which) {
    moving = which;
    steps = 0;
    values[moving] = grid.large() / 2;
    values[1 - moving] = 2 * grid.large();
  }

  @Override
  protected void step() {
    double level = solver.options.tau * noise;
    boolean brackets = solver.options.search == MultiPenalty.Search.BRACKETING;
    if (brackets) {
      DoubleUnaryOperator excess = log -> misfit(solve(with(Math.exp(log)))) - level;
      double high = Math.log(values[moving]);
      double low = Math.log(Math.min(grid.first(), values[moving]));
      if (excess.applyAsDouble(high) > 0) {
        values[moving] =
            excess.applyAsDouble(low) <= 0
                ? Math.exp(Roots.find(excess, low, high, 1e-8))
                : Minima.scan(this::residualTimesNorm, Math.exp(low), values[moving], false);
      }
    }
    double[] solution = solve(values);
    double misfit = misfit(solution);
    boolean arrived = misfit <= level * (1 + TOLERANCE);
    double score =
        arrived
            ? Vectors.distance(solution, solve(with(values[moving] / grid.ratio())))
            : Double.POSITIVE_INFINITY;
    publish(values, solution, misfit, score);
    double next = arrived || brackets || ++steps == MOST_STEPS ? 0 : byModel(misfit, level);
    if (next >= grid.first() && next < values[moving]) {
      values[moving] = next;
    } else if (moving == 1) {
      start(0);
    } else {
      end(StopReason.UNCONFIRMED);
    }
  }

  /** For a level that is out of reach. */
  private double residualTimesNorm(double value) {
    double[] solution = solve(with(value));
    return misfit(solution) * Vectors.norm(solution);
  }

  private double[] with(double value) {
    double[] other = values.clone();
    other[moving] = value;
    return other;
  }

  /**
   * The least value of the functional is modelled as {@code C1 + C2 / alpha + C3 / beta + C4 /
   * sqrt(alpha beta)}. This is the root of the model's discrepancy equation, or NaN.
   */
  private double byModel(double misfit, double level) {
    double[] parameters = parameters(values);
    TwoPenalties.Point point = ((TwoPenalties) blend).new Point(data, parameters[0], parameters[1]);
    double g = parameters[moving] * point.slope(moving);
    double e = 2 * point.alpha * point.beta * point.twist();
    double d = (misfit * misfit - level * level) / 2;
    double discriminant = g * g + (g + e) * d;
    double k = discriminant < 0 ? -g / (g + e) : d / (g + Math.sqrt(discriminant));
    return k > -1 ? values[moving] / ((1 + k) * (1 + k)) : Double.NaN;
  }
}
