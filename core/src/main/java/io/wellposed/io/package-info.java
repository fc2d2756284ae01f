/** Matrix Market and NumPy files. */
@NullMarked
package io.wellposed.io;

import org.jspecify.annotations.NullMarked;
