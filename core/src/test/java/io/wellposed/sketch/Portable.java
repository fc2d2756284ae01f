package io.wellposed.sketch;

import static io.wellposed.testing.Fixtures.tabulate;
import static io.wellposed.testing.Fixtures.times;

import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The thesis checks' sketches, from Park and Miller's generator, so that other programs can repeat
 * them.
 */
final class Portable {
  private long state;

  Portable(long seed) {
    state = seed;
  }

  double next() {
    state = 48271 * state % Integer.MAX_VALUE;
    return (double) state / Integer.MAX_VALUE;
  }

  double[] signs(int count) {
    return tabulate(count, i -> next() < 0.5 ? -1 : 1);
  }

  LinearOperator draw(Sketch kind, int size, int length) {
    if (kind == Sketch.SIGN) {
      return DenseMatrix.of(size, length, times(1 / Math.sqrt(size), signs(size * length)));
    }
    if (kind == Sketch.OSNAP) {
      return LinearOperators.scaled(
          0.5,
          Stream.generate(() -> draw(Sketch.COUNT, size / 4, length))
              .limit(4)
              .reduce(LinearOperators::stack)
              .orElseThrow());
    }
    double[] signs = signs(length);
    double[] keys = tabulate(length, j -> next());
    return kind == Sketch.COUNT
        ? DenseMatrix.of(size, length, (i, j) -> (int) (size * keys[j]) == i ? signs[j] : 0)
        : Sketches.cosine(
            signs,
            IntStream.range(0, length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> keys[j]))
                .limit(size)
                .mapToInt(j -> j)
                .toArray());
  }

  /** The second sketch continues the stream of the first. */
  static HessianSketch on(LinearOperator a, Sketch kind, int size) {
    Portable stream = new Portable(12345);
    return HessianSketch.of(a)
        .sketchSize(size)
        .margin(0)
        .redrawn(it -> it.drawing = (m, n, depth) -> stream.draw(kind, m, n));
  }
}
