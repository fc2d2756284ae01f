package io.wellposed.reactive;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wellposed.Solver;
import io.wellposed.operator.Tuning;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

/** Runs subscriptions that nobody sees, on the calling thread, until they get no faster. */
final class WarmUp {
  private static final Duration PATIENCE = Duration.ofSeconds(1);
  private static final Duration LONGEST = Duration.ofSeconds(10);
  private static final double PROGRESS = 0.8;

  /** The first frame, and one that carries an estimate over. */
  private static final int FRAMES = 2;

  private final Solver solver;
  private final Tracker.Options options;
  private final Frame frame;

  WarmUp(Solver solver, Tracker.Options real, Frame frame) {
    this.solver = solver;
    this.frame = frame;
    options = real.copy();
    options.isQuiet = true;
    options.scheduler = real.scheduler == null ? null : Schedulers.immediate();
    options.metrics = real.metrics == null ? null : new FrameMetrics(new SimpleMeterRegistry(), "");
  }

  void run() {
    Tuning.loadKernels();
    setUp();
    long start = System.nanoTime();
    long improved = start;
    long best = Long.MAX_VALUE;
    for (long now = start;
        now - improved < PATIENCE.toNanos() && now - start < LONGEST.toNanos(); ) {
      long before = now;
      lastOf(options, FRAMES);
      now = System.nanoTime();
      if (now - before < PROGRESS * best) {
        best = now - before;
        improved = now;
      }
    }
  }

  /** Keeps a deadline, though a long one, since nothing else may end a frame soon. */
  private void setUp() {
    Tracker.Options patient = options.copy();
    patient.deadline = options.deadline == null ? null : PATIENCE;
    Estimate estimate;
    do {
      estimate = lastOf(patient, 1);
    } while (estimate.missedDeadline() && estimate.solution().orElseThrow().steps() == 0);
  }

  /** The stream ends within the call to subscribe, so this suits threads that must not block. */
  private Estimate lastOf(Tracker.Options chosen, int frames) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the warm-up was interrupted");
    }
    AtomicReference<Estimate> last = new AtomicReference<>();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    new Track(solver, chosen)
        .follow(Flux.range(0, frames).map(i -> frame))
        .subscribe(last::set, failure::set);
    if (failure.get() != null) {
      throw Exceptions.propagate(failure.get());
    }
    Estimate estimate = Objects.requireNonNull(last.get());
    if (estimate.fault().isPresent()) {
      throw Exceptions.propagate(estimate.fault().get());
    }
    return estimate;
  }
}
