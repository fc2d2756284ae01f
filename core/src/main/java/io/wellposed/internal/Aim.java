package io.wellposed.internal;

/** Which iterate a stopping rule is after. A combination has the later aim of its two rules. */
public enum Aim {
  /** None of its own, as with a deadline. */
  NONE,
  /** The method's limit, however it is reached. */
  LIMIT,
  /** Perhaps an earlier one, so the steps must regularise. */
  EARLY;

  /** A rule that tells its aim. */
  public interface Source {
    Aim aim();
  }

  /** An iteration with a faster way to its limit, which is told the aim before each run. */
  public interface Target {
    void aimAt(Aim aim);
  }

  public static Aim of(Object rule) {
    return rule instanceof Source source ? source.aim() : EARLY;
  }

  public Aim with(Aim other) {
    return compareTo(other) > 0 ? this : other;
  }
}
