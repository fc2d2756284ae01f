package io.wellposed;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What a stopping rule must know of a method before its first step. Immutable. */
public final class Traits {
  /** What the steps of a method mean. */
  public enum Steps {
    /** Later iterates are less regularised, so the choice of one is the regularisation. */
    REGULARIZE,
    /** The iterates approach one fixed solution; early ones are unfinished, not smoother. */
    CONVERGE
  }

  private final String name;
  private final Steps steps;
  private final List<Quantity> quantities;
  private final boolean mayDiverge;

  private Traits(String name, Steps steps, List<Quantity> quantities, boolean mayDiverge) {
    this.name = Objects.requireNonNull(name, "name");
    this.steps = Objects.requireNonNull(steps, "steps");
    this.quantities = List.copyOf(quantities);
    this.mayDiverge = mayDiverge;
  }

  /** The traits of a method that reports the given quantities with every iterate. */
  public static Traits of(String name, Steps steps, Quantity... quantities) {
    return new Traits(name, steps, List.of(quantities), false);
  }

  /** These traits with one more quantity. */
  public Traits reporting(Quantity quantity) {
    List<Quantity> more = new ArrayList<>(quantities);
    more.add(quantity);
    return new Traits(name, steps, more, mayDiverge);
  }

  /**
   * These traits for a method that can end as {@link StopReason#DIVERGED}. Its runs keep the
   * iterate with the least residual, to answer with in that case.
   */
  public Traits allowingDivergence() {
    return new Traits(name, steps, quantities, true);
  }

  /** The method's name, such as "lsqr". */
  public String name() {
    return name;
  }

  /** What the steps mean. */
  public Steps steps() {
    return steps;
  }

  /** The quantities that every iterate carries. */
  public List<Quantity> quantities() {
    return quantities;
  }

  boolean mayDiverge() {
    return mayDiverge;
  }

  @Override
  public String toString() {
    return name;
  }
}
