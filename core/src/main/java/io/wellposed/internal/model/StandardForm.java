package io.wellposed.internal.model;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Vectors;
import io.wellposed.internal.linalg.OrthonormalSet;
import io.wellposed.internal.linalg.Svd;
import io.wellposed.operator.DenseMatrix;
import io.wellposed.operator.LinearOperator;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Turns a penalty |L x| into a plain norm. The null space of L is fitted without damping and
 * projected out of A; the rest is an ordinary SVD of that projection times the pseudo-inverse of L.
 * This gives the generalised SVD of (A, L) without a routine for it.
 *
 * <p>F. Pes and G. Rodriguez, "A projection method for general form linear least-squares problems",
 * Appl. Math. Lett. (2023), article 108780.
 */
final class StandardForm {
  /** The pseudo-inverse of L magnifies rounding error, so the rank is cut well above it. */
  private static final double NEGLIGIBLE = 1e-12;

  private final DenseMatrix a;
  private final double size;

  /** An orthonormal basis of A times the null space, and the vectors that A maps to it. */
  private final OrthonormalSet fitted;

  private final double[][] trends;

  private StandardForm(double[][] rows, double[][] nullSpace) {
    a = DenseMatrix.of(rows);
    size = Vectors.norm(Stream.of(rows).mapToDouble(Vectors::norm).toArray());
    fitted = new OrthonormalSet(a.rows());
    trends = nullSpace;
    for (double[] trend : trends) {
      double[] image = removeTrends(trend);
      double length = Vectors.normalize(image);
      Require.that(
          length > NEGLIGIBLE * size,
          "the operator and the penalty share a null vector, so the solution is not unique");
      Vectors.scale(1 / length, trend);
      fitted.add(1, image);
    }
  }

  static Spectrum of(double[][] rows, double[][] penalty) {
    int n = rows[0].length;
    double[][] square = new double[Math.max(n, penalty.length)][];
    Arrays.setAll(square, i -> i < penalty.length ? penalty[i] : new double[n]);
    Svd svd = Svd.of(square); // With rows of zeros added, it shows the whole null space.
    int rank = svd.rank();
    Require.that(rank > 0, "the penalty is zero");
    return Lazy.stage(() -> new StandardForm(rows, Arrays.copyOfRange(svd.right, rank, n)))
        .decompose(svd, rank);
  }

  /** Nothing where the pair would be refused. An iteration can still solve such a problem. */
  static Optional<Spectrum> ifUnique(LinearOperator operator, LinearOperator penalty) {
    try {
      return Optional.of(of(Entries.of(operator), Entries.of(penalty)));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** Subtracts trends from x until A x is orthogonal to their images, and returns that A x. */
  private double[] removeTrends(double[] x) {
    double[] image = a.apply(x);
    double[] shares = new double[fitted.size()];
    fitted.orthogonalize(image, shares);
    for (int j = 0; j < shares.length; j++) {
      Vectors.axpy(-shares[j], trends[j], x);
    }
    return image;
  }

  private Spectrum decompose(Svd penalty, int penaltyRank) {
    double[][] inverse = Arrays.copyOf(penalty.right, penaltyRank);
    double[][] images =
        Lazy.tabulate(
            penaltyRank,
            Entries.cost(a),
            i -> {
              Vectors.scale(1 / penalty.values[i], inverse[i]);
              return removeTrends(inverse[i]);
            });
    Require.that(
        Stream.of(images).allMatch(image -> Double.isFinite(Vectors.norm(image))),
        "the operator's norm over the penalty's leaves the range of a double; rescale one of them");
    // The rows are the columns of the transformed matrix, so left and right change places.
    Svd svd = Svd.of(images);
    int rank =
        Math.min(
            Math.min(a.rows(), a.columns()) - trends.length,
            svd.countAbove(Math.max(NEGLIGIBLE * svd.values[0], 1e-14 * size / penalty.values[0])));
    DenseMatrix basis = Entries.matrix(inverse);
    double[][] left = new double[rank + trends.length][];
    Arrays.setAll(left, i -> i < rank ? svd.right[i] : fitted.get(i - rank));
    double[][] right =
        Lazy.tabulate(
            left.length,
            Entries.cost(basis),
            i -> i < rank ? basis.applyAdjoint(svd.left[i]) : trends[i - rank]);
    return new Spectrum(Arrays.copyOf(svd.values, rank), left, right, a.rows(), a.columns(), false);
  }
}
