package io.wellposed.reactive;

import io.wellposed.Noise;
import io.wellposed.Session;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.stop.Stop;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.BufferOverflowStrategy;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** One subscription to a tracker. */
final class Track {
  private record Setting(Solver solver, @Nullable Noise noise) {}

  /** A frame on its way. Whoever claims it first accounts for it. */
  private record Arrival(
      long index, long nanos, Frame frame, Setting setting, AtomicBoolean claimed) {}

  private final Tracker.Options options;
  private final Session session;

  // These two belong to the thread that delivers frames.
  private Setting announced;
  private volatile long newest = -1;

  // These two belong to the thread that solves.
  private Setting inUse;
  private long lastAnswered = -1;

  private volatile boolean cancelled;

  /** Held back until the frames before it have been answered. */
  private volatile @Nullable Throwable sourceError;

  Track(Solver solver, Tracker.Options options) {
    this.options = options;
    announced = new Setting(solver, options.noise);
    inUse = announced;
    session =
        new Session(solver, rule(inUse, options))
            .warmStart(options.startMemory)
            .lastAsPrior(options.priorMemory);
  }

  Flux<Estimate> follow(Flux<Frame> frames) {
    Flux<Arrival> arrivals = frames.map(this::admit);
    Scheduler scheduler = options.scheduler;
    Flux<Estimate> estimates =
        scheduler == null
            ? arrivals.map(this::solve)
            : arrivals
                .doOnError(error -> sourceError = error)
                .onErrorComplete()
                .onBackpressureBuffer(1, this::drop, BufferOverflowStrategy.DROP_OLDEST)
                .concatMap(arrival -> solveOn(scheduler, arrival), 0)
                .doOnDiscard(Arrival.class, this::drop)
                .concatWith(Mono.defer(this::end));
    return estimates.doOnCancel(() -> cancelled = true);
  }

  private Mono<Estimate> end() {
    Throwable error = sourceError;
    return error == null ? Mono.empty() : Mono.error(error);
  }

  private Mono<Estimate> solveOn(Scheduler scheduler, Arrival arrival) {
    return Mono.fromCallable(
            () -> arrival.claimed.compareAndSet(false, true) ? solve(arrival) : null)
        .subscribeOn(scheduler)
        .doOnCancel(() -> drop(arrival));
  }

  /** Changes are taken up here, before a frame can be dropped. */
  private Arrival admit(Frame frame) {
    if (frame.solver != null || frame.noise != null) {
      announced =
          new Setting(
              frame.solver != null ? frame.solver : announced.solver,
              frame.noise != null ? frame.noise : announced.noise);
    }
    long index = newest + 1;
    newest = index;
    return new Arrival(index, System.nanoTime(), frame, announced, new AtomicBoolean());
  }

  private void drop(Arrival arrival) {
    if (arrival.claimed.compareAndSet(false, true) && options.metrics != null) {
      options.metrics.recordDrop();
    }
  }

  private Estimate solve(Arrival arrival) {
    long begun = System.nanoTime();
    if (!arrival.setting.equals(inUse)) {
      session.use(arrival.setting.solver, rule(arrival.setting, options));
      inUse = arrival.setting;
    }
    Solution solution = null;
    RuntimeException fault = null;
    try {
      session.solve(
          arrival.frame.data, () -> cancelled || (options.cancelsStale && newest > arrival.index));
      solution = session.solution();
    } catch (IllegalArgumentException | ArithmeticException e) {
      fault = e;
    }
    long now = System.nanoTime();
    boolean late =
        options.deadline != null && now - begun >= TimeUnit.NANOSECONDS.convert(options.deadline);
    Estimate estimate =
        new Estimate(
            arrival.index,
            arrival.frame.tag,
            arrival.index - lastAnswered - 1,
            now - arrival.nanos,
            solution != null && (late || session.missedDeadline()),
            solution,
            fault);
    lastAnswered = arrival.index;
    if (options.metrics != null) {
      options.metrics.record(estimate);
    }
    return estimate;
  }

  private static StoppingRule rule(Setting setting, Tracker.Options options) {
    StoppingRule rule = options.rule;
    if (setting.noise != null) {
      StoppingRule byNoise = Stop.guardedDiscrepancy(setting.noise);
      rule = rule == null ? byNoise : byNoise.or(rule);
    } else if (rule == null) {
      rule = setting.solver.defaultRule();
    }
    return options.deadline == null ? rule : rule.or(Stop.after(options.deadline));
  }
}
