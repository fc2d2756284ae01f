/** Iterative methods for linear problems, which need only products with A and its adjoint. */
@NullMarked
package io.wellposed.iterative;

import org.jspecify.annotations.NullMarked;
