package io.wellposed.models;

import io.wellposed.Noise;
import io.wellposed.Solution;
import io.wellposed.iterative.Lsqr;
import io.wellposed.nonlinear.Reginn;

/**
 * Rieder's test problem: REGINN finds the coefficient of a differential equation from its noisy
 * solution.
 */
final class Coefficient {
  final ReactionModel model;
  final double[] truth;
  final double[] start;
  final double[] exactData;

  Coefficient(int m) {
    model =
        new ReactionModel(
            m,
            (x, y) ->
                32 * (x * (1 - x) + y * (1 - y)) + coefficient(x, y) * (1 + 16 * bubble(x, y)),
            (x, y) -> 1);
    truth = ReactionModel.sample(m, Coefficient::coefficient);
    start = ReactionModel.sample(m, (x, y) -> bowl(x, y) + 128 * bubble(x, y));
    exactData = ReactionModel.sample(m, (x, y) -> 1 + 16 * bubble(x, y));
  }

  private static double bubble(double x, double y) {
    return x * (1 - x) * y * (1 - y);
  }

  private static double bowl(double x, double y) {
    return 3 * (Math.pow(x - 0.5, 2) + Math.pow(y - 0.5, 2)) + 2;
  }

  private static double coefficient(double x, double y) {
    return 1.5 * Math.sin(2 * Math.PI * x) * Math.sin(3 * Math.PI * y) + bowl(x, y);
  }

  static Report report() {
    int m = 99;
    double noise = 0.1;
    Coefficient problem = new Coefficient(m);
    Solution found =
        Reginn.of(problem.model, Lsqr::of)
            .start(problem.start)
            .discrepancy(Noise.norm(noise))
            .solve(Samples.withNoise(problem.exactData, noise));
    Report report =
        new Report(Samples.relativeError(found.x(), problem.truth))
            .say("REGINN, " + m * m + " unknowns: " + found);
    report.image("first guess", m, problem.start);
    report.image("found", m, found.x());
    report.image("true", m, problem.truth);
    return report;
  }
}
