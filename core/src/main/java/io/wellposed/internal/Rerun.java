package io.wellposed.internal;

/** A rule's request to a session: solve this frame again from its start. It is no failure. */
public final class Rerun extends RuntimeException {
  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace.
  private static final Rerun REQUEST = new Rerun();

  private static final long serialVersionUID = 1;

  private Rerun() {
    super("the frame is to be solved again", null, false, false);
  }

  /** Only for a run that {@linkplain Scope#canRerun() can}. */
  public static Rerun request() {
    return REQUEST;
  }
}
