/** The command line. Its options are the interface; its classes are not. */
@NullMarked
package io.wellposed.app;

import org.jspecify.annotations.NullMarked;
