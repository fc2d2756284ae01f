/** Small utilities that every other package may use. */
@NullMarked
package io.wellposed.internal;

import org.jspecify.annotations.NullMarked;
