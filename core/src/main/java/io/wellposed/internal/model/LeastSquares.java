package io.wellposed.internal.model;

import static io.wellposed.internal.kernel.Vectors.EPSILON;

import io.wellposed.Model;
import io.wellposed.Quantity;
import io.wellposed.Traits;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.Operators;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The problem min |b - A x|^2 + alpha |x - prior|^2, with a start. Methods see it as plain least
 * squares for the {@link #system()} [A; sqrt(alpha) I], whose first rows are the data's.
 */
public final class LeastSquares implements Model {
  private final LinearOperator operator;
  private final Model plain;
  private final OptionalDouble alpha;
  private final double @Nullable [] start;
  private final double @Nullable [] prior;
  private final LinearOperator system;

  public LeastSquares(LinearOperator operator) {
    this(operator, Model.of(operator), OptionalDouble.empty(), null, null);
    Require.shape(operator.rows(), operator.columns());
  }

  private LeastSquares(
      LinearOperator operator,
      Model plain,
      OptionalDouble alpha,
      double @Nullable [] start,
      double @Nullable [] prior) {
    this.operator = operator;
    this.plain = plain;
    this.alpha = alpha;
    this.start = start;
    this.prior = prior;
    double root = Math.sqrt(alpha.orElse(0));
    system =
        root == 0
            ? operator
            : Operators.stack(
                operator, Operators.scaled(root, Operators.identity(operator.columns())));
  }

  public LeastSquares withAlpha(double value) {
    OptionalDouble given = OptionalDouble.of(Require.nonNegative("alpha", value));
    return new LeastSquares(operator, plain, given, start, prior);
  }

  public LeastSquares withStart(double[] x) {
    return new LeastSquares(operator, plain, alpha, unknowns("start", x), prior);
  }

  public LeastSquares withPrior(double[] x) {
    return new LeastSquares(operator, plain, alpha, start, unknowns("prior", x));
  }

  private double[] unknowns(String name, double[] x) {
    return Require.copyOf(name, x, operator.columns(), "columns");
  }

  public OptionalDouble alpha() {
    return alpha;
  }

  public LinearOperator system() {
    return system;
  }

  /** The norm of the whole system. */
  public double systemNorm() {
    return Vectors.hypot(operatorNorm(), Math.sqrt(alpha.orElse(0)));
  }

  /** The traits of a regularising iteration on this problem. */
  public Traits traits(String name) {
    Traits traits =
        Traits.of(
            name,
            Traits.Steps.REGULARIZE,
            Quantity.GAIN,
            Quantity.NORMAL_RESIDUAL,
            Quantity.OPTIMALITY);
    return alpha.isPresent() ? traits.reporting(Quantity.ALPHA) : traits;
  }

  /** Writes the start, which is the prior unless one was given. */
  public void start(double[] x) {
    double[] source = start != null ? start : prior;
    if (source == null) {
      Arrays.fill(x, 0);
    } else {
      Vectors.copy(source, x);
    }
  }

  /** Writes the system's right-hand side [b; sqrt(alpha) prior]. */
  public void rightHandSide(double[] b, double[] into) {
    Vectors.copy(b, into);
    double root = Math.sqrt(alpha.orElse(0));
    for (int i = b.length; i < into.length; i++) {
      into[i] = prior == null ? 0 : root * prior[i - b.length];
    }
  }

  @Override
  public int dataSize() {
    return operator.rows();
  }

  @Override
  public void residual(double[] x, double[] b, double[] residual) {
    plain.residual(x, b, residual);
  }

  @Override
  public double operatorNorm() {
    return plain.operatorNorm();
  }

  /** Discounts the part of the gradient that is only the rounding error of forming b - A x. */
  @Override
  public OptionalDouble optimality(double[] x, double[] b) {
    double[] residual = new double[system.rows()];
    rightHandSide(b, residual);
    double[] first = new double[x.length];
    start(first);
    double size = Vectors.norm(residual);
    size = size > 0 ? size : Vectors.norm(system.apply(first));
    Vectors.axpy(-1, system.apply(x), residual);
    double norm = Vectors.normalize(residual);
    double slope = Vectors.norm(system.applyAdjoint(residual));
    if (slope == 0) {
      return OptionalDouble.of(0);
    }
    double angle = slope / systemNorm() - 16 * EPSILON * size / norm;
    return OptionalDouble.of(Math.min(norm / size, Math.max(0, angle)));
  }
}
