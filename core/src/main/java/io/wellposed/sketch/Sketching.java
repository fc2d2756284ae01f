package io.wellposed.sketch;

import io.wellposed.internal.Settings;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The options of {@link HessianSketch}. Zeros stand for the defaults. */
final class Sketching extends Settings<Sketching> {
  /** A sketch of the default size is enlarged while its momentum is above this. */
  static final double USUAL_MOMENTUM = 0.4;

  Sketch kind = Sketch.OSNAP;
  long seed = 1;
  int size;
  Sketches.@Nullable Drawing drawing;
  OptionalDouble alpha = OptionalDouble.empty();
  double dimension;
  double margin = 1;
  double innerTolerance;
  int secondSize;
  int innerSteps;

  boolean isNested() {
    return secondSize > 0;
  }

  /** The momentum for a statistical dimension. */
  double momentum(double found, Sketched sketch) {
    return sketch.isExact
        ? 0
        : Math.pow(Math.sqrt(dimension > 0 ? dimension : found) + margin, 2) / sketch.size();
  }
}
