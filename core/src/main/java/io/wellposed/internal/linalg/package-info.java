/** Thin adapters for the factorisation and FFT libraries. */
@NullMarked
package io.wellposed.internal.linalg;

import org.jspecify.annotations.NullMarked;
