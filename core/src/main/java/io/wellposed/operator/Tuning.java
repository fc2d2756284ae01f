package io.wellposed.operator;

import io.wellposed.internal.Require;
import io.wellposed.internal.kernel.Products;
import io.wellposed.internal.kernel.Vectors;

/** How products are computed in this JVM. */
public final class Tuning {
  private Tuning() {}

  /**
   * "vector" or "scalar". The vector kernels need {@code --add-modules jdk.incubator.vector} and
   * HotSpot's C2 compiler; without them, the logger "io.wellposed" says what is missing. The system
   * property {@code wellposed.kernels=scalar} turns them off.
   */
  public static String kernels() {
    return Vectors.usesVectorApi() ? "vector" : "scalar";
  }

  /**
   * Makes the vector kernels, if they are in use, take all work from now on. Otherwise scalar code
   * stands in for them during the first second or so of arithmetic, and they are then loaded and
   * compiled, which pauses one product. Call this before warming up a loop that must not pause
   * later. It changes no bit of any result.
   */
  public static void loadKernels() {
    Vectors.skipStandIns();
  }

  /**
   * The most threads that one product with a matrix may use. The default is the system property
   * {@code wellposed.threads}, or else the number of processors.
   */
  public static int threads() {
    return Products.threads();
  }

  /**
   * Sets {@link #threads()} for all later products. Small matrices always use one thread. For large
   * ones, the caller's thread is joined by those of the common fork-join pool. At a given count,
   * results repeat bit for bit, however busy the pool is.
   */
  public static void setThreads(int count) {
    Products.setThreads(Require.atLeast("the number of threads", count, 1));
  }
}
