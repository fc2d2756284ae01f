package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.Scope;
import io.wellposed.internal.kernel.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** The factorisation R'R of a symmetric positive definite matrix. */
public final class Cholesky implements Supplier<Optional<Triangle>> {
  private final double[][] rows;
  private int done;

  private Cholesky(double[][] rows) {
    this.rows = rows;
  }

  /**
   * R for the matrix with the given rows; nothing if that is not safely definite. This is a
   * {@linkplain Lazy#stage stage}.
   */
  public static Optional<Triangle> of(double[][] rows) {
    return Lazy.stage(
        () -> {
          double unit = Tables.unit(rows);
          double[][] copy = Tables.scaled(1, rows);
          Optional<Triangle> factor = Lazy.resumable(() -> new Cholesky(copy));
          double[] z = Trust.probe(rows.length);
          factor.ifPresent(
              r ->
                  Trust.require(
                      "the Cholesky factorisation",
                      Tables.combine(r.apply(z), r.rows, z.length),
                      Tables.apply(rows, z),
                      unit * Math.sqrt(z.length)));
          return factor;
        });
  }

  @Override
  public Optional<Triangle> get() {
    while (done < rows.length) {
      double[] row = rows[done];
      for (int k = 0; k < done; k++) {
        Vectors.axpy(-rows[k][done], rows[k], row, done);
      }
      if (!(row[done] > 0)) {
        return Optional.empty();
      }
      Arrays.fill(row, 0, done, 0);
      Vectors.scale(1 / Math.sqrt(row[done]), row);
      done++;
      Scope.spend(2L * done * (rows.length - done));
    }
    return Optional.of(new Triangle(rows)).filter(factor -> factor.spread() > 1e-7);
  }
}
