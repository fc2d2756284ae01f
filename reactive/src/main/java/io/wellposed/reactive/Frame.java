package io.wellposed.reactive;

import io.wellposed.Noise;
import io.wellposed.Solver;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One measurement for a {@link Tracker}, with any changes that take effect from it on. A change
 * holds even if its frame is dropped or rejected. Immutable.
 */
public final class Frame {
  final double[] data;
  final @Nullable Solver solver;
  final @Nullable Noise noise;
  final @Nullable Object tag;

  private Frame(
      double[] data, @Nullable Solver solver, @Nullable Noise noise, @Nullable Object tag) {
    this.data = data;
    this.solver = solver;
    this.noise = noise;
    this.tag = tag;
  }

  /** A frame with a copy of the data. They are checked when the frame is solved. */
  public static Frame of(double[] b) {
    return new Frame(b.clone(), null, null, null);
  }

  /**
   * Changes the solver, as when the operator has changed. The last estimate is still carried over.
   */
  public Frame withSolver(Solver newSolver) {
    return new Frame(data, Objects.requireNonNull(newSolver, "solver"), noise, tag);
  }

  /** Changes the noise level, like {@link Tracker#noise}. */
  public Frame withNoise(Noise newNoise) {
    return new Frame(data, solver, Objects.requireNonNull(newNoise, "noise"), tag);
  }

  /**
   * Attaches anything, such as the time of the measurement, for {@link Estimate#tag()} to give
   * back.
   */
  public Frame withTag(Object newTag) {
    return new Frame(data, solver, noise, Objects.requireNonNull(newTag, "tag"));
  }
}
