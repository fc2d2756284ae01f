package io.wellposed.reactive;

import io.wellposed.Noise;
import io.wellposed.Session;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.stop.Stop;
import java.lang.System.Logger.Level;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.BufferOverflowStrategy;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** One subscription to a tracker. */
final class Track {
  private record Setting(Solver solver, @Nullable Noise noise) {
    /** Whether the level goes to a rule; else it goes to the solver, if anywhere. */
    boolean isForRule() {
      Traits traits = solver.traits();
      return !traits.takesNoiseLevel() && traits.steps() != Traits.Steps.CONVERGE;
    }

    Solver inEffect() {
      return noise == null || isForRule() ? solver : solver.withNoise(noise);
    }
  }

  /** A frame on its way. Whoever claims it first accounts for it. */
  private record Arrival(
      long index, long nanos, Frame frame, Setting setting, AtomicBoolean claimed) {}

  private final Tracker.Options options;
  private final Session session;
  private final Set<String> warned = new HashSet<>();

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
    Solver first = inUse.inEffect();
    session =
        new Session(first, rule(inUse, first))
            .warmStart(options.startMemory)
            .lastAsPrior(options.priorMemory);
    warnOfIgnoredOptions(inUse, first);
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

  private void warnOfIgnoredOptions(Setting setting, Solver solver) {
    Traits traits = solver.traits();
    if (options.startMemory > 1 && !traits.startsWarm()) {
      warn(
          "The tracker's warmStart is ignored: with these options, "
              + traits
              + " cannot start warm");
    }
    if (options.cancelsStale && !traits.startsWarm()) {
      warn(
          "Under latestWins, "
              + traits
              + " may never get far, since it cannot start warm; use dropWhileBusy");
    }
    if (setting.noise != null
        && !setting.isForRule()
        && !setting.solver.traits().takesNoiseLevel()) {
      warn("The tracker's noise level is ignored, since the parameter of " + traits + " is fixed");
    }
  }

  /** Only once, since every frame may bring a new solver of the same kind. */
  private void warn(String message) {
    if (!options.isQuiet && warned.add(message)) {
      System.getLogger("io.wellposed").log(Level.WARNING, message);
    }
  }

  private Mono<Estimate> solveOn(Scheduler scheduler, Arrival arrival) {
    return Signals.of(() -> arrival.claimed.compareAndSet(false, true) ? solve(arrival) : null)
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
      Solver next = arrival.setting.inEffect();
      session.use(next, rule(arrival.setting, next));
      inUse = arrival.setting;
      warnOfIgnoredOptions(inUse, next);
    }
    Solution solution = null;
    RuntimeException fault = null;
    try {
      session.solve(arrival.frame.data, () -> options.cancelsStale && newest > arrival.index);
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

  private StoppingRule rule(Setting setting, Solver solver) {
    StoppingRule rule = options.rule;
    if (setting.noise != null) {
      StoppingRule byNoise =
          setting.isForRule() ? Stop.guardedDiscrepancy(setting.noise) : solver.defaultRule();
      rule = rule == null ? byNoise : byNoise.or(rule);
    } else if (rule == null) {
      rule = solver.defaultRule();
    }
    rule = options.deadline == null ? rule : rule.or(Stop.after(options.deadline));
    return rule.or(Stop.cancelWhen(() -> cancelled));
  }
}
