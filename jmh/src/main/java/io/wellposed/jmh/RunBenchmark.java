package io.wellposed.jmh;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wellposed.Iterate;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.Matrix;
import io.wellposed.reactive.SolverMetrics;
import io.wellposed.reactive.Solvers;
import io.wellposed.reactive.Stopping;
import io.wellposed.stop.Stop;
import java.util.function.Function;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import reactor.core.publisher.Flux;

/** A whole run of as many steps as the default rule takes, with and without the extras. */
public class RunBenchmark extends Timed {
  @Param("1000x1000")
  public String problem;

  @Param({"bare", "flux", "rule"})
  public String contender;

  private Supplier<Solution> work;

  @Setup
  public void prepare() {
    tuneFor(contender);
    Case chosen = new Case(problem);
    Matrix a = chosen.matrix();
    double[] b = chosen.data(a);
    Solver solver = Lsqr.of(a);
    StoppingRule limit = Stop.maxSteps(solver.solve(b).steps());
    Function<Flux<Iterate>, Flux<Iterate>> meters =
        SolverMetrics.to(new SimpleMeterRegistry(), "jmh");
    work =
        switch (contender) {
          case "rule" -> () -> solver.solve(b);
          case "flux" ->
              () ->
                  Solvers.iterates(solver, b)
                      .transform(meters)
                      .as(Stopping.select(limit))
                      .blockOptional()
                      .orElseThrow();
          default -> () -> solver.solve(b, limit);
        };
  }

  @Benchmark
  public Solution run() {
    return work.get();
  }
}
