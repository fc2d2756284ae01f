package io.wellposed.jmh;

import static io.wellposed.jmh.Markdown.excess;
import static io.wellposed.jmh.Markdown.header;
import static io.wellposed.jmh.Markdown.ratio;
import static io.wellposed.jmh.Markdown.row;
import static io.wellposed.jmh.Markdown.time;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.util.Statistics;

/** The time of a step beside the peers', and what threads, streams and rules do to it. */
final class SpeedTables {
  private SpeedTables() {}

  static List<String> cases(Predicate<String> rows, String... names) {
    return Stream.of(names).filter(rows).filter(name -> new Case(name).isAvailable()).toList();
  }

  private static double step(String problem, String contender) throws RunnerException {
    return Timing.of(StepBenchmark.class, problem, contender);
  }

  /** Each column after ours is that contender's time divided by ours. */
  static void steps(Predicate<String> rows) throws RunnerException, InterruptedException {
    header(
        "matrix",
        "our step",
        "SciPy",
        "netlib",
        "EJML",
        "ojAlgo",
        "our scalar",
        "our 32-bit",
        "one read");
    for (String problem :
        cases(
            rows,
            "8000x4000",
            "7993x4001",
            "1000x1000",
            "1100x900",
            "64x64",
            "200000x50",
            "50x200000",
            "100000x20000/200",
            "100000x100000/200",
            "tooth")) {
      boolean dense = new Case(problem).isDense();
      double scipy = Timing.scipy(problem, 1);
      double ours = step(problem, "vector");
      double single = step(problem, "single");
      // A second turn for the headline figures, in case the machine was busy during the first.
      scipy = Math.min(scipy, Timing.scipy(problem, 1));
      ours = Math.min(ours, step(problem, "vector"));
      single = Math.min(single, step(problem, "single"));
      row(
          problem,
          time(ours),
          ratio(scipy, ours),
          dense ? ratio(step(problem, "netlib"), ours) : "",
          ratio(step(problem, "ejml"), ours),
          dense ? ratio(step(problem, "ojalgo"), ours) : "",
          ratio(step(problem, "scalar"), ours),
          ratio(single, ours),
          ratio(step(problem, "read"), ours));
    }
  }

  static void threads(Predicate<String> rows) throws RunnerException, InterruptedException {
    header("matrix", "our step, two threads", "ours, one thread", "SciPy, two threads");
    for (String problem : cases(rows, "8000x4000", "1000x1000", "100000x20000/200", "tooth")) {
      double two = step(problem, "threads");
      row(
          problem,
          time(two),
          ratio(step(problem, "vector"), two),
          ratio(Timing.scipy(problem, 2), two));
    }
  }

  /** The differences are small, so the three are measured in turns. */
  static void overhead(Predicate<String> rows) throws RunnerException {
    header("matrix", "bare run", "through the Flux with meters", "with the default rule");
    List<String> contenders = List.of("bare", "flux", "rule");
    for (String problem : cases(rows, "1000x1000", "heat1000", "tooth")) {
      double[] best = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
      for (int turn = 0; turn < 3 * best.length; turn++) {
        int i = turn % best.length;
        best[i] = Math.min(best[i], Timing.of(RunBenchmark.class, problem, contenders.get(i)));
      }
      row(problem, time(best[0]), excess(best[1], best[0]), excess(best[2], best[0]));
    }
  }

  /** SciPy has the periodic operator, for which the shape of the blur makes no difference. */
  static void deblurring(Predicate<String> rows) throws RunnerException, InterruptedException {
    header("512 x 512, blur of 31 x 31", "our step", "SciPy");
    double scipy = Timing.scipy("blur", 1);
    for (String boundary : cases(rows, "PERIODIC", "REFLECTIVE")) {
      for (String psf : List.of("disc", "gaussian")) {
        double ours = Timing.of(ToolboxBenchmark.class, boundary, psf);
        row(
            psf + ", " + boundary.toLowerCase(Locale.ROOT),
            time(ours),
            boundary.equals("PERIODIC") ? ratio(scipy, ours) : "");
      }
    }
  }

  static void factorised(Predicate<String> rows) throws RunnerException {
    header("2000x500, alpha chosen by", "a new b, with x", "in products with A");
    double product = Timing.of(ToolboxBenchmark.class, "2000x500", "product");
    for (String rule : cases(rows, "default", "gcv", "discrepancy")) {
      double ours = Timing.of(ToolboxBenchmark.class, "2000x500", rule);
      row(rule, time(ours), ratio(ours, product));
    }
  }

  static void tracking(Predicate<String> rows) throws RunnerException {
    header("256x128", "frames a second", "median", "99th percentile");
    for (String contender :
        cases(
            rows, "session", "session-basis", "tracker", "session-deadline", "tracker-deadline")) {
      Statistics times =
          Timing.statistics(
              Timing.options(FrameBenchmark.class, "256x128", contender)
                  .warmupIterations(10)
                  .measurementIterations(20));
      String work =
          contender.endsWith("deadline")
              ? " of " + FrameBenchmark.DEADLINE_MICROS + " us"
              : ", 20 steps";
      row(
          contender.replace("-", ", ") + work,
          Markdown.number(1e6 / times.getMean()),
          time(times.getPercentile(50)),
          time(times.getPercentile(99)));
    }
    row("for comparison, one step", "", time(step("256x128", "vector")), "");
  }

  /** The mean, since only some frames are judged. */
  static void sessions(Predicate<String> rows) throws RunnerException {
    header("a frame of a session", "default rule", "the vote");
    for (String problem : cases(rows, "blur256", "256x128")) {
      for (String method : List.of("lsqr", "tikhonov")) {
        row(
            problem + ", " + method,
            time(frame(problem, "default-" + method)),
            time(frame(problem, "vote-" + method)));
      }
    }
  }

  private static double frame(String problem, String contender) throws RunnerException {
    return Timing.statistics(
            Timing.options(FrameBenchmark.class, problem, contender).warmupIterations(10))
        .getMean();
  }
}
