/** Benchmarks, with the peers beside ours. */
@NullMarked
package io.wellposed.jmh;

import org.jspecify.annotations.NullMarked;
