package io.wellposed.models;

import io.wellposed.problems.TestProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Noise and errors for the examples. */
final class Samples {
  private Samples() {}

  static double norm(double[] v) {
    return Math.sqrt(Arrays.stream(v).map(entry -> entry * entry).sum());
  }

  /** The data with seeded Gaussian noise of the given norm. */
  static double[] withNoise(double[] data, double norm) {
    return TestProblem.withNoise(data, norm / norm(data), 1);
  }

  static double relativeError(double[] x, double[] truth) {
    return norm(IntStream.range(0, x.length).mapToDouble(i -> x[i] - truth[i]).toArray())
        / norm(truth);
  }
}
