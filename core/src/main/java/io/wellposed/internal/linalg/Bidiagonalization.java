package io.wellposed.internal.linalg;

import io.wellposed.internal.Lazy;
import io.wellposed.internal.kernel.Bands;
import io.wellposed.internal.kernel.Block;
import io.wellposed.internal.kernel.Fours;
import io.wellposed.internal.kernel.MatrixProduct;
import io.wellposed.internal.kernel.Vectors;

/**
 * Reduces a matrix that is not wide to Q B P', with B upper bidiagonal, by reflections from both
 * sides. Each reflection subtracts a term of rank one. A panel of these terms is put off and then
 * subtracted by one matrix product, so a step only reads the matrix, and only once.
 *
 * <p>G. Howell, J. Demmel, C. Fulton, S. Hammarling and K. Marmol, "Cache efficient
 * bidiagonalization using BLAS 2.5 operators", ACM Trans. Math. Softw. 34 (2008).
 */
final class Bidiagonalization {
  static final int PANEL = 24;

  /** A pass has a band for so many entries, whatever the number of threads. */
  private static final long BAND_ENTRIES = 150_000;

  private static final int MOST_BANDS = 16;

  final double[] diagonal;
  final double[] above;
  final Reflections q;
  final Reflections p;
  private final double[][] columns;
  private final int m;
  private final int n;

  /** The true matrix is that of the columns, less the sum of downs[l] alongs[l]'. */
  private final double[][] downs = new double[2 * PANEL][];

  private final double[][] alongs = new double[2 * PANEL][];
  private int terms;
  private final double[] factors = new double[2 * PANEL];
  private final Fours fours = new Fours();

  private Bidiagonalization(double[][] columns) {
    this.columns = columns;
    m = columns[0].length;
    n = columns.length;
    diagonal = new double[n];
    above = new double[n];
    q = new Reflections(n, 0);
    p = new Reflections(n, 1);
  }

  /** Takes the columns over. This is a {@linkplain Lazy#stage stage}. */
  static Bidiagonalization of(double[][] columns) {
    return Lazy.stage(
        () -> {
          Bidiagonalization reduced = Lazy.stage(() -> new Bidiagonalization(columns));
          for (int first = 0; first < columns.length; first += PANEL) {
            reduced.addPanel(first, Math.min(columns.length, first + PANEL));
          }
          return reduced;
        });
  }

  private void addPanel(int first, int end) {
    Stages.run(
        () -> {
          Stages.loop(first, end, 4L * (n - first) * (m - first), this::step);
          if (end < n) {
            MatrixProduct.add(
                -1,
                Block.of(Tables.transposed(1, alongs), end, n, 0, alongs.length),
                Block.of(downs, 0, downs.length, end, m),
                Block.of(columns, end, n, end, m));
          }
        });
  }

  private void step(int k) {
    terms = 2 * (k % PANEL);
    double[] u = columns[k];
    subtractEntries(alongs, k, downs, u, k);
    diagonal[k] = q.add(u);
    if (k + 1 == n) {
      return;
    }
    double[] row = new double[n];
    double[] y = new double[n];
    subtractEntries(downs, k, alongs, row, k + 1);
    subtractProducts(downs, u, k, alongs, y, k + 1);
    double[] x = pass(k, y, row);
    downs[terms] = u;
    alongs[terms++] = y;

    // The reflection's vector v is a combination of the row and a unit vector, and so is A v.
    double head = row[k + 1];
    above[k] = p.add(row);
    double share = p.tau(k) == 0 ? 0 : 1 / (head - above[k]);
    Vectors.axpby(-above[k] * share, columns[k + 1], share, x);
    subtractProducts(alongs, row, k + 1, downs, x, k + 1);
    Vectors.scale(p.tau(k), x);
    downs[terms] = x;
    alongs[terms] = row;
  }

  /** Subtracts a row or column of the terms from z. */
  private void subtractEntries(double[][] these, int at, double[][] those, double[] z, int from) {
    for (int l = 0; l < terms; l++) {
      factors[l] = these[l][at];
    }
    Fours.add(-1, factors, those, 0, terms, z, from);
  }

  /** Subtracts the product of the terms with a vector, which is 0 before its head, from z. */
  private void subtractProducts(
      double[][] these, double[] vector, int head, double[][] those, double[] z, int from) {
    fours.dots(these, 0, terms, vector, head, vector.length, factors);
    Fours.add(-1, factors, those, 0, terms, z, from);
  }

  /**
   * Completes y = tau A'u and row k of the reflected matrix, which hold the part of the terms so
   * far. Returns the columns times that row.
   */
  private double[] pass(int k, double[] y, double[] row) {
    int width = n - k - 1;
    long wanted = Math.min(width / 16, (long) width * (m - k) / BAND_ENTRIES);
    int bands = Integer.highestOneBit((int) Math.max(1, Math.min(MOST_BANDS, wanted)));
    double[][] images = new double[bands][];
    double[] products = new double[n];
    Bands.run(
        bands,
        band -> {
          Fours own = new Fours();
          images[band] = new double[m];
          int end = k + 1 + width * (band + 1) / bands;
          for (int first = k + 1 + width * band / bands; first < end; first += 4) {
            int last = Math.min(end, first + 4);
            own.dots(columns, first, last, columns[k], k, m, products);
            for (int j = first; j < last; j++) {
              y[j] = q.tau(k) * (y[j] + products[j]);
              row[j] += columns[j][k] - y[j];
            }
            Fours.add(1, row, columns, first, last, images[band], k + 1);
          }
        });
    for (int band = 1; band < bands; band++) {
      Vectors.axpy(1, images[band], images[0], k + 1);
    }
    return images[0];
  }
}
