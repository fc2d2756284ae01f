/** Stopping rules. Start at {@link io.wellposed.stop.Stop}. */
@NullMarked
package io.wellposed.stop;

import org.jspecify.annotations.NullMarked;
