package io.wellposed.jmh;

import io.wellposed.Noise;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.operator.Boundary;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import io.wellposed.operator.Matrix;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A step of deblurring, or new data on a factorised Tikhonov solver. */
public class ToolboxBenchmark extends Timed {
  private static final int IMAGE = 512;
  private static final int PSF = 31;

  /** A boundary, or the case of a matrix. */
  @Param("PERIODIC")
  public String problem;

  @Param({"disc", "gaussian"})
  public String contender;

  private DoubleSupplier work;

  @Setup
  public void prepare() {
    tuneFor(contender);
    work = new Case(problem).isDense() ? factorised() : deblurring();
  }

  @Benchmark
  public double run() {
    return work.getAsDouble();
  }

  /** A Gaussian is separable, and summed directly; a disc goes by FFT. */
  private DoubleSupplier deblurring() {
    Matrix psf =
        DenseMatrix.of(
            PSF,
            PSF,
            (i, j) -> {
              double radius = Math.hypot(i - (PSF - 1) / 2.0, j - (PSF - 1) / 2.0);
              return contender.equals("gaussian")
                  ? Math.exp(-radius * radius / 32)
                  : radius < PSF / 2.0 ? 1 : 0;
            });
    LinearOperator blur =
        LinearOperators.convolution(psf.toArray(), IMAGE, IMAGE, Boundary.valueOf(problem));
    return StepBenchmark.stepping(blur, new SplittableRandom(1).doubles(IMAGE * IMAGE).toArray());
  }

  private DoubleSupplier factorised() {
    Matrix a = new Case(problem).matrix();
    double[] b = new Case(problem).data(a);
    double[] x = a.applyAdjoint(b);
    if (contender.equals("product")) {
      return () -> {
        a.apply(x, b);
        return b[0];
      };
    }
    Solver solver = Tikhonov.of(a);
    StoppingRule rule =
        switch (contender) {
          case "gcv" -> Stop.gcv();
          case "discrepancy" -> Stop.discrepancy(Noise.relative(0.01));
          default -> solver.defaultRule();
        };
    solver.solve(b);
    return () -> solver.solve(b, rule).x()[0];
  }
}
