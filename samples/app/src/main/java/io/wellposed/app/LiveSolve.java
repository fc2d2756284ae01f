package io.wellposed.app;

import io.micrometer.core.instrument.MeterRegistry;
import io.wellposed.Iterate;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StoppingRule;
import io.wellposed.app.Scenes.Scene;
import io.wellposed.reactive.SolverMetrics;
import io.wellposed.reactive.Solvers;
import io.wellposed.reactive.Stopping;
import io.wellposed.stop.Stop;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import reactor.core.publisher.Mono;

/** A solve that reports to a feed. Later iterates are thinned, so that any run sends little. */
final class LiveSolve {
  static final List<String> METHODS =
      List.of(
          "lsqr",
          "cgls",
          "lsmr",
          "nu",
          "landweber",
          "cav",
          "kaczmarz",
          "hybrid",
          "tikhonov",
          "tsvd");
  static final List<String> RULES =
      List.of(
          "auto",
          "vote",
          "discrepancy",
          "hanke-raus",
          "hanke-raus-plateau",
          "quasi-optimality",
          "gcv",
          "l-curve",
          "ncp",
          "none");

  private static final StoppingRule TIME_LIMIT = Stop.after(Duration.ofMinutes(2));

  /** The page's choices mean what the command line's options do. */
  @Command
  private static final class Choices {
    @Mixin MethodOptions method;
    @Mixin RuleOptions stop;
  }

  private final Scene scene;
  private final Feed feed;
  private int nextPoint;
  private int nextPicture;

  private LiveSolve(Scene scene, Feed feed) {
    this.scene = scene;
    this.feed = feed;
  }

  static Mono<Void> of(
      Scene scene,
      String method,
      String rule,
      boolean nonnegative,
      Feed feed,
      MeterRegistry registry)
      throws IOException {
    if (!METHODS.contains(method) || !RULES.contains(rule)) {
      throw new IllegalArgumentException(
          "the method must be one of " + METHODS + ", and the rule one of " + RULES);
    }
    if (method.equals("tsvd")
        && !SolverFactory.isCheapToDecompose(scene.problem().operator(), false)) {
      throw new IllegalArgumentException(
          "this problem is too large to decompose; choose another method");
    }
    List<String> arguments = new ArrayList<>(List.of("--method", method, "--stop", rule));
    if (rule.equals("discrepancy")) {
      arguments.add("--noise-norm=" + scene.noiseNorm());
    }
    if (nonnegative) {
      arguments.add("--nonnegative");
    }
    Choices choices = new Choices();
    Given given = new Given(new CommandLine(choices).parseArgs(arguments.toArray(String[]::new)));
    Solver solver = new SolverFactory(given, scene.problem(), choices.stop).build();
    StoppingRule stop = choices.stop.rule(solver, choices.method.fixesParameter(), warning -> {});
    LiveSolve live = new LiveSolve(scene, feed);
    live.announce();
    return Solvers.iterates(
            solver,
            scene.problem().data(),
            stop.or(Stop.maxSteps(solver.traits().defaultLimit())).or(TIME_LIMIT))
        .transform(SolverMetrics.to(registry, "dashboard"))
        .doOnNext(live::record)
        .as(Stopping.outcome())
        .doOnNext(live::finish)
        .then();
  }

  private void announce() {
    Map<String, Object> start = new HashMap<>();
    start.put(
        "size",
        scene.problem().operator().rows() + " \u00d7 " + scene.problem().operator().columns());
    start.put("noiseNorm", scene.noiseNorm());
    if (scene.truth() != null) {
      start.put("exact", Thumbnails.of(scene.truth().solution(), scene.problem().shape()));
    }
    feed.set("start", start);
  }

  private void record(Iterate iterate) {
    int index = iterate.index();
    boolean isLast = iterate.outcome().isPresent();
    if (index >= nextPoint || isLast) {
      nextPoint = index + 1 + index / 100;
      Double score = iterate.ruleScore().isPresent() ? iterate.ruleScore().getAsDouble() : null;
      feed.append("points", Arrays.asList(index, iterate.residualNorm(), score, error(iterate)));
    }
    if (index >= nextPicture || isLast) {
      nextPicture = index + 1 + index / 12;
      feed.append("kept", picture(iterate));
    }
  }

  private void finish(Solution solution) {
    feed.set(
        "result",
        Map.of(
            "pick",
            picture(solution.iterate()),
            "steps",
            solution.steps(),
            "reason",
            solution.reason().label(),
            "success",
            solution.reason().isSuccess(),
            "noiseEstimate",
            solution.noiseEstimate().orElse(0),
            "remark",
            solution.remark()));
  }

  private Map<String, @Nullable Object> picture(Iterate iterate) {
    Map<String, @Nullable Object> picture =
        new HashMap<>(Thumbnails.of(iterate.x(), scene.problem().shape()));
    picture.put("index", iterate.index());
    picture.put("residual", iterate.residualNorm());
    picture.put("error", error(iterate));
    picture.put("seconds", iterate.elapsedNanos() / 1e9);
    return picture;
  }

  private @Nullable Double error(Iterate iterate) {
    return scene.truth() == null ? null : scene.truth().relativeError(iterate.x());
  }
}
