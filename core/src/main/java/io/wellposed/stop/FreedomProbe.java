package io.wellposed.stop;

import io.wellposed.Iteration;
import io.wellposed.Model;
import io.wellposed.Progress;
import io.wellposed.internal.Counted;
import io.wellposed.internal.kernel.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Measures the degrees of freedom of a method that does not report them: the trace of the
 * derivative of A x with respect to b. Shadow runs on slightly perturbed data keep step with the
 * real one. For few data, each is perturbed in turn, which is exact for a linear method; otherwise
 * the perturbations are random signs, as in Girard's and Hutchinson's estimator.
 */
final class FreedomProbe {
  private static final int FEW = 64;
  private static final int SIGNS = 1024;
  private static final double SIZE = 1e-4;

  private final List<Iteration> shadows = new ArrayList<>();
  private final List<double[]> directions = new ArrayList<>();
  private double[] residual = {};
  private double[] change = {};
  private double step;
  private int count;

  double measure(Progress current) {
    if (shadows.isEmpty()) {
      start(current);
    }
    current.copyResidual(residual);
    double unfitted = 0;
    for (int k = 0; k < shadows.size(); k++) {
      Iteration shadow = shadows.get(k);
      for (int i = shadow.index(); i < current.index(); i++) {
        shadow.advance();
      }
      shadow.copyResidual(change);
      Vectors.axpy(-1, residual, change);
      unfitted += Vectors.dot(directions.get(k), change) / step;
    }
    return count - unfitted / (count <= FEW ? 1 : shadows.size());
  }

  private void start(Progress current) {
    int size = current.dataSize();
    Model model = current.solver().model();
    Counted counted = Counted.of(size, model::weigh);
    count = counted.count();
    residual = new double[size];
    change = new double[size];
    step = current.dataNorm() > 0 ? SIZE * current.dataNorm() / Math.sqrt(count) : 1;
    double[] weights = new double[size];
    Arrays.fill(weights, 1);
    model.weigh(weights);
    Random random = new Random(1);
    for (int k = 0; k < (count <= FEW ? count : (SIGNS + count - 1) / count); k++) {
      double[] direction = new double[size];
      double[] data = new double[size];
      current.copyData(data);
      for (int j = 0; j < count; j++) {
        int i = counted.row(j);
        direction[i] = count <= FEW ? (j == k ? 1 : 0) : (random.nextBoolean() ? 1 : -1);
        data[i] += step * direction[i] / weights[i];
      }
      shadows.add(current.rerun(data));
      directions.add(direction);
    }
  }
}
