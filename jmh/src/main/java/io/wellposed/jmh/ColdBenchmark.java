package io.wellposed.jmh;

import io.wellposed.Solution;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.Matrix;
import io.wellposed.stop.Stop;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The first solve in a JVM, 50 steps long. No product has been computed before it. */
public class ColdBenchmark extends Timed {
  @Param("1000x1000")
  public String problem;

  @Param({"vector", "scalar"})
  public String contender;

  private Matrix a;
  private double[] b;

  @Setup
  public void prepare() {
    chooseFor(contender);
    a = new Case(problem).matrix();
    b = new SplittableRandom(1).doubles(a.rows()).toArray();
  }

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  public Solution firstSolve() {
    return Lsqr.of(a).solve(b, Stop.maxSteps(50));
  }
}
