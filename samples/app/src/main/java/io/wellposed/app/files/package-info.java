/** Readers for the files in which users keep their matrices. */
@NullMarked
package io.wellposed.app.files;

import org.jspecify.annotations.NullMarked;
