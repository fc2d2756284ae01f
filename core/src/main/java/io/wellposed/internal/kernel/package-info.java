/** Array kernels, scalar and on the Vector API, and their threading. */
@NullMarked
package io.wellposed.internal.kernel;

import org.jspecify.annotations.NullMarked;
