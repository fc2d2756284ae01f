package io.wellposed;

import io.wellposed.internal.Require;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * What a method is and what it can do, for rules, sessions and trackers to know before its first
 * step. Immutable.
 */
public final class Traits {
  /** What the steps of a method mean. */
  public enum Steps {
    /** Later iterates are less regularised, so the choice of one is the regularisation. */
    REGULARIZE,
    /** They regularise likewise, but each solves the problem for its own, ever smaller, alpha. */
    PATH,
    /** The iterates approach one fixed solution; early ones are unfinished, not smoother. */
    CONVERGE
  }

  private final String name;
  private final Steps steps;
  private final List<Quantity> quantities;
  private final Set<Ability> abilities;
  private final int defaultLimit;

  private enum Ability {
    FAIL,
    MOVE_PRIOR,
    START_WARM,
    TAKE_WEIGHTS,
    TAKE_NOISE_LEVEL,
    ALLOCATE_NOTHING
  }

  private Traits(
      String name,
      Steps steps,
      List<Quantity> quantities,
      Set<Ability> abilities,
      int defaultLimit) {
    this.name = Objects.requireNonNull(name, "name");
    this.steps = Objects.requireNonNull(steps, "steps");
    this.quantities = List.copyOf(quantities);
    this.abilities = abilities;
    this.defaultLimit = defaultLimit;
  }

  /** The traits of a method that reports the given quantities with every iterate. */
  public static Traits of(String name, Steps steps, Quantity... quantities) {
    return new Traits(name, steps, List.of(quantities), Set.of(), 10_000);
  }

  /** These traits with more quantities. */
  public Traits reporting(Quantity... others) {
    List<Quantity> more = new ArrayList<>(quantities);
    more.addAll(List.of(others));
    return new Traits(name, steps, more, abilities, defaultLimit);
  }

  /**
   * These traits for a method that can {@linkplain StopReason#isFailure() fail}. Its runs keep the
   * iterate with the least residual, to answer with in that case.
   */
  public Traits allowingFailure() {
    return with(Ability.FAIL);
  }

  /** These traits for a method that lets a {@link Session} move its prior. */
  public Traits movingPrior() {
    return with(Ability.MOVE_PRIOR);
  }

  /** These traits for a method that begins where a {@link Session} wants it to. */
  public Traits startingWarm() {
    return with(Ability.START_WARM);
  }

  /** These traits for a method that has an option for the weights of the data. */
  public Traits takingWeights() {
    return with(Ability.TAKE_WEIGHTS);
  }

  /**
   * These traits for a method whose {@link Solver#withNoise} does more than choose the discrepancy
   * principle.
   */
  public Traits takingNoiseLevel() {
    return with(Ability.TAKE_NOISE_LEVEL);
  }

  /** These traits for a method whose restarts and steps allocate nothing once it is warm. */
  public Traits allocatingNothing() {
    return with(Ability.ALLOCATE_NOTHING);
  }

  private Traits with(Ability ability) {
    Set<Ability> more = EnumSet.of(ability);
    more.addAll(abilities);
    return new Traits(name, steps, quantities, more, defaultLimit);
  }

  /** These traits with another {@link #defaultLimit()}. */
  public Traits limitedTo(int limit) {
    return new Traits(name, steps, quantities, abilities, Require.atLeast("the limit", limit, 0));
  }

  /** The steps after which a run ends if its rule has no limit or deadline; usually 10,000. */
  public int defaultLimit() {
    return defaultLimit;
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

  boolean mayFail() {
    return abilities.contains(Ability.FAIL);
  }

  /** Whether {@link Session#lastAsPrior} is possible. */
  public boolean movesPrior() {
    return abilities.contains(Ability.MOVE_PRIOR);
  }

  /** Whether {@link Session#warmStart} has an effect. */
  public boolean startsWarm() {
    return abilities.contains(Ability.START_WARM);
  }

  /** Whether the method has an option for the weights of the data. */
  public boolean takesWeights() {
    return abilities.contains(Ability.TAKE_WEIGHTS);
  }

  /**
   * Whether a noise level is better given to the method, by {@link Solver#withNoise}, than to a
   * rule.
   */
  public boolean takesNoiseLevel() {
    return abilities.contains(Ability.TAKE_NOISE_LEVEL);
  }

  /**
   * Whether restarts and steps allocate nothing once the method is warm, if its operator does not.
   */
  public boolean isAllocationFree() {
    return abilities.contains(Ability.ALLOCATE_NOTHING);
  }

  @Override
  public String toString() {
    return name;
  }
}
