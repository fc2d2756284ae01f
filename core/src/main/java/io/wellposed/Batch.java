package io.wellposed;

import io.wellposed.internal.Scope;
import io.wellposed.internal.batch.Forecast;
import io.wellposed.internal.batch.Foresight;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Solves independent problems of one solver side by side, and answers in their order. Each has its
 * own rule, steps and reason, and its answer is that of a lone solve, bit for bit. Only {@link
 * #cancel()} may be called from another thread.
 *
 * <p>LSQR, LSMR and the factorised methods share their passes over a stored matrix, which is where
 * the time goes. Other methods, and problems with a deadline, are solved one after another.
 */
public final class Batch implements Iterator<Solution> {
  /** A problem, from its data to its answer or its fault. */
  private static final class Problem {
    final StoppingRule rule;
    final double[] data;
    boolean isSharing;
    @Nullable Run run;
    @Nullable Foresight foresight;
    @Nullable Solution solution;
    @Nullable RuntimeException fault;

    Problem(double[] data, StoppingRule rule) {
      this.data = data;
      this.rule = Objects.requireNonNull(rule, "rule");
    }

    boolean isOpen() {
      return solution == null && fault == null;
    }

    Run run() {
      return Objects.requireNonNull(run);
    }
  }

  private final Solver solver;
  private final Queue<Problem> unanswered = new ArrayDeque<>();
  private final Queue<Problem> waiting = new ArrayDeque<>();
  private final List<Problem> running = new ArrayList<>();
  private final List<Problem> ended = new ArrayList<>();
  private final Queue<Run> spare = new ArrayDeque<>();
  private final List<Run> runs = new CopyOnWriteArrayList<>();
  private volatile boolean cancelled;
  private int width = 1;

  /** An empty batch. */
  public Batch(Solver solver) {
    this.solver = Objects.requireNonNull(solver, "solver");
  }

  /** Adds a problem under the solver's default rule. */
  public Batch add(double[] b) {
    return add(b, solver.defaultRule());
  }

  /** Adds a problem, at any time. This copies b and does nothing else. */
  public Batch add(double[] b, StoppingRule rule) {
    return adopt(b.clone(), rule);
  }

  private Batch adopt(double[] b, StoppingRule rule) {
    Problem problem = new Problem(b, rule);
    unanswered.add(problem);
    waiting.add(problem);
    return this;
  }

  static List<Solution> solve(Solver solver, List<double[]> data, StoppingRule rule) {
    Batch batch = new Batch(solver);
    data.forEach(b -> batch.adopt(Objects.requireNonNull(b, "b"), rule));
    List<Solution> all = new ArrayList<>(data.size());
    try {
      batch.forEachRemaining(all::add);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(named(all.size(), e), e);
    } catch (ArithmeticException e) {
      throw (ArithmeticException) new ArithmeticException(named(all.size(), e)).initCause(e);
    }
    return Collections.unmodifiableList(all);
  }

  private static String named(int place, RuntimeException fault) {
    return "right-hand side " + place + ": " + fault.getMessage();
  }

  /** The number of problems that go side by side. It is 1 until the solver has been set up. */
  public int width() {
    return width;
  }

  /** Ends all runs within one step, and later ones at their start, with what they have. */
  public void cancel() {
    cancelled = true;
    runs.forEach(Run::cancel);
  }

  /** Whether a problem is still to be answered. */
  @Override
  public boolean hasNext() {
    return !unanswered.isEmpty();
  }

  /**
   * Works until the earliest open problem is solved. If that one is bad, this throws what a lone
   * solve would; it fails alone, and the next call answers the next problem.
   */
  @Override
  public Solution next() {
    Problem first = unanswered.remove();
    while (first.isOpen()) {
      if (ended.contains(first)) {
        finish();
      } else {
        enlist();
        advance(first);
      }
    }
    if (first.fault != null) {
      throw first.fault;
    }
    return Objects.requireNonNull(first.solution);
  }

  /** Runs that have ended wait for company to finish in, but not too many of them. */
  private void enlist() {
    if (ended.size() >= width) {
      finish();
    }
    while (running.size() < width && !waiting.isEmpty()) {
      Problem problem = waiting.remove();
      attempt(problem, () -> start(problem));
      if (problem.isOpen()) {
        running.add(problem);
      }
    }
  }

  private void start(Problem problem) {
    Run run = spare.poll();
    if (run == null) {
      run = new Run(solver, problem.rule);
      runs.add(run);
      if (cancelled) {
        run.cancel();
      }
    } else {
      run.setRule(problem.rule);
    }
    problem.run = run;
    problem.foresight = run.enlist(problem.data);
    if (problem.foresight != null) {
      width = problem.foresight.batchSize();
    }
  }

  /** One step for each run that can share it. The others go on alone to their end. */
  private void advance(Problem first) {
    List<Forecast> forecasts = new ArrayList<>();
    for (Problem problem : running) {
      Forecast forecast =
          problem.foresight == null || running.size() == 1
              ? null
              : problem.run().foresee(problem.foresight);
      problem.isSharing = forecast != null;
      if (forecast != null) {
        forecasts.add(forecast);
      }
    }
    together(() -> Forecast.fulfil(forecasts));
    for (Problem problem : running) {
      if (problem.isSharing) {
        attempt(problem, problem.run()::stride);
      } else if (problem.foresight != null) {
        attempt(problem, problem.run()::complete);
      } else if (problem == first) {
        attempt(problem, () -> problem.solution = problem.run().finishAlone());
      }
      if (problem.isOpen() && !problem.run().hasNext()) {
        ended.add(problem);
      }
    }
    running.removeIf(problem -> !problem.isOpen() || !problem.run().hasNext());
  }

  private void finish() {
    List<Iterate> answers = ended.stream().map(problem -> problem.run().answer()).toList();
    if (!cancelled) {
      together(
          () ->
              Finishing.prepare(answers, Objects.requireNonNull(ended.get(0).foresight).forward()));
    }
    for (int k = 0; k < answers.size(); k++) {
      Problem problem = ended.get(k);
      Iterate answer = answers.get(k);
      attempt(problem, () -> problem.solution = problem.run().finish(answer));
    }
    ended.clear();
  }

  /** If shared work fails, each run does its part again, and so the one to blame fails alone. */
  private static void together(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      Scope.check();
    }
  }

  private void attempt(Problem problem, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      Scope.check(); // A run around this batch may be what wants out.
      problem.fault = e;
    }
    if (!problem.isOpen() && problem.run != null) {
      spare.add(problem.run);
      problem.run = null;
    }
  }
}
