/**
 * Solvers as streams: {@link io.wellposed.reactive.Solvers} makes them, {@link
 * io.wellposed.reactive.Stopping} ends them, and {@link io.wellposed.reactive.SolverMetrics}
 * watches them.
 */
@NullMarked
package io.wellposed.reactive;

import org.jspecify.annotations.NullMarked;
