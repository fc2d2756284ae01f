package io.wellposed.reactive;

import io.wellposed.Batch;
import io.wellposed.Iterate;
import io.wellposed.Noise;
import io.wellposed.Run;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.stop.Stop;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/**
 * Solvers as streams.
 *
 * <p>The streams are cold: each subscriber gets a run of its own, on the data as they were when the
 * stream was made. Steps run on the thread that requests them, so use {@code subscribeOn} to keep
 * them off an event loop. A cancel ends the run within one step, and reaches into a solver's
 * set-up. Bad data, a rule that does not suit the solver, and exceptions from the operator arrive
 * as errors.
 */
public final class Solvers {
  /**
   * The frames, and the data in them, that {@link #solveAll} asks for in advance for each
   * processor.
   */
  private static final int MOST_AHEAD = 48;

  private static final int MOST_DATA_AHEAD = 1 << 20;

  private Solvers() {}

  /**
   * The iterates, with the start first and then one step for each request. The stream completes
   * only when the method itself can go no further, so end it with {@link Stopping} or {@code take}.
   */
  public static Flux<Iterate> iterates(Solver solver, double[] b) {
    return iterates(solver, b, Stop.maxSteps(Integer.MAX_VALUE));
  }

  /**
   * The iterates up to the one at which a rule stops the run; {@link Stopping#outcome()} gives its
   * answer. Prefer this to a rule downstream when an operator in between prefetches: behind {@code
   * publishOn}, 256 steps would run where 5 were needed.
   */
  public static Flux<Iterate> iterates(Solver solver, double[] b, StoppingRule rule) {
    // Hidden from operator fusion, which would move the steps to the thread behind a publishOn.
    return starter(solver, b, rule)
        .flatMapMany(run -> Flux.using(() -> run, Solvers::emit, Run::cancel).hide());
  }

  /** The answer under the solver's default rule. */
  public static Mono<Solution> solve(Solver solver, double[] b) {
    return solve(solver, b, solver.defaultRule());
  }

  /** The answer for a known noise level; see {@link Solver#withNoise}. */
  public static Mono<Solution> solve(Solver solver, double[] b, Noise noise) {
    return solve(solver.withNoise(noise), b);
  }

  /** The answer under a rule, without the cost of a snapshot for each step. */
  public static Mono<Solution> solve(Solver solver, double[] b, StoppingRule rule) {
    return starter(solver, b, rule).flatMap(run -> Signals.of(run::finish).doOnCancel(run::cancel));
  }

  /**
   * Solves independent problems side by side, on all processors, and answers in their order. Frames
   * that are already waiting go together as a {@link Batch}, with the answers of lone solves; none
   * ever waits for a batch to fill. A bad one ends the stream with its error, after the answers
   * before it.
   */
  public static Flux<Solution> solveAll(
      Solver solver, Publisher<double[]> data, StoppingRule rule, Scheduler scheduler) {
    int ahead = Math.max(1, Math.min(MOST_AHEAD, MOST_DATA_AHEAD / solver.model().dataSize()));
    // As a signal, an error waits its turn instead of overtaking earlier answers.
    return Flux.using(
        () -> new Crew(solver, rule, scheduler),
        crew ->
            Flux.from(data)
                .map(crew::solve)
                .onErrorResume(error -> Mono.just(Mono.error(error)))
                .flatMapSequential(Mono::materialize, Crew.WORKERS * ahead, 1)
                .dematerialize(),
        Crew::dismiss);
  }

  private static Mono<Run> starter(Solver solver, double[] b, StoppingRule rule) {
    double[] data = b.clone();
    return Signals.of(() -> solver.run(data, rule));
  }

  private static Flux<Iterate> emit(Run run) {
    return Flux.generate(
        sink -> {
          Iterate next;
          try {
            next = run.next();
          } catch (Error e) {
            sink.error(e); // See Signals.
            return;
          }
          sink.next(next);
          if (!run.hasNext()) {
            sink.complete();
          }
        });
  }
}
