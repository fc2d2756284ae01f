/** Worked applications, to read and to copy from. They are no part of the library's API. */
@NullMarked
package io.wellposed.models;

import org.jspecify.annotations.NullMarked;
