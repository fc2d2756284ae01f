package io.wellposed.models;

import io.wellposed.Solution;
import io.wellposed.Solver;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The pressure on two slender bodies: a spheroid, for which it is known, and a fuller one. */
final class PotentialFlow {
  private static final double SLENDERNESS = 5;

  private PotentialFlow() {}

  static Report report() {
    double[] x = IntStream.rangeClosed(-95, 95).mapToDouble(i -> i / 100.0).toArray();
    Body spheroid = Body.spheroid(SLENDERNESS);
    double addedMass = Body.addedMass(SLENDERNESS);
    double[] exact = pressure(x, at -> (1 + addedMass) * spheroid.cosine(at));
    SurfaceSpeed known = new SurfaceSpeed(spheroid, 16, SurfaceSpeed.Variant.INTERPOLATED);
    Solution solution = known.solver(0).solve(known.data());
    double[] found = pressure(x, known.speed(solution.x()));

    Body body = Body.quartic();
    SurfaceSpeed fuller = new SurfaceSpeed(body, 16, SurfaceSpeed.Variant.INTERPOLATED);
    double[] w = fuller.solver(addedMass).solve(fuller.data()).x();
    Nose nose = new Nose(0.08, -0.24, 0.32);
    Doublets doublets = new Doublets(body, 2 * nose.depth() - 1, 1 - 2 * nose.depth());
    Solver iteration =
        doublets.solver(
            doublets.firstApproximation(addedMass, 4 * nose.strength(), 4 * nose.strength()));
    DoubleUnaryOperator m = doublets.interpolation().through(iteration.solve(doublets.data()).x());
    Doublets foci = new Doublets(body, -0.96, 0.96);
    DoubleUnaryOperator series = foci.harmonics(9);

    Report report =
        new Report(Samples.relativeError(found, exact))
            .say("The spheroid, by the surface-speed iteration: " + solution)
            .say(
                String.format(
                    Locale.ROOT,
                    "Added mass: %.6f for the spheroid (exactly %.6f), and %.6f for the fuller body.",
                    known.addedMass(solution.x()),
                    addedMass,
                    fuller.addedMass(w)));
    report.chart("pressure on a spheroid", "x", x).with("computed", found).with("exact", exact);
    report
        .chart("on a fuller body", "x", x)
        .with("surface speed", pressure(x, fuller.speed(w)))
        .with("doublets", Arrays.stream(x).map(at -> doublets.pressure(m, at)).toArray())
        .with(
            "Karman",
            Arrays.stream(x).map(new Doublets(body, -0.98, 0.98).pressureFromSources(14)).toArray())
        .with("Kaplan", Arrays.stream(x).map(at -> foci.pressure(series, at)).toArray());
    return report;
  }

  private static double[] pressure(double[] x, DoubleUnaryOperator speed) {
    return Arrays.stream(x).map(speed).map(u -> 1 - u * u).toArray();
  }
}
