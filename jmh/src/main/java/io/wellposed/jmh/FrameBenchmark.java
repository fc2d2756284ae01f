package io.wellposed.jmh;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wellposed.Session;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.Matrix;
import io.wellposed.problems.TestProblem;
import io.wellposed.reactive.Tracker;
import io.wellposed.spectral.Tikhonov;
import io.wellposed.stop.Stop;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import reactor.core.publisher.Sinks;

/**
 * One frame of LSQR with a warm start: 20 steps, or as many as a deadline allows. Or one without,
 * under the default rule.
 */
public class FrameBenchmark extends Timed {
  static final int DEADLINE_MICROS = 60;

  @Param("256x128")
  public String problem;

  @Param({"session", "tracker", "session-deadline", "tracker-deadline"})
  public String contender;

  private double[][] frames;
  private double[] x;
  private Consumer<double[]> work;
  private int next;

  @Setup
  public void prepare() {
    tuneFor(contender);
    Matrix a = new Case(problem).matrix();
    x = new SplittableRandom(1).doubles(a.columns()).toArray();
    TestProblem truth = TestProblem.of(a, x);
    frames =
        IntStream.range(0, 64)
            .mapToObj(seed -> truth.noisyData(0.01, seed))
            .toArray(double[][]::new);
    Solver solver =
        contender.endsWith("tikhonov")
            ? Tikhonov.of(a)
            : contender.endsWith("basis") ? Lsqr.of(a).inSingularBasis() : Lsqr.of(a);
    if (contender.startsWith("default") || contender.startsWith("vote")) {
      work =
          driving(
              new Session(
                  solver, contender.startsWith("vote") ? Stop.vote() : solver.defaultRule()));
      return;
    }
    StoppingRule rule =
        contender.endsWith("deadline")
            ? Stop.after(Duration.ofNanos(1000L * DEADLINE_MICROS))
            : Stop.maxSteps(20);
    if (contender.startsWith("session")) {
      work = driving(new Session(solver, rule).warmStart(Session.DEFAULT_MEMORY));
    } else {
      Sinks.Many<double[]> source = Sinks.many().unicast().onBackpressureError();
      Tracker.of(solver)
          .rule(rule)
          .warmStart()
          .metrics(new SimpleMeterRegistry(), "jmh")
          .track(source.asFlux())
          .subscribe(solution -> x = solution.x());
      work = frame -> source.tryEmitNext(frame).orThrow();
    }
  }

  private Consumer<double[]> driving(Session session) {
    return frame -> {
      session.solve(frame);
      session.answer().copyX(x);
    };
  }

  @Benchmark
  @BenchmarkMode(Mode.SampleTime)
  public double[] frame() {
    next = (next + 1) % frames.length;
    work.accept(frames[next]);
    return x;
  }
}
