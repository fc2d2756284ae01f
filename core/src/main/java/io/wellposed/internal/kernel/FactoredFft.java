package io.wellposed.internal.kernel;

import static io.wellposed.internal.kernel.PanelFft.WIDTH;

import io.wellposed.internal.Pool;

/**
 * One long transform as many short ones, which fill panels. The signal is read as a table of p rows
 * and q columns. Its columns are transformed, turned by twiddle factors and written as rows. The
 * transforms of that table's columns are then the result, in order.
 */
final class FactoredFft implements Fft {
  private final class Scratch {
    final double[] table = new double[twiddles.length];
    final double[][] down = first.newPanels();
    final double[][] across = second.newPanels();
  }

  private final PanelFft first;
  private final PanelFft second;
  private final double[] twiddles;
  private final Pool<Scratch> pool;

  FactoredFft(int length) {
    int p = bestFactor(length);
    first = new PanelFft(p);
    second = new PanelFft(length / p);
    twiddles = new double[2 * length];
    for (int j = 0; j < length; j++) {
      Fft.putRoot((long) (j / p) * (j % p), length, twiddles, j);
    }
    pool = new Pool<>(Scratch::new);
  }

  /** The factor that leaves the panels fullest and, after that, shortest. */
  private static int bestFactor(int length) {
    int best = 1;
    for (int p = 2; p <= length / p; p++) {
      if (length % p == 0 && cost(p, length / p) <= cost(best, length / best)) {
        best = p;
      }
    }
    return best;
  }

  private static long cost(int p, int q) {
    return (long) p * (DenseBlock.roundUp(q, WIDTH) + WIDTH)
        + (long) q * (DenseBlock.roundUp(p, WIDTH) + WIDTH);
  }

  @Override
  public void forward(double[] z, int at) {
    int p = first.length;
    int q = second.length;
    Scratch scratch = pool.take();
    for (int column = 0; column < q; column += WIDTH) {
      int count = Math.min(WIDTH, q - column);
      gather(z, at + 2 * column, q, count, first, scratch.down[0]);
      first.transform(scratch.down, false);
      turn(scratch.down[0], count, scratch.table, 2 * column * p);
    }
    for (int column = 0; column < p; column += WIDTH) {
      int count = Math.min(WIDTH, p - column);
      gather(scratch.table, 2 * column, p, count, second, scratch.across[0]);
      second.transform(scratch.across, false);
      scatter(scratch.across[0], count, z, at + 2 * column);
    }
    pool.give(scratch);
  }

  private static void gather(
      double[] table, int at, int columns, int count, PanelFft fft, double[] panel) {
    for (int j = 0; j < fft.length; j++) {
      int from = at + 2 * j * columns;
      int re = j * WIDTH;
      int im = re + fft.imaginary;
      for (int w = 0; w < count; w++) {
        panel[re + w] = table[from + 2 * w];
        panel[im + w] = table[from + 2 * w + 1];
      }
    }
  }

  private void turn(double[] panel, int count, double[] table, int at) {
    int p = first.length;
    int im = first.imaginary;
    for (int w = 0; w < count; w++) {
      int row = at + 2 * w * p;
      for (int k = 0; k < p; k++) {
        double x = panel[k * WIDTH + w];
        double y = panel[k * WIDTH + w + im];
        double cos = twiddles[row + 2 * k];
        double sin = twiddles[row + 2 * k + 1];
        table[row + 2 * k] = x * cos - y * sin;
        table[row + 2 * k + 1] = x * sin + y * cos;
      }
    }
  }

  private void scatter(double[] panel, int count, double[] z, int at) {
    for (int k = 0; k < second.length; k++) {
      int to = at + 2 * k * first.length;
      int re = k * WIDTH;
      int im = re + second.imaginary;
      for (int w = 0; w < count; w++) {
        z[to + 2 * w] = panel[re + w];
        z[to + 2 * w + 1] = panel[im + w];
      }
    }
  }
}
