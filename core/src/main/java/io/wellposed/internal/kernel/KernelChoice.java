package io.wellposed.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides once whether the Vector API kernels are safe to use. Without the C2 compiler they run
 * hundreds of times slower than scalar code.
 */
final class KernelChoice {
  /** Set to "scalar" to keep the Vector API out. */
  private static final String PROPERTY = "wellposed.kernels";

  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final int SCALAR_TILE = 4;

  /** Written once, while {@link Kernels#ACTIVE} is chosen. */
  private static volatile int lanes;

  private KernelChoice() {}

  static Kernels load() {
    String wish = System.getProperty(PROPERTY, "auto");
    if (wish.equals("scalar")) {
      return new ScalarKernels();
    }
    if (!wish.equals("auto")) {
      log(Level.WARNING, "Ignoring " + PROPERTY + "=" + wish + ": it can be auto or scalar");
    }
    Optional<String> obstacle = obstacle();
    if (obstacle.isEmpty()) {
      try {
        Class.forName(qualified("VectorKernels"), false, KernelChoice.class.getClassLoader());
        lanes = foreseenLanes();
        lanes = lanes > 0 ? lanes : loadVector().lanes();
        return new TieredKernels();
      } catch (ReflectiveOperationException | LinkageError e) {
        obstacle = Optional.of("the vector kernels did not load (" + rootCause(e) + ")");
      }
    }
    log(Level.DEBUG, "Using scalar kernels: " + obstacle.get());
    return new ScalarKernels();
  }

  /** Without hardware support, a fused multiply-add is tens of thousands of times slower. */
  static boolean hasFma() {
    return option("UseFMA").equals("true");
  }

  /** The doubles in a vector, if the vector kernels are in use. */
  static int lanes() {
    return lanes;
  }

  /** On common processors this is known without loading the Vector API. Elsewhere it gives 0. */
  private static int foreseenLanes() {
    return switch (String.join("/", option("UseAVX"), option("MaxVectorSize"))) {
      case "/16", "2/16", "3/16" -> 2;
      case "2/32", "3/32" -> 4;
      case "3/64" -> 8;
      default -> 0;
    };
  }

  /** The tiles that go with the active kernels. */
  static TileKernels loadTiles() {
    return Vectors.usesVectorApi() ? new TieredTileKernels() : new ScalarTileKernels(SCALAR_TILE);
  }

  /** Null beside the scalar kernels. */
  static @Nullable BatchKernels loadBatch() {
    return Vectors.usesVectorApi() ? new TieredBatchKernels() : null;
  }

  static Kernels loadVector() throws ReflectiveOperationException {
    return loadVector("VectorKernels", Kernels.class);
  }

  /** Loads by name, so that nothing else links against the incubating module. */
  static <T> T loadVector(String name, Class<T> type) throws ReflectiveOperationException {
    ModuleLayer.boot()
        .findModule(VECTOR_MODULE)
        .ifPresent(KernelChoice.class.getModule()::addReads);
    return Class.forName(qualified(name)).asSubclass(type).getDeclaredConstructor().newInstance();
  }

  private static String qualified(String name) {
    return String.join(".", KernelChoice.class.getPackageName(), name);
  }

  private static Optional<String> obstacle() {
    if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
      return Optional.of("start the JVM with --add-modules " + VECTOR_MODULE + " for SIMD");
    }
    if (option("TieredCompilation").isEmpty()) {
      return Optional.of("this is not a HotSpot JVM, or it lacks the module jdk.management");
    }
    boolean c2Off =
        System.getProperty("java.vm.info", "").matches(".*(interpreted|emulated-client).*")
            || option("UseCompiler").equals("false")
            || option("UseJVMCICompiler").equals("true")
            || (option("TieredCompilation").equals("true")
                && !option("TieredStopAtLevel").equals("4"));
    return c2Off ? Optional.of("the C2 compiler is off") : Optional.empty();
  }

  /** A HotSpot option's value, or "" where the option or HotSpot is absent. */
  private static String option(String name) {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null ? "" : vm.getVMOption(name).getValue();
    } catch (IllegalArgumentException | SecurityException | LinkageError e) {
      return "";
    }
  }

  static String rootCause(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null ? failure.toString() : rootCause(cause);
  }

  static void log(Level level, String message) {
    System.getLogger("io.wellposed").log(level, message);
  }
}
