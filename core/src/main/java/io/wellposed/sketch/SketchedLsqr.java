package io.wellposed.sketch;

import io.wellposed.Iterate;
import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Quantity;
import io.wellposed.Solution;
import io.wellposed.Solver;
import io.wellposed.StopReason;
import io.wellposed.StoppingRule;
import io.wellposed.Traits;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.model.LeastSquares;
import io.wellposed.internal.model.Relay;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.LinearOperator;
import io.wellposed.stop.Stop;
import java.util.function.BiConsumer;

/**
 * LSQR, preconditioned by {@code (M'M + alpha I)^(-1/2)}. It starts once more from its first
 * answer, since on an ill-conditioned problem that stalls short of full accuracy.
 *
 * <p>X. Meng, M. A. Saunders and M. W. Mahoney, "LSRN: a parallel iterative solver for strongly
 * over- or underdetermined systems", SIAM J. Sci. Comput. 36 (2014).
 */
record SketchedLsqr(HessianSketch origin) implements Solver {
  @Override
  public Traits traits() {
    return Traits.of(
            "sketched-lsqr",
            Traits.Steps.CONVERGE,
            Quantity.ALPHA,
            Quantity.OPTIMALITY,
            HessianSketch.SKETCH_SIZE)
        .startingWarm()
        .takingWeights();
  }

  @Override
  public Model model() {
    return origin.model();
  }

  @Override
  public StoppingRule defaultRule() {
    return Stop.convergence();
  }

  private Sketched first() {
    double alpha = origin.options.alpha.orElseThrow();
    Sketched sketch = origin.firstSketch(origin.ofRows);
    while (sketch.isBlind()
        || (origin.options.size == 0
            && origin.options.momentum(sketch.dimension(alpha), sketch)
                > Sketching.USUAL_MOMENTUM)) {
      sketch = origin.ofRows.ofSize(origin.ofRows.capped(2L * sketch.size()));
    }
    return sketch;
  }

  @Override
  public Iteration newIteration() {
    LeastSquares problem = origin.problem;
    LinearOperator a = problem.system();
    double alpha = origin.options.alpha.orElseThrow();
    double[] x = new double[a.columns()];
    double[] prior = new double[x.length];
    problem.copyPrior(prior);
    return new Relay(this, x) {
      private final double[] data = new double[a.rows()];
      private final Sketched sketch = first();
      private boolean isRepeat;

      @Override
      protected void begin(double[] b) {
        Vectors.copy(b, data);
        problem.weigh(data);
        Vectors.copy(prior, x);
        adjustStart(x);
        isRepeat = false;
        run();
      }

      private void run() {

        BiConsumer<double[], double[]> root =
            (in, out) -> Vectors.copy(sketch.apply(-0.5, alpha, in), out);
        follow(
            Lsqr.of(a)
                .alpha(alpha)
                .prior(prior)
                .start(x)
                .preconditioner(LinearOperator.of(x.length, x.length, root, root)),
            data);
      }

      @Override
      protected void adopt(Iterate inner) {
        inner.copyX(x);
        reportResidualEstimate(inner.residualNorm());
        report(HessianSketch.SKETCH_SIZE, sketch.size());
      }

      @Override
      protected void ended(Solution answer) {
        if (isRepeat || answer.reason() != StopReason.CONVERGED) {
          super.ended(answer);
        } else {
          isRepeat = true;
          run();
        }
      }
    };
  }
}
