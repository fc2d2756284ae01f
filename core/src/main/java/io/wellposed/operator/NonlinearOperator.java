package io.wellposed.operator;

import io.wellposed.internal.Require;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A map F from {@link #columns()} unknowns to {@link #rows()} data, with its derivative. Where F is
 * not smooth, any one subderivative will do. Test the pair with {@link DerivativeCheck}.
 *
 * <p>Outside its domain, F throws an {@link OutOfDomainException} or returns NaN. A solver may be
 * used from several threads at once, and then so is its operator.
 */
public interface NonlinearOperator {
  /**
   * F with its derivative, which may be a matrix or matrix-free. If the two share work, such as a
   * factorisation, implement {@link #evaluate} instead.
   *
   * @param function reads x from its first array and writes F(x) to its second, which arrives
   *     filled with zeros
   */
  static NonlinearOperator of(
      int rows,
      int columns,
      BiConsumer<double[], double[]> function,
      Function<double[], LinearOperator> derivative) {
    return new NonlinearFunction(
        rows, columns, function, Objects.requireNonNull(derivative, "derivative"));
  }

  /**
   * F alone. Its derivative is a dense matrix of central differences, for two evaluations of F a
   * column.
   */
  static NonlinearOperator of(int rows, int columns, BiConsumer<double[], double[]> function) {
    return new NonlinearFunction(rows, columns, function, null);
  }

  /** F(x) = A x. */
  static NonlinearOperator of(LinearOperator operator) {
    Supplier<LinearOperator> derivative = () -> operator;
    return new NonlinearOperator() {
      @Override
      public int rows() {
        return operator.rows();
      }

      @Override
      public int columns() {
        return operator.columns();
      }

      @Override
      public Supplier<LinearOperator> evaluate(double[] x, double[] y) {
        operator.apply(x, y);
        return derivative;
      }

      @Override
      public boolean isLinear() {
        return true;
      }
    };
  }

  /** The number of data. */
  int rows();

  /** The number of unknowns. */
  int columns();

  /**
   * Overwrites y with F(x), and returns a way to get the derivative at x, which may never be asked
   * for. The caller leaves x unchanged for as long as it uses that derivative.
   */
  Supplier<LinearOperator> evaluate(double[] x, double[] y);

  /** Returns F(x) in a new array. */
  default double[] apply(double[] x) {
    double[] y = new double[rows()];
    evaluate(Require.length("x", x, columns(), "columns"), y);
    return y;
  }

  /** The derivative at x. */
  default LinearOperator derivative(double[] x) {
    return evaluate(Require.copyOf("x", x, columns(), "columns"), new double[rows()]).get();
  }

  /**
   * Whether F is linear. Then its derivative is decomposed only once, and a NaN is an error, since
   * the domain has no edge.
   */
  default boolean isLinear() {
    return false;
  }
}
