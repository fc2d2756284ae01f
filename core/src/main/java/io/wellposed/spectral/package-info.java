/**
 * Methods that filter one cached singular value decomposition: costly once, then cheap for each b.
 */
@NullMarked
package io.wellposed.spectral;

import org.jspecify.annotations.NullMarked;
