package io.wellposed.spark;

import io.wellposed.operator.Matrix;
import java.io.Serial;
import java.io.Serializable;

/**
 * One block's part in a product. It travels to the block with its task, and back with the results.
 * It is no record, since Spark's Kryo cannot write those.
 */
final class Pass implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  static final double[] NONE = {};

  private final Kind kind;
  private final double beta;
  final double[] y;
  final double[] z;
  final double[] s;

  Pass(Kind kind, double beta, double[] y, double[] z, double[] s) {
    this.kind = kind;
    this.beta = beta;
    this.y = y;
    this.z = z;
    this.s = s;
  }

  enum Kind {
    /** {@code y <- A x}. */
    FORWARD,
    /** {@code z <- A'y}. */
    ADJOINT,
    /** {@code y <- A x + beta y} and {@code z <- A'y}. */
    SWEEP,
    /** {@code s <- A'y}, {@code y <- A x} and {@code z <- A'y}. */
    LINE
  }

  /** Changes nothing of its own, so that a task can be retried. */
  Pass run(Matrix block, double[] x) {
    if (kind == Kind.FORWARD) {
      return new Pass(kind, 0, block.apply(x), NONE, NONE);
    }
    if (kind == Kind.ADJOINT) {
      return new Pass(kind, 0, NONE, block.applyAdjoint(y), NONE);
    }
    double[] image = y.clone();
    double[] sum = new double[block.columns()];
    block.applyThenAdjoint(x, beta, image, sum, new double[image.length]);
    return new Pass(kind, 0, image, sum, kind == Kind.LINE ? block.applyAdjoint(y) : NONE);
  }
}
