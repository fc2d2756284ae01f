/** Looking into a problem, as opposed to solving it. */
@NullMarked
package io.wellposed.diagnostics;

import org.jspecify.annotations.NullMarked;
