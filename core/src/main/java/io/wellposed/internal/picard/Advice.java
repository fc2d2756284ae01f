package io.wellposed.internal.picard;

import org.jspecify.annotations.Nullable;

/**
 * How the automatic rule is to stop one run. Whoever gives it may reuse the object for its next
 * run.
 */
public final class Advice {
  /** What the value is. */
  public enum Kind {
    /**
     * Solve the problem, to the tolerance in the value or, if that is 0, as far as the method can.
     */
    SOLVE,
    /** Read the plot from the run itself, which is LSQR's. */
    READ,
    /** Stop at this index. */
    INDEX,
    /** Stop at the iterate nearest to this gain. */
    GAIN,
    /** Stop at this alpha of a path. */
    ALPHA,
    /** Take the {@link #steps}, and answer with the solution for this alpha. */
    PROJECTED_ALPHA,
    /** Stop at this residual norm. */
    RESIDUAL
  }

  /** An iteration that can say where it should stop. */
  public interface Source {
    /**
     * Whether the advice takes a run of its own, so that it is not worth having for a step or two.
     */
    default boolean adviceIsCostly() {
      return true;
    }

    /** For its present data; null if it cannot tell after all. */
    @Nullable Advice advice();
  }

  public Kind kind = Kind.SOLVE;
  public double value;
  public int steps;

  /** The estimated noise norm, or NaN. */
  public double noise = Double.NaN;

  /** Whether the reading came to its end. */
  public boolean isConfirmed;

  /** Why the problem is solved and not regularised. */
  public String remark = "";

  /** For {@link Kind#READ}. */
  public @Nullable Probe probe;

  public Advice set(Kind newKind, double newValue, double noiseNorm) {
    kind = newKind;
    value = newValue;
    noise = noiseNorm;
    isConfirmed = true;
    remark = "";
    return this;
  }

  public Advice solve(String why) {
    set(Kind.SOLVE, 0, Double.NaN);
    remark = why;
    return this;
  }
}
