/** Integral equations from a kernel function, and methods that regularise by discretising. */
@NullMarked
package io.wellposed.integral;

import org.jspecify.annotations.NullMarked;
