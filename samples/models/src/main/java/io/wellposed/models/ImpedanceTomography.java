package io.wellposed.models;

import io.wellposed.Noise;
import io.wellposed.Solution;
import io.wellposed.models.Mesh.Point;
import io.wellposed.models.Mesh.Triangle;
import io.wellposed.nonlinear.LevenbergMarquardt;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds two discs in a body from 16 electrodes. The data come from a finer mesh than the model has.
 */
final class ImpedanceTomography {
  private static final int ELECTRODES = 16;
  private static final int PIXELS = 128;

  final Mesh coarse = Mesh.polygon(ELECTRODES);
  final double[] areas = coarse.cellAreas();
  final double[] start = Arrays.stream(areas).map(unused -> 1).toArray();
  final ElectrodeModel model = modelOn(coarse.refined(2));
  final double[] exactData;

  private final Mesh fine = coarse.refined(3);

  ImpedanceTomography() {
    exactData =
        modelOn(fine.withCells(index -> index))
            .apply(fine.triangles().stream().mapToDouble(t -> discs(fine.centroid(t))).toArray());
  }

  private static ElectrodeModel modelOn(Mesh mesh) {
    return new ElectrodeModel(
        mesh,
        DoubleStream.generate(() -> 0.25).limit(ELECTRODES).toArray(),
        ElectrodeModel.adjacent(ELECTRODES));
  }

  private static double discs(Point at) {
    return at.distanceTo(new Point(0.4, 0.25)) < 0.27
        ? 2
        : at.distanceTo(new Point(-0.4, -0.25)) < 0.27 ? 0.5 : 1;
  }

  /** The relative error in the L2 norm over the body. */
  double error(double[] sigma) {
    double wrong = 0;
    double whole = 0;
    for (Triangle t : fine.triangles()) {
      double truth = discs(fine.centroid(t));
      wrong += fine.area(t) * Math.pow(sigma[t.cell()] - truth, 2);
      whole += fine.area(t) * truth * truth;
    }
    return Math.sqrt(wrong / whole);
  }

  static Report report() {
    ImpedanceTomography body = new ImpedanceTomography();
    double noise = 0.01 * Samples.norm(body.exactData);
    Solution found =
        LevenbergMarquardt.of(body.model)
            .start(body.start)
            .cellSizes(body.areas)
            .solve(
                Samples.withNoise(body.exactData, noise), Stop.discrepancy(Noise.norm(noise), 1.2));
    double[] sigma = found.x();
    Report report =
        new Report(body.error(sigma))
            .say("Levenberg-Marquardt: " + found)
            .say(
                String.format(
                    Locale.ROOT,
                    "The uniform first guess has an error of %.2f.",
                    body.error(body.start)));
    report.image("conductivity found", PIXELS, body.draw((t, at) -> sigma[t.cell()]));
    report.image("true", PIXELS, body.draw((t, at) -> discs(at)));
    return report;
  }

  private double[] draw(ToDoubleBiFunction<Triangle, Point> value) {
    return IntStream.range(0, PIXELS * PIXELS)
        .mapToObj(
            k ->
                new Point(
                    (2 * (k % PIXELS) + 1.0) / PIXELS - 1,
                    1 - (2 * Math.floorDiv(k, PIXELS) + 1.0) / PIXELS))
        .mapToDouble(
            at ->
                coarse.triangles().stream()
                    .filter(t -> coarse.contains(t, at))
                    .mapToDouble(t -> value.applyAsDouble(t, at))
                    .findFirst()
                    .orElse(0))
        .toArray();
  }
}
