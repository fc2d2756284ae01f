package io.wellposed.operator;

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
}
