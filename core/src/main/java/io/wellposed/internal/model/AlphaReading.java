package io.wellposed.internal.model;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.picard.Advice;
import io.wellposed.internal.picard.Ladder;
import io.wellposed.internal.picard.SpectrumReader;

/** The automatic rule's alpha for Tikhonov's problem in singular coordinates. */
public final class AlphaReading implements Ladder {
  private final TikhonovCurve curve;
  private final AlphaGrid grid;

  private AlphaReading(TikhonovCurve curve) {
    this.curve = curve;
    double least = curve.values[curve.values.length - 1];
    grid = new AlphaGrid(10 * curve.largestAlpha(), 1e-4 * least * least, 8, false);
  }

  /**
   * Writes the advice, and returns it.
   *
   * @param rows the number of data that count
   * @param whole the norm of all data, of which the curve may have a start's residual
   */
  public static Advice advise(
      Spectrum spectrum, TikhonovCurve curve, int rows, double whole, Advice advice) {
    if (curve.values.length == 0) {
      return advice.solve("");
    }
    AlphaReading ladder = new AlphaReading(curve);
    SpectrumReader reader = spectrum.reader(rows, ladder);
    double norm = Vectors.hypot(Vectors.norm(curve.data), curve.outside);
    reader.scale(whole / norm);
    int index = reader.read(curve.data, curve.outside);
    return index < 0
        ? advice.solve(reader.whySolved())
        : advice.set(
            Advice.Kind.ALPHA, ladder.grid.alpha(Math.max(1, index)), norm * reader.noise());
  }

  @Override
  public int next(int index) {
    return grid.isLast(index) ? -1 : index + 1;
  }

  @Override
  public void factors(int index, int from, int to, double[] into) {
    double alpha = grid.alpha(index);
    for (int i = from; i < to; i++) {
      into[i] = curve.kept(i, alpha);
    }
  }
}
