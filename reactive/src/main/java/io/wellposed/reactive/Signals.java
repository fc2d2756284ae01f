package io.wellposed.reactive;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Reactor rethrows an {@link Error} such as a stack overflow. On a scheduler that would leave the
 * subscriber without any signal, so work that calls a user's operator signals it instead.
 */
final class Signals {
  private Signals() {}

  /** Like {@link Mono#fromSupplier}; null gives an empty result. */
  static <T> Mono<T> of(Supplier<@Nullable T> work) {
    return Mono.create(
        sink -> {
          T result;
          try {
            result = work.get();
          } catch (RuntimeException | Error e) {
            sink.error(e);
            return;
          }
          sink.success(result);
        });
  }
}
