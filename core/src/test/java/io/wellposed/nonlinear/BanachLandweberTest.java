package io.wellposed.nonlinear;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.identity;
import static io.wellposed.testing.Fixtures.iterates;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.vector;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static io.wellposed.testing.Signals.error;
import static io.wellposed.testing.Signals.sines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.wellposed.Bounds;
import io.wellposed.Iterate;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Matrix;
import io.wellposed.stop.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A blur on 64 cells. The figures are from an independent implementation in NumPy. */
class BanachLandweberTest {
  private static final double H = 1.0 / 64;
  private static final Matrix BLUR =
      DenseMatrix.of(
          64,
          64,
          (i, j) ->
              H
                  * Math.exp(-0.5 * Math.pow((i - j) * H / 0.03, 2))
                  / (0.03 * Math.sqrt(2 * Math.PI)));
  private static final double[] BLOCKS =
      tabulate(
          64,
          i ->
              Math.abs((i + 0.5) * H - 0.325) < 0.125
                  ? 1
                  : Math.abs((i + 0.5) * H - 0.7) < 0.1 ? 0.5 : 0);
  private static final double[] SPIKES =
      tabulate(64, i -> i == 16 ? 4 : i == 32 ? -2 : i == 48 ? 3 : 0);
  private static final Map<String, ConvexPenalty> PENALTIES =
      Map.of(
          "quadratic",
          ConvexPenalty.quadratic(1),
          "L1.5",
          ConvexPenalty.power(1.5),
          "L4",
          ConvexPenalty.power(4),
          "sparse",
          ConvexPenalty.sparse(10),
          "TV",
          ConvexPenalty.totalVariation(1));

  private static BanachLandweber method(String penalty, double s) {
    return BanachLandweber.of(BLUR)
        .penalty(PENALTIES.get(penalty))
        .dataNorm(s)
        .weights(tabulate(64, i -> Math.pow(H, 1 / s)))
        .cellSizes(tabulate(64, j -> H));
  }

  private static double[] withOutliers() {
    return plus(
        BLUR.apply(BLOCKS),
        1,
        Arrays.stream(sines(64))
            .map(e -> 0.001 * e + (Math.abs(e) > 0.98 ? Math.signum(e) : 0))
            .toArray());
  }

  private static double error(Solution solution, double[] truth) {
    return norm(plus(solution.x(), -1, truth)) / norm(truth);
  }

  @ParameterizedTest
  @CsvSource({
    "quadratic, 2, 1, 1, 2000, 0.01332606, 1, 7, 0.001825774, 0.2108014",
    "quadratic, 2, 1, 1, 2000, 0.01332606, 100, 44, 0.01303308, 0.1790511",
    "quadratic, 2, 0.6, 1e6, 20, 0.01625547, 1, 14, 0.001566749, 0.181202",
    "quadratic, 4, 0.5, 0.5, 1000, 0.01779804, 100, 51, 0.02008509, 0.1813083",
    "quadratic, Infinity, 0.5, 0.1, 1000, 0.186072, 100, 65, 0.06106056, 0.1958595",
    "quadratic, 1, 0.1, 0.1, 3000, 0.3009639, 1, 0, 0.1671656, 1",
    "quadratic, 1, 0.1, 0.1, 3000, 0.3009639, 1e4, 192, 210.9123, 0.1874589",
    "L1.5, 2, 0.5, 0.5, 2000, 0.01558071, 100, 41, 0.01308631, 0.1706088",
    "sparse, 2, 0.1, 0.1, 4000, 0.2571162, 1000, 1993, 0.08600784, 0.1415311",
    "TV, 2, 1, 1, 1500, 0.3599414, 1, 147, 0.01485203, 0.02620865",
    "TV, 2, 1, 1, 1500, 0.3599414, 1000, 168, 0.1120265, 0.01540819",
    "TV, 1, 0.1, 0.1, 3000, 0.3905616, 100, 2, 16.19673, 0.9611462",
    "TV, 1, 0.1, 0.1, 3000, 0.3905616, 1e4, 1873, 240.5433, 0.03413494"
  })
  void theRulePicksTheMinimum(
      String penalty,
      double s,
      double mu0,
      double mu1,
      int steps,
      double tenth,
      double offset,
      int index,
      double theta,
      double error) {
    double[] truth = penalty.equals("sparse") ? SPIKES : BLOCKS;
    double[] b = s == 1 ? withOutliers() : withSineNoise(BLUR.apply(truth), 0.02);
    Solver solver = method(penalty, s).steps(mu0, mu1);
    assertClose(solver.solve(b, Stop.maxSteps(10)).residualNorm(), tenth, 1e-5);
    Solution pick = solver.solve(b, Stop.countedHankeRaus(offset, 1e9).or(Stop.maxSteps(steps)));
    assertThat(pick.index()).isEqualTo(index);
    assertClose((index + offset) * Math.pow(pick.residualNorm(), 2), theta, 1e-5);
    assertClose(error(pick, truth), error, 1e-5);
  }

  @Test
  void aPenaltyOfConvexityFour() {
    List<Iterate> all =
        iterates(method("L4", 2).steps(0.5, 1000), withSineNoise(BLUR.apply(BLOCKS), 0.02), 100);
    assertClose(all.get(10).residualNorm(), 0.1211466, 1e-5);
    assertClose(all.get(100).residualNorm(), 0.057019, 1e-5);
  }

  @Test
  void patienceIsARatioAndAPickAtTheStartIsFlagged() {
    Solution pick =
        method("quadratic", 2).steps(1, 1).solve(withSineNoise(BLUR.apply(BLOCKS), 0.02));
    assertThat(List.of(pick.index(), pick.steps())).containsExactly(44, 10 * 144 - 100);
    assertThat(pick.reason()).isEqualTo(StopReason.RULE_MET);
    Solution start = method("quadratic", 1).solve(withOutliers(), Stop.countedHankeRaus(1, 4));
    assertThat(start.reason()).isEqualTo(StopReason.UNCONFIRMED);
    assertThat(start.remark()).contains("offset");
  }

  /** In the Euclidean norm, no iterate has an error below 0.41. */
  @Test
  void theDefaultsCopeWithOutliers() {
    Solution pick = method("TV", 1).solve(withOutliers());
    assertThat(pick.reason()).isEqualTo(StopReason.RULE_MET);
    assertThat(error(pick, BLOCKS)).isLessThan(0.1);
  }

  /**
   * Four pixels in ten are set to black or white, which leaves 8.4 dB; the reference reaches 24.3
   * dB.
   */
  @Test
  void saltAndPepperOnABlurredImage() {
    double[] truth =
        tabulate(
            48 * 48,
            k -> {
              int i = k / 48;
              int j = k % 48;
              return 0.2
                  + (i >= 8 && i < 24 && j >= 8 && j < 28 ? 0.6 : 0)
                  + (Math.hypot(i - 33, j - 31) <= 9 ? 0.4 : 0);
            });
    LinearOperator blur =
        LinearOperators.convolution(
            DenseMatrix.of(9, 9, (i, j) -> i == j ? 1.0 / 9 : 0).toArray(),
            48,
            48,
            Boundary.PERIODIC);
    double[] b = blur.apply(truth);
    double[] e = sines(b.length);
    Arrays.setAll(
        b, k -> Math.abs(e[k]) > Math.cos(0.2 * Math.PI) ? Math.max(0, Math.signum(e[k])) : b[k]);
    Solution pick =
        BanachLandweber.of(blur)
            .dataNorm(1)
            .penalty(ConvexPenalty.totalVariation(1, 48, 48, 15))
            .steps(0.008, 100)
            .solve(b, Stop.countedHankeRaus(1e4, 4).or(Stop.maxSteps(900)));
    assertThat(-20 * Math.log10(norm(plus(pick.x(), -1, truth)) / 48)).isCloseTo(24.3, within(2.0));
  }

  @Test
  void aStartIsAFixedPointOfEveryMirror() {
    double[] x = gaussian(12, 1);
    for (ConvexPenalty penalty :
        Stream.concat(
                PENALTIES.values().stream(), Stream.of(ConvexPenalty.totalVariation(2, 3, 4, 5)))
            .toList()) {
      ConvexPenalty.Mirror mirror = penalty.mirrorForCells.apply(tabulate(12, j -> 0.25));
      double[] xi = new double[12];
      double[] back = new double[12];
      mirror.toDual(x, xi);
      mirror.toPrimal(xi, back);
      assertClose(back, x, 1e-12);
    }
  }

  @Test
  void boundsHoldAndBadOptionsAreRefused() {
    ConvexPenalty bounded = ConvexPenalty.quadratic(1).within(Bounds.between(0, 1));
    assertThat(
            BanachLandweber.of(identity(3))
                .penalty(bounded)
                .solve(vector(-1, 0.5, 2), Stop.maxSteps(5))
                .x())
        .containsExactly(vector(0, 0.5, 1), within(1e-12));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method("sparse", 2).steps(0.1, 1).nonlinearity(0.6).solve(BLOCKS))
        .withMessageContainingAll("mu0", "0.08", "0.1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method("TV", 0.5))
        .withMessageContaining("0.5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method("TV", 2).cellSizes(tabulate(64, j -> 1 + j)).solve(BLOCKS))
        .withMessageContaining("one size");
  }
}
