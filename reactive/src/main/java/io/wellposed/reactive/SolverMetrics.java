package io.wellposed.reactive;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.wellposed.Iterate;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.StopReason;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/**
 * Micrometer meters for streams of iterates. All have the tag {@code solver}, and all are
 * registered at once, so their number depends only on the number of names.
 *
 * <ul>
 *   <li>{@code wellposed.steps} and {@code wellposed.step.time}: the steps, and their durations.
 *   <li>{@code wellposed.residual}: the latest iterate's residual norm.
 *   <li>{@code wellposed.parameter}: its alpha, or else the reciprocal of its gain, or else 0.
 *   <li>{@code wellposed.runs.active}: the current subscriptions.
 *   <li>{@code wellposed.runs}: ended runs, each counted once. The tag {@code reason} is a {@link
 *       StopReason#label()} or "error".
 * </ul>
 */
public final class SolverMetrics {
  /** A registry binds a gauge to the first object given, so later streams must find that object. */
  private static final Map<MeterRegistry, Map<String, Levels>> LEVELS = new WeakHashMap<>();

  private final Levels levels;
  private final Counter steps;
  private final Timer stepTime;
  private final Map<StopReason, Counter> outcomes = new EnumMap<>(StopReason.class);
  private final Counter errors;

  private SolverMetrics(MeterRegistry registry, String name) {
    synchronized (LEVELS) {
      levels =
          LEVELS
              .computeIfAbsent(registry, r -> new HashMap<>())
              .computeIfAbsent(name, n -> new Levels());
    }
    Tags tags = Tags.of("solver", name);
    steps =
        Counter.builder("wellposed.steps").description("Steps taken").tags(tags).register(registry);
    stepTime =
        Timer.builder("wellposed.step.time")
            .description("Time of a step")
            .tags(tags)
            .register(registry);
    gauge(registry, tags, "wellposed.residual", "Latest residual norm", it -> it.residual);
    gauge(registry, tags, "wellposed.parameter", "Latest alpha, or 1/gain", it -> it.parameter);
    gauge(registry, tags, "wellposed.runs.active", "Runs under way", it -> it.active.get());
    for (StopReason reason : StopReason.values()) {
      outcomes.put(reason, runs(registry, tags, reason.label()));
    }
    errors = runs(registry, tags, "error");
  }

  /**
   * For {@code transform}: records the stream, and passes it on unchanged. A run that a rule ends
   * counts under the rule's reason, wherever in the chain that rule stands.
   *
   * @param name the value of the tag {@code solver}; use a few fixed names, never one for each run
   */
  public static Function<Flux<Iterate>, Flux<Iterate>> to(MeterRegistry registry, String name) {
    SolverMetrics metrics = new SolverMetrics(registry, name);
    return iterates ->
        Flux.deferContextual(
            context ->
                metrics
                    .new Watch(context.<Verdict>getOrEmpty(Verdict.class).orElseGet(Verdict::new))
                    .attach(iterates));
  }

  private void gauge(
      MeterRegistry registry, Tags tags, String name, String text, ToDoubleFunction<Levels> value) {
    Gauge.builder(name, levels, value)
        .description(text)
        .tags(tags)
        .strongReference(true)
        .register(registry);
  }

  private static Counter runs(MeterRegistry registry, Tags tags, String reason) {
    return Counter.builder("wellposed.runs")
        .description("Runs that have ended")
        .tags(tags.and("reason", reason))
        .register(registry);
  }

  private static double parameter(Iterate iterate) {
    if (iterate.has(Quantity.ALPHA)) {
      return iterate.get(Quantity.ALPHA);
    }
    double gain = iterate.has(Quantity.GAIN) ? iterate.get(Quantity.GAIN) : 0;
    return gain > 0 ? 1 / gain : 0;
  }

  /** What the gauges show. */
  private static final class Levels {
    final AtomicInteger active = new AtomicInteger();
    volatile double residual;
    volatile double parameter;
  }

  /** One subscription. */
  private final class Watch {
    private final AtomicBoolean ended = new AtomicBoolean();
    private final Verdict below;
    private volatile @Nullable Iterate last;

    Watch(Verdict below) {
      this.below = below;
    }

    Flux<Iterate> attach(Flux<Iterate> iterates) {
      levels.active.incrementAndGet();
      return iterates
          .doOnNext(this::record)
          .doOnError(error -> end(errors))
          .doOnComplete(this::end)
          .doOnCancel(this::end);
    }

    private void record(Iterate iterate) {
      last = iterate;
      levels.residual = iterate.residualNorm();
      levels.parameter = parameter(iterate);
      if (iterate.index() > 0) {
        steps.increment();
        stepTime.record(iterate.stepNanos(), TimeUnit.NANOSECONDS);
      }
    }

    private void end() {
      Iterate iterate = last;
      StopReason reason =
          iterate == null
              ? StopReason.CANCELLED
              : below
                  .at(iterate)
                  .or(iterate::outcome)
                  .map(Solution::reason)
                  .orElse(StopReason.CANCELLED);
      end(Objects.requireNonNull(outcomes.get(reason)));
    }

    private void end(Counter outcome) {
      if (ended.compareAndSet(false, true)) {
        outcome.increment();
        levels.active.decrementAndGet();
      }
    }
  }
}
