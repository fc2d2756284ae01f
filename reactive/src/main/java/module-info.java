/** Solvers as Reactor streams, with Micrometer meters. */
module io.wellposed.reactive {
  requires transitive io.wellposed.core;
  requires transitive micrometer.core;
  requires transitive org.reactivestreams;
  requires transitive reactor.core;

  exports io.wellposed.reactive;
}
