/** Machinery that several method families share. */
@NullMarked
package io.wellposed.internal.model;

import org.jspecify.annotations.NullMarked;
