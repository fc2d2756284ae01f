package io.wellposed.internal.kernel;

import io.wellposed.internal.Pool;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Whole products with a stored matrix. Safe for concurrent use.
 *
 * <p>A large matrix is cut into bands of rows, one for each thread. Each band has its own sum for
 * A'y, and these are added in order, so the result depends only on the number of threads allowed.
 */
public final class Products {
  /** A band must cost as much as this many dense entries; less does not repay waking a thread. */
  private static final long LEAST_WORK = 400_000;

  private static volatile int threads =
      Math.max(
          1, Integer.getInteger("wellposed.threads", Runtime.getRuntime().availableProcessors()));

  private final Rows a;
  private final int mostBands;
  private final Pool<Job> jobs = new Pool<>(() -> new Job(bands()));

  public Products(Rows a) {
    this.a = a;
    // A band must also outweigh its own sum, which has an entry for each column.
    mostBands =
        (int) Math.max(1, Math.min(a.rows / 4, a.work() / Math.max(LEAST_WORK, 8L * a.columns)));
  }

  public static int threads() {
    return threads;
  }

  public static void setThreads(int count) {
    threads = count;
  }

  /** Sets {@code y <- A x}. */
  public void multiply(double[] x, double[] y) {
    run(x, 0, y, null, Pass.NONE, null);
  }

  /** Sets {@code z <- A'y}. */
  public void adjoint(double[] y, double[] z) {
    run(null, 0, y, z, Pass.NONE, null);
  }

  /** Sets {@code y <- A x + beta y} and {@code z <- A'y}, reading A once. */
  public void sweep(double[] x, double beta, double[] y, double[] z) {
    run(x, beta, y, z, Pass.NONE, null);
  }

  /** Sets {@code y <- A x}, {@code z <- A'y} and {@code s <- A'r}, reading A once. */
  public void sweepTwo(double[] x, double[] y, double[] z, double[] r, double[] s) {
    run(x, 0, y, z, r, s);
  }

  /** A {@link #sweep} for many vectors, which may lack either product. It allocates. */
  public void sweepAll(
      double @Nullable [][] x, double[] beta, double[][] y, double @Nullable [][] z) {
    int bands = bands();
    for (int first = 0; first < y.length; first += a.batchSize()) {
      Job[] chain = new Job[Math.min(a.batchSize(), y.length - first)];
      for (int i = chain.length - 1; i >= 0; i--) {
        int k = first + i;
        chain[i] = take(bands);
        chain[i].load(
            x == null ? null : x[k], beta[k], y[k], z == null ? null : z[k], Pass.NONE, null);
        for (int band = 0; band < bands && i + 1 < chain.length; band++) {
          chain[i].passes[band].next = chain[i + 1].passes[band];
        }
      }
      chain[0].run();
      for (int i = 0; i < chain.length; i++) {
        finish(chain[i], z == null ? null : z[first + i], null);
      }
    }
  }

  private int bands() {
    return Math.min(threads, mostBands);
  }

  private void run(
      double @Nullable [] x,
      double beta,
      double[] y,
      double @Nullable [] z,
      double[] r,
      double @Nullable [] s) {
    Job job = take(bands());
    job.load(x, beta, y, z, r, s);
    job.run();
    finish(job, z, s);
  }

  private Job take(int bands) {
    Job job = jobs.take();
    return job.passes.length == bands ? job : new Job(bands);
  }

  private void finish(Job job, double @Nullable [] z, double @Nullable [] s) {

    if (z != null) {
      job.zSums.addUp(z);
    }
    if (s != null) {
      job.sSums.addUp(s);
    }
    jobs.give(job);
  }

  /** The scratch of one product. */
  private final class Job {
    final Pass[] passes;
    final Sums zSums;
    final Sums sSums;
    private final double[] paddedInput;
    private final @Nullable Team team;

    Job(int bands) {
      passes = new Pass[bands];
      Arrays.setAll(passes, band -> new Pass());
      zSums = new Sums(bands, a.paddedColumns());
      sSums = new Sums(bands, a.paddedColumns());
      paddedInput = new double[a.paddedColumns() == a.columns ? 0 : a.paddedColumns()];
      team = bands == 1 ? null : new Team(bands, this::runBand);
    }

    void load(
        double @Nullable [] x,
        double beta,
        double[] y,
        double @Nullable [] z,
        double[] r,
        double @Nullable [] s) {
      if (x != null) {
        Vectors.copy(x, paddedInput);
      }
      for (int band = 0; band < passes.length; band++) {
        Pass pass = passes[band];
        pass.x = x == null || paddedInput.length == 0 ? x : paddedInput;
        pass.beta = beta;
        pass.y = y;
        pass.z = z == null ? null : zSums.of(band, z);
        pass.r = r;
        pass.s = s == null ? null : sSums.of(band, s);
        pass.next = null;
      }
    }

    void run() {
      if (team == null) {
        runBand(0);
      } else {
        team.run();
      }
    }

    private void runBand(int band) {
      for (Pass pass = passes[band]; pass != null; pass = pass.next) {
        if (pass.z != null) {
          Arrays.fill(pass.z, 0);
        }
        if (pass.s != null) {
          Arrays.fill(pass.s, 0);
        }
      }
      a.run(passes[band], a.split(band, passes.length), a.split(band + 1, passes.length));
    }
  }

  /** One partial sum for each band. The first is the result itself, unless it needs padding. */
  private static final class Sums {
    private final double[][] partial;
    private final int length;

    Sums(int bands, int length) {
      partial = new double[bands][0];
      this.length = length;
    }

    double[] of(int band, double[] result) {
      if (band == 0 && result.length == length) {
        return result;
      }
      if (partial[band].length == 0) {
        partial[band] = new double[length];
      }
      return partial[band];
    }

    void addUp(double[] result) {
      Vectors.copy(partial[0], result);
      for (int band = 1; band < partial.length; band++) {
        Vectors.combine(1, result, 1, partial[band], result);
      }
    }
  }
}
