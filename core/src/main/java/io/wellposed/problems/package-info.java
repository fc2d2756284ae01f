/** Test problems with known solutions. */
@NullMarked
package io.wellposed.problems;

import org.jspecify.annotations.NullMarked;
