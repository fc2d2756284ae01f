package io.wellposed.reactive;

import io.micrometer.core.instrument.MeterRegistry;
import io.wellposed.Noise;
import io.wellposed.Session;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.stop.Stop;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;

/**
 * Turns a stream of measurements into a stream of solutions. Immutable; each option returns a new
 * tracker, and each subscriber gets a {@link Session} of its own on the shared solver.
 *
 * <p>By default every frame is solved, on the thread that delivers it, and a slow solver slows the
 * source by backpressure. For a source that cannot wait, use {@link #latestWins}.
 */
public final class Tracker {
  /** Changed only while a new tracker is made of a copy. */
  static final class Options implements Cloneable {
    @Nullable StoppingRule rule;
    @Nullable Noise noise;
    @Nullable Duration deadline;
    double startMemory = 1;
    double priorMemory = 1;
    @Nullable Scheduler scheduler;
    boolean cancelsStale;
    @Nullable FrameMetrics metrics;
    boolean isQuiet;

    Options copy() {
      try {
        return (Options) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final Solver solver;
  private final Options options;

  private Tracker(Solver solver, Options options) {
    this.solver = solver;
    this.options = options;
  }

  /** A tracker that solves each frame afresh, under the solver's default rule. */
  public static Tracker of(Solver solver) {
    return new Tracker(Objects.requireNonNull(solver, "solver"), new Options());
  }

  private Tracker with(Consumer<Options> change) {
    Options changed = options.copy();
    change.accept(changed);
    return new Tracker(solver, changed);
  }

  /** Stops each frame by a rule. If there is a noise level too, the first of the two decides. */
  public Tracker rule(StoppingRule rule) {
    return with(it -> it.rule = Objects.requireNonNull(rule, "rule"));
  }

  /**
   * Stops each frame by {@link Stop#guardedDiscrepancy}, or gives the level to a solver that
   * {@linkplain Solver#withNoise takes it itself}. The level can be estimated from each frame, as
   * by {@link Noise#fromDifferences()}.
   */
  public Tracker noise(Noise noise) {
    return with(it -> it.noise = Objects.requireNonNull(noise, "noise"));
  }

  /**
   * Gives each frame so much time from the start of its solve. After that it is answered with the
   * best iterate so far, within one step, and the reason {@link StopReason#DEADLINE}.
   */
  public Tracker deadline(Duration time) {
    Objects.requireNonNull(Stop.after(time)); // Refuses a bad time now.
    return with(it -> it.deadline = time);
  }

  /** A warm start with the default memory of 20 frames. */
  public Tracker warmStart() {
    return warmStart(Session.DEFAULT_MEMORY);
  }

  /**
   * Starts each frame from the last estimate; see {@link Session#warmStart}. If the solver ignores
   * this, a warning goes to the logger "io.wellposed".
   */
  public Tracker warmStart(double memory) {
    return with(it -> it.startMemory = checked(memory));
  }

  /** The last estimate as prior, with the default memory of 20 frames. */
  public Tracker lastAsPrior() {
    return lastAsPrior(Session.DEFAULT_MEMORY);
  }

  /** Centres each frame's penalty on the last estimate; see {@link Session#lastAsPrior}. */
  public Tracker lastAsPrior(double memory) {
    return with(it -> it.priorMemory = checked(memory));
  }

  /** Refuses now what a session would refuse on subscription. */
  private static double checked(double memory) {
    if (!(memory >= 1 && Double.isFinite(memory))) {
      throw new IllegalArgumentException(
          "the memory is a number of frames, finite and at least 1, but is " + memory);
    }
    return memory;
  }

  /**
   * Solves on a scheduler and never slows the source. Only the newest frame waits; older ones are
   * dropped and counted. A new frame also cancels the solve under way, which still answers with its
   * best iterate so far and the reason {@link StopReason#CANCELLED}. So estimates keep coming and,
   * with a warm start, keep improving, however fast the frames are. A method that cannot start warm
   * would never get far; use {@link #dropWhileBusy} for it.
   */
  public Tracker latestWins(Scheduler scheduler) {
    return solveOn(scheduler, true);
  }

  /**
   * Like {@link #latestWins}, but lets the solve under way finish before it takes the newest frame.
   */
  public Tracker dropWhileBusy(Scheduler scheduler) {
    return solveOn(scheduler, false);
  }

  private Tracker solveOn(Scheduler scheduler, boolean cancelsStale) {
    return with(
        it -> {
          it.scheduler = Objects.requireNonNull(scheduler, "scheduler");
          it.cancelsStale = cancelsStale;
        });
  }

  /**
   * Records {@code wellposed.frame.latency}, {@code wellposed.deadlines.missed}, and {@code
   * wellposed.frames} by {@code outcome}: solved, cancelled, rejected or dropped.
   *
   * @param name the value of the tag {@code solver}
   */
  public Tracker metrics(MeterRegistry registry, String name) {
    return with(it -> it.metrics = new FrameMetrics(registry, name));
  }

  /**
   * Does the solver's set-up, and solves for typical data again and again until the JIT compiler no
   * longer makes that faster. The first real frame is then as quick as later ones. This keeps the
   * calling thread for the set-up and one to ten seconds more. It leaves no trace in the meters or
   * in a warm start, though the operator and the rule do see these solves.
   *
   * @return this tracker
   * @throws IllegalArgumentException if the data would be rejected as a frame
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Tracker warmUp(double[] typicalData) {
    new WarmUp(solver, options, Frame.of(typicalData)).run();
    return this;
  }

  /**
   * The solutions for a stream of data. A bad frame is left out, counted, and logged as a warning
   * to the logger "io.wellposed"; use {@link #trackFrames} to get it in the stream.
   */
  public Flux<Solution> track(Publisher<double[]> measurements) {
    return trackFrames(Flux.from(measurements).map(Frame::of))
        .handle(
            (estimate, sink) ->
                estimate
                    .solution()
                    .ifPresentOrElse(
                        sink::next,
                        () -> System.getLogger("io.wellposed").log(Level.WARNING, estimate)));
  }

  /**
   * An estimate for each frame that is not dropped. An {@link IllegalArgumentException} or an
   * {@link ArithmeticException} from a solve, as for bad data or NaN from the operator, rejects
   * that frame without ending the stream or touching the warm start. Any other exception or {@link
   * Error}, and a solver or rule that is refused, ends the stream with that error.
   */
  public Flux<Estimate> trackFrames(Publisher<Frame> frames) {
    return Flux.defer(() -> new Track(solver, options).follow(Flux.from(frames)));
  }
}
