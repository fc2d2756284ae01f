/** Methods for penalties and constraints that are not quadratic. */
@NullMarked
package io.wellposed.penalized;

import org.jspecify.annotations.NullMarked;
