package io.wellposed.spark;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Solver;
import io.wellposed.internal.Require;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Tuning;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

class SparkProcessesTest {
  private static final DenseMatrix A =
      DenseMatrix.of(400, 10, (i, j) -> Math.exp(-Math.abs(i / 40.0 - j)));

  @Test
  void twoExecutorProcessesGiveTheInProcessAnswerAlthoughATaskFails() throws Exception {
    try (JavaSparkContext spark = Cluster.start("local-cluster[2,1,1024]")) {
      Cluster.waitUntil(() -> spark.statusTracker().getExecutorInfos().length == 3);
      List<String> workers =
          spark
              .parallelize(List.of(0, 1, 2, 3), 4)
              .map(k -> ProcessHandle.current().pid() + " " + Tuning.kernels())
              .collect();
      assertThat(Set.copyOf(workers))
          .hasSize(2)
          .allMatch(worker -> worker.endsWith("vector"))
          .noneMatch(worker -> worker.startsWith(ProcessHandle.current().pid() + " "));
      JavaRDD<double[]> rows =
          spark
              .parallelize(List.of(A.toArray()), 4)
              .map(
                  row -> {
                    Require.that(
                        TaskContext.getPartitionId() != 2 || TaskContext.get().attemptNumber() > 0,
                        "the first attempt fails");
                    return row;
                  });
      double[] b = withSineNoise(A.apply(gaussian(10, 1)), 0.01);
      try (SparkMatrix a = SparkMatrix.ofRows(rows)) {
        for (Function<LinearOperator, Solver> method :
            List.<Function<LinearOperator, Solver>>of(
                Lsqr::of, it -> HessianSketch.of(it).alpha(0.1))) {
          assertClose(
              method.apply(a).solve(b, Stop.maxSteps(6)).x(),
              method.apply(A).solve(b, Stop.maxSteps(6)).x(),
              1e-10);
        }
      }
    }
  }
}
