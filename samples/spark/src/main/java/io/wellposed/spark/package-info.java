/** An operator whose rows live on a Spark cluster. */
@NullMarked
package io.wellposed.spark;

import org.jspecify.annotations.NullMarked;
