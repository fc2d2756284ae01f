package io.wellposed.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;

/** What all readers of files share. */
public final class Inputs {
  /** Deflate cannot compress by more than this factor. */
  public static final long BEST_COMPRESSION = 1032;

  private Inputs() {}

  /** The encoding of a text, from the byte-order mark or the zeros among its first four bytes. */
  public static Charset charsetOf(byte[] head) {
    byte[] b = Arrays.copyOf(head, 4);
    if (head.length >= 4 && b[2] == 0 && b[3] == 0) {
      return Charset.forName("UTF-32LE");
    } else if (head.length >= 4 && b[0] == 0 && b[1] == 0) {
      return Charset.forName("UTF-32BE");
    } else if (head.length < 2) {
      return UTF_8;
    }
    return (b[0] == -1 && b[1] == -2) || b[1] == 0
        ? UTF_16LE
        : (b[0] == -2 && b[1] == -1) || b[0] == 0 ? UTF_16BE : UTF_8;
  }

  /** A short form of untrusted text that cannot disturb a terminal. */
  public static String quote(String text) {
    String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return '"' + shown.replaceAll("[^ -~]", "?") + '"';
  }

  /**
   * Refuses a size that is empty or beyond an array's range, or that needs more than this JVM's
   * memory.
   */
  public static void checkSize(long rows, long columns, double bytesNeeded) {
    String size = rows + " x " + columns;
    Require.that(
        Math.min(rows, columns) >= 1 && Math.max(rows, columns) <= Require.MAX_LENGTH,
        "the matrix is " + size + ", but each size must be from 1 to " + Require.MAX_LENGTH);
    checkMemory("this " + size + " matrix", bytesNeeded);
  }

  public static void checkMemory(String what, double bytesNeeded) {
    long heap = Runtime.getRuntime().maxMemory();
    Require.that(
        bytesNeeded <= (double) heap,
        "reading "
            + what
            + " needs "
            + (long) (bytesNeeded / 1e6)
            + " MB, but the Java heap is limited to "
            + heap / 1_000_000
            + " MB (see -Xmx)");
  }
}
