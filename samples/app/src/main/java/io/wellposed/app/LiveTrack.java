package io.wellposed.app;

import io.micrometer.core.instrument.MeterRegistry;
import io.wellposed.Noise;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.problems.TestProblem;
import io.wellposed.reactive.Estimate;
import io.wellposed.reactive.Frame;
import io.wellposed.reactive.Tracker;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** Tracks two moving peaks through a blurring sensor, and reports to a feed. */
final class LiveTrack {
  private static final int RATE = 200;
  private static final int FRAMES = 600 * RATE;
  private static final Duration DEADLINE = Duration.ofMillis(1);
  private static final DenseMatrix SENSOR =
      DenseMatrix.of(256, 128, (i, j) -> Math.exp(-Math.pow((i / 2.0 - j) / 7, 2)) / 12.4);

  private final double noise;
  private final Feed feed;
  private long dropped;
  private long missed;

  private LiveTrack(double noise, Feed feed) {
    this.noise = noise;
    this.feed = feed;
  }

  static Mono<Void> of(double noise, Feed feed, MeterRegistry registry, Scheduler scheduler) {
    LiveTrack live = new LiveTrack(Scenes.requireLevel(noise), feed);
    feed.set("start", Map.of("rate", RATE, "deadline", DEADLINE.toNanos() / 1e6));
    return Tracker.of(Lsqr.of(SENSOR))
        .noise(Noise.fromDifferences())
        .warmStart()
        .deadline(DEADLINE)
        .latestWins(scheduler)
        .metrics(registry, "dashboard")
        .trackFrames(
            Flux.interval(Duration.ofSeconds(1).dividedBy(RATE))
                .take(FRAMES)
                .map(frame -> Frame.of(live.measure(frame))))
        .doOnNext(live::record)
        .then();
  }

  private static TestProblem truth(long frame) {
    double seconds = (double) frame / RATE;
    double[] x = new double[SENSOR.columns()];
    Arrays.setAll(
        x,
        j ->
            Math.exp(-Math.pow((j - 64 - 38 * Math.sin(0.9 * seconds)) / 6, 2))
                + 0.6 * Math.exp(-Math.pow((j - 64 - 30 * Math.cos(0.55 * seconds)) / 9, 2)));
    return TestProblem.of(SENSOR, x);
  }

  private double[] measure(long frame) {
    return truth(frame).noisyData(noise, frame);
  }

  private void record(Estimate estimate) {
    dropped += estimate.dropped();
    missed += estimate.missedDeadline() ? 1 : 0;
    TestProblem truth = truth(estimate.frame());
    double[] x = estimate.solution().orElseThrow().x();
    double[] measured = measure(estimate.frame());
    double[] thinned = new double[x.length];
    Arrays.setAll(thinned, j -> measured[2 * j]);
    feed.append(
        "points", List.of((double) estimate.frame() / RATE, estimate.latency().toNanos() / 1e6));
    feed.set(
        "latest",
        Map.of(
            "estimate", Thumbnails.of(x, null),
            "exact", Thumbnails.of(truth.solution(), null),
            "measured", Thumbnails.of(thinned, null),
            "error", truth.relativeError(x),
            "frames", estimate.frame() + 1,
            "dropped", dropped,
            "missed", missed));
  }
}
