package io.wellposed;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import java.util.List;
import java.util.Objects;

/**
 * Forms x and the true residual for several answers of one solver together, where they lack them.
 */
final class Finishing {
  private Finishing() {}

  /** The answers must not have been handed out yet. */
  static void prepare(List<Iterate> answers, LinearOperator forward) {
    formUnknowns(answers.stream().filter(it -> it.context().basis != null).toList());
    List<Iterate> open = answers.stream().filter(it -> Double.isNaN(it.trueResidualNorm)).toList();
    double[][] residuals = new double[open.size()][forward.rows()];
    forward.applyAll(open.stream().map(Iterate::unknowns).toArray(double[][]::new), residuals);
    for (int k = 0; k < residuals.length; k++) {
      RunContext run = open.get(k).context();
      Vectors.axpby(1, run.data, -1, residuals[k]);
      run.model.weigh(residuals[k]);
      open.get(k).settle(residuals[k]);
    }
  }

  private static void formUnknowns(List<Iterate> answers) {
    if (answers.isEmpty()) {
      return;
    }
    LinearOperator basis = Objects.requireNonNull(answers.get(0).context().basis);
    double[][] x = new double[answers.size()][basis.rows()];
    basis.applyAll(answers.stream().map(it -> it.state).toArray(double[][]::new), x);
    for (int k = 0; k < x.length; k++) {
      Vectors.axpy(1, answers.get(k).context().offset, x[k]);
      answers.get(k).formed = x[k];
    }
  }
}
