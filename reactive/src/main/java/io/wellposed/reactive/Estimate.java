package io.wellposed.reactive;

import io.wellposed.Solution;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What became of one {@link Frame}: a solution, or the fault for which it was rejected. */
public final class Estimate {
  private final long frame;
  private final @Nullable Object tag;
  private final long dropped;
  private final long latencyNanos;
  private final boolean missedDeadline;
  private final @Nullable Solution solution;
  private final @Nullable RuntimeException fault;

  Estimate(
      long frame,
      @Nullable Object tag,
      long dropped,
      long latencyNanos,
      boolean missedDeadline,
      @Nullable Solution solution,
      @Nullable RuntimeException fault) {
    this.frame = frame;
    this.tag = tag;
    this.dropped = dropped;
    this.latencyNanos = latencyNanos;
    this.missedDeadline = missedDeadline;
    this.solution = solution;
    this.fault = fault;
  }

  /** The frame's place in the input, from 0. */
  public long frame() {
    return frame;
  }

  /** What {@link Frame#withTag} attached to the frame, if anything. */
  public Optional<Object> tag() {
    return Optional.ofNullable(tag);
  }

  /** The number of frames that were dropped between the previous estimate's and this one. */
  public long dropped() {
    return dropped;
  }

  /**
   * The time from the frame's arrival to this estimate. A wait under backpressure comes before that
   * arrival.
   */
  public Duration latency() {
    return Duration.ofNanos(latencyNanos);
  }

  /** Whether the deadline ended the solve or had passed by its end. */
  public boolean missedDeadline() {
    return missedDeadline;
  }

  /** The solution, unless the frame was rejected. */
  public Optional<Solution> solution() {
    return Optional.ofNullable(solution);
  }

  /** Why the frame was rejected, if it was. */
  public Optional<RuntimeException> fault() {
    return Optional.ofNullable(fault);
  }

  @Override
  public String toString() {
    return "frame "
        + frame
        + ": "
        + (fault == null ? solution : "rejected, since " + fault.getMessage());
  }
}
