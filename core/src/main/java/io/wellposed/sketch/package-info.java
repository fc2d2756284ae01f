/** Solvers for very tall or very wide problems, which precondition by a small random sketch. */
@NullMarked
package io.wellposed.sketch;

import org.jspecify.annotations.NullMarked;
