package io.wellposed.integral;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.Qr;
import io.wellposed.internal.linalg.Svd;
import io.wellposed.internal.model.Entries;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import io.wellposed.operator.LinearOperators;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One level of a projection method, with orthonormal bases V of the trial space and Z of the test
 * space. For A V = Q R, the solution is {@code V R^-1 (Z'Q)^-1 Z'b}.
 */
final class Level {
  /** The reciprocal of the least cosine between the test space and the trial space's image. */
  final double stability;

  /** The norm of the map from b to x. */
  final double gain;

  private final Qr trial;
  private final Qr image;
  private final Qr test;
  private final boolean minimizesResidual;
  private final DenseMatrix inverse;

  private Level(Qr trial, Qr image, Qr test, Svd cosines, boolean minimizesResidual) {
    this.trial = trial;
    this.image = image;
    this.test = test;
    this.minimizesResidual = minimizesResidual;
    int n = cosines.values.length;
    stability = 1 / cosines.values[n - 1];
    double[][] columns =
        Lazy.tabulate(
            n,
            3L * n * n,
            j -> {
              double[] column = new double[n];
              for (int k = 0; k < n; k++) {
                Vectors.axpy(cosines.left[k][j] / cosines.values[k], cosines.right[k], column);
              }
              return image.r.solve(column);
            });
    inverse = DenseMatrix.of(n, n, (i, j) -> columns[j][i]);
    gain = Svd.of(columns).values[0];
  }

  /** Nothing if the level is singular. A missing space is the image of the other under A or A'. */
  static Optional<Level> of(
      LinearOperator a, @Nullable Spaces trialSpaces, @Nullable Spaces testSpaces, int n) {
    Qr test = testSpaces == null ? null : factor(basis(testSpaces, a.rows(), n));
    Qr trial =
        factor(
            trialSpaces != null
                ? basis(trialSpaces, a.columns(), n)
                : LinearOperators.product(
                    LinearOperators.transpose(a), columns(Objects.requireNonNull(test))));
    Qr image = factor(LinearOperators.product(a, columns(trial)));
    Qr against = test == null ? image : test;
    if (trial.isSingular() || image.isSingular() || against.isSingular()) {
      return Optional.empty();
    }
    double[][] q = against.q();
    Svd cosines = Svd.of(Lazy.tabulate(n, 4L * n * a.rows(), j -> image.analyze(q[j])));
    return cosines.values[n - 1] > 1e-14
        ? Optional.of(new Level(trial, image, against, cosines, test == null))
        : Optional.empty();
  }

  private static LinearOperator basis(Spaces spaces, int length, int n) {
    LinearOperator basis = spaces.basis(length, n);
    Require.that(
        basis.rows() == length && basis.columns() == n,
        "a basis must be "
            + length
            + " x "
            + n
            + ", but is "
            + basis.rows()
            + " x "
            + basis.columns());
    return basis;
  }

  private static Qr factor(LinearOperator columns) {
    return Qr.of(Entries.of(columns));
  }

  private static DenseMatrix columns(Qr qr) {
    return DenseMatrix.of(qr.q()[0].length, qr.q().length, (i, j) -> qr.q()[j][i]);
  }

  double[] solve(double[] b, double p, BooleanSupplier cutShort) {
    double[] coordinates = inverse.apply(test.analyze(b));
    if (p == 2) {
      return trial.synthesize(coordinates);
    }
    return minimizesResidual
        ? trial.synthesize(image.r.solve(PowerFit.leastResidual(columns(image), b, p, cutShort)))
        : PowerFit.leastNorm(columns(trial), coordinates, p, cutShort);
  }
}
