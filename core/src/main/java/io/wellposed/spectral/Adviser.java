package io.wellposed.spectral;

import io.wellposed.internal.model.Scout;
import io.wellposed.internal.picard.Advice;
import io.wellposed.internal.picard.Ladder;
import io.wellposed.internal.picard.SpectrumReader;

/**
 * Reads the Picard plot of a {@link Filtering} for the automatic rule. It belongs to one iteration.
 */
final class Adviser {

  private final Filtering filtering;
  private final SpectrumReader reader;
  private final Scout scout;
  private final Advice advice = new Advice();

  Adviser(SpectralModel model, Filtering filtering, Ladder ladder) {

    this.filtering = filtering;

    reader = model.spectrum().reader(model.problem.counted().count(), ladder);
    scout = new Scout(model.problem);
  }

  Advice advise(double[] b, double dataNorm) {
    Advice regression = scout.ifRegression(b);
    if (regression != null) {
      return regression;
    }
    double norm = filtering.unfittedNorm();
    reader.scale(dataNorm / norm);
    int index = reader.read(filtering.scaled, filtering.outside);
    return index < 0
        ? advice.solve(reader.whySolved())
        : advice.set(Advice.Kind.INDEX, index, norm * reader.noise());
  }
}
