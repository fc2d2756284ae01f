package io.wellposed.internal.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * The FFTs of {@link #WIDTH} complex signals at once, by Stockham's self-sorting scheme. Sample j
 * of all signals stands side by side, so every butterfly works on whole vectors. A panel holds the
 * real parts from 0 on, and the imaginary ones from {@link #imaginary} on.
 */
final class PanelFft {
  static final int WIDTH = 16;

  /** An odd radix costs its size for each entry, so beyond these a chirp is faster. */
  private static final int[] RADICES = {4, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 2};

  final int length;
  final int imaginary;
  private final List<Stage> stages = new ArrayList<>();

  /** Splits transforms of size radix x groups. Each butterfly is applied to a run of entries. */
  private static final class Stage {
    final int radix;
    final int groups;
    final int run;

    /** For radix 4, each group's twiddles. Otherwise the weights of each output, as plain sums. */
    final double[][] factors;

    /** Where those sums find their inputs, with the real or the imaginary parts first. */
    final int[][] offsets;

    Stage(int radix, int size, int run, int imaginary) {
      this.radix = radix;
      this.groups = size / radix;
      this.run = run;
      factors = new double[radix == 4 ? groups : 2 * size][radix == 4 ? 6 : 2 * radix];
      offsets = new int[2][2 * radix];
      for (int i = 0; i < radix; i++) {
        offsets[0][i] = i * groups * run;
        offsets[0][radix + i] = imaginary + i * groups * run;
        offsets[1][i] = offsets[0][radix + i];
        offsets[1][radix + i] = offsets[0][i];
      }
      double[] roots = new double[2 * size];
      for (int k = 0; k < size; k++) {
        Fft.putRoot(k, size, roots, k);
      }
      for (int out = 0; out < size; out++) {
        int group = out / radix;
        int j = out % radix;
        for (int i = 0; i < (radix == 4 ? 1 : radix); i++) {
          int k = (int) (j * (group + (long) i * groups) % size);
          if (radix != 4) {
            factors[2 * out][i] = roots[2 * k];
            factors[2 * out][radix + i] = -roots[2 * k + 1];
            factors[2 * out + 1][i] = roots[2 * k + 1];
            factors[2 * out + 1][radix + i] = roots[2 * k];
          } else if (j > 0) {
            factors[group][2 * j - 2] = roots[2 * k];
            factors[group][2 * j - 1] = roots[2 * k + 1];
          }
        }
      }
    }
  }

  /** The length must be one that {@link #suits}. */
  PanelFft(int length) {
    this.length = length;
    imaginary = (length + 1) * WIDTH; // The gap keeps the two parts in different cache sets.
    int size = length;
    for (int radix : RADICES) {
      for (; size % radix == 0; size /= radix) {
        stages.add(new Stage(radix, size, length / size * WIDTH, imaginary));
      }
    }
  }

  static boolean suits(int length) {
    int rest = length;
    for (int radix : RADICES) {
      while (rest > 1 && rest % radix == 0) {
        rest /= radix;
      }
    }
    return rest == 1;
  }

  /** The least multiple of 4 from n on that has no prime factor above 5. */
  static int fastLength(int n) {
    for (int length = DenseBlock.roundUp(n, 4); ; length += 4) {
      int rest = length;
      for (int prime : new int[] {2, 3, 5}) {
        while (rest % prime == 0) {
          rest /= prime;
        }
      }
      if (rest == 1) {
        return length;
      }
    }
  }

  /** A panel, and a spare one for {@link #transform}. */
  double[][] newPanels() {
    return new double[2][2 * imaginary];
  }

  /**
   * Transforms panels[0], without scaling; the two arrays may change places. Swapping the real and
   * imaginary parts before and after makes it the inverse.
   */
  void transform(double[][] panels, boolean inverse) {
    int re = inverse ? imaginary : 0;
    int im = imaginary - re;
    for (int s = 0; s < stages.size(); s++) {
      Stage stage = stages.get(s);
      double[] in = panels[0];
      double[] out = panels[1];
      int[] offsets = stage.offsets[inverse ? 1 : 0];
      if (stage.radix == 2) {
        // It comes last, where there are no twiddles, and can be done in place.
        Kernels.ACTIVE.sumAndDifference(in, 0, stage.run);
        Kernels.ACTIVE.sumAndDifference(in, imaginary, stage.run);
        continue;
      }
      for (int group = 0; group < stage.groups; group++) {
        int from = group * stage.run;
        if (stage.radix == 4) {
          Kernels.ACTIVE.butterfly(
              in,
              re + from,
              stage.groups * stage.run,
              out,
              re + 4 * from,
              stage.run,
              im - re,
              stage.factors[group]);
          continue;
        }
        for (int j = group * stage.radix; j < (group + 1) * stage.radix; j++) {
          Kernels.ACTIVE.weightedSum(
              in, from, offsets, stage.factors[2 * j], out, re + j * stage.run, stage.run);
          Kernels.ACTIVE.weightedSum(
              in, from, offsets, stage.factors[2 * j + 1], out, im + j * stage.run, stage.run);
        }
      }
      panels[0] = out;
      panels[1] = in;
    }
  }
}
