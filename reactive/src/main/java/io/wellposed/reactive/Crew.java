package io.wellposed.reactive;

import io.wellposed.Batch;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.scheduler.Scheduler;

/**
 * The workers of one subscription to {@link Solvers#solveAll}, one for each processor at most. Each
 * has a {@link Batch}, which it tops up with its share of the frames that are waiting at the time.
 */
final class Crew {
  static final int WORKERS = Runtime.getRuntime().availableProcessors();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Order(double[] data, MonoSink<Solution> sink) {}

  private final Solver solver;
  private final StoppingRule rule;
  private final Scheduler scheduler;

  // All guarded by this.
  private final Queue<Order> waiting = new ArrayDeque<>();
  private final List<Worker> workers = new ArrayList<>();
  private final Queue<Worker> idle = new ArrayDeque<>();
  private int unanswered;
  private boolean isDismissed;

  Crew(Solver solver, StoppingRule rule, Scheduler scheduler) {
    this.solver = solver;
    this.rule = rule;
    this.scheduler = scheduler;
  }

  Mono<Solution> solve(double[] b) {
    double[] data = b.clone();
    return Mono.create(
        sink -> {
          Worker worker = enqueue(new Order(data, sink));
          if (worker != null) {
            worker.start();
          }
        });
  }

  /** Returns a worker that has taken the order and is to be started, if one was free. */
  private synchronized @Nullable Worker enqueue(Order order) {
    waiting.add(order);
    unanswered++;
    if (idle.isEmpty() && workers.size() < WORKERS) {
      workers.add(new Worker());
      idle.add(workers.get(workers.size() - 1));
    }
    Worker worker = idle.poll();
    return worker != null && topUp(worker) ? worker : null;
  }

  /** Returns false if the worker has nothing to do, and it is then idle. */
  private synchronized boolean topUp(Worker worker) {
    int share = Math.min(worker.batch.width(), (unanswered + WORKERS - 1) / WORKERS);
    while (worker.sinks.size() < share && !waiting.isEmpty()) {
      Order order = waiting.remove();
      worker.batch.add(order.data, rule);
      worker.sinks.add(order.sink);
    }
    if (worker.sinks.isEmpty() && !isDismissed) {
      idle.add(worker);
    }
    return !worker.sinks.isEmpty() && !isDismissed;
  }

  private synchronized MonoSink<Solution> takeSink(Worker worker) {
    unanswered--;
    return worker.sinks.remove();
  }

  synchronized void dismiss() {
    isDismissed = true;
    waiting.clear();
    workers.forEach(worker -> worker.batch.cancel());
  }

  private final class Worker {
    final Batch batch = new Batch(solver);
    final Queue<MonoSink<Solution>> sinks = new ArrayDeque<>();

    /** Each answer is a task of its own, so that other work on the scheduler gets its turn. */
    void start() {
      Signals.of(this::answer)
          .subscribeOn(scheduler)
          .repeat(() -> topUp(this))
          .subscribe(null, error -> takeSink(this).error(error));
    }

    /** A failure ends the stream, in its turn, so this worker need not go on. */
    private boolean answer() {
      topUp(this);
      Solution solution = batch.next();
      takeSink(this).success(solution);
      return true;
    }
  }
}
