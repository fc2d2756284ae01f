package io.wellposed.spark;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.Cancellation;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.Matrix;
import io.wellposed.sketch.RowSketch;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * A matrix whose blocks of rows are cached on a Spark cluster, and multiplied there by our kernels.
 * Every solver that takes an operator works on it.
 *
 * <p>A product is one job, and so is a step of LSQR, CGLS or Landweber. For a tall matrix without
 * weights, so are a sketch and a step of M-IHS. x is broadcast, and released afterwards. Each task
 * gets only its own stretch of a data vector. Products are added up on the driver in the order of
 * the blocks, so they repeat bit for bit. Cancelling a run, or interrupting its thread, cancels the
 * job.
 */
public final class SparkMatrix implements RowSketch.Source, AutoCloseable {
  private final JavaSparkContext spark;
  private final JavaRDD<Matrix> blocks;
  private final int columns;

  /** The first row of each block, and then the number of rows. */
  private final int[] starts;

  private final AtomicLong jobs = new AtomicLong();
  private final Lazy<Double> norm = new Lazy<>(RowSketch.Source.super::norm);

  private SparkMatrix(JavaRDD<Matrix> source) {
    spark = JavaSparkContext.fromSparkContext(source.context());
    blocks = source.map(block -> block).persist(StorageLevel.MEMORY_ONLY());
    try {
      List<int[]> shapes = await(blocks.glom().map(SparkMatrix::shape));
      columns = shapes.stream().mapToInt(shape -> shape[1]).max().orElse(0);
      starts = new int[shapes.size() + 1];
      for (int k = 0; k < shapes.size(); k++) {
        int[] shape = shapes.get(k);
        Require.that(
            shape[2] <= 1, "partition " + k + " has " + shape[2] + " blocks; give each its own");
        Require.that(
            shape[2] == 0 || shape[1] == columns,
            "block " + k + " has " + shape[1] + " columns, but another has " + columns);
        starts[k + 1] = Require.arrayLength("a data vector", (long) starts[k] + shape[0]);
      }
      Require.shape(rows(), columns);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private static int[] shape(List<Matrix> partition) {
    return partition.isEmpty()
        ? new int[3]
        : new int[] {partition.get(0).rows(), partition.get(0).columns(), partition.size()};
  }

  /**
   * Caches blocks of rows, at most one in each partition, in their order. Make them on the
   * executors, by a map that gives the same block if it has to run again.
   */
  public static SparkMatrix ofBlocks(JavaRDD<Matrix> blocks) {
    return new SparkMatrix(blocks);
  }

  /**
   * Caches dense rows, with a block for each partition. Their order must not depend on a shuffle's
   * timing.
   */
  public static SparkMatrix ofRows(JavaRDD<double[]> rows) {
    return ofBlocks(
        rows.glom()
            .filter(list -> !list.isEmpty())
            .map(list -> DenseMatrix.of(list.toArray(double[][]::new))));
  }

  /** The Spark jobs that this matrix has started. */
  public long jobs() {
    return jobs.get();
  }

  @Override
  public int rows() {
    return starts[starts.length - 1];
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public void apply(double[] x, double[] y) {
    run(Pass.Kind.FORWARD, x, 0, Pass.NONE, y, Pass.NONE, Pass.NONE);
  }

  @Override
  public void applyAdjoint(double[] y, double[] x) {
    run(Pass.Kind.ADJOINT, Pass.NONE, 0, y, Pass.NONE, x, Pass.NONE);
  }

  @Override
  public void applyThenAdjoint(double[] x, double beta, double[] y, double[] z, double[] work) {
    run(Pass.Kind.SWEEP, x, beta, y, y, z, Pass.NONE);
  }

  @Override
  public double lineStep(
      double[] p, DoubleUnaryOperator stepLength, double[] q, double[] r, double[] s) {
    double[] adjointOfQ = new double[columns];
    run(Pass.Kind.LINE, p, 0, r, q, adjointOfQ, s);
    double step = stepLength.applyAsDouble(Vectors.norm(q));
    Vectors.axpy(-step, q, r);
    Vectors.axpy(-step, adjointOfQ, s);
    return step;
  }

  @Override
  public double norm() {
    return norm.get();
  }

  private void run(
      Pass.Kind kind, double[] x, double beta, double[] in, double[] out, double[] z, double[] s) {
    Stream.of(x, z, s)
        .filter(v -> v != Pass.NONE)
        .forEach(v -> Require.length("x", v, columns, "columns"));
    Stream.of(in, out)
        .filter(v -> v != Pass.NONE)
        .forEach(v -> Require.length("y", v, rows(), "rows"));
    List<Pass> passes =
        IntStream.range(1, starts.length)
            .mapToObj(
                k ->
                    new Pass(
                        kind,
                        beta,
                        in == Pass.NONE ? in : Arrays.copyOfRange(in, starts[k - 1], starts[k]),
                        Pass.NONE,
                        Pass.NONE))
            .toList();
    Broadcast<double[]> shared = spark.broadcast(x.clone());
    List<Pass> results;
    try {
      results =
          await(
              blocks.zipPartitions(
                  spark.parallelize(passes, passes.size()),
                  (block, pass) ->
                      (block.hasNext()
                              ? List.of(pass.next().run(block.next(), shared.value()))
                              : List.<Pass>of())
                          .iterator()));
    } finally {
      shared.destroy();
    }
    Arrays.fill(z, 0);
    Arrays.fill(s, 0);
    int row = 0;
    for (Pass result : results) {
      System.arraycopy(result.y, 0, out, row, result.y.length);
      row += result.y.length;
      Vectors.axpy(1, result.z, z);
      Vectors.axpy(1, result.s, s);
    }
  }

  /** The executors add up each row of the sketch, so the driver receives it only once. */
  @Override
  public double[][] sketch(RowSketch sketch) {
    int[] firstRows = starts;
    JavaRDD<Tuple2<Integer, double[]>> shares =
        blocks.mapPartitionsWithIndex(
            (k, block) -> {
              double[][] rows =
                  block.hasNext() ? sketch.apply(block.next(), firstRows[k]) : new double[0][];
              return IntStream.range(0, rows.length)
                  .mapToObj(i -> new Tuple2<>(i, rows[i]))
                  .iterator();
            },
            false);
    double[][] sum = new double[sketch.size()][];
    await(shares.mapToPair(share -> share).reduceByKey(SparkMatrix::add))
        .forEach(row -> sum[row._1()] = row._2());
    return sum;
  }

  private static double[] add(double[] sum, double[] more) {
    Vectors.axpy(1, more, sum);
    return sum;
  }

  private <T> List<T> await(JavaRDDLike<T, ?> work) {
    if (Cancellation.isRequested()) {
      throw new CancellationException("the run was cancelled");
    }
    jobs.incrementAndGet();
    JavaFutureAction<List<T>> job = work.collectAsync();
    while (!Cancellation.isRequested()) {
      try {
        return job.get(20, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        // Time to look for a cancel again.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      } catch (ExecutionException e) {
        throw new IllegalStateException("a Spark job failed: " + firstLineOfCause(e), e);
      }
    }
    job.cancel(true);
    throw new CancellationException("the run was cancelled");
  }

  /** Spark wraps what went wrong in exceptions that say only that a job failed. */
  private static String firstLineOfCause(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause != null
        ? firstLineOfCause(cause)
        : failure.toString().lines().findFirst().orElse("");
  }

  /** Frees the cached blocks. */
  @Override
  public void close() {
    blocks.unpersist(false);
  }

  @Override
  public String toString() {
    return "SparkMatrix " + rows() + " x " + columns;
  }
}
