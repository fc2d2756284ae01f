package io.wellposed.models;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Noise and errors for the examples. */
final class Samples {
  private Samples() {}

  static double norm(double[] v) {
    return Math.sqrt(Arrays.stream(v).map(entry -> entry * entry).sum());
  }

  /** The data with seeded Gaussian noise of the given norm. */
  static double[] withNoise(double[] data, double norm) {
    Random random = new Random(1);
    double[] noise = DoubleStream.generate(random::nextGaussian).limit(data.length).toArray();
    double factor = norm / norm(noise);
    Arrays.setAll(noise, i -> data[i] + factor * noise[i]);
    return noise;
  }

  static double relativeError(double[] x, double[] truth) {
    return norm(IntStream.range(0, x.length).mapToDouble(i -> x[i] - truth[i]).toArray())
        / norm(truth);
  }
}
