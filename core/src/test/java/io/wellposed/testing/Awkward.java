package io.wellposed.testing;

import static io.wellposed.testing.Fixtures.gaussian;
import static io.wellposed.testing.Fixtures.norm;
import static io.wellposed.testing.Fixtures.plus;
import static io.wellposed.testing.Fixtures.tabulate;

import io.wellposed.operator.DenseMatrix;
import java.util.Random;
import java.util.SplittableRandom;

/** A seeded problem that invites a wrong answer, with options to go with it. */
public final class Awkward {
  public final DenseMatrix a;
  public final double[] b;
  public final double[] prior;

  /** From far below the square of the smallest column to above that of the largest. */
  public final double alpha;

  /** It has one of the given numbers of columns. */
  public Awkward(int seed, int... columns) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int n = columns[random.nextInt(columns.length)];
    int m = seed % 11 == 10 ? (n + 1) / 2 : n + random.nextInt(n + 1);
    DenseMatrix plain = gaussian(m, n, random.nextLong());
    double decades = random.nextBoolean() ? 9 : 3;
    double[] sizes = tabulate(n, j -> Math.pow(10, decades * (2 * random.nextDouble() - 1)));
    a =
        DenseMatrix.of(
            m,
            n,
            (i, j) ->
                switch (seed % 7) {
                  case 0 -> i == j ? 1 + j : 1e-10 * plain.get(i, j); // Nearly diagonal.
                  case 1 -> i == j ? 4 : plain.get(i, j) * (i < j ? 1 : 1e-9); // Nearly triangular.
                  case 2 -> plain.get(i, j) * Math.pow(0.3, j); // Graded.
                  case 3 -> plain.get(i, j) * sizes[j];
                  case 4 -> plain.get(i, Math.max(1, j)); // A repeated column.
                  case 5 ->
                      j == 0
                          ? 1
                          : plain.get(i, j) + Math.max(sizes[j], 1 / sizes[j]); // Not centred.
                  default -> i == j ? sizes[j] : 0;
                });
    double offset = random.nextBoolean() ? 1e6 : 0;
    double[] noise = gaussian(m, random.nextLong());
    // Either the data are arbitrary, or x is of size 1 whatever its columns are.
    b =
        random.nextBoolean()
            ? tabulate(m, i -> offset + noise[i])
            : plus(a.apply(gaussian(n, random.nextLong())), 1e-3, noise);
    prior = gaussian(n, random.nextLong());
    double column = norm(a.apply(unit(n, random.nextInt(n))));
    alpha = Math.pow(10, 10 * random.nextDouble() - 7) * (column > 0 ? column * column : 1);
  }

  private static double[] unit(int n, int place) {
    return tabulate(n, j -> j == place ? 1 : 0);
  }
}
