package io.wellposed.internal.kernel;

import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.tabulate;
import static org.assertj.core.api.Assertions.assertThat;

import io.wellposed.Solver;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.Tuning;
import io.wellposed.stop.Stop;
import io.wellposed.testing.Jvm;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The stand-ins against the vector kernels, bit for bit, at sizes that fit no vector. */
class StandInTest {
  private static final int[] LENGTHS = {1, 2, 3, 5, 7, 8, 9, 15, 16, 17, 31, 33, 47, 63, 101, 259};

  @Test
  void agreeAtThisMachinesWidth() throws ReflectiveOperationException {
    Agreement.main(new String[0]);
  }

  @Test
  void agreeAt128BitsWithoutFma() throws Exception {
    Jvm.run(
        Agreement.class,
        "--add-modules=jdk.incubator.vector",
        "-XX:MaxVectorSize=16",
        "-XX:-UseFMA");
  }

  @Test
  void aShortJobLoadsNoVectorsAndALongOneSwitchesUnnoticed() throws Exception {
    String log = Jvm.run(LongJob.class, "--add-modules=jdk.incubator.vector", "-verbose:class");
    assertThat(log).containsOnlyOnce("short job done");
    assertThat(log.indexOf("short job done")).isLessThan(log.indexOf("kernel.Rehearsal$Data"));
    assertThat(log.indexOf("short job done")).isLessThan(log.indexOf("vector.VectorShape"));
  }

  static final class LongJob {
    public static void main(String[] args) throws ReflectiveOperationException {
      Solver solver = Lsqr.of(gaussian(301, 203, 1));
      double[] b = gaussian(301, 2);
      double[] first = solver.solve(b, Stop.maxSteps(30)).x();
      System.out.println("short job done");
      Kernels standIn = new StandInKernels();
      VectorVersion<Kernels> vector = new VectorVersion<>("VectorKernels", Kernels.class, standIn);
      Handover<Kernels> handover = new Handover<>(standIn, vector, Rehearsal.DOT_FOUR);
      while (handover.take(Integer.MAX_VALUE) == standIn) {
        assertThat(vector.get()).isNotSameAs(standIn);
        assertThat(solver.solve(b, Stop.maxSteps(30)).x()).isEqualTo(first);
      }
      Tuning.loadKernels();
      assertThat(solver.solve(b, Stop.maxSteps(30)).x()).isEqualTo(first);
    }
  }

  static final class Agreement {
    public static void main(String[] args) throws ReflectiveOperationException {
      assertThat(Vectors.usesVectorApi()).isTrue();
      Pair<Kernels> kernels = new Pair<>(new StandInKernels(), KernelChoice.loadVector());
      Pair<TileKernels> tiles =
          new Pair<>(
              new ScalarTileKernels(TileKernels.ACTIVE.width()),
              KernelChoice.loadVector("VectorTileKernels", TileKernels.class));
      Pair<BatchKernels> batches =
          new Pair<>(
              new StandInBatchKernels(),
              KernelChoice.loadVector("VectorBatchKernels", BatchKernels.class));
      assertThat(kernels.standIn.lanes()).isEqualTo(kernels.vector.lanes());
      for (int n : LENGTHS) {
        rows(kernels, n, false);
        if (KernelChoice.hasFma()) {
          rows(kernels, n, true);
        }
        runs(kernels, n, gaussian(1024, n));
        double[] drawn = gaussian(1024, n);
        runs(
            kernels,
            n,
            tabulate(drawn.length, i -> Math.rint(drawn[i] / 2))); // Zeros of both signs.
        tiles(tiles, n);
        batches(batches, n);
      }
      for (Rehearsal rehearsal : Rehearsal.values()) {
        String name = rehearsal.name();
        Pair<?> pair =
            name.startsWith("TILE") ? tiles : name.startsWith("PAIR") ? batches : kernels;
        if (KernelChoice.hasFma() || !name.endsWith("FLOATS")) {
          rehearsal.run(pair.standIn);
          rehearsal.run(pair.vector);
        }
      }
    }
  }

  private record Pair<K>(K standIn, K vector) {
    /** Compares the first entries that an action leaves in a copy of an array. */
    void agree(double[] before, int count, BiConsumer<K, double[]> action) {
      Function<K, double[]> result =
          version -> {
            double[] out = before.clone();
            action.accept(version, out);
            return Arrays.copyOf(out, count);
          };
      assertThat(result.apply(standIn)).isEqualTo(result.apply(vector));
    }
  }

  private static DenseBlock block(int columns, boolean single) {
    DenseBlock a = new DenseBlock(4, columns, single);
    double[] entries = gaussian(4 * columns, 1);
    for (int k = 0; k < entries.length; k++) {
      a.set(a.offset(k / columns) + k % columns, entries[k]);
    }
    return a;
  }

  private static double[] padded(int n, int seed) {
    return Arrays.copyOf(gaussian(n, seed), n + 4 * Kernels.MOST_LANES);
  }

  private static void rows(Pair<Kernels> pair, int n, boolean single) {
    DenseBlock a = block(n, single);
    double[] x = padded(n, 2);
    pair.agree(x, 4, (k, out) -> k.dotFour(a, a.offset(0), a.stride, x, out));
    pair.agree(x, n, (k, out) -> k.addFour(a, a.offset(0), a.stride, gaussian(4, 3), out));
  }

  private static void runs(Pair<Kernels> pair, int n, double[] in) {
    double[] other = gaussian(in.length, -n);
    int[] offsets = {9, 0, 2};
    pair.agree(in, 1, (k, out) -> out[0] = k.dot(in, other, 3, 3 + n));
    pair.agree(in, n, (k, out) -> k.weightedSum(out, 0, offsets, gaussian(3, 1), out, 0, n));
    pair.agree(in, 1024, (k, out) -> k.butterfly(in, 0, 128, out, 0, 128, 512, other));
    pair.agree(in, 48, (k, out) -> k.sumAndDifference(out, 0, 24));
    pair.agree(in, 48, (k, out) -> k.multiplyComplex(out, other, 24, -1));
  }

  private static void tiles(Pair<TileKernels> pair, int n) {
    int width = pair.vector.width();
    double[][] a = gaussian(TileKernels.HEIGHT, n * width, 1).toArray();
    double[] b = gaussian(n * width, 2);
    pair.agree(padded(1, 3), 2 * width, (k, out) -> k.dotFour(a, 1, b, 0, n * width / 2, out));
    pair.agree(
        b,
        width,
        (k, out) ->
            k.addTile(0.3, a, 0, 0, b, 0, n, new double[][] {out, out, out, out, out, out}, 0, 0));
  }

  private static void batches(Pair<BatchKernels> pair, int n) {
    DenseBlock a = block(n, false);
    int first = a.offset(0);
    double[] x = padded(n, 2);
    double[] y = padded(n, 3);
    pair.agree(x, 4, (k, out) -> k.dotFour(a, first, a.stride, x, out, y, y.clone()));
    pair.agree(x, 4, (k, out) -> k.dotFour(a, first, a.stride, x, y.clone(), y, out));
    pair.agree(x, n, (k, out) -> k.addFour(a, first, a.stride, x, out, y, y.clone()));
    pair.agree(x, n, (k, out) -> k.addFour(a, first, a.stride, x, y.clone(), y, out));
    SparseRows sparse = new SparseRows(2 * n, new int[] {n}, false);
    for (int j = 0; j < n; j++) {
      sparse.set(0, j, 2 * j + 1, x[j]);
    }
    double[] woven = gaussian(16 * n, 4);
    pair.agree(woven, 8, (k, out) -> k.dot(sparse, 0, n, woven, 8, out));
    pair.agree(woven, 16 * n, (k, out) -> k.add(sparse, 0, n, woven, 8, out));
  }
}
