package io.wellposed.spark;

import static io.wellposed.testing.Fixtures.assertClose;
import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.withSineNoise;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.wellposed.Solver;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.sketch.HessianSketch;
import io.wellposed.stop.Stop;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

class SparkKryoTest {
  private static final DenseMatrix A =
      DenseMatrix.of(60, 5, (i, j) -> Math.exp(-Math.abs(i / 12.0 - j)));

  @Test
  void kryoGivesTheInProcessAnswerAndAFailedJobNamesItsCause() throws Exception {
    try (JavaSparkContext spark =
        Cluster.start("local[2]", "org.apache.spark.serializer.KryoSerializer")) {
      double[] b = withSineNoise(A.apply(gaussian(5, 1)), 0.01);
      JavaRDD<double[]> rows = spark.parallelize(List.of(A.toArray()), 3);
      try (SparkMatrix a = SparkMatrix.ofRows(rows)) {
        for (Function<LinearOperator, Solver> method :
            List.<Function<LinearOperator, Solver>>of(
                Lsqr::of, Cgls::of, it -> HessianSketch.of(it).alpha(0.1))) {
          assertClose(
              method.apply(a).solve(b, Stop.maxSteps(3)).x(),
              method.apply(A).solve(b, Stop.maxSteps(3)).x(),
              1e-10);
        }
      }
      assertThatIllegalStateException()
          .isThrownBy(() -> SparkMatrix.ofRows(rows.map(row -> new double[] {Double.NaN})))
          .withMessageContainingAll("a Spark job failed", "A[0][0]", "NaN");
    }
  }
}
