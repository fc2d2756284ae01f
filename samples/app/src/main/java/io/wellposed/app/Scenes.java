package io.wellposed.app;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.problems.Problems;
import io.wellposed.problems.TestProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The problems that the dashboard offers: the user's own, if any, and generated ones. */
final class Scenes {
  /** A problem, with the exact solution and the noise norm if they are known; else null and 0. */
  record Scene(Problem problem, @Nullable TestProblem truth, double noiseNorm) {}

  private record Generator(
      String id, String label, boolean isImage, IntFunction<TestProblem> make) {
    int usualSize() {
      return isImage ? 96 : 256;
    }

    int largestSize() {
      return isImage ? 128 : 512;
    }
  }

  private static final String OWN = "files";
  private static final int LEAST_SIZE = 16;
  private static final List<Generator> GENERATORS =
      List.of(
          new Generator("tomography", "X-ray tomography", true, n -> Problems.tomography(n, n)),
          new Generator("blur", "Image deblurring", true, n -> Problems.blur(n, 6, 2)),
          new Generator("heat", "Inverse heat conduction", false, Problems::heat),
          new Generator("gravity", "Gravity surveying", false, n -> Problems.gravity(n, 2)),
          new Generator("shaw", "Shaw's slit", false, Problems::shaw),
          new Generator("phillips", "Phillips' convolution", false, Problems::phillips));

  private final @Nullable Problem own;
  private final String ownLabel;

  Scenes(@Nullable Problem own, String ownLabel) {
    this.own = own;
    this.ownLabel = ownLabel;
  }

  List<Map<String, Object>> describe() {
    List<Map<String, Object>> all = new ArrayList<>();
    if (own != null) {
      all.add(Map.of("id", OWN, "label", ownLabel, "generated", false));
    }
    GENERATORS.forEach(it -> all.add(Map.of("id", it.id, "label", it.label, "generated", true)));
    return all;
  }

  /**
   * Builds a problem.
   *
   * @param size 0 for the usual one
   * @param noise relative: added to a generated problem, and taken on trust for the user's
   */
  Scene make(String id, int size, double noise) {
    requireLevel(noise);
    if (own != null && id.equals(OWN)) {
      return new Scene(own, null, noise * Vectors.norm(own.data()));
    }
    Generator generator =
        GENERATORS.stream()
            .filter(it -> it.id.equals(id))
            .findAny()
            .orElseThrow(() -> new IllegalArgumentException("there is no problem " + id));
    int n = size == 0 ? generator.usualSize() : size;
    if (n < LEAST_SIZE || n > generator.largestSize()) {
      throw new IllegalArgumentException(
          "the size must be from "
              + LEAST_SIZE
              + " to "
              + generator.largestSize()
              + ", but is "
              + n);
    }
    TestProblem truth = generator.make.apply(n).consistent();
    Problem problem =
        new Problem(
            truth.operator(),
            truth.noisyData(noise),
            generator.isImage ? new Shape(n, n, 1) : null,
            false);
    return new Scene(problem, truth, noise * Vectors.norm(truth.data()));
  }

  static double requireLevel(double noise) {
    if (!(noise >= 0 && noise <= 1)) {
      throw new IllegalArgumentException("the noise must be from 0 to 1, but is " + noise);
    }
    return noise;
  }
}
