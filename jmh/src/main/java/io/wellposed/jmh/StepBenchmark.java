package io.wellposed.jmh;

import io.wellposed.Iteration;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Matrix;
import io.wellposed.operator.Precision;
import io.wellposed.operator.SparseMatrix;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One whole LSQR step. The run restarts every 100 steps, and that cost is included. */
public class StepBenchmark extends Timed {
  private static final int STEPS = 100;

  @Param("1000x1000")
  public String problem;

  @Param({"vector", "scalar"})
  public String contender;

  private DoubleSupplier work;

  @Setup
  public void prepare() {
    tuneFor(contender);
    Case chosen = new Case(problem);
    Matrix a = chosen.matrix();
    double[] b = chosen.data(a);
    work =
        switch (contender) {
          case "read" -> reading(a);
          case "single" -> stepping(a.withPrecision(Precision.SINGLE), b);
          case "netlib" -> stepping(Peers.netlib(a), b);
          case "ejml" -> stepping(Peers.ejml(a), b);
          case "ojalgo" -> stepping(Peers.ojAlgo(a), b);
          default -> stepping(a, b);
        };
  }

  @Benchmark
  public double step() {
    return work.getAsDouble();
  }

  static DoubleSupplier stepping(LinearOperator a, double[] b) {
    Iteration iteration = Lsqr.of(a).newIteration();
    iteration.restart(b);
    return () -> {
      if (iteration.index() == STEPS) {
        iteration.restart(b);
      }
      if (!iteration.advance()) {
        throw new IllegalStateException("converged early, at step " + iteration.index());
      }
      return iteration.residualNorm();
    };
  }

  /** A SIMD sum over as many bytes as plain storage takes: 8 an entry, or 12 if sparse. */
  private static DoubleSupplier reading(Matrix a) {
    double[] entries =
        new double[a instanceof SparseMatrix s ? s.entryCount() / 2 * 3 : a.rows() * a.columns()];
    Arrays.fill(entries, 1);
    return () -> Vectors.norm(entries);
  }
}
