package io.wellposed.internal.batch;

import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * One run's products with an operator. The next can be announced, and then formed together with
 * those of other runs. That result is used only for a call with the very same input, so a wrong
 * forecast costs time and nothing else. It allocates only once something is announced.
 */
public final class Forecast {
  private enum Kind {
    FORWARD,
    ADJOINT,
    SWEEP
  }

  private final LinearOperator operator;
  private Kind kind = Kind.FORWARD;
  private boolean isReady;

  // The input, and the output.
  private double[] x = {};
  private double beta;
  private double[] y = {};
  private double[] image = {};
  private double[] z = {};

  public Forecast(LinearOperator operator) {
    this.operator = operator;
  }

  private Forecast announce(Kind next) {
    if (x.length == 0) {
      x = new double[operator.columns()];
      z = new double[x.length];
      y = new double[operator.rows()];
      image = new double[y.length];
    }
    kind = next;
    isReady = false;
    return this;
  }

  public Forecast expectApply(double[] input) {
    Vectors.copy(input, announce(Kind.FORWARD).x);
    return this;
  }

  public Forecast expectAdjoint(double[] input) {
    Vectors.copy(input, announce(Kind.ADJOINT).y);
    return this;
  }

  public Forecast expectSweep(double[] direction, double factor, double[] data) {
    Vectors.copy(direction, announce(Kind.SWEEP).x);
    Vectors.copy(data, y);
    Vectors.copy(data, image);
    beta = factor;
    return this;
  }

  private boolean take(Kind wanted) {
    boolean has = isReady && kind == wanted;
    isReady = false;
    return has;
  }

  public void apply(double[] input, double[] output) {
    if (take(Kind.FORWARD) && Arrays.equals(input, x)) {
      Vectors.copy(image, output);
    } else {
      operator.apply(input, output);
    }
  }

  public void applyAdjoint(double[] input, double[] output) {
    if (take(Kind.ADJOINT) && Arrays.equals(input, y)) {
      Vectors.copy(z, output);
    } else {
      operator.applyAdjoint(input, output);
    }
  }

  public void applyThenAdjoint(
      double[] direction, double factor, double[] data, double[] output, double[] work) {
    if (take(Kind.SWEEP)
        && factor == beta
        && Arrays.equals(direction, x)
        && Arrays.equals(data, y)) {
      Vectors.copy(image, data);
      Vectors.copy(z, output);
    } else {
      operator.applyThenAdjoint(direction, factor, data, output, work);
    }
  }

  /** Forms what has been announced. A product without company is left to its run. */
  public static void fulfil(List<Forecast> forecasts) {
    List<Forecast> left = new ArrayList<>(forecasts);
    while (!left.isEmpty()) {
      Forecast first = left.get(0);
      List<Forecast> alike = left.stream().filter(first::isLike).toList();
      left.removeIf(first::isLike);
      if (alike.size() > 1) {
        first.form(alike);
      }
    }
  }

  private boolean isLike(Forecast other) {
    return kind == other.kind && operator.equals(other.operator);
  }

  private void form(List<Forecast> all) {
    Function<Function<Forecast, double[]>, double[][]> each =
        part -> all.stream().map(part).toArray(double[][]::new);
    switch (kind) {
      case FORWARD -> operator.applyAll(each.apply(it -> it.x), each.apply(it -> it.image));
      case ADJOINT -> operator.applyAdjointAll(each.apply(it -> it.y), each.apply(it -> it.z));
      case SWEEP ->
          operator.applyThenAdjointAll(
              each.apply(it -> it.x),
              all.stream().mapToDouble(it -> it.beta).toArray(),
              each.apply(it -> it.image),
              each.apply(it -> it.z));
    }
    all.forEach(it -> it.isReady = true);
  }
}
