package io.wellposed.internal;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The run that this thread works for. Long computations ask it whether to give up, and do so by a
 * {@link CancellationException}, which that run catches. Runs within runs form a chain.
 */
public final class Scope {
  /** Polls lie about so many floating-point operations apart. */
  public static final long QUANTUM = 500_000;

  private static final ThreadLocal<@Nullable Scope> CURRENT = new ThreadLocal<>();

  /** What would be given up. */
  public enum Work {
    /** Set-up, which a later run takes up where it was left. */
    KEPT,
    /** Part of a step, which is lost. */
    LOST,
    /** A product of an operator that asks by itself. */
    PRODUCT
  }

  /** The run's answer. */
  @FunctionalInterface
  public interface Owner {
    boolean wantsOut(Work work);
  }

  private final Owner owner;
  private @Nullable Scope outer;
  private long spent;

  /** Whether nothing may be given up, since the run has no iterate to fall back on or is over. */
  public boolean isShielded;

  /** Whether set-up is put off, since the run's caller cannot cancel yet. */
  public boolean defersSetUp;

  /** Whether the run's driver grants a {@link Rerun}. */
  public boolean grantsRerun;

  public Scope(Owner owner) {
    this.owner = owner;
  }

  public void enter() {
    outer = CURRENT.get();
    spent = 0;
    CURRENT.set(this);
  }

  public void leave() {
    CURRENT.set(outer);
    outer = null;
  }

  /** Whether a run around this one wants out, so that the exception is that run's to catch. */
  public boolean isOuterCut() {
    return isCut(outer, present());
  }

  /** Whether a run that this thread works for wants out. */
  public static boolean isCut() {
    return isCut(CURRENT.get(), present());
  }

  /** Whether such a run has been cancelled. */
  public static boolean isCancelled() {
    return isCut(CURRENT.get(), Work.PRODUCT) || Thread.currentThread().isInterrupted();
  }

  /** Whether the innermost run of this thread grants a {@link Rerun}. */
  public static boolean canRerun() {
    Scope scope = CURRENT.get();
    return scope != null && scope.grantsRerun;
  }

  private static Work present() {
    return Lazy.isComputing() ? Work.KEPT : Work.LOST;
  }

  private static boolean isCut(@Nullable Scope innermost, Work work) {
    for (Scope scope = innermost; scope != null && !scope.isShielded; scope = scope.outer) {
      if ((work == Work.KEPT && scope.defersSetUp) || scope.owner.wantsOut(work)) {
        return true;
      }
    }
    return false;
  }

  /** Whether this thread works for a run at all. */
  static boolean isOpen() {
    return CURRENT.get() != null;
  }

  /** Gives up here if a run wants that. The caller must be in a state from which it can go on. */
  public static void check() {
    check(present());
  }

  public static void check(Work work) {
    if (isCut(CURRENT.get(), work)) {
      throw new Abandoned();
    }
  }

  /** The same once enough operations have added up, so that every attempt gets somewhere. */
  public static void spend(long operations) {
    Scope scope = CURRENT.get();
    if (scope != null) {
      scope.spent += operations;
      if (scope.spent >= QUANTUM) {
        scope.spent = 0;
        check();
      }
    }
  }

  /** Work that an answer can do without: null if the run is cut off meanwhile, shielded or not. */
  public static <T> @Nullable T attempt(Supplier<@Nullable T> work) {
    Scope scope = CURRENT.get();
    if (scope == null) {
      return work.get();
    }
    boolean wasShielded = scope.isShielded;
    scope.isShielded = false;
    try {
      return work.get();
    } catch (CancellationException e) {
      if (!isCut()) {
        throw e;
      }
      return null;
    } finally {
      scope.isShielded = wasShielded;
    }
  }

  /** Does a short piece of work to its end, whatever the runs want. */
  public static void shielded(Runnable work) {
    Scope shield = new Scope(any -> false);
    shield.isShielded = true;
    shield.enter();
    try {
      work.run();
    } finally {
      shield.leave();
    }
  }

  /** The library's own way out. It is no failure, so it has no stack trace. */
  private static final class Abandoned extends CancellationException {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super("the run was cut off");
    }

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }
}
