package io.wellposed.integral;

import io.wellposed.Solver;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperators;
import io.wellposed.spectral.Tikhonov;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** The discretisations by Legendre polynomials. */
final class LegendreSchemes {
  /** The nodes beyond those that the polynomials need, to resolve the kernel. */
  private static final int SPARE_NODES = 32;

  private static final int MOST_NODES = 128;

  private LegendreSchemes() {}

  static Scheme collocation(IntegralEquation equation, Quadrature samples, int size) {
    Interval interval = equation.unknown;
    Quadrature rule = Quadrature.gauss(size + SPARE_NODES, 0, 1);
    DoubleFunction<double[]> basis = t -> interval.legendre(size, t);
    return Collocation.scheme(
        equation,
        samples,
        basis,
        s -> {
          double[] row = new double[size];
          Collocation.integrate(
              equation, rule, s, interval, (t, term) -> Vectors.axpy(term, basis.apply(t), row));
          return row;
        });
  }

  /**
   * The unknowns are f at the samples' nodes, or at Gauss nodes if those are many, mapped to its
   * interval and times the roots of their weights.
   */
  static Scheme moments(IntegralEquation equation, Quadrature samples, int count) {
    Require.that(
        !equation.isVolterra && equation.multiple == null,
        "moments need Fredholm's equation of the first kind; use collocation or samples");
    double[] s = samples.nodes;
    Require.upTo("the number of moments", count, 0, s.length);
    Quadrature inner =
        s.length > MOST_NODES
            ? Quadrature.gauss(
                Math.max(MOST_NODES, 2 * count), equation.data.from(), equation.data.to())
            : samples;
    double[] t =
        Arrays.stream(inner.nodes)
            .map(point -> equation.unknown.at(equation.data.share(point)))
            .toArray();
    double[] roots = inner.rootWeights();
    Vectors.scale(Math.sqrt(equation.unknown.length() / equation.data.length()), roots);
    double[][] polynomials =
        Arrays.stream(s)
            .mapToObj(point -> equation.data.legendre(count, point))
            .toArray(double[][]::new);
    DenseMatrix analysis =
        DenseMatrix.of(count, s.length, (j, i) -> polynomials[i][j] * samples.weights[i]);
    DenseMatrix prediction =
        DenseMatrix.of(
            s.length, t.length, (i, j) -> equation.kernel.applyAsDouble(s[i], t[j]) * roots[j]);
    DenseMatrix operator =
        DenseMatrix.of(
            Stream.of(analysis.toArray()).map(prediction::applyAdjoint).toArray(double[][]::new));
    Solver combination = Tikhonov.of(LinearOperators.transpose(operator)).alpha(0);
    return new Scheme(
        operator,
        prediction,
        analysis,
        Vectors.norm(Stream.of(analysis.toArray()).mapToDouble(Vectors::norm).toArray())
            / Math.sqrt(s.length),
        s,
        data -> Checked.sample(data, s),
        x -> {
          // f is a combination of the moments' kernels, which can be evaluated anywhere.
          double[] factors = analysis.applyAdjoint(combination.solve(x).x());
          return point -> {
            equation.unknown.share(point);
            return Vectors.dot(
                factors,
                Arrays.stream(s).map(at -> equation.kernel.applyAsDouble(at, point)).toArray());
          };
        });
  }
}
