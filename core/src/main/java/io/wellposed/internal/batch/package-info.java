/** How the runs of a batch share their products, without a change to any recurrence. */
@NullMarked
package io.wellposed.internal.batch;

import org.jspecify.annotations.NullMarked;
