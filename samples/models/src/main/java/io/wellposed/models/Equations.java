package io.wellposed.models;

import io.wellposed.Noise;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.integral.ClosedCurve;
import io.wellposed.integral.Discretization;
import io.wellposed.integral.FunctionSolver;
import io.wellposed.integral.IntegralEquation;
import io.wellposed.integral.Quadrature;
import io.wellposed.integral.SymmEquation;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Two integral equations with known solutions. */
final class Equations {
  private static final double[] GRID =
      IntStream.rangeClosed(0, 200).mapToDouble(i -> i / 200.0).toArray();

  private Equations() {}

  /** The density of a layer at the depth 1/4, from its pull at scattered stations. */
  static Report fredholm() {
    DoubleBinaryOperator kernel = (s, t) -> 0.25 * Math.pow(0.0625 + (s - t) * (s - t), -1.5);
    DoubleUnaryOperator density = t -> Math.sin(Math.PI * t) + 0.5 * Math.sin(2 * Math.PI * t);
    Quadrature rule = Quadrature.gauss(100, 0, 1);
    double[] stations = new Random(3).doubles(150).sorted().toArray();
    Discretization solver = IntegralEquation.of(kernel, 0, 1).samples(stations);
    double sigma = 0.01;
    double[] b =
        Samples.withNoise(
            solver.sample(
                s -> rule.integrate(t -> kernel.applyAsDouble(s, t) * density.applyAsDouble(t))),
            sigma * Math.sqrt(stations.length));
    Solution solution = solver.solve(b, Stop.discrepancy(Noise.perSample(sigma), 1.1));
    return report(solver, b, solution, density);
  }

  /** On an ellipse, Symm's operator multiplies each wave by a known factor. */
  static Report symm() {
    ClosedCurve ellipse =
        ClosedCurve.of(t -> 0.5 * Math.cos(2 * Math.PI * t), t -> 0.25 * Math.sin(2 * Math.PI * t));
    DoubleUnaryOperator density = t -> 1 + waves(t, k -> 1, k -> 1);
    DoubleUnaryOperator potential =
        t ->
            Math.log(0.375)
                + waves(
                    t, k -> -(1 + Math.pow(3, -k)) / 2 / k, k -> -(1 - Math.pow(3, -k)) / 2 / k);
    SymmEquation solver = SymmEquation.of(ellipse, 1024);
    double sigma = 1e-3;
    double[] b = Samples.withNoise(solver.sample(potential), 32 * sigma);
    Solution solution = solver.solve(b, Stop.discrepancy(Noise.perSample(sigma)));
    return report(solver, b, solution, density)
        .say("frequencies kept: " + (int) solution.iterate().get(Quantity.LEVEL));
  }

  private static double waves(double t, IntToDoubleFunction cosine, IntToDoubleFunction sine) {
    return IntStream.rangeClosed(1, 400)
        .mapToDouble(
            k ->
                (cosine.applyAsDouble(k) * Math.cos(2 * Math.PI * k * t)
                        + sine.applyAsDouble(k) * Math.sin(2 * Math.PI * k * t))
                    / k
                    / k)
        .sum();
  }

  private static Report report(
      FunctionSolver solver, double[] b, Solution solution, DoubleUnaryOperator exact) {
    double[] found = Arrays.stream(GRID).map(solver.function(solution.x())).toArray();
    double[] truth = Arrays.stream(GRID).map(exact).toArray();
    Report report = new Report(Samples.relativeError(found, truth)).say(solution.toString());
    report.chart("data", "s", solver.points()).with("measured", b);
    report.chart("solution", "t", GRID).with("computed", found).with("exact", truth);
    return report;
  }
}
