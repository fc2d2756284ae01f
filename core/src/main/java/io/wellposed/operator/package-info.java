/** Forward operators: dense, sparse, structured, composed and matrix-free. */
@NullMarked
package io.wellposed.operator;

import org.jspecify.annotations.NullMarked;
