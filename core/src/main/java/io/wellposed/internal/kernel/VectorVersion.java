package io.wellposed.internal.kernel;

import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/** A class of vector kernels, which is loaded when first asked for. */
final class VectorVersion<K> {
  private final String name;
  private final Class<K> type;
  private final K standIn;
  private @Nullable K loaded;

  VectorVersion(String name, Class<K> type, K standIn) {
    this.name = name;
    this.type = type;
    this.standIn = standIn;
  }

  /** The stand-in, if the class fails to load or would round differently. */
  synchronized K get() {
    if (loaded == null) {
      try {
        int lanes = KernelChoice.loadVector().lanes();
        loaded =
            lanes == KernelChoice.lanes()
                ? KernelChoice.loadVector(name, type)
                : giveUp("they have " + lanes + " lanes, not " + KernelChoice.lanes());
      } catch (ReflectiveOperationException | LinkageError e) {
        loaded = giveUp(KernelChoice.rootCause(e));
      }
    }
    return loaded;
  }

  private K giveUp(String cause) {
    KernelChoice.log(Level.WARNING, "Scalar code goes on in place of " + name + ": " + cause);
    return standIn;
  }
}
