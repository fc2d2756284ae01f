/**
 * The vocabulary that all methods share: a {@link io.wellposed.Solver} yields iterates, a {@link
 * io.wellposed.StoppingRule} picks one, and a {@link io.wellposed.Solution} reports it.
 */
@NullMarked
package io.wellposed;

import org.jspecify.annotations.NullMarked;
