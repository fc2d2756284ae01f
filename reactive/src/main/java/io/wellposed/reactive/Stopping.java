package io.wellposed.reactive;

import io.wellposed.Iterate;
import io.wellposed.Selection;
import io.wellposed.Solution;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Stopping rules as a subscriber's operators. They cancel upstream when the rule has chosen. The
 * rule must see one run, in order and without gaps, so apply it before sampling or merging.
 */
public final class Stopping {
  private Stopping() {}

  /** For {@code transform}: passes the iterates on, up to the one at which the rule stops. */
  public static Function<Flux<Iterate>, Flux<Iterate>> until(StoppingRule rule) {
    return iterates -> Flux.defer(() -> feed(iterates, new Selection(rule)));
  }

  /**
   * For {@code as}: the rule's answer, which may be an earlier iterate than the last. If the stream
   * is cut short upstream, it is the best so far, with the reason {@link StopReason#LIMIT}.
   */
  public static Function<Flux<Iterate>, Mono<Solution>> select(StoppingRule rule) {
    return iterates ->
        Mono.defer(
            () -> {
              Selection selection = new Selection(rule);
              return feed(iterates, selection)
                  .then(Mono.defer(() -> Mono.justOrEmpty(selection.finish())));
            });
  }

  /**
   * For {@code as}: the answer of the rule that ended the stream, at its source or in {@link
   * #until}. Empty if the stream was cut short before a rule had ended the run.
   */
  public static Function<Flux<Iterate>, Mono<Solution>> outcome() {
    return iterates ->
        iterates.takeLast(1).next().flatMap(last -> Mono.justOrEmpty(last.streamOutcome()));
  }

  private static Flux<Iterate> feed(Flux<Iterate> iterates, Selection selection) {
    Verdict verdict = new Verdict();
    return iterates
        .contextWrite(context -> context.put(Verdict.class, verdict))
        .<Iterate>handle(
            (iterate, sink) -> {
              boolean chosen = selection.offer(iterate);
              if (chosen) {
                verdict.give(iterate, selection.finish().orElseThrow());
              }
              sink.next(selection.pass(iterate));
              if (chosen) {
                sink.complete();
              }
            })
        .doOnComplete(selection::finish);
  }
}
