package io.wellposed.models;

import io.wellposed.Solution;
import io.wellposed.iterative.Lsqr;
import io.wellposed.nonlinear.BanachLandweber;
import io.wellposed.nonlinear.ConvexPenalty;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** Deblurs a piecewise constant signal of which one datum in eight is wildly wrong. */
final class Outliers {
  private static final int SIZE = 128;
  private static final double WIDTH = 0.03;

  private Outliers() {}

  static Report report() {
    double h = 1.0 / SIZE;
    double[] t = IntStream.range(0, SIZE).mapToDouble(i -> (i + 0.5) * h).toArray();
    double[] truth =
        Arrays.stream(t)
            .map(at -> at > 0.2 && at < 0.45 ? 1 : at > 0.6 && at < 0.8 ? 0.5 : 0)
            .toArray();
    Matrix blur =
        DenseMatrix.of(
            SIZE,
            SIZE,
            (i, j) ->
                h
                    * Math.exp(-0.5 * Math.pow((t[i] - t[j]) / WIDTH, 2))
                    / (WIDTH * Math.sqrt(2 * Math.PI)));
    double[] clean = blur.apply(truth);
    double[] b = Samples.withNoise(clean, 0.002 * Samples.norm(clean));
    Random random = new Random(2);
    Arrays.setAll(b, i -> b[i] + (random.nextInt(8) > 0 ? 0 : random.nextBoolean() ? 1 : -1));

    double[] cells = Arrays.stream(t).map(unused -> h).toArray();
    Solution robust =
        BanachLandweber.of(blur)
            .dataNorm(1)
            .weights(cells)
            .cellSizes(cells)
            .penalty(ConvexPenalty.totalVariation(1))
            .solve(b);
    double[] plain =
        Lsqr.of(blur).solve(b, Stop.minimumOf(it -> Samples.relativeError(it.x(), truth), 50)).x();

    Report report =
        new Report(Samples.relativeError(robust.x(), truth))
            .say("L1 data norm with total variation: " + robust)
            .say(
                String.format(
                    Locale.ROOT,
                    "The best iterate of least squares has an error of %.2f.",
                    Samples.relativeError(plain, truth)));
    report.chart("data", "t", t).with("measured", b).with("without noise", clean);
    report
        .chart("solution", "t", t)
        .with("L1 and TV", robust.x())
        .with("true", truth)
        .with("least squares", plain);
    return report;
  }
}
