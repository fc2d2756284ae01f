package io.wellposed;

/**
 * A reusable place in which a stopping rule keeps an iterate that it may answer with. Keeping one
 * copies it, and allocates only the first time.
 */
public final class Candidate extends Progress {
  long elapsedNanos;

  /** An empty place. */
  public Candidate() {}

  /** Replaces the content with a copy of an iterate. */
  public void keep(Progress iterate) {
    assign(iterate);
    elapsedNanos = iterate.elapsedNanos();
  }

  /** Whether no iterate is kept. The other accessors need one. */
  public boolean isEmpty() {
    return context == null;
  }

  /** Forgets the content, but keeps the memory. */
  public void clear() {
    context = null;
  }

  @Override
  public long elapsedNanos() {
    return elapsedNanos;
  }
}
