/** Methods for nonlinear problems, and for norms other than the Euclidean one. */
@NullMarked
package io.wellposed.nonlinear;

import org.jspecify.annotations.NullMarked;
