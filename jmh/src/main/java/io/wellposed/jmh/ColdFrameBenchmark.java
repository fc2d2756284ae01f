package io.wellposed.jmh;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.Matrix;
import io.wellposed.reactive.Estimate;
import io.wellposed.reactive.Frame;
import io.wellposed.reactive.Tracker;
import io.wellposed.stop.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import reactor.core.publisher.Sinks;

/** A tracker's first frame of 20 steps, from its delivery to its estimate. */
public class ColdFrameBenchmark extends Timed {
  @Param("256x128")
  public String problem;

  @Param({"cold", "warmed"})
  public String contender;

  private final Sinks.Many<Frame> source = Sinks.many().unicast().onBackpressureError();
  private final List<Estimate> estimates = new ArrayList<>();
  private Frame first;

  @Setup
  public void prepare() {
    chooseFor(contender);
    Matrix a = new Case(problem).matrix();
    SplittableRandom random = new SplittableRandom(1);
    Tracker tracker =
        Tracker.of(Lsqr.of(a))
            .rule(Stop.maxSteps(20))
            .warmStart()
            .metrics(new SimpleMeterRegistry(), "first");
    if (contender.equals("warmed")) {
      tracker = tracker.warmUp(random.doubles(a.rows()).toArray());
    }
    first = Frame.of(random.doubles(a.rows()).toArray());
    tracker.trackFrames(source.asFlux()).subscribe(estimates::add);
  }

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  public Estimate firstFrame() {
    source.tryEmitNext(first).orThrow();
    return estimates.get(0);
  }
}
