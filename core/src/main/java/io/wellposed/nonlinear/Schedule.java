package io.wellposed.nonlinear;

import io.wellposed.Model;
import io.wellposed.internal.Require;

/**
 * A falling geometric sequence of parameters.
 *
 * @param first NaN for one that suits the operator
 */
record Schedule(double first, double ratio) {
  static Schedule usual(double ratio) {
    return new Schedule(Double.NaN, ratio);
  }

  static Schedule given(double first, double ratio) {
    return new Schedule(
        Require.positive("the first alpha", first), Require.between("the ratio", ratio, 0, 1));
  }

  /** The parameter at an index, where the usual first one is a power of the derivative's norm. */
  double at(int index, Model model, int power) {
    double top = Double.isNaN(first) ? Math.pow(model.operatorNorm(), power) : first;
    Require.that(top > 0, "the derivative is zero at the start; give another start, or the alphas");
    return top * Math.pow(ratio, index);
  }
}
