package io.wellposed.testing;

import static io.wellposed.testing.Fixtures.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import java.util.stream.Stream;

/** The exact minimiser of |A x - b|^2 + alpha |x|^2 on a measured set, according to SciPy. */
public record TikhonovFigure(Data set, double alpha, double residualNorm, double solutionNorm) {
  public static Stream<TikhonovFigure> all() {
    return Stream.of(
        new TikhonovFigure(Data.TOOTH, 4, 0.3917742894, 1.364050188),
        new TikhonovFigure(Data.HTC, 4, 0.4050489807, 1.421829627),
        new TikhonovFigure(Data.KTC_1, 0.01, 0.4903884133, 6.073855175),
        new TikhonovFigure(Data.KTC_2, 0.01, 0.3653132245, 4.543994276),
        new TikhonovFigure(Data.NMR, 1, 3.988104208, 3.124166974),
        new TikhonovFigure(Data.DEER, 1, 0.5306717967, 0.3391644747),
        new TikhonovFigure(Data.IMPEDANCE, 0.01, 0.00181348186, 0.03030290686),
        new TikhonovFigure(Data.ILLC1033, 1e-4, 17.17426236, 7971.051711),
        new TikhonovFigure(Data.WELL1850, 1e-4, 47.51461837, 14566.84922));
  }

  public void check(Solver solver) {
    Solution solution = solver.solve(set.b());
    assertThat(solution.reason()).isEqualTo(StopReason.CONVERGED);
    assertClose(solution.residualNorm(), residualNorm, 1e-8);
    assertClose(solution.iterate().solutionNorm(), solutionNorm, 1e-8);
  }
}
