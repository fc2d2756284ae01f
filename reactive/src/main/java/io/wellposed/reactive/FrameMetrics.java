package io.wellposed.reactive;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.wellposed.StopReason;

/** A tracker's meters. */
final class FrameMetrics {
  private final Timer latency;
  private final Counter missed;
  private final Counter solved;
  private final Counter cancelled;
  private final Counter rejected;
  private final Counter dropped;

  FrameMetrics(MeterRegistry registry, String name) {
    Tags tags = Tags.of("solver", name);
    latency =
        Timer.builder("wellposed.frame.latency")
            .description("Time from a frame's arrival to its estimate")
            .tags(tags)
            .register(registry);
    missed =
        Counter.builder("wellposed.deadlines.missed")
            .description("Frames whose time ran out")
            .tags(tags)
            .register(registry);
    solved = frames(registry, tags, "solved");
    cancelled = frames(registry, tags, "cancelled");
    rejected = frames(registry, tags, "rejected");
    dropped = frames(registry, tags, "dropped");
  }

  private static Counter frames(MeterRegistry registry, Tags tags, String outcome) {
    return Counter.builder("wellposed.frames")
        .description("Frames received")
        .tags(tags.and("outcome", outcome))
        .register(registry);
  }

  void record(Estimate estimate) {
    if (estimate.fault().isPresent()) {
      rejected.increment();
      return;
    }
    (estimate.solution().orElseThrow().reason() == StopReason.CANCELLED ? cancelled : solved)
        .increment();
    latency.record(estimate.latency());
    if (estimate.missedDeadline()) {
      missed.increment();
    }
  }

  void recordDrop() {
    dropped.increment();
  }
}
