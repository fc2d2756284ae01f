package io.wellposed.penalized;

import io.wellposed.Iteration;
import io.wellposed.Quantity;
import io.wellposed.StopReason;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.Objects;

/** What the searches of {@link MultiPenalty} share. They work on data of norm 1. */
abstract class Sweep extends Iteration {
  private static final Quantity[] PARAMETERS = {
    Quantity.ALPHA, MultiPenalty.BETA, MultiPenalty.GAMMA
  };

  final MultiPenalty solver;
  final Blend blend;
  final double[] data;

  /** The relative noise level. */
  double noise;

  MultiPenalty.Grid grid = new MultiPenalty.Grid(1, 2, 1, 1);

  private final double[] x;
  private final double[] units;

  Sweep(MultiPenalty solver, double[] x) {
    super(solver, x);
    this.solver = solver;
    this.x = x;
    blend = solver.blend.get();
    data = new double[dataSize()];
    units = blend.squaredNorms();
    Arrays.setAll(
        units,
        i ->
            solver.options.grid != null
                ? 1
                : Math.pow(solver.problem.operatorNorm(), 2) / units[i]);
  }

  /** Goes back to the first parameters. */
  abstract void rewind();

  @Override
  protected final void begin(double[] b) {
    Vectors.copy(b, data);
    Vectors.normalize(data);
    noise = dataNorm() > 0 ? noiseNorm(solver.noise) / dataNorm() : 0;
    double first = Math.max(1e-14, Math.min(1e-2, noise * noise));
    int steps = solver.count == 2 ? 40 : 19;
    grid =
        Objects.requireNonNullElse(
            solver.options.grid,
            new MultiPenalty.Grid(first, Math.pow(3.6 / first, 1.0 / steps), steps, 1));
    rewind();
    Arrays.fill(x, 0);
    reportResidualNorm(dataNorm());
    report(MultiPenalty.SCORE, Double.MAX_VALUE);
    for (int i = 0; i < solver.count; i++) {
      report(PARAMETERS[i], Double.MAX_VALUE);
    }
    if (Vectors.norm(solver.problem.operator().applyAdjoint(data)) == 0) {
      end(StopReason.CONVERGED);
    }
  }

  /** The parameters that values of the grid stand for. */
  final double[] parameters(double[] values) {
    double[] parameters = values.clone();
    Vectors.multiply(parameters, units, parameters);
    return parameters;
  }

  final double[] solve(double[] values) {
    return blend.solve(data, parameters(values)).x();
  }

  final double misfit(double[] solution) {
    return Vectors.distance(solver.problem.operator().apply(solution), data);
  }

  /** Reports a solution, with its score unless that is infinite. */
  final void publish(double[] values, double[] solution, double misfit, double score) {
    Vectors.combine(dataNorm(), solution, 0, solution, x);
    reportResidualEstimate(dataNorm() * misfit);
    boolean tooClose = solver.options.strict && misfit <= noise;
    report(
        MultiPenalty.SCORE,
        tooClose ? Double.MAX_VALUE : Math.min(Double.MAX_VALUE, dataNorm() * score));
    double[] parameters = parameters(values);
    for (int i = 0; i < parameters.length; i++) {
      report(PARAMETERS[i], parameters[i]);
    }
  }
}
